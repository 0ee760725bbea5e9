//! Core PCF terms. Each node carries its type, so a value is compiled at the types of its program.

use std::cell::Cell;
use std::mem;
use std::rc::Rc;

use crate::base::construct::{Construct, Constructs};
use crate::base::hash::HashSet;
use crate::term::Name;
use crate::typing::types::{Shape, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    Succ,
    Pred,
    IsZero,
    Cond,
    Fix,
}

impl Constant {
    pub const ALL: [Self; 5] = [Self::Succ, Self::Pred, Self::IsZero, Self::Cond, Self::Fix];

    pub fn construct(self) -> Construct {
        match self {
            Self::Succ => Construct::Succ,
            Self::Pred => Construct::Pred,
            Self::IsZero => Construct::IsZero,
            Self::Cond => Construct::Cond,
            Self::Fix => Construct::Fix,
        }
    }

    pub fn name(self) -> &'static str {
        self.construct().name()
    }

    pub fn named(name: &str) -> Option<Self> {
        let name = if name == "Y" { "fix" } else { name };
        Self::ALL.into_iter().find(|constant| constant.name() == name)
    }
}

/// The domain and the range of a function type. PCF's `A -> B` is held as its translation, `A -o B`.
pub fn arrow(ty: &Type) -> Option<(&Type, &Type)> {
    match ty.shape() {
        Shape::Lolli(domain, range) => Some((domain, range)),
        _ => None,
    }
}

/// The types of all the arguments that turn a term of type `ty` into a number.
pub fn parameters(ty: &Type) -> impl Iterator<Item = &Type> {
    std::iter::successors(arrow(ty), |(_, range)| arrow(range)).map(|(domain, _)| domain)
}

/// A well-typed term. `==` ignores types and the names of binders.
#[derive(Clone)]
pub struct Expr(Rc<Node>);

pub enum Form {
    /// A bound variable, by de Bruijn index.
    Var(u32),
    Free(Name),
    Num(u64),
    Const(Constant),
    Lam(Name, Expr),
    App(Expr, Expr),
}

struct Node {
    form: Form,
    ty: Type,
    size: u64,
    reach: u32,
    has_free: bool,
}

thread_local! {
    static LIVE: Cell<usize> = const { Cell::new(0) };
}

/// The number of nodes that this thread holds.
pub fn live_nodes() -> usize {
    LIVE.get()
}

impl Expr {
    pub fn new(form: Form, ty: Type) -> Self {
        LIVE.set(LIVE.get() + 1);
        let (below, reach, has_free) = match &form {
            Form::Var(index) => (0, index + 1, false),
            Form::Free(_) => (0, 0, true),
            Form::Num(_) | Form::Const(_) => (0, 0, false),
            Form::Lam(_, body) => (body.size(), body.reach().saturating_sub(1), body.has_free()),
            Form::App(s, t) => (
                s.size().saturating_add(t.size()),
                s.reach().max(t.reach()),
                s.has_free() || t.has_free(),
            ),
        };
        Self(Rc::new(Node { form, ty, size: below.saturating_add(1), reach, has_free }))
    }

    pub fn app(function: Self, argument: Self) -> Self {
        let range = function.arrow().1.clone();
        Self::new(Form::App(function, argument), range)
    }

    pub fn form(&self) -> &Form {
        &self.0.form
    }

