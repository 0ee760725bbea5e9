//! The vm's state, and the small operations on it.

use super::Abort;
use super::code::Code;
use super::compile::{Compiler, Scratch};
use super::heap::Heap;
use super::meter::{MOST_MEMORY, Meter};
use super::value::{Address, Value};
use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::outcome::Rule;

/// What waits for the value that is being computed.
#[derive(Clone, Copy)]
pub enum Frame {
    Arg(Value),
    /// A `let`, whose body's code is here. Its locals are still in place.
    Let(u32),
    /// A `rec` that waits for its pair. The frame is the only owner of the cell.
    Rec(Address),
    /// A `rec`, `iter` or `min` that waits for its counter, likewise.
    Counter(Address),
    /// By value: code that goes on here, with the value as its last local.
    Force(u32),
    /// By need: a cell that keeps the value for its other owners.
    Update(Address),
}

/// A pair that the goal `deep` has entered, under a run of successors.
pub struct OpenPair {
    pub successors: u64,
    /// The right part while the left is evaluated, and then the left.
    pub other: Value,
    pub is_left_done: bool,
}

/// What the vm does next.
pub enum Next {
    Enter(Value),
    Run(u32),
    /// The stack is empty, and this is a value.
    Done(Value),
}

pub type Flow = Result<Next, Abort>;

pub struct Vm<'t> {
    pub program: Code<'t>,
    pub heap: Heap,
    pub frames: Vec<Frame>,
    pub locals: Vec<Value>,
    pub meter: Meter,
    pub strategy: Strategy,
    pub goal: Goal,
    /// For the goal `deep`: the successors that have been passed with the stack empty.
    pub successors: u64,
    pub open_pairs: Vec<OpenPair>,
    scratch: Scratch<'t>,
}

impl Vm<'_> {
    pub fn new(options: &Options) -> Self {
        Self {
            program: Code::new(options.strategy),
            heap: Heap::new(options.limits.memory.min(MOST_MEMORY)),
            frames: Vec::with_capacity(64),
            locals: Vec::with_capacity(64),
            meter: Meter::new(options),
            strategy: options.strategy,
            goal: options.goal,
            successors: 0,
            open_pairs: Vec::new(),
            scratch: Scratch::default(),
        }
    }

    fn data_bytes(&self) -> usize {
        self.heap.bytes()
            + size_of_val(&self.frames[..])
            + size_of_val(&self.locals[..])
            + size_of_val(&self.open_pairs[..])
    }

    pub fn bytes(&self) -> usize {
        self.data_bytes() + self.program.bytes()
    }

    /// Counts a step that is about to be taken, if the fuel and the limits allow it.
    #[inline(always)]
    pub fn step(&mut self, rule: Rule) -> Result<(), Abort> {
        if self.meter.allowed == 0 {
            self.refill()?;
        }
        self.meter.record(rule);
        Ok(())
    }

    /// Counts a Beta or a Let. By value, the code that follows counts it, when the time has come.
    #[inline(always)]
    pub fn binding_step(&mut self, rule: Rule) -> Result<(), Abort> {
        if self.strategy == Strategy::Cbv { Ok(()) } else { self.step(rule) }
    }

    #[cold]
    fn refill(&mut self) -> Result<(), Abort> {
        Ok(self.meter.refill(self.bytes())?)
    }

    #[inline(never)]
    pub fn charge(&mut self, nodes: usize) -> Result<(), Abort> {
        Ok(self.meter.charge(nodes, self.bytes())?)
    }

    /// Any number of frames can be pushed between two steps, so the stack's growth is checked.
    #[inline(always)]
    pub fn push(&mut self, frame: Frame) -> Result<(), Abort> {
        if self.frames.len() == self.frames.capacity() {
            return self.grow_and_push(frame);
        }
        self.frames.push(frame);
        Ok(())
    }

    #[cold]
    fn grow_and_push(&mut self, frame: Frame) -> Result<(), Abort> {
        self.frames.push(frame);
        Ok(self.meter.check(self.bytes())?)
    }

    #[inline(always)]
    pub fn spend(&mut self, locals: u32) {
        self.locals.truncate(self.locals.len() - locals as usize);
    }

    /// Where the code of a unit starts.
    #[inline(always)]
    pub fn entry(&mut self, unit: u32) -> Result<u32, Abort> {
        match self.program.units[unit as usize].entry {
            Some(entry) => Ok(entry),
            None => self.compile(unit as usize),
        }
    }

    #[cold]
    fn compile(&mut self, unit: usize) -> Result<u32, Abort> {
        let (term, bytes) = (self.program.units[unit].term, self.data_bytes());
        let entry = Compiler::new(&mut self.program, &mut self.scratch, &mut self.meter, bytes)
            .block(term)?;
        self.program.units[unit].entry = Some(entry);
        Ok(entry)
    }
}
