//! The values of the virtual machine. Taking one for what it is not is a fault of the compiler.

use crate::bugs::{Bug, on};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

#[derive(Clone, Default)]
pub enum Value {
    /// What a slot holds before its first store.
    #[default]
    Unset,
    Num(u64),
    Succ(Rc<Run>),
    Pair(Rc<RefCell<[Value; 2]>>),
    Closure(Rc<Closure>),
    Partial(Rc<Partial>),
    Thunk(Rc<RefCell<Thunk>>),
}

/// One or more successors of a number that may still be a thunk.
pub struct Run {
    pub length: Cell<u64>,
    pub rest: Value,
}

pub struct Closure {
    pub function: usize,
    pub fields: RefCell<Vec<Value>>,
}

/// A closure with fewer arguments than it takes.
pub struct Partial {
    pub closure: Rc<Closure>,
    pub held: RefCell<Vec<Value>>,
}

pub enum Thunk {
    Waiting(Rc<Closure>),
    Running,
    Done(Value),
}

impl Value {
    pub fn mismatch(&self, expected: &str) -> ! {
        let found = match self {
            Self::Unset => "an unset value",
            Self::Num(_) | Self::Succ(_) => "a number",
            Self::Pair(_) => "a pair",
            Self::Closure(_) | Self::Partial(_) => "a function",
            Self::Thunk(_) => "a thunk",
        };
        panic!("expected {expected}, found {found}")
    }

    pub fn number(&self) -> u64 {
        match self {
            Self::Num(n) => *n,
            _ => self.mismatch("a number"),
        }
    }

    pub fn successors(self, length: u64) -> Self {
        match self {
            Self::Num(n) => Self::Num(n.wrapping_add(length)),
            rest if length == 0 => rest,
            rest => Self::Succ(Rc::new(Run { length: Cell::new(length), rest })),
        }
    }

    pub fn predecessor(&self) -> Option<Self> {
        let Self::Succ(run) = self else {
            return self.number().checked_sub(1).map(Self::Num);
        };
        let shorter = run.length.get() - 1;
        if shorter > 0 && on(Bug::PredecessorInPlace) {
            run.length.set(shorter);
            return Some(self.clone());
        }
        Some(run.rest.clone().successors(shorter))
    }

    pub fn components(&self) -> [Self; 2] {
        match self {
            Self::Pair(pair) if on(Bug::SplitEmptiesPair) => pair.take(),
            Self::Pair(pair) => pair.borrow().clone(),
            _ => self.mismatch("a pair"),
        }
    }
}
