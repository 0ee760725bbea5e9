//! Generates stack code for the lifted functions.

use crate::bugs::{Bug, on};
use crate::bytecode::{Code, Instruction, Op, Program, assemble};
use crate::closures::Function;
use crate::peephole;
use crate::term::{Form, Term};
use std::collections::HashMap;

pub fn generate(functions: &[Function]) -> Program {
    let mut generator = Generator::default();
    Program(functions.iter().map(|function| generator.function(function)).collect())
}

/// The state for one function, which has its own pool of constants.
#[derive(Default)]
struct Generator {
    code: Vec<Instruction>,
    labels: usize,
    pool: Vec<u64>,
    pooled: HashMap<u64, usize>,
}

impl Generator {
    fn function(&mut self, function: &Function) -> Code {
        let &Function { arity, captures, slots, .. } = function;
        if !on(Bug::PoolIndexOutlivesFunction) {
            self.pooled.clear();
        }
        self.term(&function.body, true);
        let bytes = assemble(&peephole::improve(std::mem::take(&mut self.code)));
        Code { arity, captures, slots, bytes, pool: std::mem::take(&mut self.pool) }
    }

    fn emit(&mut self, op: Op, operand: usize) {
        self.code.push((op, operand));
    }

    fn number(&mut self, n: u64) {
        if let Ok(small) = u16::try_from(n) {
            return self.emit(Op::Small, small.into());
        }
        let index = *self.pooled.entry(n).or_insert_with(|| {
            self.pool.push(n);
            self.pool.len() - 1
        });
        self.emit(Op::Constant, index);
    }

    fn push_all(&mut self, terms: &[Term]) {
        terms.iter().for_each(|term| self.term(term, false));
    }

    fn store_all(&mut self, slots: impl DoubleEndedIterator<Item = usize>) {
        slots.rev().for_each(|slot| self.emit(Op::Store, slot));
    }

    /// Code that pushes the value of `term`, or returns it if `is_tail`.
    fn term(&mut self, term: &Term, is_tail: bool) {
        match term.view() {
            (Form::Let | Form::Split, slots, [value, body]) => {
                self.term(value, false);
                if term.form == Form::Split {
                    self.emit(Op::Unpair, 0);
                }
                self.store_all(slots.iter().copied());
                self.term(body, is_tail);
            }
            (Form::If | Form::Case, slots, [test, zero, other]) => {
                let (otherwise, end) = (self.labels, self.labels + 1);
                self.labels += 2;
                self.term(test, false);
                self.emit(if term.form == Form::If { Op::Branch } else { Op::Case }, otherwise);
                self.term(zero, is_tail);
                if !is_tail {
                    self.emit(Op::Jump, end);
                }
                self.emit(Op::Label, otherwise);
                self.store_all(slots.iter().copied());
                self.term(other, is_tail);
                self.emit(Op::Label, end);
            }
            (Form::App, _, [function, arguments @ ..]) => self.call(function, arguments, is_tail),
            (Form::Force, _, [operand]) => {
                self.term(operand, false);
                self.emit(if is_tail { Op::TailForce } else { Op::Force }, 0);
            }
            (form, _, operands) => {
                self.push_all(operands);
                self.operation(form);
                if is_tail {
                    self.emit(Op::Return, 0);
                }
            }
        }
    }

    fn operation(&mut self, form: Form) {
        match form {
            Form::Num(n) => self.number(n),
            Form::Var(slot) => self.emit(Op::Load, slot),
            Form::Captured(index) => self.emit(Op::Field, index),
            Form::Current => self.emit(Op::Current, 0),
            Form::Closure(index) => self.emit(Op::Closure, index),
            Form::Thunk(index) => self.emit(Op::Thunk, index),
            Form::Add => self.emit(Op::Add, 0),
            Form::Sub => self.emit(Op::Sub, 0),
            Form::Mul => self.emit(Op::Mul, 0),
            Form::Sign => self.emit(Op::Sign, 0),
            Form::Pair => self.emit(Op::Pair, 0),
            Form::Succ(run) => {
                self.number(if on(Bug::RunLengthInOneByte) { run & 0xff } else { run });
                self.emit(Op::Succ, 0);
            }
            _ => unreachable!("an earlier pass removes {form:?}"),
        }
    }

    fn call(&mut self, function: &Term, arguments: &[Term], is_tail: bool) {
        // A call of itself in tail position has the function's result type, so it is saturated.
        if !(is_tail && function.form == Form::Current) {
            self.push_all(arguments);
            self.term(function, false);
            return self.emit(if is_tail { Op::TailCall } else { Op::Call }, arguments.len());
        }
        if on(Bug::LoopAssignsInSequence) {
            for (slot, argument) in arguments.iter().enumerate() {
                self.term(argument, false);
                self.emit(Op::Store, slot);
            }
        } else {
            self.push_all(arguments);
            self.store_all(0..arguments.len());
        }
        self.emit(Op::Restart, 0);
    }
}
