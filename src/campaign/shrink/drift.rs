//! Noticing that a smaller term fails in the same way, but because of another bug.

use std::collections::BTreeSet;

use crate::campaign::ruling::Failure;
use crate::campaign::{clues, steps};
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query};

/// Above this many nodes a term's loops may move, since its first reducts need not show them all.
const GUARDED: u64 = 60;

/// Whether the `smaller` failure may well have another bug than the `larger`. Each comes with its query.
pub fn has_drifted(larger: (&Failure, &Query), smaller: (&Failure, &Query)) -> bool {
    let takes_step = |it: &Failure| !it.features.rules().is_empty();
    let may_force = larger.1.op() == Op::Eval && smaller.0.ran_out() && larger.0.size <= GUARDED;
    !larger.0.is_breakdown()
        && (takes_step(smaller.0) && !takes_step(larger.0)
            || may_force && has_moved_a_loop(larger.1, smaller))
}

/// Whether `smaller` has a loop in a place where no reduct of `larger` has one. In PCF, whether it
/// uses a new rule, which may be what drops its loop.
fn has_moved_a_loop(larger: &Query, (failure, smaller): (&Failure, &Query)) -> bool {
    if let AnyTerm::Pcf(_) = smaller.term {
        let rules = |query| BTreeSet::from_iter(steps::of(query).0.iter().map(|step| step.rule));
        return !rules(smaller).is_subset(&rules(larger));
    }
    let mut places = clues::of_failure(failure);
    let mut covers_the_rest = |term: &AnyTerm| {
        if let AnyTerm::Linear(term) = term {
            let loops = clues::loops(term, failure.request.strategy);
            places.retain(|place| loops.iter().all(|it| it.1 != *place));
        }
        places.is_empty()
    };
    !covers_the_rest(&larger.term)
        && !steps::of(larger).0.iter().any(|step| covers_the_rest(&step.reduct))
}
