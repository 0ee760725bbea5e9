//! Joining two terms at their normal form, for relaxed rules under which no root is known to be rigid.

use std::iter::repeat_n;

use super::EqualOptions;
use super::proof::{Move, Walk};
use crate::term::Term;

/// Every step searches from the root, so the terms that a walk passes may have this many nodes in all.
const MOST_WORK: u64 = 5_000_000;

/// The leftmost-outermost reductions of both terms, if they end in one normal form.
pub fn join(ends: &[Term; 2], options: &EqualOptions) -> Option<[Walk; 2]> {
    let (mut fuel, mut work) = (options.fuel, MOST_WORK.min(options.limits.work));
    let (mut terms, mut walks) = (ends.clone(), [Walk::new(), Walk::new()]);
    for (term, walk) in terms.iter_mut().zip(&mut walks) {
        while let Some(path) = { options.relax.redexes(term).next() } {
            (fuel, work) = (fuel.checked_sub(1)?, work.checked_sub(term.size())?);
            let (rule, reduct) = options.relax.reduce_at(term, &path)?;
            walk.extend(path.iter().copied().map(Move::Down).chain([Move::Reduce(rule)]));
            walk.extend(repeat_n(Move::Up, path.len()));
            *term = reduct;
        }
    }
    (terms[0] == terms[1]).then_some(walks)
}
