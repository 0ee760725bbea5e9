//! Making a conjecture as general as the samples allow. A stronger claim has a stronger hypothesis.

use std::cmp::Reverse;

use super::Prover;
use crate::claims::prove::algebra::expr::{Expr, distinct, has_name, stock_name};
use crate::claims::prove::algebra::polynomial::is_arithmetic;
use crate::claims::prove::algebra::theorem::Conjecture;
use crate::claims::prove::proof::Range;

/// Up to this many occurrences of a part, every choice among them is tried for a new variable.
const MOST_OCCURRENCES: usize = 6;

/// The parts that are replaced, one after another.
const MOST_REPLACED: usize = 10;

impl Prover {
    /// The conjecture with only the premises that it needs, and the numbers that those had.
    pub(super) fn without_idle_premises(
        &self,
        conjecture: &Conjecture,
    ) -> (Conjecture, Vec<usize>) {
        let only = |kept: &[usize]| Conjecture {
            premises: kept.iter().map(|&index| conjecture.premises[index].clone()).collect(),
            sides: conjecture.sides.clone(),
        };
        let mut kept: Vec<usize> = (0..conjecture.premises.len()).collect();
        if !kept.is_empty() && self.algebra.is_plausible(&only(&[])) {
            kept.clear();
        }
        let mut largest_first = kept.clone();
        largest_first.sort_by_key(|&index| {
            Reverse(conjecture.premises[index].iter().map(Expr::size).sum::<usize>())
        });
        for index in largest_first {
            let fewer: Vec<usize> = kept.iter().copied().filter(|it| *it != index).collect();
            if self.algebra.is_plausible(&only(&fewer)) {
                kept = fewer;
            }
        }
        (only(&kept), kept)
    }

    /// The conjecture with a variable for each call of which the premises say all that is needed.
    pub(super) fn without_shared_calls(&self, conjecture: &Conjecture) -> Conjecture {
        let is_shared =
            |call: &&Expr| conjecture.premises.iter().flatten().any(|it| it.contains(call));
        let mut calls = distinct(conjecture.sides.iter().flat_map(Expr::calls).filter(is_shared));
        calls.sort_by_key(|call| (is_arithmetic(call), Reverse(call.size())));
        calls.into_iter().fold(conjecture.clone(), |conjecture, call| {
            let wider =
                conjecture.with(std::slice::from_ref(call), &[self.fresh_for(call, &conjecture)]);
            if self.algebra.is_plausible(&wider) { wider } else { conjecture }
        })
    }

    /// A variable that `conjecture` does not have, and that may stand for `part`.
    fn fresh_for(&self, part: &Expr, conjecture: &Conjecture) -> Expr {
        let variables = conjecture.variables();
        let range = if self.algebra.is_total(part) { Range::Numerals } else { Range::Terms };
        self.algebra.variable(stock_name(0, |name| has_name(&variables, name)), range)
    }

    pub(super) fn generalised(&self, conjecture: &Conjecture) -> Conjecture {
        let (mut conjecture, mut tried) = (conjecture.clone(), Vec::new());
        for _ in 0..MOST_REPLACED {
            let Some(wider) = self.widened(&conjecture, &mut tried) else { break };
            conjecture = wider;
        }
        conjecture
    }

    /// The conjecture with a new variable for some occurrences of a part that has not been `tried`.
    fn widened(&self, conjecture: &Conjecture, tried: &mut Vec<Expr>) -> Option<Conjecture> {
        let mut parts = distinct(conjecture.parts().filter(|it| !tried.contains(it)));
        parts.sort_by_key(|part| (part.is_numeral(), Reverse(part.size())));
        parts.into_iter().find_map(|part| {
            self.algebra.spend(1)?;
            let fresh = &self.fresh_for(part, conjecture);
            let found = match part.is_numeral() {
                true => accumulators(conjecture, part, fresh)
                    .into_iter()
                    .find(|it| self.algebra.is_plausible(it)),
                false => {
                    occurrences(conjecture, part, fresh).find(|it| self.algebra.is_plausible(it))
                }
            };
            tried.extend(found.is_none().then(|| part.clone()));
            found
        })
    }
}

/// The conjecture with `fresh` for all the occurrences of `part`, and then for some of them.
fn occurrences(
    conjecture: &Conjecture,
    part: &Expr,
    fresh: &Expr,
) -> impl Iterator<Item = Conjecture> {
    let count = conjecture.parts().filter(|it| *it == part).count();
    let choices: u32 = if count <= MOST_OCCURRENCES { (1 << count) - 1 } else { 0 };
    // For a variable, a choice and its opposite give the same, and all of them give nothing new.
    let some = (1..choices).filter(|choice| !part.is_variable() || choice & 1 == 0).map(Some);
    (!part.is_variable()).then_some(None).into_iter().chain(some).map(move |choice| {
        let mut places = 0..;
        conjecture.map(|it| {
            let place = (it == part).then(|| places.next())??;
            Some(
                if choice.is_none_or(|bits| bits >> place & 1 == 1) { fresh } else { part }.clone(),
            )
        })
    })
}

/// The conjecture with `fresh` where a call has `numeral` as an argument: in all calls, and then in each.
fn accumulators(conjecture: &Conjecture, numeral: &Expr, fresh: &Expr) -> Vec<Conjecture> {
    fn opened(expr: &Expr, calls: &[&Expr], numeral: &Expr, fresh: &Expr) -> Expr {
        let argument = |it: &Expr| match it == numeral && calls.contains(&expr) {
            true => fresh.clone(),
            false => opened(it, calls, numeral, fresh),
        };
        expr.with_arguments(expr.arguments().iter().map(argument).collect())
    }
    let calls = distinct(
        conjecture.parts().filter(|it| !is_arithmetic(it) && it.arguments().contains(numeral)),
    );
    let choices = (calls.len() > 1).then_some(&calls[..]).into_iter().chain(calls.chunks(1));
    choices.map(|calls| conjecture.map(|side| Some(opened(side, calls, numeral, fresh)))).collect()
}
