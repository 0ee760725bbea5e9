//! The paper's stack machine, which has no environment (`spec/machine.md`).

mod assign;
mod frame;
mod table;
mod transition;

pub use frame::Frame;
use table::Row;
pub use transition::Transition;

use super::gauge::Gauge;
use super::options::{Goal, Options, Strategy};
use super::outcome::{Halt, Outcome, Steps};
use crate::term::{Kind, Path, Term};

/// Runs the machine on a closed term.
pub fn evaluate(term: &Term, options: &Options) -> Outcome {
    let mut machine = Machine::new(term, options);
    let result = loop {
        match machine.advance() {
            Ok(Some(_)) => {}
            Ok(None) => break Ok(machine.focus),
            Err(halt) => break Err(halt),
        }
    };
    Outcome { result, steps: machine.steps }
}

/// A configuration `(t, s, d)`, with the steps taken to reach it.
pub struct Machine {
    focus: Term,
    /// Whether the focus is `done W`.
    done: bool,
    stack: Vec<Frame>,
    deep_stack: Vec<Frame>,
    strategy: Strategy,
    goal: Goal,
    fuel: u64,
    steps: Steps,
    gauge: Gauge,
}

impl Machine {
    /// The configuration `(term, [], [])`, for a closed term.
    pub fn new(term: &Term, options: &Options) -> Self {
        Self {
            focus: term.clone(),
            done: false,
            stack: Vec::new(),
            deep_stack: Vec::new(),
            strategy: options.strategy,
            goal: options.goal,
            fuel: options.fuel,
            steps: Steps::default(),
            gauge: Gauge::start(&options.limits),
        }
    }

    /// Makes one transition, or none if the goal is reached. A halt leaves the configuration as it is.
    pub fn step(&mut self) -> Result<Option<Transition>, Halt> {
        let (height, top) = (self.stack.len(), self.stack.last().cloned());
        self.advance().inspect_err(|_| {
            self.stack.truncate(height.saturating_sub(1));
            self.stack.extend(top);
        })
    }

    /// The same, but a halt may cost the top frame.
    #[inline(always)]
    fn advance(&mut self) -> Result<Option<Transition>, Halt> {
        let row = match table::descend(&self.focus, &mut self.stack) {
            Some(row) => Some(row),
            None => self.step_from_value()?,
        };
        Ok(row.map(|(transition, focus)| {
            self.focus = focus;
            transition
        }))
    }

    #[inline(always)]
    fn step_from_value(&mut self) -> Result<Option<Row>, Halt> {
        // A descent builds nothing and ends at a value, so it is enough to check here.
        self.gauge.check(self.steps.total(), self.stack.len() + self.deep_stack.len())?;
        if let Kind::Var(_) | Kind::Free(_) = self.focus.kind() {
            return Err(Halt::Stuck);
        }
        let Some(top) = self.stack.pop() else { return Ok(self.step_inside_value()) };
        let row =
            table::meet(&self.focus, top, &mut self.stack, self.strategy).ok_or(Halt::Stuck)?;
        if let Some(rule) = row.0.rule() {
            if self.steps.total() == self.fuel {
                return Err(Halt::OutOfFuel);
            }
            self.steps.record(rule, 1);
        }
        Ok(Some(row))
    }

    #[inline(always)]
    fn step_inside_value(&mut self) -> Option<Row> {
        let row = match (self.goal, self.done) {
            (Goal::Whnf, _) => return None,
            (Goal::Deep, false) => table::deep_enter(&self.focus, &mut self.deep_stack),
            (Goal::Deep, true) => {
                table::deep_leave(&self.focus, self.deep_stack.pop()?, &mut self.deep_stack)
            }
        };
        self.done = matches!(row.0, Transition::DeepDone | Transition::DeepBuild);
        Some(row)
    }

    /// The steps taken so far.
    pub fn steps(&self) -> Steps {
        self.steps
    }

    /// The term of the configuration.
    pub fn focus(&self) -> &Term {
        &self.focus
    }

    /// Whether the goal `deep` has finished with the focus, which the tables write `done W`.
    pub fn is_done(&self) -> bool {
        self.done
    }

    /// The frames, from the top of the stack to the bottom of the second stack.
    pub fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        self.deep_stack.iter().chain(&self.stack).rev()
    }

    /// The stack `s`, bottom first.
    pub fn stack(&self) -> &[Frame] {
        &self.stack
    }

    /// The second stack `d`, bottom first.
    pub fn deep_stack(&self) -> &[Frame] {
        &self.deep_stack
    }

    /// The term that the configuration stands for.
    pub fn readback(&self) -> Term {
        self.frames().fold(self.focus.clone(), |term, frame| frame.wrap(term))
    }

    /// Where the focus is in the readback. A run of successors has one position, so a focus that
    /// continues a run is given as the whole run.
    pub fn path(&self) -> Path {
        let joins_run = matches!(
            (self.focus.kind(), self.frames().next()),
            (Kind::Succ(..), Some(Frame::Succ(_)))
        );
        let mut path: Path = self.frames().rev().flat_map(Frame::hole).copied().collect();
        if joins_run {
            path.pop();
        }
        path
    }
}
