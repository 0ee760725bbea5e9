//! Shrinking a failure while it keeps its kind.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use super::failure::{Compare, Failure, FailureKind, Shrunk, Verdict};
use super::pcf_tokens;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::generate::shrink::{candidates, proposals};
use crate::oracle::program::Program;
use crate::oracle::reference::Reference;
use crate::oracle::request::{Op, Request};
use crate::oracle::response::Status;
use crate::pcf;
use crate::typing::closed_construction;

/// The most candidates that are tried for one failure.
const MOST_ATTEMPTS: usize = 20_000;

/// The most of them that may time out.
const MOST_TIMEOUTS: u32 = 20;

pub struct Shrinker {
    start: Instant,
    time: Duration,
    closed_construction: bool,
    limits: Limits,
    tried: HashSet<[String; 2]>,
    timeouts: u32,
}

impl Shrinker {
    pub fn new(time: Duration, closed_construction: bool, limits: &Limits) -> Self {
        let (start, tried) = (Instant::now(), HashSet::new());
        Self { start, time, closed_construction, limits: *limits, tried, timeouts: 0 }
    }

    /// The smallest failure like `original` that `check` finds among ever smaller requests.
    pub fn run(
        mut self,
        original: &Failure,
        mut check: impl FnMut(&Request) -> Verdict,
    ) -> Failure {
        let shortfall = self.shortfall(original);
        let mut smallest = original.clone();
        let shrunk = 'search: loop {
            for mut request in self.smaller_requests(&smallest.request) {
                if self.is_spent() {
                    break 'search Shrunk::Partly;
                } else if !self.tried.insert([request.term.clone(), request.other.clone()]) {
                    continue;
                }
                // Ample fuel is for a case that is known to end, which a candidate is not.
                request.fuel = request.fuel.min(own_fuel(original));
                if let Some(shortfall) = shortfall {
                    let steps =
                        self.steps_to_value(&request, original.request.fuel.saturating_add(1));
                    request.fuel =
                        steps.map_or(request.fuel, |steps| steps.saturating_sub(shortfall));
                }
                let Verdict::Fail(failure) = check(&request) else { continue };
                self.timeouts += u32::from(failure.kind == FailureKind::Timeout);
                if original.is_like(&failure) && !self.limits.is_interrupted() {
                    smallest = *failure;
                    continue 'search;
                }
            }
            break Shrunk::Fully;
        };
        Failure { original_size: original.size, shrunk, ..smallest }
    }

    fn is_spent(&self) -> bool {
        self.tried.len() >= MOST_ATTEMPTS
            || self.timeouts >= MOST_TIMEOUTS
            || self.start.elapsed() >= self.time
            || self.limits.is_interrupted()
    }

    /// By how much the fuel falls short, if that is 0 or 1 step. The fault may lie in just that.
    fn shortfall(&self, failure: &Failure) -> Option<u64> {
        let request = &failure.request;
        if failure.compare != Compare::Steps || request.op != Op::Eval {
            return None;
        }
        self.steps_to_value(request, request.fuel.saturating_add(1))?.checked_sub(request.fuel)
    }

    fn steps_to_value(&self, request: &Request, fuel: u64) -> Option<u64> {
        let response = Reference::within(&self.limits).respond(&request.with_fuel(fuel));
        response.steps.filter(|_| response.status == Status::Value)
    }

    fn smaller_requests(&self, request: &Request) -> impl Iterator<Item = Request> + use<> {
        let read = |text, tokens| Program::spelt(request.calculus, text, tokens, &self.limits).ok();
        let smaller = |program| self.smaller_programs(program, request);
        let terms = smaller(read(&request.term, &request.tokens));
        let others = smaller(read(&request.other, &request.other_tokens));
        let (first, second) = (request.clone(), request.clone());
        let terms = terms.map(move |term| first.clone().about(&term));
        terms.chain(others.map(move |other| second.clone().and_other(&other)))
    }

    fn smaller_programs(
        &self,
        program: Option<Program>,
        request: &Request,
    ) -> Box<dyn Iterator<Item = Program>> {
        let (limits, any_term) = (self.limits, request.op == Op::Type || request.untyped);
        let cuts = |program: &Program| {
            let cuts = pcf_tokens::cuts(program.tokens().0);
            cuts.filter_map(move |cut| Program::from_tokens(Calculus::Pcf, &cut, &limits).ok())
        };
        match &program {
            None => Box::new(std::iter::empty()),
            Some(Program::Linear(term)) if any_term => {
                Box::new(proposals(term).map(Program::Linear))
            }
            Some(Program::Linear(term)) => {
                let any = !self.closed_construction;
                let kept = candidates(term)
                    .filter(move |it| any || closed_construction::check(it).is_ok());
                Box::new(kept.map(Program::Linear))
            }
            Some(whole @ Program::Pcf(typed)) => {
                let same_type: Vec<_> =
                    pcf::shrink::candidates(typed).take(MOST_ATTEMPTS / 10).collect();
                let cuts = cuts(whole).filter(move |it| any_term || matches!(it, Program::Pcf(_)));
                Box::new(same_type.into_iter().map(Program::Pcf).chain(cuts))
            }
            Some(ill_typed) => Box::new(cuts(ill_typed)),
        }
    }
}

/// Fuel that lets the reference judge the failure's request, and is modest if a candidate diverges.
fn own_fuel(failure: &Failure) -> u64 {
    match (failure.request.op, failure.expected.steps) {
        _ if failure.kind == FailureKind::Disagreement => failure.request.fuel,
        (Op::Eval | Op::Normalize, Some(steps)) => steps.max(crate::generate::FUEL),
        _ => failure.request.fuel,
    }
}
