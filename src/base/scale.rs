//! The quantities that an implementation may keep in a fixed width.

use std::ops::Index;

use super::named::named_enum;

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
