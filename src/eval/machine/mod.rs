//! The paper's stack machine, which has no environment (`spec/machine.md`).

mod assign;
mod frame;
mod table;
mod transition;

pub use frame::Frame;
use table::Top;
pub use transition::Transition;

use super::gauge::Gauge;
use super::options::{Goal, Options, Strategy};
use super::outcome::{Halt, Outcome, Steps};
use crate::term::{Kind, Path, Term};

/// Runs the machine on a closed term.
pub fn evaluate(term: &Term, options: &Options) -> Outcome {
    let mut machine = Machine::new(term, options);
    let result = loop {
        match machine.step() {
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
    #[inline(always)]
    pub fn step(&mut self) -> Result<Option<Transition>, Halt> {
        self.gauge.check(self.steps.total(), self.stack.len() + self.deep_stack.len())?;
        let Some((transition, focus, top)) =
            table::weak(&self.focus, self.stack.last(), self.strategy)
        else {
            return self.step_inside_value();
        };
        if let Some(rule) = transition.rule() {
            if self.steps.total() == self.fuel {
                return Err(Halt::OutOfFuel);
            }
            self.steps.record(rule, 1);
        }
        self.focus = focus;
        change(&mut self.stack, top);
        Ok(Some(transition))
    }

    /// Goes on from a configuration that has no row in the tables of the strategy.
    fn step_inside_value(&mut self) -> Result<Option<Transition>, Halt> {
        if !self.stack.is_empty() || matches!(self.focus.kind(), Kind::Var(_) | Kind::Free(_)) {
            return Err(Halt::Stuck);
        }
        if self.goal == Goal::Whnf {
            return Ok(None);
        }
        let row = table::deep(&self.focus, self.done, self.deep_stack.last());
        Ok(row.map(|(transition, focus, top)| {
            self.done = matches!(transition, Transition::DeepDone | Transition::DeepBuild);
            self.focus = focus;
            change(&mut self.deep_stack, top);
            transition
        }))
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

#[inline(always)]
fn change(stack: &mut Vec<Frame>, top: Top) {
    if let Top::Pop | Top::Replace(_) = top {
        stack.pop();
    }
    if let Top::Push(frame) | Top::Replace(frame) = top {
        stack.push(frame);
    }
}
