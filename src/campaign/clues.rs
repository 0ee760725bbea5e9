//! What tells bugs apart where no rule fires: a type checker's, a side condition's and a lazy operand's.

use std::collections::BTreeSet;

use super::ruling::Failure;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::eval::Evaluator;
use crate::eval::options::{Goal, Options};
use crate::eval::outcome::{Halt, Rule};
use crate::generate::FUEL;
use crate::normalize::{NormalizeOptions, normalize};
use crate::query::answer::Status;
use crate::query::question::Op;
use crate::term::{Kind, Term};
use crate::typing::{infer::infer, linearity};

pub type Clues = BTreeSet<String>;

/// For `type`, why we refuse the term. For `normalize`, the side conditions that hold its normal form.
pub fn of_term(op: Op, term: &Term) -> Clues {
    match op {
        Op::Type => {
            let fault = linearity::check(term).and_then(|()| infer(term)).err();
            fault.iter().map(|fault| cause(fault.error.message())).collect()
        }
        Op::Normalize => {
            let normal = normalize(term, &NormalizeOptions::default().fuel(FUEL)).result;
            normal.iter().flat_map(Term::subterms).flat_map(unmet_conditions).collect()
        }
        Op::Eval | Op::Equal | Op::Compile => Clues::new(),
    }
}

/// Those of its term. If the other side ran out of fuel where we did not, also where the term has a
/// loop, since that is what it should have left alone.
pub fn of_failure(Failure { request, actual, .. }: &Failure) -> Clues {
    let ran_out = actual.as_ref().is_some_and(|actual| actual.status == Status::OutOfFuel);
    let term = || Term::from_tokens(&request.tokens, &Limits::DEFAULT).ok();
    let clues = match request.op {
        _ if request.calculus == Calculus::Pcf => None,
        Op::Eval => ran_out.then(term).flatten().map(|term| places_of_loops(&term)),
        op => term().map(|term| of_term(op, &term)),
    };
    clues.unwrap_or_default()
}

/// Each operand that runs on for long in a construct that does not, by the construct and its place.
fn places_of_loops(term: &Term) -> Clues {
    const LARGEST: u64 = 500;
    let options = Options::default().goal(Goal::Whnf).fuel(100);
    let runs_on = |part: &Term| {
        Evaluator::Machine
            .evaluate(part, &options)
            .is_ok_and(|it| it.result == Err(Halt::OutOfFuel))
    };
    let (mut places, mut pending) =
        (Clues::new(), Vec::from_iter((term.size() <= LARGEST).then_some(term)));
    while let Some(whole) = pending.pop() {
        for (place, part) in whole.children().enumerate() {
            if runs_on(part) {
                places.insert(format!("{}/{place}", whole.tokens().0[0].name()));
            } else {
                pending.push(part);
            }
        }
    }
    places
}

/// A refusal's words, without the names and types that it quotes.
fn cause(message: &str) -> String {
    message.split('`').step_by(2).collect()
}

/// If `term` has the shape of a redex, each part that its rule needs closed and that is open.
fn unmet_conditions(term: &Term) -> Vec<String> {
    let counts = |count: &Term| match count.kind() {
        Kind::Zero => Some(false),
        Kind::Succ(..) => Some(true),
        _ => None,
    };
    let redex = || match term.kind() {
        Kind::App(t, v) if matches!(t.kind(), Kind::Lam(..)) => Some((Rule::Beta, vec![v])),
        Kind::Let(_, _, pair, _) if let Kind::Pair(t, u) = pair.kind() => {
            Some((Rule::Let, vec![t, u]))
        }
        Kind::Rec(pair, _, v, w) if let Kind::Pair(t, second) = pair.kind() => {
            Some(if counts(t)? {
                (Rule::RecS, vec![v, w])
            } else {
                (Rule::Rec0, vec![second, v, w])
            })
        }
        Kind::Iter(t, _, v) => Some((if counts(t)? { Rule::IterS } else { Rule::Iter0 }, vec![v])),
        Kind::Min(t, u, f) => {
            Some(if counts(t)? { (Rule::MinS, vec![t, u, f]) } else { (Rule::Min0, vec![f]) })
        }
        _ => None,
    };
    let Some((rule, parts)) = redex() else { return Vec::new() };
    let open = parts.into_iter().enumerate().filter(|(_, part)| !part.is_closed());
    open.map(|(position, _)| format!("{rule}/{position}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::parser::builtin;

    #[test]
    fn sibling_faults_have_different_clues() {
        let clues = |op, text| of_term(op, &builtin(text, Calculus::Lrec));
        let blocked =
            [r"\x. rec <0, 0> 0 x I", r"\x. rec <0, 0> 0 I x", r"\x. rec <1, 0> 0 x I", "0"];
        let refused = [r"\x. 0", r"\x. <x, x>", "S I", "0 0", "0"];
        assert_eq!(BTreeSet::from(blocked.map(|it| clues(Op::Normalize, it))).len(), 4);
        assert_eq!(BTreeSet::from(refused.map(|it| clues(Op::Type, it))).len(), 5);
        assert_eq!(clues(Op::Type, "S I"), clues(Op::Type, "S <0, 0>"));
        let loops = |text| Vec::from_iter(places_of_loops(&builtin(text, Calculus::Lrec)));
        assert_eq!(loops("rec <0, fix[Nat] I> 0 I I"), ["pair/1"]);
        assert_eq!(loops("rec <0, 0> 0 (fix[Nat -o Nat] I) I"), ["rec/2"]);
    }
}
