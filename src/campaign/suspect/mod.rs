//! Finding where another implementation goes wrong on a shrunk term, by asking it about related
//! ones (`docs/failures.md`). Failures of one bug differ in much, but they share this.

mod names;

use super::clues::{self, head};
use super::ruling::{Failure, FailureKind, Suspects};
use super::steps::{self, Step};
use crate::base::limits::Limits;
use crate::generate::shrink::binders::abstracted;
use crate::generate::shrink::parts::Maker;
use crate::query::answer::Status;
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query};
use crate::term::{Kind, Term};
use crate::typing::linearity;

/// A term of more nodes than this is not traced.
const LARGEST: u64 = 200;

/// Whether the other side is wrong on a term in place of the query's; none if there is no telling.
type Fails<'a> = &'a mut dyn FnMut(AnyTerm) -> Option<bool>;

/// The suspects for `failure`, whose request is `query`. There are none if some answer is missing.
pub fn suspects(
    failure: &Failure,
    query: &Query,
    mut fails: impl FnMut(AnyTerm) -> Option<bool>,
) -> Suspects {
    let fails: Fails = &mut fails;
    let found = match (query.op(), &query.term) {
        _ if failure.size > LARGEST => None,
        (Op::Equal, _) => None,
        _ if let Some(binders) = names::at_fault(&query.term, fails) => Some(binders),
        (Op::Eval | Op::Normalize, _) => {
            unfinished(failure, query).or_else(|| in_reduction(failure, query, fails))
        }
        (Op::Type, AnyTerm::Linear(term)) => least_part(term, fails).map(in_typing),
        (Op::Type, _) => None,
        (Op::Compile, term) => Some(clues::of_term(Op::Compile, term)),
    };
    found.unwrap_or_default()
}

fn one(suspect: String) -> Suspects {
    Suspects::from([suspect])
}

/// If the other side's result still has a step to take.
fn unfinished(failure: &Failure, query: &Query) -> Option<Suspects> {
    let answer = failure.actual.as_ref()?.answer(query, &Limits::DEFAULT).ok()?;
    let AnyTerm::Linear(given) = answer.value()? else { return None };
    let again = (given.size() <= LARGEST).then(|| query.about(given.clone().into()))?;
    let rule = steps::of(&again).0.first()?.rule;
    Some(one(match query.op() {
        Op::Normalize => format!("a redex of {rule} that is left alone"),
        _ => format!("stopping early, at `{}`", head(given)),
    }))
}

/// Looks for a step of our own run before which the other side is wrong, and after which it is right.
fn in_reduction(failure: &Failure, query: &Query, fails: Fails) -> Option<Suspects> {
    let is_unfinished = failure.expected.status == Status::OutOfFuel;
    let run = if is_unfinished { "a run that we do not finish" } else { "a long run" };
    let in_no_step = Some(one(format!("no single step of {run}")));
    // Whether two counts agree where the fuel ends is a matter of chance.
    if is_unfinished && failure.kind == FailureKind::WrongSteps {
        return in_no_step;
    }
    let (steps, is_whole) = steps::of(query);
    let term_after = |taken: usize| match taken.checked_sub(1) {
        Some(last) => steps[last].reduct.clone(),
        None => query.term.clone(),
    };
    // It is wrong after `wrong` steps. The search for a right answer doubles, then halves.
    let (mut wrong, mut right) = (0, None);
    while wrong + 1 != right.unwrap_or(steps.len() + 1) {
        let next = right.map_or((2 * wrong + 1).min(steps.len()), |it| wrong.midpoint(it));
        if fails(term_after(next))? { wrong = next } else { right = Some(next) }
    }
    match (steps.get(wrong), term_after(wrong)) {
        (Some(step), before) => Some(in_step(step, &before, failure, fails)),
        (None, _) if !is_whole => in_no_step,
        (None, AnyTerm::Linear(result)) => in_result(&result, failure, fails),
        (None, _) => Some(one("a term that is a value already".to_owned())),
    }
}

