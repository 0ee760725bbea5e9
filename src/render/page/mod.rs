//! One self-contained web page that steps through the rewriter and the machine side by side.

use std::collections::HashMap;

use serde::Serialize;

use super::listing::{next_redex, show_stack};
use super::notation::{Notation, with_lambdas};
use crate::base::error::{Error, ErrorKind};
use crate::eval::Evaluator;
use crate::eval::machine::{Frame, Machine, Transition};
use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::outcome::{Halt, Outcome, Rule};
use crate::eval::tracing::{self, Detail, Event, trace};
use crate::term::Term;

/// What each of the two evaluators may add to a page, roughly.
const MOST_BYTES: usize = 4 << 20;
/// A folded term or a known frame takes little room but its full time, so its nodes count too.
const NODES_PER_BYTE: u64 = 8;

pub struct Page {
    pub html: String,
    /// The number of steps that the page shows.
    pub steps: u64,
    /// How the evaluation ended, unless the page was full before it did.
    pub outcome: Option<Outcome>,
}

/// What `page.js` reads; its type definitions describe the fields.
#[derive(Serialize)]
struct Data {
    strategy: Strategy,
    goal: Goal,
    ending: String,
    terms: Vec<Stage>,
    configurations: Vec<Configuration>,
    frames: Vec<String>,
}

#[derive(Serialize)]
struct Stage {
    parts: [String; 3],
    next: Option<Rule>,
}

#[derive(Serialize)]
struct Configuration {
    transition: Option<Transition>,
    rule: Option<Rule>,
    steps: u64,
    focus: String,
    done: bool,
    stack: Vec<usize>,
    deep: Vec<usize>,
}

impl Page {
    pub fn new(term: &Term, notation: &Notation, options: &Options) -> Result<Self, Error> {
        tracing::admit(Evaluator::Rewriter, term, options)?;
        let mut recorder = Recorder::new(notation, options);
        let rewritten = recorder.record(Evaluator::Rewriter, term)?;
        let run = recorder.record(Evaluator::Machine, term)?;
        let Recorder { mut terms, mut configurations, frames, .. } = recorder;

        // Either may have been stopped first, and the page needs both for every step.
        let run_steps = configurations.last().map_or(0, |last| last.steps);
        let steps = run_steps.min(terms.len() as u64 - 1);
        terms.truncate(steps as usize + 1);
        configurations.retain(|configuration| configuration.steps <= steps);
        let outcome = rewritten.zip(run).map(|(rewritten, run)| match run.result {
            Ok(_) => rewritten,
            Err(_) => run,
        });
        let ending = match outcome.as_ref().map(|outcome| &outcome.result) {
            Some(Ok(_)) => "the goal is reached".to_owned(),
            Some(Err(halt)) => Halt::to_string(halt),
            None => "the page is full, but the evaluation goes on".to_owned(),
        };

        let mut frames: Vec<(String, usize)> = frames.into_iter().collect();
        frames.sort_by_key(|(_, number)| *number);
        let frames = frames.into_iter().map(|(text, _)| text).collect();
        let Options { strategy, goal, .. } = *options;
        let data = Data { strategy, goal, ending, terms, configurations, frames };
        Ok(Self { html: assemble(&data), steps, outcome })
    }
}

fn assemble(data: &Data) -> String {
    // Without a `<`, no text can end the element that holds the data.
    let json = serde_json::to_string(data).expect("keys are strings").replace('<', "\\u003c");
    include_str!("page.html")
        .trim_end()
        .replacen("/* page.css */", include_str!("page.css").trim_end(), 1)
        .replacen("/* page.js */", include_str!("page.js").trim_end(), 1)
        .replacen("\"the trace\"", &json, 1)
}

struct Recorder<'a> {
    notation: &'a Notation,
    options: &'a Options,
    terms: Vec<Stage>,
    configurations: Vec<Configuration>,
    /// Each frame's text is stored once, since most frames stay on the stack for long.
    frames: HashMap<String, usize>,
    bytes: usize,
}

impl<'a> Recorder<'a> {
    fn new(notation: &'a Notation, options: &'a Options) -> Self {
        let (terms, configurations, frames) = Default::default();
        Self { notation, options, terms, configurations, frames, bytes: 0 }
    }

    /// Records one evaluator's run. Gives no outcome if its share of the page is used up first.
    fn record(&mut self, evaluator: Evaluator, term: &Term) -> Result<Option<Outcome>, Error> {
        let options = self.options;
        self.bytes = 0;
        match evaluator {
            Evaluator::Rewriter => self.term(term)?,
            _ => self.configuration(None, &Machine::new(term, options))?,
        }
        let visit = |event: &Event| match event.0 {
            Detail::Transition(by, machine) => self.configuration(Some(by), machine),
            _ => self.term(&event.term()),
        };
        Ok(trace(evaluator, term, options, visit).ok())
    }

    fn term(&mut self, term: &Term) -> Result<(), Error> {
        let (next, path) = next_redex(term, self.options).unzip();
        let parts = self.notation.show_around(term, path.as_deref());
        self.charge(40 + parts.iter().map(String::len).sum::<usize>(), term.size())?;
        self.terms.push(Stage { parts: parts.map(|part| with_lambdas(&part)), next });
        Ok(())
    }

    fn configuration(&mut self, by: Option<Transition>, machine: &Machine) -> Result<(), Error> {
        let focus = with_lambdas(&self.notation.show(machine.focus()));
        self.charge(100 + focus.len(), machine.focus().size())?;
        let (stack, deep) = (self.stack(machine.stack())?, self.stack(machine.deep_stack())?);
        self.configurations.push(Configuration {
            transition: by,
            rule: by.and_then(Transition::rule),
            steps: machine.steps().total(),
            focus,
            done: machine.is_done(),
            stack,
            deep,
        });
        Ok(())
    }

    fn stack(&mut self, frames: &[Frame]) -> Result<Vec<usize>, Error> {
        let mut numbers = Vec::new();
        for (text, frame) in show_stack(frames, self.notation).iter().zip(frames.iter().rev()) {
            let (length, fresh) = (text.len(), self.frames.len());
            let number = *self.frames.entry(with_lambdas(text)).or_insert(fresh);
            let nodes = frame.terms().iter().map(Term::size).fold(0, u64::saturating_add);
            self.charge(4 + if number == fresh { length } else { 0 }, nodes)?;
            numbers.push(number);
        }
        Ok(numbers)
    }

    fn charge(&mut self, bytes: usize, nodes: u64) -> Result<(), Error> {
        let time = usize::try_from(nodes / NODES_PER_BYTE).unwrap_or(usize::MAX);
        self.bytes = self.bytes.saturating_add(bytes.max(time));
        if self.bytes <= MOST_BYTES {
            return Ok(());
        }
        let error = Error::new(ErrorKind::TooLarge, "the term is too large for a page");
        Err(error.with_help("--fold makes it smaller, and without --html the trace is streamed"))
    }
}
