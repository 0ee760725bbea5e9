//! The tuned evaluator, and the only one that has call-by-need (`spec/need.md`).
//!
//! It compiles a term to code and runs that over a heap of small cells. Where the other evaluators
//! substitute, it keeps a closure, which readback turns into the term that they would have built.
//! It takes every step that they take, in the same order: no loop is summed up or skipped.
//!
//! - A value is 32 bits. A numeral below 2^29 or a closed subterm needs no more. Anything else
//!   points to a cell of 32 bytes in one array.
//! - A block of code follows a term down to its head. A closed subterm is compiled when it first runs.
//! - A variable has one use, so its value is moved there and never looked up. A closure holds only
//!   its own free variables.
//! - Only recursors copy or drop. Each cell counts its owners, and one with a single owner is changed
//!   in place. By need, a cell with several is overwritten with its value. By name it is copied.
//! - Limits are checked every 1,024 steps, when the stack grows, and within long blocks.
//!
//! One shape takes quadratic time: thousands of lambdas or `let`s, each inside an argument of the one
//! before, whose variables are all used in the innermost. Each closure then hands on all the
//! variables so far.

mod code;
mod compile;
mod deep;
mod enter;
mod heap;
mod meter;
mod readback;
mod run;
mod state;
mod value;

use state::Vm;

use super::options::{Goal, Options};
use super::outcome::{Halt, Outcome};
use crate::base::error::{Error, ErrorKind};
use crate::term::Term;

/// Evaluates a closed term. It is an error if a part that has to be compiled is not linear.
pub fn evaluate(term: &Term, options: &Options) -> Result<Outcome, Error> {
    let mut vm = Vm::new(options);
    let start = vm.program.constant(term);
    let value = match options.goal {
        Goal::Whnf => vm.evaluate(start),
        Goal::Deep => vm.evaluate_deeply(start),
    };
    let result = match value.and_then(|value| readback::read_back(&mut vm, value)) {
        Ok(term) => Ok(term),
        Err(Abort::Halt(halt)) => Err(halt),
        Err(Abort::NotLinear) => {
            let message = "the vm evaluates only terms that are closed and linear";
            return Err(Error::new(ErrorKind::Linearity, message));
        }
    };
    Ok(Outcome { result, steps: vm.meter.steps() })
}

/// Why the vm stops without a value.
#[derive(Clone, Copy)]
enum Abort {
    Halt(Halt),
    NotLinear,
}

impl From<Halt> for Abort {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}
