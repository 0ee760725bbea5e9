//! Judging a response. It fails only on evidence, and our running out of fuel is none.

use super::compare::{self, Judged};
use super::fuel;
use super::trial::Trial;
use crate::campaign::settings::Compare;
use crate::campaign::verdict::{CaseVerdict, Doubt, Failure, FailureKind, Symptom};
use crate::eval::options::Strategy;
use crate::oracle::response::Response;
use crate::query::answer::{Answer, Content, Status};
use crate::query::method::divergence;
use crate::query::question::{Op, Query, Question};

/// The steps within which a loop is looked for, before the vm is tried.
const LOOP_FUEL: u64 = 5_000;

pub fn rule(trial: &Trial, response: Response) -> CaseVerdict {
    let actual = response.answer(&trial.query, &trial.standard.limits);
    let mut further = None;
    let judged = match &actual {
        Ok(actual) => judge(trial, actual, &mut further),
        Err(why) => Err(Symptom::new(FailureKind::BadAnswer, why)),
    };
    let symptom = match judged {
        Ok(doubt) => return doubt.map_or(CaseVerdict::Pass, CaseVerdict::Inconclusive),
        Err(symptom) => symptom,
    };
    // A term that came as tokens alone is shown as text too.
    let few = response.tokens.as_ref().is_some_and(|tokens| tokens.0.len() < 10_000);
    let text = || Some(actual.ok().filter(|_| few)?.value()?.to_string());
    let shown = Response { term: response.term.clone().or_else(text), ..response };
    let failure = trial.failure(symptom, Some(shown));
    match further {
        None => failure.into(),
        Some((fuel, answer)) => {
            let expected = Response::served(&answer, trial.query.calculus);
            Failure { request: failure.request.with_fuel(fuel), expected, ..failure }.into()
        }
    }
}

/// If more than the trial's own run was needed, `further` gets the fuel and the answer of that.
fn judge(trial: &Trial, actual: &Answer, further: &mut Option<(u64, Answer)>) -> Judged {
    let (Trial { query, expected, standard, .. }, level) = (trial, trial.level());
    let limits = &standard.limits;
    match (query.op(), expected.status, actual.status) {
        (Op::Normalize, Status::Value, Status::OutOfFuel) if !trial.has_enough_fuel => {
            return Ok(Some(Doubt::OrderOfReduction));
        }
        // It may count fewer steps than we do, or none. But a typed term is never stuck.
        (Op::Eval, Status::OutOfFuel, Status::Value) if level != Compare::Steps => {}
        (Op::Eval, Status::OutOfFuel, Status::Stuck)
            if level != Compare::Steps && query.untyped => {}
        _ => return compare::judge(query, expected, actual, level, limits),
    }
    if let Some(proof) = divergence(&query.with_fuel(LOOP_FUEL), limits) {
        let answer = Answer { content: Content::Divergence(proof), ..expected.clone() };
        *further = Some((query.fuel, answer));
        let message = format!("it says {}, but the term diverges", actual.status);
        return Err(Symptom::new(FailureKind::WrongStatus, message));
    }
    let Some((Query { question, .. }, answer)) = fuel::look_further(query, limits) else {
        return match actual.value().and_then(|value| compare::flaw(query, value)) {
            Some(flaw) => Err(Symptom::new(FailureKind::WrongTerm, flaw)),
            None => Ok(Some(Doubt::ReferenceUndecided)),
        };
    };
    let is_shared = matches!(question, Question::Eval(Strategy::Need, _));
    let level = if is_shared { Compare::Equal } else { level };
    let judged = compare::judge(query, &answer, actual, level, limits);
    *further = Some((answer.steps.unwrap_or(query.fuel).max(query.fuel), answer));
    judged
}
