//! Named terms, which every pass up to code generation reads and writes.

use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};

pub type Name = usize;

pub fn fresh() -> Name {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// What a node is. The names that a node binds are in scope in its last part only.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Var(Name),
    Num(u64),
    /// Binds one or more parameters.
    Lam,
    /// Binds the function itself, and then its parameters.
    Fix,
    /// A function and one or more arguments.
    App,
    Let,

    // PCF only.
    Add,
    Sub,
    Mul,
    /// 0 for 0, and otherwise 1.
    Sign,
    /// A test, the branch for 0, and the other branch.
    If,

    // L-rec only.
    /// A run of this many successors, around a part that is not evaluated.
    Succ(u64),
    Pair,
    /// Takes a pair apart.
    Split,
    /// A counter, a base, a step, and the update of the counter.
    Rec,

    // Made by `lazy`.
    /// Like `If`, but binds the predecessor.
    Case,
    Delay,
    Force,

    // Made by `closures`.
    Captured(usize),
    /// The closure that is running.
    Current,
    /// The function with this index. The parts are what it captures.
    Closure(usize),
    Thunk(usize),
}

#[derive(PartialEq)]
pub struct Node {
    pub form: Form,
    pub size: usize,
    pub names: Vec<Name>,
    /// The free variables, sorted.
    pub free: Vec<Name>,
    pub parts: Vec<Term>,
}

pub type Term = Rc<Node>;

pub fn binder(form: Form, names: &[Name], parts: &[&Term]) -> Term {
    build(form, names.to_vec(), parts.iter().copied().cloned().collect())
}

pub fn node(form: Form, parts: &[&Term]) -> Term {
    binder(form, &[], parts)
}

pub fn var(name: Name) -> Term {
    node(Form::Var(name), &[])
}

pub fn num(n: u64) -> Term {
    node(Form::Num(n), &[])
}

/// `function` applied to `arguments`, of which there may be none.
pub fn call(function: &Term, arguments: &[Term]) -> Term {
    if arguments.is_empty() {
        return function.clone();
    }
    let parts = std::iter::once(function).chain(arguments).cloned();
    build(Form::App, Vec::new(), parts.collect())
}

pub fn build(form: Form, names: Vec<Name>, parts: Vec<Term>) -> Term {
    let mut free = Vec::new();
    if let Form::Var(name) = form {
        free.push(name);
    }
    if let Some((last, others)) = parts.split_last() {
        free.extend(others.iter().flat_map(|part| &part.free));
        free.extend(last.free.iter().filter(|name| !names.contains(name)));
    }
    free.sort();
    free.dedup();
    let size = 1 + parts.iter().map(|part| part.size).sum::<usize>();
    Rc::new(Node { form, size, names, free, parts })
}

impl Node {
    pub fn view(&self) -> (Form, &[Name], &[Term]) {
        (self.form, &self.names, &self.parts)
    }

    pub fn mentions(&self, name: Name) -> bool {
        self.free.binary_search(&name).is_ok()
    }

    /// The names that this node binds in its part `index`.
    pub fn bound_in(&self, index: usize) -> &[Name] {
        if index + 1 == self.parts.len() { &self.names } else { &[] }
    }

    /// This node with each part changed. `change` also gets the names that are bound in the part.
    pub fn map(&self, mut change: impl FnMut(&Term, &[Name]) -> Term) -> Term {
        let parts = self.parts.iter().enumerate();
        let parts = parts.map(|(index, part)| change(part, self.bound_in(index)));
        build(self.form, self.names.clone(), parts.collect())
    }

    pub fn with_first(&self, part: &Term) -> Term {
        let mut parts = self.parts.clone();
        parts[0] = part.clone();
        build(self.form, self.names.clone(), parts)
    }

    pub fn is_atom(&self) -> bool {
        matches!(self.form, Form::Var(_) | Form::Num(_))
    }

    pub fn is_function(&self) -> bool {
        matches!(self.form, Form::Lam | Form::Fix)
    }

    pub fn is_identity(&self) -> bool {
        matches!(self.view(), (Form::Lam, &[x], [body]) if body.form == Form::Var(x))
    }

    /// Whether evaluating this PCF term is sure to end, so that it may be moved or dropped.
    pub fn is_total(&self) -> bool {
        self.is_function()
            || self.form != Form::App && self.parts.iter().all(|part| part.is_total())
    }
}
