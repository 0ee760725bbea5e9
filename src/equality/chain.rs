//! The proof that comes with `equal`.

use super::check::{Refusal, Replay, check};
use super::identical::Identical;
use super::proof::{Move, Proof};
use crate::base::error::Error;
use crate::base::limits::{Limit, Limits};
use crate::base::named::named_enum;
use crate::eval::outcome::Rule;
use crate::relax::Relaxed;
use crate::term::Term;

/// Single reductions and expansions that lead from one term to another. Each has been replayed
/// with the rewriter's rules.
#[derive(Clone, Debug)]
pub struct Chain {
    ends: [Term; 2],
    proof: Proof,
    relax: Relaxed,
    steps: u64,
    pub(super) used_egraph: bool,
}

named_enum! {
    /// The way in which a [`Link`] uses its rule.
    pub enum Direction: "direction" {
        /// The term before reduces to the term after.
        Reduce = "reduce",
        /// The term after reduces to the term before.
        Expand = "expand",
    }
}

/// One step of a [`Chain`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The rule that is used once.
    pub rule: Rule,
    /// Whether it is used forwards or backwards.
    pub direction: Direction,
    /// The whole term after the step.
    pub term: Term,
}

impl Chain {
    /// The only way to make a chain is through the checker.
    #[doc(hidden)]
    pub fn checked(
        ends: [Term; 2],
        proof: Proof,
        relax: Relaxed,
        limits: &Limits,
    ) -> Result<Self, Refusal> {
        let steps = check(&ends, &proof, relax, limits)?;
        Ok(Self { ends, proof, relax, steps, used_egraph: false })
    }

    /// The number of links, or `u64::MAX` if there are more.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The steps from the first term to the second. It is an error if their terms together are
    /// past [`Limits::output`].
    pub fn links(&self, limits: &Limits) -> Result<Vec<Link>, Error> {
        limits.check(Limit::Output, self.steps)?;
        let (mut size, mut identical) = (0u64, Identical::default());
        let mut halves = [Vec::new(), Vec::new()];
        for (side, links) in halves.iter_mut().enumerate() {
            let mut replay = Replay::new(&self.ends[side]);
            let mut before = self.ends[side].clone();
            for next in self.proof.moves(side) {
                let contract = |redex: &Term| self.relax.contract(redex);
                replay.make(next, &mut identical, contract).expect("the walk was checked");
                // The second walk is read backwards.
                let (rule, direction) = match (next, side) {
                    (Move::Reduce(rule), 0) | (Move::Expand(rule, _), 1) => {
                        (*rule, Direction::Reduce)
                    }
                    (Move::Reduce(rule) | Move::Expand(rule, _), _) => (*rule, Direction::Expand),
                    _ => continue,
                };
                let after = replay.term().expect("the walk was checked");
                let term = if side == 0 { after } else { std::mem::replace(&mut before, after) };
                size = size.saturating_add(term.size());
                limits.check(Limit::Output, size)?;
                links.push(Link { rule, direction, term });
            }
        }
        let [forth, back] = halves;
        Ok(forth.into_iter().chain(back.into_iter().rev()).collect())
    }

    #[doc(hidden)]
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// Whether the e-graph found some of the chain.
    #[doc(hidden)]
    pub fn used_egraph(&self) -> bool {
        self.used_egraph
    }
}
