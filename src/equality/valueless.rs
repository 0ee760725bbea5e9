//! Showing two terms distinct because just one of them has a value.
//!
//! The two stand at one position beneath rigid roots that agree, so they are equal if the whole terms
//! are. Putting 0 for their variables keeps every step a step, since what was closed stays closed.
//! By confluence, the one that loops would then reduce to a reduct of the other's value, which is a
//! value. By standardisation it would have a value by name, and its loop shows that it has none.

use crate::base::limits::Limits;
use crate::base::stack::grow;
use crate::divergence::{Loop, prove};
use crate::eval::machine;
use crate::eval::options::{Goal, Options};
use crate::term::{Kind, Term};

/// Larger terms are left alone, since closing one takes time in proportion to its size.
const LARGEST_TERM: u64 = 1_000_000;

/// Which of `terms` diverges by name while the other has a value, with 0 for every variable.
pub fn one_diverges(terms: &[Term; 2], fuel: u64, limits: &Limits) -> Option<(usize, Loop)> {
    if terms.iter().any(|term| !term.is_closed() && term.size() > LARGEST_TERM) {
        return None;
    }
    let options = Options::default().goal(Goal::Whnf).fuel(fuel).limits(*limits);
    let closed = terms.each_ref().map(|term| with_zeros(term, 0));
    let halting =
        closed.iter().position(|term| machine::evaluate(term, &options).result.is_ok())?;
    Some((1 - halting, prove(&closed[1 - halting], &options)?))
}

/// `term`, which stands under `binders` of its own, with 0 for every other variable.
fn with_zeros(term: &Term, binders: u32) -> Term {
    match term.kind() {
        _ if term.reach() <= binders && !term.has_free() => term.clone(),
        Kind::Var(_) | Kind::Free(_) => Term::zero(),
        _ => grow(|| term.map_children(|child, more| with_zeros(child, binders + more))),
    }
}
