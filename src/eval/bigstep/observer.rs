//! The names of the evaluation rules, and the hook from which a derivation can be built.

use crate::base::named::named_enum;
use crate::eval::options::Goal;
use crate::eval::outcome::{Halt, Rule};
use crate::term::Term;

named_enum! {
    /// A rule of `spec/evaluation.md`.
    pub enum Inference: "evaluation rule" {
        Val = "Val",
        App = "App",
        AppV = "AppV",
        Let = "Let",
        LetV = "LetV",
        Rec1 = "Rec1",
        Rec2 = "Rec2",
        Iter1 = "Iter1",
        Iter2 = "Iter2",
        Min1 = "Min1",
        Min2 = "Min2",
        DeepVal = "DeepVal",
        DeepSucc = "DeepSucc",
        DeepPair = "DeepPair",
    }
}

impl Inference {
    /// The contraction that the rule stands for.
    pub fn step(self) -> Option<Rule> {
        match self {
            Inference::App | Inference::AppV => Some(Rule::Beta),
            Inference::Let | Inference::LetV => Some(Rule::Let),
            Inference::Rec1 => Some(Rule::Rec0),
            Inference::Rec2 => Some(Rule::RecS),
            Inference::Iter1 => Some(Rule::Iter0),
            Inference::Iter2 => Some(Rule::IterS),
            Inference::Min1 => Some(Rule::Min0),
            Inference::Min2 => Some(Rule::MinS),
            Inference::Val | Inference::DeepVal | Inference::DeepSucc | Inference::DeepPair => None,
        }
    }

    /// Whether the conclusion's value is that of the last premise, but for DeepSucc's successors.
    pub fn ends_with_last_premise(self) -> bool {
        self.step().is_some() || self == Inference::DeepSucc
    }
}

/// Hears a derivation depth first. A halt leaves the open judgements unfinished.
pub trait Observer {
    /// Opens `term ⇓ ?`, or `term ⇓⇓ ?` for the goal `deep`, as the next premise of the innermost
    /// open judgement. An error stops the evaluation.
    fn begin(&mut self, _goal: Goal, _term: &Term) -> Result<(), Halt> {
        Ok(())
    }

    /// Names the rule of the innermost open judgement, and the successors that a DeepSucc passes.
    fn rule(&mut self, _rule: Inference, _successors: u64) {}

    /// Closes the innermost open judgement, and in turn each that ends with its last premise.
    fn end(&mut self, _value: &Term) {}
}

/// Nobody listens.
impl Observer for () {}
