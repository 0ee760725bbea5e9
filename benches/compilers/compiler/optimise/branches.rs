//! Simplifies the conditionals of PCF.

use crate::bugs::{Bug, on};
use crate::substitute::substitute;
use crate::term::Form::{Add, App, If, Num, Sign, Sub, Var};
use crate::term::{Term, node, num};

pub fn rewrite(term: &Term) -> Option<Term> {
    let (If, _, [test, zero, other]) = term.view() else {
        return None;
    };
    by_test(test, zero, other).or_else(|| by_branches(test, zero, other))
}

fn by_test(test: &Term, zero: &Term, other: &Term) -> Option<Term> {
    let branch = |n| if n == 0 { zero } else { other };
    match test.view() {
        (Num(n), ..) => Some(branch(n).clone()),
        (Sign, _, [operand]) => Some(node(If, &[operand, zero, other])),
        (Add, _, [_, right]) if matches!(right.form, Num(1..)) && test.is_total() => {
            Some(other.clone())
        }
        (Var(x), ..) if zero.mentions(x) => {
            Some(node(If, &[test, &substitute(zero, x, &num(0)), other]))
        }
        (Var(x), ..) if other.mentions(x) && on(Bug::ElseAssumesOne) => {
            Some(node(If, &[test, zero, &substitute(other, x, &num(1))]))
        }
        (Sub, _, [left, right]) if on(Bug::DifferenceTestAsEquality) => {
            match (left.form, right.form) {
                (Var(x), Num(_)) if zero.mentions(x) => {
                    Some(node(If, &[test, &substitute(zero, x, right), other]))
                }
                _ => None,
            }
        }
        (If, _, [inner, first, second]) => match (first.form, second.form) {
            (Num(a), Num(b)) if (a == 0) != (b == 0) => {
                Some(node(If, &[inner, branch(a), branch(b)]))
            }
            (Num(1..), Num(_)) if on(Bug::NestedTestAsNegation) => {
                Some(node(If, &[inner, other, zero]))
            }
            _ => None,
        },
        _ => None,
    }
}

fn by_branches(test: &Term, zero: &Term, other: &Term) -> Option<Term> {
    let alike = match (zero.form, other.form) {
        (Num(0), Num(n)) if n == 1 || n > 1 && on(Bug::SelectBecomesSign) => {
            return Some(node(Sign, &[test]));
        }
        (App, App) if on(Bug::CallsMergedByFirstArgument) => zero.parts[..2] == other.parts[..2],
        _ => zero == other,
    };
    (alike && test.is_total()).then(|| zero.clone())
}
