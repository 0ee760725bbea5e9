//! The checker. Every proof of divergence rests on this file, on `pattern::matches` and on the
//! rewriter, and on nothing that searched for it.

use super::pattern::matches;
use crate::eval::options::{Goal, Options};
use crate::eval::rewriter::Rewriter;
use crate::term::{Kind, Term};

/// A claim that evaluation never ends.
#[derive(Clone, Debug)]
pub struct Certificate {
    /// The steps after which the next redex is an instance of `redex`.
    pub lead_in: u64,
    /// A pattern whose own evaluation comes to an instance of it again.
    pub redex: Term,
    /// The steps that this takes.
    pub period: u64,
    /// The goal that no instance of `redex` reaches.
    pub goal: Goal,
}

/// Whether `certificate` shows that `term` takes steps for ever under `options`.
pub fn check(term: &Term, certificate: &Certificate, options: &Options) -> bool {
    let Certificate { lead_in, redex, period, goal } = certificate;
    let comes_to_redex = |from: &Term, steps, options: &Options| {
        redex_after(from, steps, options).is_some_and(|found| {
            // A term that has a value, though no deep one, is harmless where only its value is needed.
            matches(redex, &found.term)
                && (*goal == Goal::Whnf || options.goal == Goal::Deep && found.is_in_result)
        })
    };
    *period > 0
        && term.is_closed()
        && comes_to_redex(term, *lead_in, options)
        && comes_to_redex(redex, *period, &options.goal(*goal))
}

/// A redex that evaluation has contracted.
pub struct Redex {
    pub term: Term,
    /// Whether only successors and pairs stood around it.
    pub is_in_result: bool,
}

/// The redex that evaluation contracts after `steps` others.
pub fn redex_after(term: &Term, steps: u64, options: &Options) -> Option<Redex> {
    let mut rewriter = Rewriter::new(term, &options.fuel(steps.checked_add(1)?));
    for _ in 0..steps {
        rewriter.step().ok()??;
    }
    next_redex(&mut rewriter)
}

/// Takes one step, if there is one within the limits.
pub fn next_redex(rewriter: &mut Rewriter) -> Option<Redex> {
    let before = rewriter.term().clone();
    rewriter.step().ok()??;
    let (mut here, mut is_in_result) = (&before, true);
    for &index in rewriter.last_redex() {
        is_in_result &= matches!(here.kind(), Kind::Succ(..) | Kind::Pair(..));
        here = here.child(index)?;
    }
    Some(Redex { term: here.clone(), is_in_result })
}
