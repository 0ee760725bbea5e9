//! Derivations of either kind, as a stream of lines in which premises precede their conclusion.

use std::fmt;

use serde::{Serialize, Serializer};

use super::notation::Notation;
use crate::eval::options::Goal;
use crate::eval::tracing::{Detail, Event};

/// One use of a rule. Its premises are the last lines before it that are one level deeper.
#[derive(Serialize)]
pub struct Line {
    pub rule: &'static str,
    /// The number of rules between this one and the root.
    pub depth: usize,
    pub premises: usize,
    #[serde(flatten)]
    pub judgement: Judgement,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Judgement {
    Typing {
        #[serde(serialize_with = "as_object")]
        context: Vec<(String, String)>,
        term: String,
        #[serde(rename = "type")]
        ty: String,
    },
    Evaluation {
        goal: Goal,
        term: String,
        /// None if a halt came first.
        value: Option<String>,
    },
}

fn as_object<S: Serializer>(pairs: &[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(name, ty)| (name, ty)))
}

impl Line {
    /// The line for an event of the big-step evaluator.
    pub fn of_event(event: &Event, notation: &Notation) -> Option<Self> {
        let Detail::Judgement(claim, depth, value) = event.0 else { return None };
        let judgement = Judgement::Evaluation {
            goal: claim.goal,
            term: notation.show(&claim.term),
            value: value.map(|value| notation.show(value)),
        };
        Some(Self { rule: event.name(), depth, premises: claim.premises, judgement })
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Typing { context, term, ty } => {
                for (position, (name, ty)) in context.iter().enumerate() {
                    let comma = if position + 1 < context.len() { "," } else { "" };
                    write!(f, "{name} : {ty}{comma} ")?;
                }
                write!(f, "⊢ {term} : {ty}")
            }
            Self::Evaluation { goal, term, value } => {
                let arrow = if *goal == Goal::Deep { "⇓⇓" } else { "⇓" };
                write!(f, "{term} {arrow} {}", value.as_deref().unwrap_or("?"))
            }
        }
    }
}

/// Draws a derivation as a tree with its root on the last line.
#[derive(Default)]
pub struct Outline {
    /// For each level, whether a premise there waits for its conclusion.
    waiting: Vec<bool>,
}

impl Outline {
    /// Lines below this level are not indented further, but state their depth.
    const DEEPEST: usize = 32;

    pub fn draw(&mut self, Line { rule, depth, judgement, .. }: &Line) -> String {
        self.waiting.resize(Self::DEEPEST.min(*depth), false);
        let mut guides: Vec<&str> =
            self.waiting.iter().map(|&waits| if waits { "│ " } else { "  " }).collect();
        if *depth > Self::DEEPEST {
            return format!("{rule:11} {}[{depth}] {judgement}", guides.concat());
        }
        if let Some((waits, guide)) = self.waiting.last_mut().zip(guides.last_mut()) {
            *guide = if *waits { "├ " } else { "┌ " };
            *waits = true;
        }
        format!("{rule:11} {}{judgement}", guides.concat())
    }
}
