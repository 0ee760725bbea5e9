//! A case made ready to send: all that can be worked out without the other side.

use super::fuel;
use crate::base::limits::Limits;
use crate::campaign::draw::orders::steps_in_any_order;
use crate::campaign::profile::Profile;
use crate::campaign::settings::Compare;
use crate::campaign::verdict::{Failure, Symptom};
use crate::eval::options::Strategy;
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::query::answer::{Answer, Status};
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query, Question};

/// The weight up to which a case is quick for any implementation, however naive.
pub const LIGHT: u64 = 1_000;

/// The weight of a case that a right implementation with no fuel may never finish.
pub const ENDLESS: u64 = u64::MAX;

/// No implementation needs much stack for this many steps or nodes.
const DEEP: u64 = 200;

/// What decides how a case is judged.
#[derive(Clone, Copy)]
pub struct Standard {
    pub compare: Compare,
    pub ample: u64,
    pub limits: Limits,
}

pub struct Trial {
    pub query: Query,
    /// What is sent. Its fuel may be more than the query's.
    pub request: Request,
    pub expected: Answer,
    pub profile: Profile,
    pub standard: Standard,
    /// Whether every right implementation reaches the expected end with the request's fuel.
    pub has_enough_fuel: bool,
}

impl Trial {
    /// `ours` is our answer, if that is known already.
    pub fn drawn(query: Query, ours: Option<Answer>, standard: Standard) -> Self {
        let expected =
            ours.unwrap_or_else(|| fuel::our_answer(&fuel::unshared(&query), &standard.limits));
        Self::new(Request::from(&query), query, expected, standard)
    }

    /// The request is sent as it is written. None if it or the response cannot be read.
    pub fn stored(request: &Request, expected: &Response, standard: Standard) -> Option<Self> {
        let query = request.query(&standard.limits).ok()?;
        let mut expected = expected.answer(&query, &standard.limits).ok()?;
        if matches!(query.op(), Op::Eval | Op::Normalize) {
            let ours = fuel::our_answer(&fuel::unshared(&query), &standard.limits);
            expected.rules = ours.rules.filter(|_| ours.status == expected.status);
        }
        Some(Self::new(request.clone(), query, expected, standard))
    }

    fn new(request: Request, query: Query, expected: Answer, standard: Standard) -> Self {
        let profile = Profile::of(&query, &expected);
        let mut trial = Self { query, request, expected, profile, standard, has_enough_fuel: true };
        let Standard { ample, limits, .. } = standard;
        let given = fuel::allowance(&trial.query, &trial.expected, trial.level(), ample, &limits);
        (trial.request.fuel, trial.has_enough_fuel) = (given.fuel, given.is_enough);
        trial
    }

    /// How much `need` shares is up to each implementation.
    pub fn level(&self) -> Compare {
        if self.request.strategy == Strategy::Need { Compare::Equal } else { self.standard.compare }
    }

    /// The work for an implementation that walks the whole term, numerals in unary, at each step.
    pub fn weight(&self) -> u64 {
        let in_any_order = |term: &AnyTerm| match term {
            AnyTerm::Linear(term) => {
                steps_in_any_order(term, self.query.fuel, self.query.relax, &self.standard.limits)
            }
            AnyTerm::Pcf(_) | AnyTerm::IllTypedPcf(_) => None,
        };
        let steps = match &self.query.question {
            Question::Eval(..) if self.expected.status != Status::OutOfFuel => {
                self.expected.steps.or(Some(self.query.fuel))
            }
            // Only at this level is keeping to the fuel part of what is judged.
            Question::Eval(..) => (self.level() == Compare::Steps).then_some(self.query.fuel),
            Question::Normalize => in_any_order(&self.query.term),
            Question::Equal(other) => {
                in_any_order(&self.query.term).zip(in_any_order(other)).map(|(m, n)| m + n)
            }
            Question::Type | Question::Compile(..) => Some(0),
        };
        let size = [Some(&self.query.term), self.expected.value()].into_iter().flatten();
        let size = size.map(fuel::unary_size).fold(0, u64::saturating_add);
        steps.map_or(ENDLESS, |steps| size.saturating_mul(steps.saturating_add(1)).min(ENDLESS / 4))
    }

    pub fn failure(&self, symptom: Symptom, actual: Option<Response>) -> Failure {
        let Self { query, request, expected, standard, .. } = self;
        Failure::new(symptom, standard.compare, (query, request.clone()), expected, actual)
    }

    /// Whether a right implementation may lack the stack for it, if it recurses over terms, steps
    /// or unary numbers.
    pub fn is_deep(&self) -> bool {
        let sizes = [Some(&self.query.term), self.expected.value()].into_iter().flatten();
        sizes.map(fuel::unary_size).chain(self.expected.steps).any(|it| it > DEEP)
    }
}