    /// Whether the two are one node, and not merely equal.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub fn ty(&self) -> &Type {
        &self.0.ty
    }

    /// The domain and the range of a term that is known to be a function.
    pub fn arrow(&self) -> (&Type, &Type) {
        arrow(self.ty()).expect("the term is a function")
    }

    /// The number of nodes, counting a shared subterm at each of its uses.
    pub fn size(&self) -> u64 {
        self.0.size
    }

    /// How many enclosing binders the term reaches.
    pub fn reach(&self) -> u32 {
        self.0.reach
    }

    pub fn has_free(&self) -> bool {
        self.0.has_free
    }

    /// The term and its subterms in prefix order, without the insides of those that `enter` refuses.
    pub fn subterms(&self, enter: impl Fn(&Expr) -> bool) -> impl Iterator<Item = &Expr> {
        let mut pending = Vec::with_capacity(32);
        pending.push(self);
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            match expr.form() {
                Form::Lam(_, body) if enter(expr) => pending.push(body),
                Form::App(s, t) if enter(expr) => pending.extend([t, s]),
                Form::Lam(..) | Form::App(..) => {}
                Form::Var(_) | Form::Free(_) | Form::Num(_) | Form::Const(_) => {}
            }
            Some(expr)
        })
    }

    /// The constructs that the term uses.
    pub fn constructs(&self) -> Constructs {
        let used = self.subterms(|_| true).filter_map(|expr| match expr.form() {
            Form::Num(_) => Some(Construct::Num),
            Form::Const(constant) => Some(constant.construct()),
            Form::Var(_) | Form::Free(_) | Form::Lam(..) | Form::App(..) => None,
        });
        used.collect()
    }

    /// Whether each `cond` has its three operands, and each `fix` the form `fix (\f x. t)`. A
    /// language that calls by value seldom has more.
    pub fn suits_call_by_value(&self) -> bool {
        fn function(expr: &Expr) -> Option<&Expr> {
            if let Form::App(function, _) = expr.form() { Some(function) } else { None }
        }
        let is = |expr: &Expr, c| matches!(expr.form(), Form::Const(found) if *found == c);
        let is_lambda = |expr: &Expr| matches!(expr.form(), Form::Lam(..));
        let is_suitable_use = |expr: &&Expr| match expr.form() {
            Form::App(head, argument) if is(head, Constant::Fix) => {
                matches!(argument.form(), Form::Lam(_, body) if is_lambda(body))
            }
            _ => function(expr)
                .and_then(function)
                .and_then(function)
                .is_some_and(|head| is(head, Constant::Cond)),
        };
        let uses =
            self.subterms(|_| true).filter(|it| is(it, Constant::Cond) || is(it, Constant::Fix));
        uses.count() == self.subterms(|_| true).filter(is_suitable_use).count()
    }

    /// The free variables in order of first appearance, with their types.
    pub fn free_variables(&self) -> Vec<(&Name, &Type)> {
        let mut seen = HashSet::default();
        let firsts = self.subterms(Expr::has_free).filter_map(|expr| match expr.form() {
            Form::Free(name) if seen.insert(name) => Some((name, expr.ty())),
            _ => None,
        });
        firsts.collect()
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        let mut pending = Vec::new();
        let mut next = Some((self, other));
        while let Some((left, right)) = next {
            match (left.form(), right.form()) {
                _ if left.is(right) => {}
                _ if left.size() != right.size() => return false,
                (Form::Var(i), Form::Var(j)) if i == j => {}
                (Form::Free(x), Form::Free(y)) if x == y => {}
                (Form::Num(m), Form::Num(n)) if m == n => {}
                (Form::Const(c), Form::Const(d)) if c == d => {}
                (Form::Lam(_, t), Form::Lam(_, u)) => pending.push((t, u)),
                (Form::App(s, t), Form::App(u, v)) => pending.extend([(t, v), (s, u)]),
                (Form::Var(_) | Form::Free(_) | Form::Num(_) | Form::Const(_), _) => return false,
                (Form::Lam(..) | Form::App(..), _) => return false,
            }
            next = pending.pop();
        }
        true
    }
}

impl Eq for Expr {}

/// Frees descendants in a loop, where the derived code would recurse.
impl Drop for Node {
    fn drop(&mut self) {
        const SHALLOW: u64 = 256;
        LIVE.set(LIVE.get() - 1);
        if self.size <= SHALLOW {
            return;
        }
        let take_form = |node: &mut Node| {
            node.size = 1;
            mem::replace(&mut node.form, Form::Num(0))
        };
        let (mut first, mut orphans) = (Some(take_form(self)), Vec::new());
        while let Some(form) = first.take().or_else(|| orphans.pop()) {
            let children = match form {
                Form::Lam(_, body) => [Some(body), None],
                Form::App(s, t) => [Some(s), Some(t)],
                Form::Var(_) | Form::Free(_) | Form::Num(_) | Form::Const(_) => continue,
            };
            let unshared = children.into_iter().flatten().filter_map(|e| Rc::into_inner(e.0));
            orphans.extend(unshared.map(|mut node| take_form(&mut node)));
        }
    }
}
