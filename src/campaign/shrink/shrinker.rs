//! Shrinking a failure while it keeps its signature.

use std::collections::HashSet;

use super::drift::has_drifted;
use crate::campaign::draw::bounds::Bounds;
use crate::campaign::ruling::{Failure, FailureKind, Ruling, Shrunk};
use crate::campaign::settings::Compare;
use crate::query::answer::Status;
use crate::query::method::Method;
use crate::query::question::{Op, Query, Question};

/// The most candidates that are tried for one failure.
const MOST_ATTEMPTS: usize = 20_000;

/// The most of them that may time out.
const MOST_TIMEOUTS: u32 = 20;

/// The nodes of the candidates that are put in order of size, where each that fails is dear.
const SORTED_NODES: usize = 200_000;

/// The smallest failure like `original` that `check` finds among ever smaller queries, until it
/// gives none. The first failure of each other signature is added to `met`.
pub fn shrink(
    original: &Failure,
    bounds: &Bounds,
    met: &mut Vec<Failure>,
    mut check: impl FnMut(&Query) -> Option<Ruling>,
) -> Failure {
    let Ok(mut least) = original.request.query(&bounds.limits) else { return original.clone() };
    let fuel_for = fuel_for_candidates(original, &least, Method::within(&bounds.limits));
    let (mut smallest, mut tried, mut timeouts) = (original.clone(), HashSet::new(), 0);
    let shrunk = 'search: loop {
        for mut query in candidates(&least.clone(), bounds, original.kind.ends_process()) {
            let other = if let Question::Equal(it) = &query.question { Some(it) } else { None };
            if !tried.insert((query.term.tokens(), other.map(|it| it.tokens()))) {
                continue;
            }
            query.fuel = fuel_for(&query);
            let is_spent = tried.len() > MOST_ATTEMPTS || timeouts >= MOST_TIMEOUTS;
            let failure = match (!is_spent).then(|| check(&query)).flatten() {
                None | Some(Ruling::Interrupted) => break 'search Shrunk::Partly,
                Some(Ruling::Fail(failure)) => *failure,
                Some(_) => continue,
            };
            timeouts += u32::from(failure.kind == FailureKind::Timeout);
            if !original.is_like(&failure) {
                if !met.iter().any(|earlier| earlier.is_like(&failure)) {
                    met.push(failure);
                }
            } else if !has_drifted((&smallest, &least), (&failure, &query)) {
                (smallest, least) = (failure, query);
                continue 'search;
            }
        }
        break Shrunk::Fully;
    };
    // With the plainest names, cases that shrink to one term also show it alike.
    let mut unnamed = smallest.request.clone();
    (unnamed.term, unnamed.other) = Default::default();
    if let Ok(renamed) = unnamed.query(&bounds.limits)
        && renamed.term.to_string() != smallest.request.term
        && let Some(Ruling::Fail(failure)) = check(&renamed.with_fuel(least.fuel))
        && original.is_like(&failure)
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
