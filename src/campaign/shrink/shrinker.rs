//! Shrinking a failure while it keeps its kind.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use crate::base::limits::Limits;
use crate::campaign::draw::bounds::Bounds;
use crate::campaign::ruling::{Failure, FailureKind, Ruling, Shrunk};
use crate::campaign::settings::Compare;
use crate::query::answer::Status;
use crate::query::method::Method;
use crate::query::question::{Op, Query, Question};
use crate::term::Tokens;

/// The most candidates that are tried for one failure.
const MOST_ATTEMPTS: usize = 20_000;

/// The most of them that may time out.
const MOST_TIMEOUTS: u32 = 20;

pub struct Shrinker {
    start: Instant,
    time: Duration,
    closed_construction: bool,
    limits: Limits,
    tried: HashSet<(Tokens, Option<Tokens>)>,
    timeouts: u32,
}

impl Shrinker {
    pub fn new(time: Duration, closed_construction: bool, limits: &Limits) -> Self {
        let (start, tried) = (Instant::now(), HashSet::new());
        Self { start, time, closed_construction, limits: *limits, tried, timeouts: 0 }
    }

    /// The smallest failure like `original` that `check` finds among ever smaller queries.
    pub fn run(mut self, original: &Failure, mut check: impl FnMut(&Query) -> Ruling) -> Failure {
        let Ok(mut least) = original.request.query(&self.limits) else { return original.clone() };
        let bounds =
            Bounds { closed_construction: self.closed_construction, ..Bounds::none(&self.limits) };
        let shortfall = self.shortfall(original, &least);
        let mut smallest = original.clone();
        let shrunk = 'search: loop {
            for mut query in bounds.smaller_queries(&least.clone()) {
                let other = if let Question::Equal(it) = &query.question { Some(it) } else { None };
                if self.is_spent() {
                    break 'search Shrunk::Partly;
                } else if !self.tried.insert((query.term.tokens(), other.map(|it| it.tokens()))) {
                    continue;
                }
                // Ample fuel is for a case that is known to end, which a candidate is not.
                query.fuel = smallest.request.fuel.min(own_fuel(original));
                if let Some(shortfall) = shortfall {
                    let steps =
                        self.steps_to_value(&query, original.request.fuel.saturating_add(1));
                    query.fuel = steps.map_or(query.fuel, |steps| steps.saturating_sub(shortfall));
                }
                let Ruling::Fail(failure) = check(&query) else { continue };
                self.timeouts += u32::from(failure.kind == FailureKind::Timeout);
                if original.is_like(&failure) && !self.limits.is_interrupted() {
                    (smallest, least) = (*failure, query);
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
    fn shortfall(&self, failure: &Failure, query: &Query) -> Option<u64> {
        if failure.compare != Compare::Steps || query.op() != Op::Eval {
            return None;
        }
        self.steps_to_value(query, query.fuel.saturating_add(1))?.checked_sub(query.fuel)
    }

    fn steps_to_value(&self, query: &Query, fuel: u64) -> Option<u64> {
        let answer = Method::within(&self.limits).ask(&query.with_fuel(fuel));
        answer.steps.filter(|_| answer.status == Status::Value)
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
