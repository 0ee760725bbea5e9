//! The virtual machine: its state, and what each instruction does. Numbers wrap at 2^64.

mod control;

use crate::bugs::{Bug, on};
use crate::bytecode::{Code, Op, Program, decode};
use crate::value::{Closure, Thunk, Value};
use control::{Continuation, Frame, Next};
use std::cell::RefCell;
use std::rc::Rc;

/// A benchmark that shrinks many endless runs builds with `IMPATIENT` set.
const MOST_STEPS: u64 = if option_env!("IMPATIENT").is_some() { 8_000_000 } else { 60_000_000 };
const MOST_CONTINUATIONS: usize = 1 << 22;
const MOST_STACK_VALUES: usize = 1 << 25;

struct Machine<'a> {
    functions: &'a [Code],
    stack: Vec<Value>,
    continuations: Vec<Continuation>,
    steps: u64,
    /// For each function, the value to use again in place of a new one.
    statics: Vec<Option<Value>>,
    latest_surplus: Vec<Value>,
}

/// Runs the program, and then the thunks under its successors.
pub fn run(Program(functions): &Program) -> Result<u64, String> {
    let mut machine = Machine {
        functions,
        stack: Vec::new(),
        continuations: Vec::new(),
        steps: 0,
        statics: vec![None; functions.len()],
        latest_surplus: Vec::new(),
    };
    let mut value = machine.allocate(Op::Thunk, functions.len() - 1);
    let mut total = 0u64;
    loop {
        machine.tick()?;
        match machine.evaluate(value)? {
            Value::Succ(run) => {
                total = total.wrapping_add(run.length.get());
                value = run.rest.clone();
            }
            last => return Ok(total.wrapping_add(last.number())),
        }
    }
}

impl Machine<'_> {
    fn tick(&mut self) -> Result<(), &'static str> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return Err("the step limit is reached");
        }
        Ok(())
    }

    fn evaluate(&mut self, value: Value) -> Result<Value, &'static str> {
        let mut next = self.force(value);
        loop {
            if self.continuations.len() > MOST_CONTINUATIONS || self.stack.len() > MOST_STACK_VALUES
            {
                return Err("stack overflow");
            }
            next = match next {
                Next::Run(frame) => self.execute(frame)?,
                Next::Give(value) => match self.continuations.pop() {
                    Some(continuation) => self.resume(continuation, value),
                    None => return Ok(value),
                },
            };
        }
    }

    fn pop(&mut self) -> Value {
        self.stack.pop().expect("the operand stack is empty")
    }

    fn pop_many(&mut self, count: usize) -> Vec<Value> {
        let start = self.stack.len().checked_sub(count);
        self.stack.split_off(start.expect("the operand stack is too short"))
    }

    fn unary(&mut self, operation: impl Fn(u64) -> u64) -> Value {
        Value::Num(operation(self.pop().number()))
    }

    fn binary(&mut self, operation: impl Fn(u64, u64) -> u64) -> Value {
        let right = self.pop().number();
        self.unary(|left| operation(left, right))
    }

    /// Makes a closure or a thunk. A closure that captures nothing is made only once.
    fn allocate(&mut self, op: Op, function: usize) -> Value {
        let fields = self.pop_many(self.functions[function].captures);
        if let Some(value) = &self.statics[function] {
            if let Value::Closure(closure) = value {
                closure.fields.replace(fields);
            }
            return value.clone();
        }
        let is_closed = fields.is_empty();
        let closure = Rc::new(Closure { function, fields: RefCell::new(fields) });
        let (value, is_static) = if op == Op::Closure {
            (Value::Closure(closure), is_closed || on(Bug::ClosureSharedPerSite))
        } else {
            let thunk = Rc::new(RefCell::new(Thunk::Waiting(closure)));
            (Value::Thunk(thunk), on(Bug::ThunkSharedPerSite))
        };
        self.statics[function] = is_static.then(|| value.clone());
        value
    }

    /// Runs a frame until it calls or returns.
    fn execute(&mut self, mut frame: Frame) -> Result<Next, &'static str> {
        let code = &self.functions[frame.closure.function];
        loop {
            self.tick()?;
            let (op, operand) = decode(&code.bytes, &mut frame.pc);
            let (slot, immediate) = (frame.base + operand, operand as u64);
            let result = match op {
                Op::Small => Value::Num(immediate),
                Op::Constant => Value::Num(code.pool[operand]),
                Op::Load => self.stack[slot].clone(),
                Op::LoadTwo => {
                    self.stack.push(self.stack[frame.base + (operand >> 4)].clone());
                    self.stack[frame.base + (operand & 0xf)].clone()
                }
                Op::Keep => {
                    let value = self.pop();
                    self.stack[slot] = value.clone();
                    value
                }
                Op::Field => frame.closure.fields.borrow()[operand].clone(),
                Op::Current => Value::Closure(frame.closure.clone()),
                Op::Closure | Op::Thunk => self.allocate(op, operand),
                Op::Add => self.binary(u64::wrapping_add),
                Op::Sub => self.binary(u64::saturating_sub),
                Op::Mul => self.binary(u64::wrapping_mul),
                Op::AddByte if on(Bug::ImmediateSignExtended) => {
                    self.unary(|n| n.wrapping_add_signed((operand as i8).into()))
                }
                Op::AddByte => self.unary(|n| n.wrapping_add(immediate)),
                Op::SubByte => self.unary(|n| n.saturating_sub(immediate)),
                Op::Shift => self.unary(|n| n << operand),
                Op::Sign => self.unary(|n| n.min(1)),
                Op::Succ => {
                    let length = self.pop().number();
                    self.pop().successors(length)
                }
                Op::Pair => {
                    let second = self.pop();
                    Value::Pair(Rc::new(RefCell::new([self.pop(), second])))
                }
                Op::Call | Op::TailCall | Op::Force | Op::TailForce | Op::Return => {
                    return Ok(self.transfer(frame, op, operand));
                }
                _ => {
                    self.perform(&mut frame, op, operand);
                    continue;
                }
            };
            self.stack.push(result);
        }
    }

    /// Runs an instruction that stays in the frame, and has no single result.
    fn perform(&mut self, frame: &mut Frame, op: Op, operand: usize) {
        match op {
            Op::Store => self.stack[frame.base + operand] = self.pop(),
            Op::Unpair => {
                let components = self.pop().components();
                self.stack.extend(components);
            }
            Op::Jump => frame.pc += operand,
            Op::Restart => frame.pc = 0,
            Op::Branch => frame.pc += if self.pop().number() == 0 { 0 } else { operand },
            Op::Case => {
                if let Some(predecessor) = self.pop().predecessor() {
                    self.stack.push(predecessor);
                    frame.pc += operand;
                }
            }
            _ => unreachable!("{op:?} cannot be run"),
        }
    }
}
