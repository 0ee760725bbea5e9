//! The lines of a trace, as text and as JSON.

use serde::Serialize;

use super::derivation::{Line, Outline};
use super::notation::Notation;
use crate::eval::Evaluator;
use crate::eval::machine::{Frame, Machine, Transition};
use crate::eval::options::{Goal, Options};
use crate::eval::outcome::Rule;
use crate::eval::rewriter::Rewriter;
use crate::eval::tracing::{Detail, Event};
use crate::term::{Path, Term};

/// Puts the events of one trace into words.
pub struct Listing<'a> {
    notation: &'a Notation,
    options: &'a Options,
    /// Whether to underline the next redex, with a terminal's escape codes.
    underline: bool,
    outline: Outline,
}

impl<'a> Listing<'a> {
    pub fn new(notation: &'a Notation, options: &'a Options, underline: bool) -> Self {
        Self { notation, options, underline, outline: Outline::default() }
    }

    /// The line before the first event. A derivation has none.
    pub fn start(&self, evaluator: Evaluator, term: &Term) -> Option<String> {
        match evaluator {
            Evaluator::Rewriter => Some(self.reduction(0, None, term)),
            Evaluator::Machine => Some(self.transition(None, &Machine::new(term, self.options))),
            _ => None,
        }
    }

    pub fn line(&mut self, event: &Event) -> String {
        match event.0 {
            Detail::Reduction(rule, rewriter) => {
                self.reduction(rewriter.steps().total(), Some(rule), rewriter.term())
            }
            Detail::Transition(transition, machine) => self.transition(Some(transition), machine),
            Detail::Judgement(..) => Line::of_event(event, self.notation)
                .map_or_else(String::new, |line| self.outline.draw(&line)),
        }
    }

    /// The line for a `term` that `steps` steps have led to, the last of them by `rule`.
    pub fn reduction(&self, steps: u64, rule: Option<Rule>, term: &Term) -> String {
        let next = self.underline.then(|| next_redex(term, self.options)).flatten();
        let [before, redex, after] =
            self.notation.show_around(term, next.as_ref().map(|(_, path)| &path[..]));
        let (on, off) = if redex.is_empty() { ("", "") } else { ("\x1b[4m", "\x1b[24m") };
        format!("{steps:4} {:5} {before}{on}{redex}{off}{after}", rule.map_or("", Rule::name))
    }

    fn transition(&self, transition: Option<Transition>, machine: &Machine) -> String {
        let stack = |frames| {
            let shown = show_stack(frames, self.notation).into_iter();
            shown.map(|frame| frame + " : ").collect::<String>() + "[]"
        };
        let done = if machine.is_done() { "done " } else { "" };
        let focus = self.notation.show(machine.focus());
        let mut parts = format!("{done}{focus}, {}", stack(machine.stack()));
        if self.options.goal == Goal::Deep {
            parts = format!("{parts}, {}", stack(machine.deep_stack()));
        }
        let name = transition.map_or("", Transition::name);
        let rule = transition.and_then(Transition::rule).map_or("", Rule::name);
        format!("{:4} {rule:5} {name:11} ({parts})", machine.steps().total())
    }
}

/// The rule and the position of the step that the strategy would take from `term`.
pub fn next_redex(term: &Term, options: &Options) -> Option<(Rule, Path)> {
    let mut rewriter = Rewriter::new(term, &options.fuel(1));
    Some((rewriter.step().ok()??, rewriter.last_redex().to_vec()))
}

/// The frames of a stack, top first.
pub(super) fn show_stack(stack: &[Frame], notation: &Notation) -> Vec<String> {
    let show = |frame: &Frame| {
        let terms: Vec<String> = frame.terms().iter().map(|term| notation.show(term)).collect();
        match terms.is_empty() {
            true => frame.to_string(),
            false => format!("{}({})", frame.name(), terms.join(", ")),
        }
    };
    stack.iter().rev().map(show).collect()
}

/// An event in JSON.
#[derive(Serialize)]
#[serde(untagged)]
pub enum EventJson {
    Reduction {
        rule: Rule,
        redex: Path,
        term: String,
    },
    Transition {
        transition: Transition,
        rule: Option<Rule>,
        term: String,
        done: bool,
        stack: Vec<String>,
        deep_stack: Vec<String>,
    },
    Judgement(Option<Line>),
}

impl From<&Event<'_>> for EventJson {
    fn from(event: &Event) -> Self {
        let core = &Notation::Core;
        match event.0 {
            Detail::Reduction(rule, rewriter) => Self::Reduction {
                rule,
                redex: rewriter.last_redex().to_vec(),
                term: core.show(rewriter.term()),
            },
            Detail::Transition(transition, machine) => Self::Transition {
                transition,
                rule: transition.rule(),
                term: core.show(machine.focus()),
                done: machine.is_done(),
                stack: show_stack(machine.stack(), core),
                deep_stack: show_stack(machine.deep_stack(), core),
            },
            Detail::Judgement(..) => Self::Judgement(Line::of_event(event, core)),
        }
    }
}
