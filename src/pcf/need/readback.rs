//! Writing a value out as a closed term.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::heap::{Env, State, Thunk, Value};
use crate::base::limits::{Limit, Limits};
use crate::base::stack::grow;
use crate::pcf::expr::{Expr, Form};
use crate::typing::types::Type;

/// What a level of recursion is charged against [`Limits::memory`].
const LEVEL_BYTES: u64 = 512;

pub fn read_back(value: &Value, limits: &Limits) -> Result<Expr, Limit> {
    let mut writer = Writer {
        written: HashMap::new(),
        nodes_left: limits.output,
        levels_left: limits.memory.saturating_mul(1 << 20) / LEVEL_BYTES,
    };
    let term = writer.value(value)?;
    if term.size() <= limits.output { Ok(term) } else { Err(Limit::Output) }
}

struct Writer<'e> {
    /// Each thunk is written once, however often it is shared.
    written: HashMap<*const RefCell<State<'e>>, Expr>,
    nodes_left: u64,
    levels_left: u64,
}

impl<'e> Writer<'e> {
    fn value(&mut self, value: &Value<'e>) -> Result<Expr, Limit> {
        match value {
            Value::Number(n) => Ok(Expr::new(Form::Num(*n), Type::nat())),
            Value::Function(code, env) if matches!(code.form(), Form::Lam(..)) => {
                self.term(code, 0, env)
            }
            Value::Function(head, arguments) => self.call(head, arguments),
        }
    }

    fn call(&mut self, head: &Expr, arguments: &Env<'e>) -> Result<Expr, Limit> {
        let last_first: Result<Vec<Expr>, _> = arguments.iter().map(|t| self.thunk(t)).collect();
        Ok(last_first?.into_iter().rfold(head.clone(), Expr::app))
    }

    fn thunk(&mut self, thunk: &Thunk<'e>) -> Result<Expr, Limit> {
        if let Some(term) = self.written.get(&Rc::as_ptr(thunk)) {
            return Ok(term.clone());
        }
        let term = self.deeper(|writer| match &*thunk.borrow() {
            State::Delayed(code, env) => writer.term(code, 0, env),
            State::Fixpoint(fix, argument) => writer.call(fix, argument),
            State::Done(value) => writer.value(value),
            State::Running => unreachable!("the evaluation has ended"),
        })?;
        self.written.insert(Rc::as_ptr(thunk), term.clone());
        Ok(term)
    }

    /// `code`, which stands under `binders` binders of its own, with `env` for its other variables.
    fn term(&mut self, code: &Expr, binders: u32, env: &Env<'e>) -> Result<Expr, Limit> {
        let form = match code.form() {
            _ if code.reach() <= binders => return Ok(code.clone()),
            Form::Var(index) => return self.thunk(env.get(index - binders)),
            Form::Lam(x, body) => {
                Form::Lam(x.clone(), self.deeper(|writer| writer.term(body, binders + 1, env))?)
            }
            Form::App(s, t) => self.deeper(|writer| {
                Ok(Form::App(writer.term(s, binders, env)?, writer.term(t, binders, env)?))
            })?,
            Form::Free(_) | Form::Num(_) | Form::Const(_) => return Ok(code.clone()),
        };
        self.nodes_left = self.nodes_left.checked_sub(1).ok_or(Limit::Output)?;
        Ok(Expr::new(form, code.ty().clone()))
    }

    fn deeper<T>(&mut self, write: impl FnOnce(&mut Self) -> Result<T, Limit>) -> Result<T, Limit> {
        self.levels_left = self.levels_left.checked_sub(1).ok_or(Limit::Memory)?;
        let written = grow(|| write(self));
        self.levels_left += 1;
        written
    }
}
