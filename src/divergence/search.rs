//! The search for a loop. It only proposes: the checker decides.

use super::check::{Certificate, Redex, next_redex, redex_after};
use super::pattern::{hole, is_hole, matches};
use crate::base::stack::grow;
use crate::eval::options::{Goal, Options};
use crate::eval::rewriter::Rewriter;
use crate::term::{Kind, Path, Term};

/// Larger redexes are not compared, so that each comparison is quick.
const LARGEST_REDEX: u64 = 100_000;

/// How many calls are kept in one window of steps.
const MOST_CALLS: usize = 256;

/// How many of the oldest calls of a window are compared with how many later ones.
const MOST_ANCHORS: usize = 2;
const MOST_PARTNERS: usize = 16;

/// How often a pattern is made more general before it is given up.
const MOST_WIDENINGS: usize = 4;

/// A redex that was contracted, and whose position evaluation has not left since.
struct Call {
    redex: Redex,
    depth: usize,
    /// The steps taken before it.
    time: u64,
}

/// Watches the evaluation in windows that double in length, so that a loop is found wherever it
/// starts and however long it is.
pub fn find(term: &Term, options: &Options) -> Option<Certificate> {
    let mut rewriter = Rewriter::new(term, options);
    let (mut calls, mut previous) = (Vec::<Call>::new(), Path::new());
    for time in 0..options.fuel {
        let redex = next_redex(&mut rewriter)?;
        let path = rewriter.last_redex();
        let shared = previous.iter().zip(path).take_while(|(a, b)| a == b).count();
        while calls.pop_if(|call| call.depth > shared).is_some() {}
        previous.splice(shared.., path[shared..].iter().copied());
        if calls.len() < MOST_CALLS && redex.term.size() <= LARGEST_REDEX {
            calls.push(Call { redex, depth: path.len(), time });
        }
        if time + 1 == options.fuel || time >= 7 && (time + 1).is_power_of_two() {
            // The oldest calls have lasted longest, so they are the likeliest never to return.
            let mut tails = (0..MOST_ANCHORS).filter_map(|skipped| calls.get(skipped..));
            if let Some(certificate) = tails.find_map(|calls| loop_among(calls, options)) {
                return Some(certificate);
            }
            calls.clear();
        }
    }
    None
}

/// A loop from the first of `calls` to a later one.
fn loop_among(calls: &[Call], options: &Options) -> Option<Certificate> {
    let (first, later) = calls.split_first()?;
    let alike = later.iter().filter(|call| call.redex.term.has_root_of(&first.redex.term));
    alike.take(MOST_PARTNERS).find_map(|second| {
        let in_result = first.redex.is_in_result && second.redex.is_in_result;
        let goal = if in_result { options.goal } else { Goal::Whnf };
        let period = second.time - first.time;
        // `S _` reads better than a long run of successors, and is usually enough.
        let redex = [1, u64::MAX].into_iter().find_map(|successors| {
            let pattern = generalise(&first.redex.term, &second.redex.term, successors)?;
            widen(pattern, period, &options.goal(goal), successors)
        })?;
        // A loop that never shows a constructor says more.
        let has_value = || redex_after(&redex, period, &options.goal(Goal::Whnf)).is_none();
        let goal = if goal == Goal::Deep && has_value() { Goal::Deep } else { Goal::Whnf };
        Some(Certificate { lead_in: first.time, redex, period, goal })
    })
}

/// Makes `pattern` more general until it comes back to itself in `period` steps.
fn widen(mut pattern: Term, period: u64, options: &Options, successors: u64) -> Option<Term> {
    for _ in 0..MOST_WIDENINGS {
        let next = redex_after(&pattern, period, options)?.term;
        if matches(&pattern, &next) {
            return Some(pattern);
        }
        pattern = generalise(&pattern, &next, successors)?;
    }
    None
}

/// What two terms have in common, with holes where they differ. Of two unequal runs of successors
/// it keeps at most `successors`. Gives none if they differ in a part that is open.
fn generalise(left: &Term, right: &Term, successors: u64) -> Option<Term> {
    if left == right {
        return Some(left.clone());
    }
    let common = grow(|| match (left.kind(), right.kind()) {
        _ if is_hole(left) || is_hole(right) => None,
        (Kind::Succ(m, _), Kind::Succ(n, _)) if m != n => (left.is_closed() && right.is_closed())
            .then(|| Term::succs(successors.min(*m).min(*n), hole())),
        _ if left.has_root_of(right) => {
            let pairs = left.children().zip(right.children());
            let parts: Option<Vec<_>> = pairs.map(|(l, r)| generalise(l, r, successors)).collect();
            let mut parts = parts?.into_iter();
            Some(left.map_children(|_, _| parts.next().expect("one for each child")))
        }
        _ => None,
    });
    common.or_else(|| (left.is_closed() && right.is_closed()).then(hole))
}
