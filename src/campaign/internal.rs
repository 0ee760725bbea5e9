//! A campaign among our own evaluators.

use std::time::Duration;

use super::draw::Dealer;
use super::failure::{Compare, Doubt, Failure, FailureKind, Verdict};
use super::report::distribution::Distribution;
use super::schedule::Worker;
use super::settings::Settings;
use super::shrink::Shrinker;
use super::subject::{Fault, catch_panic};
use crate::calculus::Calculus;
use crate::crosscheck::{Crosscheck, crosscheck};
use crate::eval::options::Options;
use crate::eval::outcome::Halt;
use crate::limits::Limits;
use crate::oracle::program::Program;
use crate::oracle::reference::Reference;
use crate::oracle::request::{Op, Request};
use crate::oracle::response::{Response, Status};
use crate::pcf::{self, check::Finding};
use crate::reader::Reader;
use crate::term::Term;
use crate::typing::closed_construction;

/// The share of cases that also try a near miss.
const NEAR_MISS_PERCENT: usize = 12;

/// The share of cases that also try just enough fuel, or one step too little.
const TIGHT_FUEL_PERCENT: usize = 6;

pub struct Internal<'a> {
    settings: &'a Settings,
    limits: Limits,
    dealer: Dealer<'a>,
}

/// A failure that does not yet hold its request, whose text is only worth printing then.
struct Complaint {
    fault: Fault,
    expected: Response,
    actual: Option<Response>,
}

/// Whether a check was decided.
type Checked = Result<bool, Box<Complaint>>;

fn complain(
    kind: FailureKind,
    message: String,
    expected: Response,
    actual: Option<Response>,
) -> Checked {
    Err(Box::new(Complaint { fault: Fault::new(kind, message), expected, actual }))
}

impl<'a> Internal<'a> {
    pub fn new(settings: &'a Settings, limits: &Limits) -> Self {
        Self { settings, limits: *limits, dealer: Dealer::new(settings, limits) }
    }

    fn evaluate(&self, program: &Program, request: &Request) -> Verdict {
        verdict(program, request, || match program {
            Program::Linear(term) => self.accept(term).and_then(|_| self.agree(term, request)),
            Program::Pcf(program) => self.agree_in_pcf(program, request),
            Program::IllTypedPcf(_) => Ok(false),
        })
    }

    fn accept(&self, term: &Term) -> Checked {
        let mut checked = Reader::new(self.settings.calculus).check(term);
        if self.settings.closed_construction {
            checked = checked.and_then(|()| closed_construction::check(term));
        }
        let Err(fault) = checked else { return Ok(true) };
        let message = "a term that is typed by construction is refused".to_owned();
        let (typed, refusal) = (Response::new(Status::Typed), Response::from(&fault.error));
        complain(FailureKind::WrongStatus, message, typed, Some(refusal))
    }

    fn agree(&self, term: &Term, request: &Request) -> Checked {
        let Request { strategy, goal, fuel, .. } = *request;
        match crosscheck(term, &Options { strategy, goal, fuel, limits: self.limits }) {
            Ok(check) => judge(&check, &self.limits),
            Err(_) => Ok(false),
        }
    }

    fn agree_in_pcf(&self, program: &pcf::Program, request: &Request) -> Checked {
        let why = match pcf::check::check(program, request.fuel, &self.limits) {
            Finding::Disagree(why) => why,
            finding => return Ok(finding == Finding::Agree),
        };
        let own = Request { term: program.to_string(), ..request.clone() };
        complain(
            FailureKind::Disagreement,
            why,
            Reference::within(&self.limits).respond(&own),
            None,
        )
    }

