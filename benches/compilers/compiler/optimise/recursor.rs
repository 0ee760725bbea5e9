//! Folds the successors of L-rec, and unrolls a recursor whose counter is known.

use super::bindings::bind;
use crate::bugs::{Bug, on};
use crate::term::Form::{App, Lam, Num, Pair, Rec, Succ, Var};
use crate::term::{Term, fresh, node, num, var};

const MOST_UNROLLED: u64 = 3;

pub fn rewrite(term: &Term) -> Option<Term> {
    match term.view() {
        (Succ(run), _, [operand]) => match operand.view() {
            (Num(n), ..) => n.checked_add(run).map(num),
            (Succ(inner), _, [rest]) => {
                let run = if on(Bug::MergedRunCountsOne) { 1 } else { run };
                Some(successors(inner.checked_add(run)?, rest))
            }
            _ => None,
        },
        (Rec, _, [counter, base, step, update]) => match counter.view() {
            (Pair, _, [count, _]) if count.form == Num(0) => Some(base.clone()),
            (Pair, _, [count, second]) => addition(count, base, step, update)
                .or_else(|| unroll(count, second, base, step, update)),
            _ => None,
        },
        _ => None,
    }
}

fn successors(run: u64, term: &Term) -> Term {
    if run == 0 { term.clone() } else { node(Succ(run), &[term]) }
}

/// Recognises a loop that adds a constant a known number of times.
fn addition(count: &Term, base: &Term, step: &Term, update: &Term) -> Option<Term> {
    let (Num(count), (Lam, &[x], [body])) = (count.form, step.view()) else {
        return None;
    };
    let (Succ(stride), _, [operand]) = body.view() else {
        return None;
    };
    let counts_down = update.is_identity() || on(Bug::AdditionIgnoresUpdate);
    let total = count.checked_mul(if on(Bug::AdditionIgnoresStride) { 1 } else { stride })?;
    (operand.form == Var(x) && counts_down).then(|| successors(total, base))
}

fn unroll(count: &Term, second: &Term, base: &Term, step: &Term, update: &Term) -> Option<Term> {
    let predecessor = match count.view() {
        (Num(n @ 1..=MOST_UNROLLED), ..) => num(n - 1),
        (Succ(_), _, [rest]) if on(Bug::UnrollingTakesWholeRun) => rest.clone(),
        (Succ(run @ 1..=MOST_UNROLLED), _, [rest]) => successors(run - 1, rest),
        _ => return None,
    };
    let names = [fresh(), fresh()];
    let [v, w] = names.map(var);
    let mut counter = node(Pair, &[&predecessor, second]);
    if !on(Bug::UnrollingSkipsUpdate) {
        counter = node(App, &[&w, &counter]);
    }
    let body = node(App, &[&v, &node(Rec, &[&counter, base, &v, &w])]);
    Some(bind(&names, &[step.clone(), update.clone()], body))
}
