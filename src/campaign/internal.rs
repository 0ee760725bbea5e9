//! A campaign among our own evaluators.

use std::time::Duration;

use super::draw::Dealer;
use super::failure::{Compare, Doubt, Failure, FailureKind, Verdict};
use super::report::distribution::Distribution;
use super::schedule::Worker;
use super::settings::Settings;
use super::shrink::Shrinker;
use super::subject::{Fault, catch_panic};
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::eval::Evaluator;
use crate::eval::options::Options;
use crate::eval::outcome::Halt;
use crate::oracle::program::Program;
use crate::oracle::reference::Reference;
use crate::oracle::request::{Op, Request};
use crate::oracle::response::{Response, Status};
use crate::pcf::{self, check::Finding};
use crate::query::crosscheck::{Crosscheck, crosscheck};
use crate::query::reader::Reader;
use crate::term::Term;
use crate::typing::closed_construction;

/// The share of cases that also try a near miss.
const NEAR_MISS_PERCENT: usize = 12;

/// The share of cases that also try just enough fuel, or one step too little.
const TIGHT_FUEL_PERCENT: usize = 6;

/// The rewriter takes time quadratic in the fuel on a term that grows, and would take up most of
/// a campaign. So most divergent cases get less fuel than this, and only this share gets all.
const SHORT_FUEL: usize = 64;
const WHOLE_FUEL_PERCENT: usize = 2;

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

    /// Adds the case to the distribution. Gives the fuel to check it with, and perhaps a second.
    fn fuels(
        &mut self,
        program: &Program,
        case: &Request,
        choices: &mut Rng,
    ) -> (u64, Option<u64>) {
        let Request { strategy, goal, fuel, .. } = *case;
        let options = Options { strategy, goal, fuel, limits: self.limits };
        let Program::Linear(term) = program else {
            // PCF's own evaluator has a tenth of the fuel of the compiled terms.
            self.dealer.profile(program, &case.with_fuel(fuel.div_ceil(10)), u64::MAX);
            return (fuel, None);
        };
        let vm_runs_out = || {
            Evaluator::Vm.evaluate(term, &options).is_ok_and(|it| it.result == Err(Halt::OutOfFuel))
        };
        let may_cut = self.settings.short_divergence && !choices.chance(WHOLE_FUEL_PERCENT);
        match self.dealer.profile(program, case, u64::MAX) {
            (Status::Value, steps) if choices.chance(TIGHT_FUEL_PERCENT) => {
                (fuel, Some(steps.saturating_sub(choices.below(2) as u64)))
            }
            (Status::OutOfFuel, _) if may_cut && vm_runs_out() => {
                (fuel.min(choices.below(SHORT_FUEL) as u64), None)
            }
            _ => (fuel, None),
        }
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
        let near_miss = choices.chance(NEAR_MISS_PERCENT).then(|| self.dealer.near_miss(index));
        // If this panics, so will the check below, which reports it.
        let fuels = catch_panic(|| self.fuels(&program, &request, &mut choices));
        let (fuel, tight) = fuels.unwrap_or((request.fuel, None));

        let verdict = self.evaluate(&program, &request.with_fuel(fuel));
        let tight = tight.map(|fuel| self.evaluate(&program, &request.with_fuel(fuel)));
        let refusal = near_miss.map(|near_miss| self.refuse(&near_miss));
        let is_failure = |verdict: &Verdict| matches!(verdict, Verdict::Fail(_));
        match tight.into_iter().chain(refusal).find(is_failure) {
            Some(failure) if !is_failure(&verdict) => failure,
            _ => verdict,
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Calculus, Rule, parse};

    fn kind(verdict: Verdict) -> Option<FailureKind> {
        if let Verdict::Fail(failure) = verdict { Some(failure.kind) } else { None }
    }

    #[test]
    fn each_check_can_fail() {
        let settings = Settings::new(Calculus::Lrec, 0);
        let worker = Internal::new(&settings, &Limits::DEFAULT);
        let request = Request::new(Op::Eval, Calculus::Lrec);
        let term = parse("add 2 3").unwrap();
        let typed = Program::Linear(term.clone());
        let stuck = Program::Linear(Term::app(Term::zero(), Term::zero()));
        assert_eq!(kind(worker.evaluate(&typed, &request)), None);
        assert_eq!(kind(worker.evaluate(&stuck, &request)), Some(FailureKind::WrongStatus));
        assert_eq!(kind(worker.refuse(&stuck)), None);
        assert_eq!(kind(worker.refuse(&typed)), Some(FailureKind::WrongStatus));

        let mut check = crosscheck(&term, &Options::default()).unwrap();
        check.outcomes[1].1.steps.record(Rule::Let, 1);
        let miscounted = verdict(&typed, &request, || judge(&check, &Limits::DEFAULT));
        assert_eq!(kind(miscounted), Some(FailureKind::Disagreement));
        assert_eq!(kind(verdict(&typed, &request, || panic!())), Some(FailureKind::Panic));
    }
}
