//! The names of the machine's transitions, and the steps that they count as.

use crate::base::named::named_enum;
use crate::eval::outcome::Rule;

named_enum! {
    /// A row of the tables in `spec/machine.md`.
    pub enum Transition: "transition" {
        App = "app",
        Abs = "abs",
        Let = "let",
        Pair1 = "pair1",
        Rec = "rec",
        Pair2 = "pair2",
        Zero = "zero",
        Succ = "succ",
        Iter = "iter",
        IterZero = "iter-zero",
        IterSucc = "iter-succ",
        Min = "min",
        MinZero = "min-zero",
        MinSucc = "min-succ",
        Arg = "arg",
        AbsValue = "abs-value",
        Left = "left",
        Right = "right",
        Pair1Value = "pair1-value",
        DeepSucc = "deep-succ",
        DeepLeft = "deep-left",
        DeepDone = "deep-done",
        DeepRight = "deep-right",
        DeepBuild = "deep-build",
    }
}

impl Transition {
    /// The reduction rule that the transition carries out; none if it is free.
    #[inline]
    pub fn rule(self) -> Option<Rule> {
        match self {
            Self::Abs | Self::AbsValue => Some(Rule::Beta),
            Self::Pair1 | Self::Pair1Value => Some(Rule::Let),
            Self::Zero => Some(Rule::Rec0),
            Self::Succ => Some(Rule::RecS),
            Self::IterZero => Some(Rule::Iter0),
            Self::IterSucc => Some(Rule::IterS),
            Self::MinZero => Some(Rule::Min0),
            Self::MinSucc => Some(Rule::MinS),
            Self::App | Self::Let | Self::Rec | Self::Pair2 | Self::Iter | Self::Min => None,
            Self::Arg | Self::Left | Self::Right | Self::DeepSucc | Self::DeepLeft => None,
            Self::DeepDone | Self::DeepRight | Self::DeepBuild => None,
        }
    }
}
