//! What `equal` answers.

use std::fmt;

use super::EqualOptions;
use super::chain::Chain;
use super::egraph::Stop;
use super::proof::Walk;
use crate::base::limits::Limit;
use crate::divergence::Loop;
use crate::eval::outcome::Halt;
use crate::relax::Relaxed;
use crate::term::{Kind, Term};

/// Whether two terms are equal modulo reduction. `Display` gives the one word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// This chain joins them.
    Equal(Chain),
    /// They have no common reduct.
    Distinct(Reason),
    /// A limit was reached first.
    Unknown(Reason),
}

/// The clash behind [`Verdict::Distinct`] or the limits behind [`Verdict::Unknown`], to display.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason(String);

/// Why two terms have no common reduct.
pub struct Apart {
    /// A walk of reductions in each term. Both end at one position, without coming back up, and
    /// above it the reducts have the same rigid roots. The subterms there may be open.
    pub walks: [Walk; 2],
    /// With 0 for every variable, the subterm of this number loops, and the other has a value.
    /// If there is no loop, the subterms have different rigid roots.
    pub looping: Option<(usize, Loop)>,
    pub reason: Reason,
}

impl Apart {
    pub(super) fn clash([left, right]: &[Term; 2], walks: [Walk; 2]) -> Self {
        let (left, right) = (describe(left), describe(right));
        let reason = Reason(format!(
            "the first term reduces to one with {left} where the second has {right}, \
             and no step can change either"
        ));
        Self { walks, looping: None, reason }
    }

    pub(super) fn valueless(side: usize, found: Loop, walks: [Walk; 2]) -> Self {
        let (looping, other) = if side == 0 { ("first", "second") } else { ("second", "first") };
        let reason = Reason(format!(
            "the {looping} term diverges at a place where the {other} has a value: {found}"
        ));
        Self { walks, looping: Some((side, found)), reason }
    }
}

impl Verdict {
    /// Whether the terms are equal, if that is known.
    pub fn decided(&self) -> Option<bool> {
        match self {
            Verdict::Equal(_) => Some(true),
            Verdict::Distinct(_) => Some(false),
            Verdict::Unknown(_) => None,
        }
    }

    pub(super) fn unconfluent(relax: Relaxed) -> Self {
        Verdict::Unknown(Reason(format!(
            "the terms reduce to ones that differ, but that proves nothing with --relax {relax}: \
             those rules are not known to be confluent"
        )))
    }

    /// The verdict when reduction ended in `halt`, and the e-graph, if it ran, in `stop`.
    pub(super) fn limited(halt: Halt, stop: Option<Stop>, options: &EqualOptions) -> Self {
        let EqualOptions { fuel, nodes, iterations, limits, .. } = options;
        let reduction = match halt {
            Halt::OutOfFuel => format!("reduction reached the limit of {fuel} steps (--fuel)"),
            Halt::TooLarge(limit) => limits.exceeded(limit).to_string(),
            _ => halt.to_string(),
        };
        let graph = match stop {
            None | Some(Stop::Interrupted) => return Verdict::Unknown(Reason(reduction)),
            Some(Stop::Nodes) => format!("reached the limit of {nodes} nodes (--max-nodes)"),
            Some(Stop::Iterations) => {
                format!("reached the limit of {iterations} iterations (--max-iterations)")
            }
            Some(Stop::Memory) => {
                format!("reached the limit of {} MiB (--{})", limits.memory, Limit::Memory)
            }
            Some(Stop::LongChain) => {
                format!("found only a chain too long to check (--{})", Limit::Memory)
            }
            Some(Stop::Saturated) => "ran out of rewrites, which proves nothing".to_owned(),
        };
        Verdict::Unknown(Reason(format!("{reduction}, and the e-graph {graph}")))
    }

    pub(super) fn refused() -> Self {
        let message = "the checker refused the chain that was found; this is a bug in lrec";
        Verdict::Unknown(Reason(message.to_owned()))
    }
}

fn describe(term: &Term) -> String {
    match term.kind() {
        Kind::Var(index) => format!("the bound variable of index {index}"),
        Kind::Free(name) => format!("the variable `{name}`"),
        Kind::Zero => "0".to_owned(),
        Kind::Succ(..) => "a successor".to_owned(),
        Kind::Lam(..) => "a lambda".to_owned(),
        Kind::Pair(..) => "a pair".to_owned(),
        Kind::App(..) => "a stuck application".to_owned(),
        Kind::Let(..) => "a stuck `let`".to_owned(),
        Kind::Rec(..) => "a stuck `rec`".to_owned(),
        Kind::Iter(..) => "a stuck `iter`".to_owned(),
        Kind::Min(..) => "a stuck `min`".to_owned(),
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Equal(_) => "equal",
            Verdict::Distinct(_) => "distinct",
            Verdict::Unknown(_) => "unknown",
        })
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
