//! What to evaluate to, in which order, and for how long.

use crate::base::limits::Limits;
use crate::base::named::named_enum;

named_enum! {
    /// When arguments are evaluated.
    #[derive(Default)]
    pub enum Strategy: "strategy" {
        /// Call-by-name: at each use.
        #[default]
        Cbn = "cbn",
        /// Call-by-value: before the call.
        Cbv = "cbv",
        /// Call-by-need: at the first use, for all the copies. Only the vm has it.
        Need = "need",
    }
}

named_enum! {
    /// How far evaluation goes.
    #[derive(Default)]
    pub enum Goal: "goal" {
        /// To the paper's values: `0`, `S t`, a pair or a lambda.
        Whnf = "whnf",
        /// Also under `S` and through pairs, left then right, but never under a lambda.
        #[default]
        Deep = "deep",
    }
}

/// The settings of an evaluation.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// When arguments are evaluated.
    pub strategy: Strategy,
    /// How far evaluation goes.
    pub goal: Goal,
    /// The number of steps allowed.
    pub fuel: u64,
    /// The bounds on memory, work and the size of the value.
    pub limits: Limits,
}

impl Options {
    /// The fuel unless it is changed.
    pub const DEFAULT_FUEL: u64 = 10_000_000;

    /// The settings of `--fast`: call-by-need, with fuel for 10^9 steps.
    pub fn fast() -> Self {
        Self::default().strategy(Strategy::Need).fuel(1_000_000_000)
    }

    /// Sets the strategy.
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Sets the goal.
    pub fn goal(self, goal: Goal) -> Self {
        Self { goal, ..self }
    }

    /// Sets the fuel.
    pub fn fuel(self, fuel: u64) -> Self {
        Self { fuel, ..self }
    }

    /// Sets the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            strategy: Strategy::default(),
            goal: Goal::default(),
            fuel: Self::DEFAULT_FUEL,
            limits: Limits::DEFAULT,
        }
    }
}
