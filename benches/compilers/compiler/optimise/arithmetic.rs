//! Constant folding and algebraic identities for PCF. Subtraction stops at 0.

use crate::bugs::{Bug, on};
use crate::term::Form::{self, Add, Mul, Num, Sign, Sub};
use crate::term::{Term, node, num};

pub fn rewrite(term: &Term) -> Option<Term> {
    match term.view() {
        (Sign, _, [operand]) => match operand.form {
            Num(n) => Some(num(n.min(1))),
            Sign => Some(operand.clone()),
            _ => None,
        },
        (op @ (Add | Sub | Mul), _, [left, right]) => binary(op, left, right),
        _ => None,
    }
}

fn binary(op: Form, left: &Term, right: &Term) -> Option<Term> {
    match (op, left.form, right.form) {
        (Add, Num(a), Num(b)) => a.checked_add(b).map(num),
        (Sub, Num(a), Num(b)) if on(Bug::FoldedMinusWraps) => Some(num(a.wrapping_sub(b))),
        (Sub, Num(a), Num(b)) => Some(num(a.saturating_sub(b))),
        (Mul, Num(a), Num(b)) => a.checked_mul(b).map(num),
        (Add | Mul, Num(_), _) => Some(node(op, &[right, left])),
        (Add | Sub, _, Num(0)) | (Mul, _, Num(1)) => Some(left.clone()),
        (Mul, _, Num(0)) if left.is_total() => Some(num(0)),
        (Sub, Num(0), _) if right.is_total() => Some(num(0)),
        (Sub, ..) if left == right && left.is_total() => Some(num(0)),
        (Sub, _, Sub) if on(Bug::MinusOfMinusRegrouped) => {
            let sum = node(Add, &[left, &right.parts[1]]);
            Some(node(Sub, &[&sum, &right.parts[0]]))
        }
        (_, Add | Sub | Mul, Num(b)) => match left.parts[1].form {
            Num(a) => combine(&left.parts[0], left.form, a, op, b),
            _ => None,
        },
        _ => None,
    }
}

/// Simplifies `(x inner a) outer b`.
fn combine(x: &Term, inner: Form, a: u64, outer: Form, b: u64) -> Option<Term> {
    let with = |op, n| node(op, &[x, &num(n)]);
    let shifted = |up: u64, down: u64| with(if up < down { Sub } else { Add }, up.abs_diff(down));
    Some(match (inner, outer) {
        (Add, Add) | (Sub, Sub) => with(inner, a.checked_add(b)?),
        (Mul, Mul) => with(Mul, a.checked_mul(b)?),
        (Add, Sub) => shifted(a, b),
        (Sub, Add) if on(Bug::MinusThenPlusCancels) => shifted(b, a),
        (Add, Mul) if on(Bug::OffsetNotScaled) => node(Add, &[&with(Mul, b), &num(a)]),
        (Add, Mul) => node(Add, &[&with(Mul, b), &num(a.checked_mul(b)?)]),
        _ => return None,
    })
}
