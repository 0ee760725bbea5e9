//! The instructions, and the program that holds them.
//!
//! A block of code follows a term down its head, as the stack machine does. It starts with its free
//! variables as its locals, adds one for each binder that it passes and each operand that it has to
//! build, and ends by entering a value.

use std::ops::Range;

use super::heap::{Layout, WIDTH};
use super::value::{Operand, Unpacked, Value};
use crate::base::hash::HashMap;
use crate::eval::options::Strategy;
use crate::eval::outcome::Rule;
use crate::term::{Kind, Term};

/// An instruction. Once it has its operands, it removes the last `spent` locals, which are dead.
#[derive(Clone, Copy)]
pub enum Op<'t> {
    /// Binds the argument on the stack. If there is none, closes over the block's `locals`.
    Lambda { locals: u32, term: &'t Term },
    /// Binds the argument of a lambda that is applied on the spot.
    Bind { argument: Operand, spent: u32 },
    /// Pushes an argument.
    Push { argument: Operand, spent: u32 },
    /// Builds a cell, and pushes it as an argument or else as a local.
    Build { push: bool, layout: Layout, len: u8, entry: u32, slots: [Operand; WIDTH], spent: u32 },
    /// Builds a closure, of any size, from the last `locals`.
    Close { layout: Layout, entry: u32, locals: u32 },
    /// Builds a run of successors.
    Succ { n: u64, base: Operand, spent: u32 },
    /// Makes a local of an operand.
    Load { operand: Operand },
    /// Pushes the frame of a `let`. The code of its pair follows, and its body is `skip` further on.
    Let { skip: u32 },
    /// A `let` whose pair is a variable. Its body follows.
    Split { pair: Operand },
    /// Pushes the frame of a recursor, whose first slot the code that follows evaluates.
    Await { layout: Layout, slots: [Operand; WIDTH], spent: u32 },

    /// Ends with a recursor whose counter needs no code.
    Count { layout: Layout, slots: [Operand; WIDTH], spent: u32 },
    /// Ends with a value.
    Enter { value: Operand, spent: u32 },
    /// Ends with a pair, which gets no cell if a frame takes it apart.
    EnterPair { left: Operand, right: Operand, spent: u32 },
    /// Ends with a successor, likewise.
    EnterSucc { base: Operand, spent: u32 },

    /// By value: evaluates the last local.
    Force,
    /// By value: exchanges the last two locals.
    Swap,
    /// By value: counts the step that bound the last locals, now that they are values.
    Step { rule: Rule },
    /// Charges for a stretch of a long block, so that the limits hold between steps too.
    Charge,
}

/// The number of instructions that one [`Op::Charge`] pays for.
pub const STRETCH: usize = 64;

/// A closed term up to this size is compiled afresh at each use, and in line where that is the head.
pub const SMALL: u64 = 64;

/// What a block was compiled from, for readback.
pub struct Block<'t> {
    pub entry: u32,
    pub term: &'t Term,
    /// Where [`Code::captured`] has the de Bruijn indices of its first locals.
    pub captured: Range<usize>,
}

/// A closed subterm. It is compiled when it is first entered, so code that never runs costs nothing.
pub struct Unit<'t> {
    pub term: &'t Term,
    pub entry: Option<u32>,
}

pub struct Code<'t> {
    pub strategy: Strategy,
    pub code: Vec<Op<'t>>,
    /// In the order of their entries.
    pub blocks: Vec<Block<'t>>,
    pub captured: Vec<u32>,
    pub units: Vec<Unit<'t>>,
    /// The large units by address, since a definition is one term however often it is used.
    large_units: HashMap<usize, u32>,
}

impl<'t> Code<'t> {
    pub fn new(strategy: Strategy) -> Self {
        Self {
            strategy,
            code: Vec::with_capacity(32),
            blocks: Vec::with_capacity(16),
            captured: Vec::new(),
            units: Vec::with_capacity(16),
            large_units: HashMap::default(),
        }
    }

    /// The value that stands for a closed term.
    pub fn constant(&mut self, term: &'t Term) -> Value {
        if let Some(numeral) = term.as_numeral().and_then(Value::numeral) {
            return numeral;
        }
        let mut add = || {
            self.units.push(Unit { term, entry: None });
            self.units.len() as u32 - 1
        };
        let unit = match term.size() {
            ..=SMALL => add(),
            _ => *self.large_units.entry(term.address()).or_insert_with(add),
        };
        Value::of(match term.kind() {
            // By value, even the identity has to evaluate its argument first.
            Kind::Lam(_, body)
                if matches!(body.kind(), Kind::Var(0)) && self.strategy != Strategy::Cbv =>
            {
                Unpacked::Identity(unit)
            }
            Kind::Lam(..) => Unpacked::Function(unit),
            _ => Unpacked::Constant(unit),
        })
    }

    /// The block that holds the instruction at `pc`.
    pub fn block_at(&self, pc: u32) -> &Block<'t> {
        &self.blocks[self.blocks.partition_point(|block| block.entry <= pc) - 1]
    }

    /// Roughly what the program takes, by a count that is the same on every platform.
    pub fn bytes(&self) -> usize {
        32 * (self.code.len() + self.blocks.len() + self.units.len()) + 4 * self.captured.len()
    }
}
