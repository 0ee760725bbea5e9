//! PCF by need, with machine numbers and direct arithmetic (`spec/pcf.md`).
//!
//! It keeps environments where the other PCF evaluator substitutes, and shares no code with that,
//! the compiler or the vm. So it can check each of them.

mod heap;
mod readback;

use std::cell::Cell;
use std::rc::Rc;

use super::arithmetic::{Operator, operator_of};
use super::expr::{Constant, Expr, Form};
use crate::base::limits::{Limit, Limits};
use crate::eval::gauge::Gauge;
use crate::eval::outcome::Halt;
use heap::{Env, State, Thunk, Value, thunk};

/// A larger number ends the evaluation. The spare bit lets other evaluators count on from a value.
const LARGEST_NUMBER: u64 = u64::MAX / 2;

/// What to do next.
enum Task<'e> {
    Evaluate(&'e Expr, Env<'e>),
    Force(Thunk<'e>),
    Return(Value<'e>),
}

/// What waits for a value.
enum Frame<'e> {
    Argument(Thunk<'e>),
    Update(Thunk<'e>),
    Operand(Constant),
    Test(Thunk<'e>, Thunk<'e>),
    /// The value is the left operand, and this the right one.
    Left(Operator, Thunk<'e>),
    /// The value is the right operand, and this the left one.
    Right(Operator, u64),
}

struct Evaluation<'e> {
    stack: Vec<Frame<'e>>,
    steps: u64,
    fuel: u64,
    gauge: Gauge,
    bindings: &'e Cell<usize>,
}

/// The value of a closed term, or why there is none, and the steps taken.
pub fn evaluate(term: &Expr, fuel: u64, limits: &Limits) -> (Result<Expr, Halt>, u64) {
    let (bindings, gauge) = (&Cell::new(0), Gauge::start(limits));
    let mut evaluation = Evaluation { stack: Vec::new(), steps: 0, fuel, gauge, bindings };
    let value = evaluation.run(term);
    let result = value.and_then(|it| readback::read_back(&it, limits).map_err(Halt::TooLarge));
    (result, evaluation.steps)
}

impl<'e> Evaluation<'e> {
    fn run(&mut self, term: &'e Expr) -> Result<Value<'e>, Halt> {
        let mut task = Task::Evaluate(term, Env::default());
        loop {
            task = match task {
                Task::Evaluate(term, env) => self.evaluate(term, env),
                Task::Force(thunk) => self.force(thunk)?,
                Task::Return(value) => match self.stack.pop() {
                    Some(frame) => self.resume(frame, value)?,
                    None => return Ok(value),
                },
            };
        }
    }

    fn evaluate(&mut self, term: &'e Expr, env: Env<'e>) -> Task<'e> {
        self.gauge.visit(1);
        match term.form() {
            Form::Var(_) | Form::Free(_) => Task::Force(self.delay(term, &env)),
            Form::Num(n) => Task::Return(Value::Number(*n)),
            Form::Lam(..) => Task::Return(Value::Function(term, env)),
            Form::App(s, t) if operator_of(term).is_none() => {
                let argument = self.delay(t, &env);
                self.stack.push(Frame::Argument(argument));
                Task::Evaluate(s, env)
            }
            Form::App(..) | Form::Const(_) => Task::Return(Value::Function(term, Env::default())),
        }
    }

    fn delay(&mut self, term: &'e Expr, env: &Env<'e>) -> Thunk<'e> {
        match term.form() {
            Form::Var(index) => {
                self.gauge.visit(u64::from(*index));
                env.get(*index).clone()
            }
            Form::Free(_) => unreachable!("the program is closed"),
            _ if term.reach() == 0 => thunk(State::Delayed(term, Env::default())),
            _ => thunk(State::Delayed(term, env.clone())),
        }
    }

    fn force(&mut self, thunk: Thunk<'e>) -> Result<Task<'e>, Halt> {
        let state = thunk.borrow().clone();
        match state {
            State::Done(value) => Ok(Task::Return(value)),
            State::Fixpoint(fix, argument) => self.call(fix, argument),
            State::Delayed(term, env) => {
                // With no other use there is nothing to update, so a tail call takes no stack.
                if Rc::strong_count(&thunk) > 1 {
                    thunk.replace(State::Running);
                    self.stack.push(Frame::Update(thunk));
                }
                Ok(Task::Evaluate(term, env))
            }
            State::Running => unreachable!("no argument refers to itself"),
        }
    }

    fn resume(&mut self, frame: Frame<'e>, value: Value<'e>) -> Result<Task<'e>, Halt> {
        use Value::{Function, Number};
        let result = match (frame, value) {
            (Frame::Update(thunk), value) => {
                thunk.replace(State::Done(value.clone()));
                return Ok(Task::Return(value));
            }
            (Frame::Argument(argument), Function(code, env)) => {
                return self.call(code, env.bind(argument, self.bindings));
            }
            (Frame::Left(operator, right), Number(m)) => {
                return Ok(self.force_under(Frame::Right(operator, m), &right));
            }
            // Cond0, CondS
            (Frame::Test(u, v), Number(n)) => {
                return self.step(Task::Force(if n == 0 { u } else { v }));
            }
            // Succ
            (Frame::Operand(Constant::Succ), Number(n)) => n.checked_add(1),
            // Pred0, PredS
            (Frame::Operand(Constant::Pred), Number(n)) => Some(n.saturating_sub(1)),
            // IsZero0, IsZeroS
            (Frame::Operand(Constant::IsZero), Number(n)) => Some(n.min(1)),
            // Arithmetic
            (Frame::Right(Operator::Plus, m), Number(n)) => m.checked_add(n),
            (Frame::Right(Operator::Minus, m), Number(n)) => Some(m.saturating_sub(n)),
            (Frame::Right(Operator::Times, m), Number(n)) => m.checked_mul(n),
            _ => return Err(Halt::Stuck),
        };
        let n = result.filter(|&n| n <= LARGEST_NUMBER).ok_or(Halt::TooLarge(Limit::Numeral))?;
        self.step(Task::Return(Number(n)))
    }

    /// Goes on with a function whose latest argument is the first of `env`.
    fn call(&mut self, code: &'e Expr, env: Env<'e>) -> Result<Task<'e>, Halt> {
        use Constant::{Cond, Fix, IsZero, Pred, Succ};
        // Beta
        if let Form::Lam(_, body) = code.form() {
            return self.step(Task::Evaluate(body, env));
        }
        let given = |index| env.get(index).clone();
        Ok(match (code.form(), operator_of(code), env.iter().count()) {
            (Form::Const(c @ (Succ | Pred | IsZero)), _, 1) => {
                self.force_under(Frame::Operand(*c), env.get(0))
            }
            (Form::Const(Cond), _, 3) => {
                self.force_under(Frame::Test(given(1), given(0)), env.get(2))
            }
            (_, Some(operator), 2) => self.force_under(Frame::Left(operator, given(0)), env.get(1)),
            // Fix
            (Form::Const(Fix), _, 1) => {
                let itself = thunk(State::Fixpoint(code, env.clone()));
                let task = self.force_under(Frame::Argument(itself), env.get(0));
                self.step(task)?
            }
            _ => Task::Return(Value::Function(code, env)),
        })
    }

    fn force_under(&mut self, frame: Frame<'e>, thunk: &Thunk<'e>) -> Task<'e> {
        self.stack.push(frame);
        Task::Force(thunk.clone())
    }

    /// Counts a step that leads to `task`.
    fn step(&mut self, task: Task<'e>) -> Result<Task<'e>, Halt> {
        if self.steps == self.fuel {
            return Err(Halt::OutOfFuel);
        }
        self.steps += 1;
        self.gauge.check(self.steps, self.bindings.get() + self.stack.len()).map(|()| task)
    }
}
