//! Calls, returns and the forcing of thunks. A call may have too few arguments or too many.

use super::Machine;
use crate::bugs::{Bug, on};
use crate::bytecode::Op;
use crate::value::{Closure, Partial, Thunk, Value};
use std::cell::RefCell;
use std::rc::Rc;

pub struct Frame {
    pub closure: Rc<Closure>,
    pub pc: usize,
    /// Where its slots start on the stack.
    pub base: usize,
}

/// What is to be done with a result.
pub enum Continuation {
    Return(Frame),
    /// Apply it to the surplus arguments of a call.
    Apply(Vec<Value>),
    Update(Rc<RefCell<Thunk>>),
}

pub enum Next {
    Run(Frame),
    Give(Value),
}

impl Machine<'_> {
    /// Leaves `frame`. The top of the stack is what is called, forced or returned, and `count`
    /// arguments are under it.
    pub fn transfer(&mut self, mut frame: Frame, op: Op, count: usize) -> Next {
        let target = self.pop();
        if matches!(op, Op::Call | Op::Force) {
            if on(Bug::SavedBaseInTwoBytes) {
                frame.base &= 0xffff;
            }
            self.continuations.push(Continuation::Return(frame));
        } else {
            self.slide(frame.base, count);
        }
        match op {
            Op::Call | Op::TailCall => self.apply(target, count, op == Op::TailCall),
            Op::Force | Op::TailForce => self.force(target),
            _ => Next::Give(target),
        }
    }

    /// Drops a frame, and moves the top `count` values down into its place.
    fn slide(&mut self, base: usize, count: usize) {
        let start = self.stack.len() - count;
        for index in 0..count {
            let index = if on(Bug::TailCallCopyOverlaps) { count - 1 - index } else { index };
            self.stack[base + index] = self.stack[start + index].clone();
        }
        self.stack.truncate(base + count);
    }

    fn enter(&mut self, closure: Rc<Closure>) -> Next {
        let code = &self.functions[closure.function];
        let base = self.stack.len() - code.arity;
        self.stack.resize(base + code.slots, Value::Unset);
        Next::Run(Frame { closure, pc: 0, base })
    }

    fn apply(&mut self, function: Value, mut count: usize, is_tail: bool) -> Next {
        let closure = match &function {
            Value::Closure(closure) => closure.clone(),
            Value::Partial(partial) => {
                let (start, held) = (self.stack.len() - count, partial.held.borrow());
                self.stack.splice(start..start, held.iter().cloned());
                count += held.len();
                partial.closure.clone()
            }
            other => other.mismatch("a function"),
        };
        let arity = self.functions[closure.function].arity;
        if count < arity {
            return Next::Give(partial(function, closure, self.pop_many(count)));
        }
        if count > arity {
            let mut surplus = self.pop_many(count - arity);
            if on(Bug::SurplusReversed) {
                surplus.reverse();
            }
            if on(Bug::SurplusBufferShared) {
                self.latest_surplus.clone_from(&surplus);
            }
            if !(is_tail && on(Bug::TailCallDropsSurplus)) {
                self.continuations.push(Continuation::Apply(surplus));
            }
        }
        self.enter(closure)
    }

    pub fn force(&mut self, value: Value) -> Next {
        let Value::Thunk(thunk) = value else {
            return Next::Give(value);
        };
        if let Thunk::Done(value) = &*thunk.borrow() {
            return Next::Give(value.clone());
        }
        let Thunk::Waiting(closure) = thunk.replace(Thunk::Running) else {
            panic!("a thunk was entered while it was running");
        };
        if on(Bug::UpdateStackFixed) {
            assert!(self.continuations.len() < 1024, "no room for an update frame");
        }
        let follows_update = matches!(self.continuations.last(), Some(Continuation::Update(_)));
        if !(follows_update && on(Bug::AdjacentUpdateSkipped)) {
            self.continuations.push(Continuation::Update(thunk));
        }
        self.enter(closure)
    }

    pub fn resume(&mut self, continuation: Continuation, value: Value) -> Next {
        match continuation {
            Continuation::Return(frame) => {
                self.stack.push(value);
                Next::Run(frame)
            }
            Continuation::Apply(mut arguments) => {
                if on(Bug::SurplusBufferShared) {
                    arguments.clone_from(&self.latest_surplus);
                }
                let count = arguments.len();
                self.stack.extend(arguments);
                self.apply(value, count, false)
            }
            Continuation::Update(thunk) => {
                thunk.replace(Thunk::Done(match &value {
                    Value::Partial(partial) if on(Bug::UpdateDropsHeldArguments) => {
                        Value::Closure(partial.closure.clone())
                    }
                    _ => value.clone(),
                }));
                Next::Give(value)
            }
        }
    }
}

/// The result of calling `function`, when `held` are all the arguments that its closure has so far.
fn partial(function: Value, closure: Rc<Closure>, held: Vec<Value>) -> Value {
    if on(Bug::PartialHoldsFour) {
        assert!(held.len() <= 4, "too many arguments in a partial application");
    }
    match &function {
        Value::Partial(partial) if on(Bug::PartialExtendedInPlace) => {
            partial.held.replace(held);
            function
        }
        _ => Value::Partial(Rc::new(Partial { closure, held: RefCell::new(held) })),
    }
}
