//! The constructs that an implementation may lack. Variables, lambdas and applications are always there.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::calculus::Calculus;
use super::named::named_enum;

named_enum! {
    /// A part of a calculus that tests can do without.
    pub enum Construct: "construct" {
        /// Numerals, and in the linear calculi `S`.
        Num = "num",
        /// A pair, other than the counter of a `rec` written out in its place.
        Pair = "pair",
        /// `let <x, y> = t in u`.
        Let = "let",
        /// The recursor of L-rec.
        Rec = "rec",
        /// The iterator of System L and L-mu.
        Iter = "iter",
        /// The minimiser of L-mu.
        Min = "min",
        /// PCF's successor.
        Succ = "succ",
        /// PCF's predecessor.
        Pred = "pred",
        /// PCF's test for zero.
        IsZero = "iszero",
        /// PCF's conditional.
        Cond = "cond",
        /// PCF's fixpoint.
        Fix = "fix",
    }
}

/// A set of constructs. It is stored as a list of names, and shown as `--without` takes it.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(from = "Vec<Construct>", into = "Vec<Construct>")]
pub struct Constructs(pub(crate) u16);

impl Constructs {
    pub const NONE: Self = Self(0);

    /// All that `calculus` has.
    pub fn of(calculus: Calculus) -> Self {
        use Construct::*;
        let constructs: &[Construct] = match calculus {
            Calculus::L => &[Num, Pair, Let, Iter],
            Calculus::Lrec => &[Num, Pair, Let, Rec],
            Calculus::Lmu => &[Num, Pair, Let, Iter, Min],
            Calculus::Pcf => &[Num, Succ, Pred, IsZero, Cond, Fix],
        };
        constructs.iter().copied().collect()
    }

    pub fn contains(self, construct: Construct) -> bool {
        self.0 >> construct as u16 & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.0 == 0
    }

    pub fn with(self, construct: Construct) -> Self {
        Self(self.0 | 1 << construct as u16)
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn minus(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn is_disjoint(self, other: Self) -> bool {
        self.0 & other.0 == 0
    }

    /// The members, in the order of [`Construct::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Construct> {
        Construct::ALL.iter().copied().filter(move |&construct| self.contains(construct))
    }
}

impl FromIterator<Construct> for Constructs {
    fn from_iter<I: IntoIterator<Item = Construct>>(constructs: I) -> Self {
        constructs.into_iter().fold(Self::NONE, Self::with)
    }
}

impl From<Vec<Construct>> for Constructs {
    fn from(constructs: Vec<Construct>) -> Self {
        constructs.into_iter().collect()
    }
}

impl From<Constructs> for Vec<Construct> {
    fn from(constructs: Constructs) -> Self {
        constructs.iter().collect()
    }
}

impl fmt::Display for Constructs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.iter().map(Construct::name).collect::<Vec<_>>().join(","))
    }
}
