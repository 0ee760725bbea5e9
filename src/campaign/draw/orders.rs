//! What may fairly be asked of an implementation that is naive, or reduces in another order.

use crate::base::limits::Limits;
use crate::normalize::{NormalizeOptions, Order, normalize};
use crate::relax::Relaxed;
use crate::term::Term;

/// The limits for our side of a random case. A larger answer is too much to ask of a naive
/// implementation, and too slow to judge.
pub fn askable(limits: &Limits) -> Limits {
    Limits { output: limits.output.min(100_000), work: limits.work.min(5_000_000), ..*limits }
}

/// The steps that the slower of two opposite orders takes to normalise `term`, if both end.
///
/// Closed reduction drops only closed terms, and the innermost order drops only normal ones. So
/// that order leaves out no work that another could loop in.
pub fn steps_in_any_order(term: &Term, fuel: u64, relax: Relaxed, limits: &Limits) -> Option<u64> {
    let steps = |order| {
        let options = NormalizeOptions::default().order(order).fuel(fuel.min(100_000));
        let outcome = normalize(term, &options.relax(relax).limits(askable(limits)));
        outcome.result.is_ok().then(|| outcome.steps.total())
    };
    // The outermost order takes less time to run out of fuel.
    Some(steps(Order::LeftmostOutermost)?.max(steps(Order::Innermost)?))
}