/// For the `step` that the other side gets wrong in the term `before`.
fn in_step(step: &Step, before: &AnyTerm, failure: &Failure, fails: Fails) -> Suspects {
    let in_rule = || one(format!("the rule for {}", step.rule));
    let (Some(redex), AnyTerm::Linear(whole)) = (&step.redex, before) else { return in_rule() };
    // A numeral that is misread spoils the step that uses it up.
    let largest = redex.subterms().filter_map(Term::as_numeral).max().map(Term::numeral);
    if let Some(numeral) = largest.filter(|it| fails(it.clone().into()) == Some(true)) {
        return in_value(&numeral);
    } else if redex != whole && fails(abstracted(redex).into()) == Some(false) {
        return one(format!("a step inside `{}`", head(whole)));
    }
    forced(redex, failure, fails).unwrap_or_else(in_rule)
}

/// For a term that has no step to take, and that is wrong all the same.
fn in_result(result: &Term, failure: &Failure, fails: Fails) -> Option<Suspects> {
    let part = least_part(result, fails)?;
    let unmet = Some(clues::of_term(failure.request.op, &abstracted(part).into()))
        .filter(|it| !it.is_empty());
    Some(unmet.or_else(|| forced(part, failure, fails)).unwrap_or_else(|| in_value(part)))
}

fn in_value(part: &Term) -> Suspects {
    // A constructor around a part may be needed only to keep that from being evaluated.
    let is_data = |it: &&Term| {
        matches!(it.kind(), Kind::Pair(..) | Kind::Succ(..) | Kind::Zero | Kind::Var(_))
    };
    let inner = part.subterms().find(|it| !is_data(it));
    one(format!("`{}` in a result", head(inner.unwrap_or(part))))
}

/// The loops among the operands of `term`, if the other side ran out of fuel in `failure`, and is
/// right with values in their place.
fn forced(term: &Term, failure: &Failure, fails: Fails) -> Option<Suspects> {
    let is_lambda = |path: &[u8]| matches!(term.at(path).map(Term::kind), Some(Kind::Lam(..)));
    let may_force = failure.ran_out() && term.reach() == 0;
    let mut loops = may_force.then(|| clues::loops(term, failure.request.strategy))?;
    // A loop inside a function is reached by applying that.
    loops.retain(|(path, _)| !(0..path.len()).any(|depth| is_lambda(&path[..depth])));
    let maker = (!loops.is_empty()).then(|| Maker::of(term))?;
    let tamed = loops.iter().try_fold(term.clone(), |tamed, (path, _)| {
        let part = term.at(path).filter(|part| part.reach() == 0)?;
        let value = maker.make(term.subterms().position(|it| std::ptr::eq(it, part))?);
        tamed.edit_at(path, |_| value)
    });
    let is_wrong_anyway = tamed.and_then(|it| fails(it.into())) == Some(true);
    let forcing = loops.iter().map(|(path, place)| match path.len() {
        1 => format!("forcing {place}"),
        _ => format!("forcing {place} within `{}`", head(term)),
    });
    (!is_wrong_anyway).then(|| forcing.collect())
}

/// For the smallest `part` that the other side types wrongly.
fn in_typing(part: &Term) -> Suspects {
    let closed = abstracted(part);
    let clues = clues::of_term(Op::Type, &closed.clone().into());
    if linearity::check(&closed).is_err() {
        return clues;
    }
    let at = clues.first().map_or(String::new(), |demand| format!(", at {demand}"));
    one(format!("the typing of `{}`{at}", head(part)))
}

/// The smallest subterm on which the other side is wrong, when lambdas bind its variables.
fn least_part<'t>(term: &'t Term, fails: Fails) -> Option<&'t Term> {
    let mut parts = Vec::from_iter(term.subterms().skip(1));
    parts.sort_by_key(|part| part.size());
    for part in parts {
        if fails(abstracted(part).into())? {
            return Some(part);
        }
    }
    Some(term)
}
