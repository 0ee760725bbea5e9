//! What each instruction does.

use super::Abort;
use super::code::{Op, STRETCH};
use super::heap::{Cell, Layout, WIDTH};
use super::state::{Flow, Frame, Next, Vm};
use super::value::{Operand, Value};
use crate::eval::outcome::{Halt, Rule};

impl Vm<'_> {
    /// Evaluates `value` until it is one of the paper's values.
    pub fn evaluate(&mut self, value: Value) -> Result<Value, Abort> {
        let mut next = Next::Enter(value);
        loop {
            next = match next {
                Next::Enter(value) => self.enter(value)?,
                Next::Run(pc) => self.run(pc)?,
                Next::Done(value) => return Ok(value),
            };
        }
    }

    /// Runs the code at `pc` until it enters a value.
    #[inline(always)]
    fn run(&mut self, mut pc: u32) -> Flow {
        loop {
            let op = &self.program.code[pc as usize];
            let locals = &mut self.locals[..];
            pc += 1;
            match *op {
                Op::Lambda { locals, .. } => match self.frames.last() {
                    Some(&Frame::Arg(argument)) => {
                        self.frames.pop();
                        self.binding_step(Rule::Beta)?;
                        self.locals.push(argument);
                    }
                    Some(Frame::Let(_) | Frame::Rec(_) | Frame::Counter(_)) => {
                        return Err(Halt::Stuck.into());
                    }
                    _ => return self.close(Layout::Lambda, pc - 1, locals).map(Next::Enter),
                },
                Op::Bind { argument, spent } => {
                    if spent == 0 {
                        let argument = argument.take(locals);
                        self.locals.push(argument);
                    }
                    self.step(Rule::Beta)?;
                }
                Op::Push { argument, spent } => {
                    let argument = argument.take(locals);
                    self.spend(spent);
                    self.push(Frame::Arg(argument))?;
                }
                Op::Build { push, layout, len, entry, ref slots, spent } => {
                    let at = self.heap.allocate(Cell { entry, len, ..Cell::new(layout, []) });
                    for (slot, operand) in self.heap[at].slots.iter_mut().zip(&slots[..len.into()])
                    {
                        *slot = operand.take(locals);
                    }
                    self.spend(spent);
                    if push {
                        self.push(Frame::Arg(Value::cell(at)))?;
                    } else {
                        self.locals.push(Value::cell(at));
                    }
                }
                Op::Close { layout, entry, locals } => {
                    let closure = self.close(layout, entry, locals)?;
                    self.locals.push(closure);
                }
                Op::Succ { n, base, spent } => {
                    let run = self.heap.successors(n, base.take(locals));
                    self.spend(spent);
                    self.locals.push(run);
                }
                Op::Load { operand } => {
                    let value = operand.take(locals);
                    self.locals.push(value);
                }
                Op::Let { skip } => self.push(Frame::Let(pc + skip))?,
                Op::Split { pair } => {
                    let pair = pair.take(locals);
                    match pair.as_cell().filter(|&at| self.heap[at].layout == Layout::Pair) {
                        Some(at) => {
                            let [left, right] = self.heap.open(at);
                            self.bind_pair(left, right)?;
                        }
                        None => {
                            self.push(Frame::Let(pc))?;
                            return Ok(Next::Enter(pair));
                        }
                    }
                }
                Op::Await { layout, ref slots, spent } => {
                    let at = self.heap.allocate(Cell::new(layout, take_all(slots, locals)));
                    self.spend(spent);
                    self.push(if layout == Layout::Rec {
                        Frame::Rec(at)
                    } else {
                        Frame::Counter(at)
                    })?;
                }
                Op::Count { layout, ref slots, spent } => {
                    let slots = take_all(slots, locals);
                    self.spend(spent);
                    if slots[0] == Value::ZERO {
                        return self.contract_zero(layout, slots);
                    }
                    let at = self.heap.allocate(Cell::new(layout, slots));
                    return self.count(at, slots[0]);
                }
                Op::Enter { value, spent } => {
                    let value = value.take(locals);
                    self.spend(spent);
                    return Ok(Next::Enter(value));
                }
                Op::EnterPair { left, right, spent } => {
                    let (left, right) = (left.take(locals), right.take(locals));
                    self.spend(spent);
                    return self.meet_pair(left, right);
                }
                Op::EnterSucc { base, spent } => {
                    let base = base.take(locals);
                    self.spend(spent);
                    return self.meet_successor(base);
                }
                Op::Force => {
                    let value = Operand::local(1).take(locals);
                    self.spend(1);
                    self.push(Frame::Force(pc))?;
                    return Ok(Next::Enter(value));
                }
                Op::Swap => locals.swap(locals.len() - 2, locals.len() - 1),
                Op::Step { rule } => self.step(rule)?,
                Op::Charge => self.charge(STRETCH)?,
            }
        }
    }

    /// Moves the last `count` locals into a closure.
    #[inline(never)]
    fn close(&mut self, layout: Layout, entry: u32, count: u32) -> Result<Value, Abort> {
        let first = self.locals.len() - count as usize;
        let closure = self.heap.closure(layout, entry, &self.locals[first..]);
        self.locals.truncate(first);
        if count as usize > WIDTH {
            self.charge(count as usize)?;
        }
        Ok(closure)
    }
}

#[inline(always)]
fn take_all(operands: &[Operand; WIDTH], locals: &mut [Value]) -> [Value; WIDTH] {
    let [t1, t2, u, v, w] = operands;
    [t1.take(locals), t2.take(locals), u.take(locals), v.take(locals), w.take(locals)]
}
