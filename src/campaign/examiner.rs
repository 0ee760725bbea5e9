//! Putting one request to another implementation, fairly.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::failure::{Compare, Doubt, Failure, Shrunk, Verdict};
use super::fuel;
use super::judge::{self, Objection};
use super::shrink::Shrinker;
use super::subject::{Silence, Subject};
use crate::base::limits::Limits;
use crate::eval::options::Strategy;
use crate::oracle::program::Program;
use crate::oracle::reference::Reference;
use crate::oracle::request::{Op, Request};
use crate::oracle::response::{Response, Status};
use crate::term::Term;

/// A combination that is refused this often, and never answered, is not asked for again.
const REFUSALS: u32 = 10;

pub struct Examiner<S> {
    subject: S,
    limits: Limits,
    ample: u64,
    /// Whether shrinking must keep to closed construction.
    pub closed_construction: bool,
    /// For each combination, how often it was refused; none once it has been answered.
    refusals: HashMap<Vec<&'static str>, Option<u32>>,
}

impl<S: Subject> Examiner<S> {
    pub fn new(subject: S, ample: u64, limits: &Limits) -> Self {
        let refusals = HashMap::new();
        Self { subject, limits: *limits, ample, closed_construction: false, refusals }
    }

    /// The verdict on any request like this one, if the other side evidently lacks it.
    pub fn known_lack(&self, request: &Request) -> Option<Verdict> {
        (*self.refusals.get(&request.traits())? >= Some(REFUSALS)).then(|| unsupported(request))
    }

    /// Judges the other side against the reference.
    pub fn examine(&mut self, request: &Request, compare: Compare) -> Verdict {
        let reference = Reference::within(&fuel::askable(&self.limits));
        let expected = reference.respond(&fuel::unshared(request));
        if judge::is_decided(request.op, expected.status) {
            self.examine_against(request, expected, compare)
        } else {
            self.undecided(request)
        }
    }

    /// Judges the other side against `expected`.
    pub fn examine_against(
        &mut self,
        request: &Request,
        expected: Response,
        compare: Compare,
    ) -> Verdict {
        let level = if request.strategy == Strategy::Need { Compare::Equal } else { compare };
        let allowance = fuel::allowance(request, &expected, level, self.ample, &self.limits);
        let sent = request.with_fuel(allowance.fuel);
        let actual = match self.subject.ask(&sent) {
            Ok(actual) => actual,
            Err(Silence::Interrupted) => return Verdict::Interrupted,
            Err(Silence::Fault(fault)) => {
                return Failure::new(fault, compare, sent, expected, None).into();
            }
        };

        let refusals = self.refusals.entry(request.traits()).or_insert(Some(0));
        if actual.status == Status::Unsupported {
            *refusals = refusals.map(|count| count + 1);
            return unsupported(request);
        }
        *refusals = None;

        let (mut sent, mut expected, mut level) = (sent, expected, level);
        let mut searched = None;
        match (request.op, expected.status, actual.status) {
            (Op::Normalize, Status::Value, Status::OutOfFuel) if !allowance.is_enough => {
                return Verdict::Inconclusive(Doubt::OrderOfReduction);
            }
            // It may only count fewer steps than we do.
            (Op::Eval, Status::OutOfFuel, Status::Value | Status::Stuck)
                if level != Compare::Steps =>
            {
                let (patient, response) = fuel::look_further(request, self.ample, &self.limits);
                match response.status {
                    Status::OutOfFuel => searched = Some(patient.fuel),
                    Status::Value | Status::Stuck => {
                        level =
                            if patient.strategy == Strategy::Need { Compare::Equal } else { level };
                        (sent.fuel, expected) = (patient.fuel, response);
                    }
                    _ => return Verdict::Inconclusive(Doubt::ReferenceUndecided),
                }
            }
            _ => {}
        }
        match judge::judge(request, &expected, &actual, level, &self.limits) {
            Ok(()) => Verdict::Pass,
            Err(Objection::Doubt(doubt)) => Verdict::Inconclusive(doubt),
            Err(Objection::Fault(mut fault)) => {
                let further = searched.map(|steps| format!(", even after {steps} steps (--ample)"));
                fault.message.extend(further);
                let actual = judge::legible(request, actual, &self.limits);
                Failure::new(fault, compare, sent, expected, Some(actual)).into()
            }
        }
    }

    /// The verdict on a request that we cannot judge. It is not sent, but whether the other side
    /// would support it must not depend on which cases this examiner has met before.
    fn undecided(&mut self, request: &Request) -> Verdict {
        let is_supported = self.refusals.get(&request.traits()) == Some(&None);
        let zero = Program::Linear(Term::zero());
        let mut probe = request.clone().about(&zero);
        if request.op == Op::Equal {
            probe = probe.and_other(&zero);
        }
        if !is_supported
            && self.subject.ask(&probe).is_ok_and(|it| it.status == Status::Unsupported)
        {
            return unsupported(request);
        }
        Verdict::Inconclusive(Doubt::ReferenceUndecided)
    }

    /// A smaller failure of the same kind, which a new process shows on its first request.
    pub fn shrink(&mut self, original: Failure, time: Duration) -> Failure {
        if time.is_zero() {
            return original;
        }
        let (start, compare) = (Instant::now(), original.compare);
        // In a hurry, a slow answer can be taken for a hang. Then the result does not recur.
        for hurried in [true, false] {
            let left = time.saturating_sub(start.elapsed());
            let shrinker = Shrinker::new(left, self.closed_construction, &self.limits);
            self.subject.hurry(hurried);
            // Shrinking a fault that earlier requests caused would follow noise.
            let is_sound = !original.kind.ends_process() || self.recurs(&original);
            let smaller = is_sound.then(|| shrinker.run(&original, |it| self.examine(it, compare)));
            self.subject.hurry(false);
            if let Some(smaller) = smaller.filter(|smaller| self.recurs(smaller)) {
                return smaller;
            } else if !self.recurs(&original) {
                return Failure { shrunk: Shrunk::Unrepeatable, ..original };
            }
        }
        original
    }

    /// After Ctrl-C there is no telling, and what was found stands.
    fn recurs(&mut self, failure: &Failure) -> bool {
        self.subject.restart();
        if self.limits.is_interrupted() {
            return true;
        }
        match self.examine_against(&failure.request, failure.expected.clone(), failure.compare) {
            Verdict::Fail(again) => failure.is_like(&again),
            _ => self.limits.is_interrupted(),
        }
    }
}

fn unsupported(request: &Request) -> Verdict {
    Verdict::Unsupported(request.traits().join(" "))
}
