//! Shrinking a failure to one that explains it, so that it does not drift to another bug.

use std::collections::HashSet;

use crate::campaign::draw::bounds::Bounds;
use crate::campaign::settings::Compare;
use crate::campaign::verdict::{CaseVerdict, Failure, FailureKind, Shrunk};
use crate::query::answer::Status;
use crate::query::method::Method;
use crate::query::question::{Op, Query, Question};

/// The most candidates that are tried for one failure.
const MOST_ATTEMPTS: usize = 20_000;

/// The most of them that may time out.
const MOST_TIMEOUTS: u32 = 20;

/// The nodes of the candidates that are put in order of size, where each that fails is dear.
const SORTED_NODES: usize = 200_000;

/// The tokens up to which a term's candidates may be sorted.
const SMALL_TERM: usize = 200;

/// The candidates that are first looked ahead to. Each further look takes twice as many.
const LOOKAHEAD: usize = 8;

/// Whoever judges the candidates.
pub trait Tester {
    /// None once there is no more time.
    fn check(&mut self, query: &Query) -> Option<CaseVerdict>;

    /// The most queries that it can use to know of beforehand.
    fn batch(&self) -> usize {
        1
    }

    fn expect(&mut self, _queries: &[Query]) {}
}

impl<F: FnMut(&Query) -> Option<CaseVerdict>> Tester for F {
    fn check(&mut self, query: &Query) -> Option<CaseVerdict> {
        self(query)
    }
}

/// The smallest failure that explains `original`, among ever smaller queries. Breakdowns of other
/// sorts are added to `met`.
pub fn shrink(
    original: &Failure,
    bounds: &Bounds,
    met: &mut Vec<Failure>,
    tester: &mut impl Tester,
) -> Failure {
    let Ok(mut least) = original.request.query(&bounds.limits) else { return original.clone() };
    let (mut smallest, mut tried, mut timeouts) = (original.clone(), HashSet::new(), 0);
    let key = |query: &Query| {
        let other = if let Question::Equal(it) = &query.question { Some(it) } else { None };
        (query.term.tokens(), other.map(|it| it.tokens()))
    };
    let shrunk = 'search: loop {
        let sent = least.with_fuel(smallest.request.fuel);
        let fuel_for = fuel_for_candidates(&smallest, &sent, Method::within(&bounds.limits));
        let (whole, mut length) = (least.with_fuel(fuel_for(&least)), LOOKAHEAD);
        let is_fit = bounds.admits_instead_of(&whole);
        let mut smaller = candidates(&whole, bounds, original.kind.ends_process()).peekable();
        while smaller.peek().is_some() {
            let untried = smaller.by_ref().filter(|it| !tried.contains(&key(it)) && is_fit(it));
            let fuelled = untried.map(|it| Query { fuel: fuel_for(&it), ..it });
            let next = Vec::from_iter(fuelled.take(length.min(tester.batch())));
            length = length.saturating_mul(2);
            tester.expect(&next);
            for query in next {
                let is_spent = tried.len() >= MOST_ATTEMPTS || timeouts >= MOST_TIMEOUTS;
                if !tried.insert(key(&query)) {
                    continue;
                }
                let failure = match (!is_spent).then(|| tester.check(&query)).flatten() {
                    None | Some(CaseVerdict::Interrupted) => break 'search Shrunk::Partly,
                    Some(CaseVerdict::Fail(failure)) => *failure,
                    Some(_) => continue,
                };
                timeouts += u32::from(failure.kind == FailureKind::Timeout);
                if failure.explains(original) {
                    (smallest, least) = (failure, query);
                    continue 'search;
                }
                let is_new = !met.iter().chain([original]).any(|it| it.shows_like(&failure));
                met.extend(Some(failure).filter(|it| is_new && it.is_breakdown()));
            }
        }
        break Shrunk::Fully;
    };
    // With the plainest names, cases that shrink to one term also show it alike.
    let mut unnamed = smallest.request.clone();
    (unnamed.term, unnamed.other) = Default::default();
    if let Ok(renamed) = unnamed.query(&bounds.limits)
        && renamed.term.to_string() != smallest.request.term
        && let Some(CaseVerdict::Fail(failure)) = tester.check(&renamed.with_fuel(least.fuel))
        && failure.explains(original)
    {
        smallest = *failure;
    }
    Failure { original_size: original.original_size, shrunk, ..smallest }
}

/// With `small_first`, the first candidate that fails is likely to be the smallest that does.
fn candidates<'q>(
    query: &'q Query,
    bounds: &'q Bounds,
    small_first: bool,
) -> impl Iterator<Item = Query> + 'q {
    let mut smaller = bounds.smaller_queries(query);
    // In a large term the deepest cuts seldom keep the failure, and would come first in every round.
    let small_first = small_first && query.term.tokens().0.len() <= SMALL_TERM;
    let first = if small_first { sorted_batch(query, &mut smaller) } else { Vec::new() };
    first.into_iter().chain(smaller)
}

/// The first of the candidates for `query`, as many as are quick to make, the smallest first.
pub fn sorted_batch(query: &Query, smaller: impl Iterator<Item = Query>) -> Vec<Query> {
    let size = |query: &Query| query.term.tokens().0.len();
    let mut batch = Vec::from_iter(smaller.take(1 + SORTED_NODES / size(query)));
    batch.sort_by_cached_key(size);
    batch
}

pub fn fuel_for_candidates(
    failure: &Failure,
    query: &Query,
    method: Method,
) -> impl Fn(&Query) -> u64 + use<> {
    let sent = query.fuel;
    // Ample fuel is for a case that is known to end, which a candidate is not.
    let modest = match (query.op(), failure.expected.steps) {
        _ if failure.kind == FailureKind::Disagreement => sent,
        (Op::Eval | Op::Normalize, Some(steps)) => sent.min(steps.max(crate::generate::FUEL)),
        _ => sent,
    };
    let steps_to_value = move |query: &Query| {
        let answer = method.ask(&query.with_fuel(sent.saturating_add(1)));
        answer.steps.filter(|_| answer.status == Status::Value)
    };
    // If the fuel is just enough or one step short, the fault may lie in just that.
    let is_counted = failure.compare == Compare::Steps && query.op() == Op::Eval;
    let shortfall = is_counted.then(|| steps_to_value(query)?.checked_sub(sent)).flatten();
    move |query| {
        let tight = shortfall.and_then(|short| Some(steps_to_value(query)?.saturating_sub(short)));
        tight.unwrap_or(modest)
    }
}
