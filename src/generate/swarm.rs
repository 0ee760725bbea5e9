//! Swarm testing: a case that leaves out some constructs and rules shows a rare bug even where a
//! common one would have fired first.

use super::generator::Generator;
use crate::base::construct::{Construct, Constructs};
use crate::base::random::Rng;
use crate::typing::types::Type;

/// The share of cases that leave something out.
const SWARM_PERCENT: usize = 40;

/// A random set of constructs for one case to leave out, if it is to be narrowed at all.
pub fn left_out(rng: &mut Rng) -> Option<Constructs> {
    let percent = |construct| match construct {
        Construct::Num => 4,
        Construct::Rec | Construct::Iter | Construct::Pair => 20,
        Construct::Let | Construct::Min => 40,
        Construct::Succ
        | Construct::Pred
        | Construct::IsZero
        | Construct::Cond
        | Construct::Fix => 30,
    };
    let is_narrowed = rng.chance(SWARM_PERCENT);
    is_narrowed
        .then(|| Construct::ALL.iter().copied().filter(|&it| rng.chance(percent(it))).collect())
}

#[doc(hidden)]
impl Generator {
    /// The generator for one case, which can still make a term of type `ty`.
    pub fn swarmed(self, ty: Option<&Type>, rng: &mut Rng) -> Self {
        let Some(left_out) = left_out(rng) else { return self };
        let narrowed =
            Some(self.without(left_out)).filter(|it| ty.is_none_or(|ty| it.can_make(ty)));
        // A recursor that never unfolds erases a number in `v` or `w`, which must then be open.
        let unfolds = self.closed_construction || rng.chance(70);
        Self {
            size: if rng.chance(35) { self.size / 2 } else { self.size },
            applies: unfolds || rng.chance(50),
            unfolds,
            diverges: rng.chance(70),
            ..narrowed.unwrap_or(self)
        }
    }
}
