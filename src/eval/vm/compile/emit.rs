//! Adding instructions to a block, and keeping count of its locals.

use std::mem;

use super::Compiler;
use crate::eval::vm::code::{Op, STRETCH};
use crate::eval::vm::value::{Operand, Value};

/// An operand, before the number of locals at its instruction is known.
#[derive(Clone, Copy)]
pub enum Source {
    Constant(Value),
    /// The block's binders count up from 0, and its free variables down from -1.
    Variable(i64),
    /// A local that was built for this one use, and is above all the variables.
    Built(i64),
}

pub const NOTHING: Source = Source::Constant(Value::ZERO);

impl<'t> Compiler<'_, 't> {
    /// The operands of the next instruction, and the number of locals that were built for them.
    pub(super) fn spend<const N: usize>(&mut self, sources: [Source; N]) -> ([Operand; N], u32) {
        let built = sources.iter().filter(|source| matches!(source, Source::Built(_))).count();
        self.finish(sources, self.open.height - built as i64)
    }

    /// The operands of the next instruction, and the number of locals above `floor`.
    pub(super) fn finish<const N: usize>(
        &mut self,
        sources: [Source; N],
        floor: i64,
    ) -> ([Operand; N], u32) {
        let height = mem::replace(&mut self.open.height, floor);
        let operands = sources.map(|source| match source {
            Source::Constant(value) => Operand::constant(value),
            Source::Variable(slot) | Source::Built(slot) => Operand::local((height - slot) as u32),
        });
        (operands, (height - floor) as u32)
    }

    pub(super) fn bind(&mut self, variables: usize) {
        self.scratch.uses.resize(self.scratch.uses.len() + variables, 0);
        self.open.height += variables as i64;
    }

    pub(super) fn emit_local(&mut self, op: Op<'t>) -> Source {
        self.emit(op);
        self.open.height += 1;
        Source::Built(self.open.height - 1)
    }

    pub(super) fn emit(&mut self, op: Op<'t>) {
        if (self.scratch.ops.len() - self.open.first_op) % STRETCH == STRETCH - 1 {
            self.scratch.ops.push(Op::Charge);
        }
        self.scratch.ops.push(op);
    }
}
