//! Putting one query to another implementation, fairly.

use std::collections::HashMap;

use super::{compare, fuel};
use crate::base::limits::Limits;
use crate::campaign::ruling::{Doubt, Failure, FailureKind, Ruling, Symptom};
use crate::campaign::settings::Compare;
use crate::campaign::subject::interface::Subject;
use crate::eval::options::Strategy;
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::query::answer::{Answer, Status};
use crate::query::question::{Op, Query, Question};
use crate::term::Term;

/// A combination that is refused this often, and never answered, is not asked for again.
const REFUSALS: u32 = 10;

pub struct Examiner<S> {
    pub subject: S,
    pub limits: Limits,
    ample: u64,
    /// For each combination, how often it was refused; none once it has been answered.
    refusals: HashMap<Vec<&'static str>, Option<u32>>,
}

impl<S: Subject> Examiner<S> {
    pub fn new(subject: S, ample: u64, limits: &Limits) -> Self {
        Self { subject, limits: *limits, ample, refusals: HashMap::new() }
    }

    /// Judges the other side against the reference.
    pub fn examine(&mut self, query: &Query, compare: Compare) -> Ruling {
        let request = Request::from(query);
        if self.lacks(&request) {
            return unsupported(&request);
        }
        let expected = fuel::our_answer(&fuel::unshared(query), &self.limits);
        if expected.status.decides(query.op()) {
            self.examine_against(query, request, expected, compare)
        } else {
            self.undecided(query)
        }
    }

    /// Judges the other side against a stored response. The request is sent as it is written.
    pub fn examine_stored(
        &mut self,
        request: &Request,
        expected: &Response,
        compare: Compare,
    ) -> Ruling {
        let query = request.query(&self.limits).ok();
        let expected = query.as_ref().and_then(|query| expected.answer(query, &self.limits).ok());
        match query.zip(expected) {
            _ if self.lacks(request) => unsupported(request),
            Some((query, answer)) => self.examine_against(&query, request.clone(), answer, compare),
            None => Ruling::Inconclusive(Doubt::ReferenceUndecided),
        }
    }

    fn lacks(&self, request: &Request) -> bool {
        self.refusals.get(&request.traits()).is_some_and(|&count| count >= Some(REFUSALS))
    }

    fn examine_against(
        &mut self,
        query: &Query,
        mut sent: Request,
        mut expected: Answer,
        compare: Compare,
    ) -> Ruling {
        let mut level = if sent.strategy == Strategy::Need { Compare::Equal } else { compare };
        let allowance = fuel::allowance(query, &expected, level, self.ample, &self.limits);
        sent.fuel = allowance.fuel;
        let response = match self.subject.ask(&query.with_fuel(sent.fuel), &sent) {
            Ok(response) => response,
            Err(symptom) => {
                return self.fail(Failure::new(symptom, compare, sent, &expected, None));
            }
        };
        let refusals = self.refusals.entry(sent.traits()).or_insert(Some(0));
        if response.status == Status::Unsupported {
            *refusals = refusals.map(|count| count + 1);
            return unsupported(&sent);
        }
        *refusals = None;

        let mut searched = None;
        match (query.op(), expected.status, response.status) {
            (Op::Normalize, Status::Value, Status::OutOfFuel) if !allowance.is_enough => {
                return Ruling::Inconclusive(Doubt::OrderOfReduction);
            }
            // It may only count fewer steps than we do.
            (Op::Eval, Status::OutOfFuel, Status::Value | Status::Stuck)
                if level != Compare::Steps =>
            {
                let (patient, further) = fuel::look_further(query, self.ample, &self.limits);
                match further.status {
                    Status::OutOfFuel => searched = Some(patient.fuel),
                    Status::Value | Status::Stuck => {
                        if let Question::Eval(Strategy::Need, _) = patient.question {
                            level = Compare::Equal;
                        }
                        (sent.fuel, expected) = (patient.fuel, further);
                    }
                    _ => return Ruling::Inconclusive(Doubt::ReferenceUndecided),
                }
            }
            _ => {}
        }
        let actual = response.answer(query, &self.limits);
        let judged = match &actual {
            Ok(actual) => compare::judge(query, &expected, actual, level, &self.limits),
            Err(why) => Err(Symptom::new(FailureKind::BadAnswer, why)),
        };
        let mut symptom = match judged {
            Ok(doubt) => return doubt.map_or(Ruling::Pass, Ruling::Inconclusive),
            Err(symptom) => symptom,
        };
        symptom
            .message
            .extend(searched.map(|steps| format!(", even after {steps} steps (--ample)")));
        // A term that came as tokens alone is shown as text too.
        let few = response.tokens.as_ref().is_some_and(|tokens| tokens.0.len() < 10_000);
        let text = || Some(actual.ok().filter(|_| few)?.value()?.to_string());
        let shown = Response { term: response.term.clone().or_else(text), ..response };
        self.fail(Failure::new(symptom, compare, sent, &expected, Some(shown)))
    }

    fn fail(&self, failure: Failure) -> Ruling {
        if self.limits.is_interrupted() {
            return Ruling::Interrupted;
        }
        Failure { replay: self.subject.replay(&failure, self.ample), ..failure }.into()
    }

    /// The ruling on a query that we cannot judge. It is not sent, but whether the other side
    /// would support it must not depend on which cases this examiner has met before.
    fn undecided(&mut self, query: &Query) -> Ruling {
        let mut probe = query.about(Term::zero().into());
        if let Question::Equal(other) = &mut probe.question {
            *other = Term::zero().into();
        }
        let request = Request::from(&probe);
        let is_supported = self.refusals.get(&request.traits()) == Some(&None);
        if !is_supported
            && self.subject.ask(&probe, &request).is_ok_and(|it| it.status == Status::Unsupported)
        {
            return unsupported(&request);
        }
        Ruling::Inconclusive(Doubt::ReferenceUndecided)
    }
}

fn unsupported(request: &Request) -> Ruling {
    Ruling::Unsupported(request.traits().join(" "))
}
