//! Values, delayed arguments and environments. Nothing here refers to itself, so counting
//! references frees it all.

use std::cell::{Cell, RefCell};
use std::mem;
use std::rc::Rc;

use crate::pcf::expr::Expr;

#[derive(Clone)]
pub enum Value<'e> {
    Number(u64),
    /// A lambda with its environment; or a constant or an operator with the arguments so far.
    Function(&'e Expr, Env<'e>),
}

#[derive(Clone)]
pub enum State<'e> {
    Delayed(&'e Expr, Env<'e>),
    /// A `fix` with its argument. It stays as it is, and unfolds at each use.
    Fixpoint(&'e Expr, Env<'e>),
    Running,
    Done(Value<'e>),
}

/// An argument, shared by all the uses of its variable.
pub type Thunk<'e> = Rc<RefCell<State<'e>>>;

pub fn thunk(state: State<'_>) -> Thunk<'_> {
    Rc::new(RefCell::new(state))
}

/// The arguments that variables stand for, innermost first.
#[derive(Clone, Default)]
pub struct Env<'e>(Option<Rc<Binding<'e>>>);

struct Binding<'e> {
    thunk: Thunk<'e>,
    outer: Env<'e>,
    /// Counts the bindings that exist.
    live: &'e Cell<usize>,
}

impl<'e> Env<'e> {
    pub fn bind(self, thunk: Thunk<'e>, live: &'e Cell<usize>) -> Self {
        live.set(live.get() + 1);
        Self(Some(Rc::new(Binding { thunk, outer: self, live })))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Thunk<'e>> {
        let bindings = std::iter::successors(self.0.as_deref(), |it| it.outer.0.as_deref());
        bindings.map(|binding| &binding.thunk)
    }

    pub fn get(&self, index: u32) -> &Thunk<'e> {
        self.iter().nth(index as usize).expect("the program is closed")
    }

    /// Empties the environment. Gives its first binding, unless something else holds that too.
    fn take_unshared(&mut self) -> Option<Binding<'e>> {
        Rc::into_inner(self.0.take()?)
    }
}

impl<'e> Binding<'e> {
    /// Takes out the bindings that this one alone keeps alive.
    fn orphans(&mut self) -> [Option<Self>; 2] {
        let inner = Rc::get_mut(&mut self.thunk).and_then(|state| match state.get_mut() {
            State::Delayed(_, env)
            | State::Fixpoint(_, env)
            | State::Done(Value::Function(_, env)) => env.take_unshared(),
            State::Running | State::Done(Value::Number(_)) => None,
        });
        [self.outer.take_unshared(), inner]
    }
}

/// Frees in a loop, where the derived code would recurse.
impl Drop for Binding<'_> {
    fn drop(&mut self) {
        self.live.set(self.live.get() - 1);
        let mut later = Vec::new();
        let mut orphans = self.orphans();
        loop {
            let [outer, inner] = mem::take(&mut orphans);
            let next = if outer.is_some() {
                later.extend(inner);
                outer
            } else {
                inner.or_else(|| later.pop())
            };
            let Some(mut binding) = next else { return };
            orphans = binding.orphans();
        }
    }
}
