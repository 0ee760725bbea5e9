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
}

/// Hears a derivation depth first. Each judgement gets one `begin`, one `rule` and one `end`, with
/// its premises nested between the first and the last. A halt leaves the open ones unfinished.
pub trait Observer {
    /// False spares the evaluator the values that only `end` would see.
    const WATCHES: bool = true;

    /// Opens `term ⇓ ?`, or `term ⇓⇓ ?` for the goal `deep`, as the next premise of the innermost
    /// open judgement. An error stops the evaluation.
    fn begin(&mut self, goal: Goal, term: &Term) -> Result<(), Halt>;

    /// Names the rule of the innermost open judgement. Further premises may follow.
    fn rule(&mut self, rule: Inference);

    /// Closes the innermost open judgement.
    fn end(&mut self, value: &Term);
}

pub(super) struct Unobserved;

impl Observer for Unobserved {
    const WATCHES: bool = false;

    fn begin(&mut self, _: Goal, _: &Term) -> Result<(), Halt> {
        Ok(())
    }

    fn rule(&mut self, _: Inference) {}

    fn end(&mut self, _: &Term) {}
}
