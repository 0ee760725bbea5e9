//! The quantities that an implementation may keep in a fixed width.

use std::ops::Index;

use super::named::named_enum;
use super::random::Rng;

named_enum! {
    /// One way in which a program can be large.
    pub enum Quantity: "quantity" {
        /// A numeral that is written.
        Literal = "literal",
        /// A number that the run computes.
        Number = "number",
        /// The recursive calls that wait at once. In the linear calculi, the machine's frames.
        Depth = "depth",
        /// The unfoldings of fixpoints or recursors in one run.
        Turns = "turns",
        /// Lambdas in a row.
        Parameters = "parameters",
        /// The operands of one call.
        Operands = "operands",
        /// The variables that one lambda takes from outside.
        Captured = "captured",
        /// The binders between a variable and its own.
        Distance = "distance",
        /// The nodes in a branch of a conditional, or in a part of a recursor other than its count.
        Branch = "branch",
        /// Constructs inside one another.
        Nesting = "nesting",
    }
}

/// The largest of each quantity in a program or a run.
#[derive(Clone, Copy, Default)]
pub struct Extent([u64; Quantity::ALL.len()]);

impl Extent {
    pub fn raise(&mut self, quantity: Quantity, amount: u64) {
        self.0[quantity as usize] = self[quantity].max(amount);
    }

    pub fn join(mut self, other: Self) -> Self {
        other.amounts().for_each(|(quantity, amount)| self.raise(quantity, amount));
        self
    }

    pub fn amounts(self) -> impl Iterator<Item = (Quantity, u64)> {
        Quantity::ALL.iter().copied().zip(self.0)
    }
}

impl Index<Quantity> for Extent {
    type Output = u64;

    fn index(&self, quantity: Quantity) -> &u64 {
        &self.0[quantity as usize]
    }
}

/// What one large program is to be like.
#[derive(Clone, Copy)]
pub struct Scale {
    /// About how many forms it has, beside the stretched part.
    pub size: usize,
    /// The quantity that it has much of, and how much.
    pub stretch: Option<(Quantity, u64)>,
    /// The largest literal, and the levels of nesting that the stretched part may take.
    pub literal: u64,
    pub nesting: usize,
    /// By name, an operand costs its work at each use, and nothing if it is not used.
    pub by_name: bool,
}

impl Rng {
    /// A number up to `most`, of any magnitude alike. Half are at the edge of a power of two or ten.
    pub(crate) fn long_tail(&mut self, most: u64) -> u64 {
        let twos = (2..64).map(|bits| (if matches!(bits % 8, 0 | 7) { 6 } else { 2 }, 1 << bits));
        let tens = (1..19).map(|digits| (1, 10u64.pow(digits)));
        let edges = twos.chain(tens).filter(|&(_, edge)| edge < most).chain([(2, most)]);
        let edge = self.weighted(&edges.collect::<Vec<_>>());
        let n = match self.below(10) {
            0..2 => edge.saturating_sub(1),
            2..4 => edge,
            4 => edge + 1,
            5..7 => edge + 2 + self.next_u64() % (edge / 8 + 1),
            _ => edge + self.next_u64() % edge.max(1),
        };
        n.min(most)
    }
}
