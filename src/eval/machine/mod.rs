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
use crate::term::{Kind, Term};

/// Runs the machine on a closed term.
pub fn evaluate(term: &Term, options: &Options) -> Outcome {
    let mut machine = Machine::new(term, options);
    let result = machine.run(false).map(|_| machine.focus);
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
            stack: Vec::with_capacity(24),
            deep_stack: Vec::new(),
            strategy: options.strategy,
            goal: options.goal,
            fuel: options.fuel,
            steps: Steps::default(),
            gauge: Gauge::start(&options.limits),
        }
    }

    /// Makes one transition, or none if the goal is reached. After a halt, only the steps are valid.
    pub fn step(&mut self) -> Result<Option<Transition>, Halt> {
        self.run(true)
    }

    /// Makes transitions until the goal is reached, or just the first if `once`.
    fn run(&mut self, once: bool) -> Result<Option<Transition>, Halt> {
        loop {
            let (transition, focus) = match table::descend(&self.focus, &mut self.stack) {
                Some(row) => row,
                None if let Some(row) = self.step_from_value()? => row,
                None => return Ok(None),
            };
            self.focus = focus;
            if once {
                return Ok(Some(transition));
            }
        }
    }

    #[inline]
    fn step_from_value(&mut self) -> Result<Option<Row>, Halt> {
        // A descent builds nothing and ends at a value, so it is enough to check here.
        self.gauge.check(self.steps.total(), self.stack.len() + self.deep_stack.len())?;
        let Some(top) = self.stack.pop() else { return self.step_inside_value() };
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

    fn step_inside_value(&mut self) -> Result<Option<Row>, Halt> {
        let d = &mut self.deep_stack;
        let row = match (self.goal, self.done) {
            _ if matches!(self.focus.kind(), Kind::Var(_) | Kind::Free(_)) => {
                return Err(Halt::Stuck);
            }
            (Goal::Whnf, _) => None,
            (Goal::Deep, false) => table::deep_enter(&self.focus, d),
            (Goal::Deep, true) => d.pop().map(|top| table::deep_leave(&self.focus, top, d)),
        };
        if let Some((transition, _)) = row {
            self.done = matches!(transition, Transition::DeepDone | Transition::DeepBuild);
        }
        Ok(row)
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
}