    fn refuse(&self, near_miss: &Program) -> Verdict {
        let calculus = self.settings.calculus;
        verdict(near_miss, &Request::new(Op::Type, calculus), || {
            let reader = Reader::new(calculus).limits(self.limits);
            let read = match near_miss {
                Program::Linear(term) => reader.check(term).map_err(|fault| fault.error),
                pcf => reader.read_pcf_tokens(&pcf.tokens()).map(drop),
            };
            let actual =
                read.map_or_else(|error| Response::from(&error), |()| Response::new(Status::Typed));
            let message = "a term with a planted fault is not refused for it".to_owned();
            match actual.status {
                Status::IllTyped => Ok(true),
                Status::TooLarge => Ok(false),
                _ => complain(
                    FailureKind::WrongStatus,
                    message,
                    Response::new(Status::IllTyped),
                    Some(actual),
                ),
            }
        })
    }
}

fn judge(check: &Crosscheck, limits: &Limits) -> Checked {
    let (agreed, first) = (check.agree(), check.outcome());
    if agreed != Some(false) && first.result != Err(Halt::Stuck) {
        return Ok(agreed.is_some());
    }
    let lines = check.outcomes.iter().map(|(evaluator, outcome)| match &outcome.result {
        Ok(_) => format!("{evaluator}: a value in {}", outcome.steps),
        Err(_) => format!("{evaluator}: {outcome}"),
    });
    let differing = check.outcomes.iter().map(|(_, it)| it).find(|&outcome| outcome != first);
    let first = Response::of_outcome(first, limits);
    if agreed == Some(false) {
        let actual = differing.map(|outcome| Response::of_outcome(outcome, limits));
        complain(FailureKind::Disagreement, lines.collect::<Vec<_>>().join("; "), first, actual)
    } else {
        let message = "a typed term is stuck".to_owned();
        complain(FailureKind::WrongStatus, message, Response::new(Status::Value), Some(first))
    }
}

fn verdict(program: &Program, request: &Request, check: impl FnOnce() -> Checked) -> Verdict {
    let Complaint { fault, expected, actual } = match catch_panic(check) {
        Ok(Ok(true)) => return Verdict::Pass,
        Ok(Ok(false)) => return Verdict::Inconclusive(Doubt::ReferenceUndecided),
        Ok(Err(complaint)) => *complaint,
        Err(fault) => Complaint { fault, expected: Response::new(Status::Unknown), actual: None },
    };
    Failure::new(fault, Compare::Steps, request.clone().about(program), expected, actual).into()
}

impl Worker for Internal<'_> {
    fn check(&mut self, index: u64) -> Verdict {
        let (request, mut choices) = self.dealer.evaluation(index);
        let program = self.dealer.term(index, false);
        let verdict = self.evaluate(&program, &request);
        if matches!(verdict, Verdict::Fail(_)) {
            return verdict;
        }
        let is_pcf = request.calculus == Calculus::Pcf;
        // PCF's own evaluator has a tenth of the fuel of the compiled terms.
        let own = request.with_fuel(if is_pcf { request.fuel.div_ceil(10) } else { request.fuel });
        let (status, steps) = self.dealer.profile(&program, &own, u64::MAX);
        let tight = (choices.chance(TIGHT_FUEL_PERCENT) && status == Status::Value && !is_pcf)
            .then(|| request.with_fuel(steps.saturating_sub(choices.below(2) as u64)))
            .map(|request| self.evaluate(&program, &request));
        let near_miss = choices.chance(NEAR_MISS_PERCENT).then(|| self.dealer.near_miss(index));
        let mut further =
            tight.into_iter().chain(near_miss.map(|near_miss| self.refuse(&near_miss)));
        further.find(|it| matches!(it, Verdict::Fail(_))).unwrap_or(verdict)
    }

    fn shrink(&mut self, failure: Failure, time: Duration) -> Failure {
        // Only its construction tells that a near miss is one, and a smaller term has none.
        if failure.request.op == Op::Type || time.is_zero() {
            return failure;
        }
        Shrinker::new(time, self.settings.closed_construction, &self.limits).run(
            &failure,
            |request| match Program::spelt(
                request.calculus,
                &request.term,
                &request.tokens,
                &self.limits,
            ) {
                Ok(program) => self.evaluate(&program, request),
                Err(_) => Verdict::Inconclusive(Doubt::ReferenceUndecided),
            },
        )
    }

    fn finish(self) -> Option<Distribution> {
        Some(self.dealer.distribution)
    }
}
