//! Terms of the three linear calculi (`spec/syntax.md`).

mod alpha;
pub mod build;
mod name;
mod node;
mod tokens;
mod view;
mod walk;

use std::rc::Rc;

pub use name::Name;
use node::Node;
pub use node::node_counts;
pub use tokens::{Token, Tokens};
pub use view::{Binder, View};
pub use walk::Path;

/// A term of System L, L-rec or L-mu.
///
/// Cloning is cheap, `==` is alpha-equivalence, and `Display` gives core syntax, which reads
/// back as the same term. The form `{:#}` also keeps binder names that are not ASCII.
/// [`Term::view`] takes a term apart, and [`build`](crate::build) makes one.
/// A term stays on the thread that made it; send its text or its [`Tokens`] instead.
#[derive(Clone)]
pub struct Term(Rc<Node>);

/// The outermost node of a term, as it is stored. A binder's name only guides the printer.
#[derive(Clone)]
pub enum Kind {
    /// A bound variable, by de Bruijn index.
    Var(u32),
    Free(Name),
    Lam(Name, Term),
    App(Term, Term),
    Pair(Term, Term),
    /// `let <x, y> = t in u`: in `u`, `x` has index 1 and `y` index 0.
    Let(Name, Name, Term, Term),
    Zero,
    /// `S` applied `n >= 1` times to a term that is no successor, so that a numeral takes two nodes.
    Succ(u64, Term),
    Rec(Term, Term, Term, Term),
    Iter(Term, Term, Term),
    Min(Term, Term, Term),
}

impl Kind {
    /// The keyword of a construct that only some of the calculi have.
    pub fn keyword(&self) -> Option<&'static str> {
        match self {
            Kind::Rec(..) => Some("rec"),
            Kind::Iter(..) => Some("iter"),
            Kind::Min(..) => Some("min"),
            Kind::Var(_) | Kind::Free(_) | Kind::Lam(..) | Kind::App(..) => None,
            Kind::Pair(..) | Kind::Let(..) | Kind::Zero | Kind::Succ(..) => None,
        }
    }
}

impl Term {
    /// The number of nodes, counting a numeral as one and a shared subterm at each of its uses.
    pub fn size(&self) -> u64 {
        self.0.size
    }

    /// Whether the term has no free variable.
    #[inline]
    pub fn is_closed(&self) -> bool {
        self.reach() == 0 && !self.has_free()
    }

    /// The names of the free variables, one for each occurrence, left to right.
    pub fn free_variables(&self) -> impl Iterator<Item = &str> {
        self.free_names().map(Name::as_str)
    }

    /// The number `n`, if the term is the numeral `S (... (S 0))`.
    pub fn as_numeral(&self) -> Option<u64> {
        match self.kind() {
            Kind::Zero => Some(0),
            Kind::Succ(n, base) if matches!(base.kind(), Kind::Zero) => Some(*n),
            _ => None,
        }
    }
}

/// Construction and inspection. Nothing here checks linearity or types.
#[doc(hidden)]
impl Term {
    #[inline(always)]
    pub(crate) fn new(kind: Kind) -> Self {
        match kind {
            Kind::Succ(n, base) => Self::succs(n, base),
            kind => Self(Rc::new(Node::new(kind))),
        }
    }

    pub fn var(index: u32) -> Self {
        Self::new(Kind::Var(index))
    }

    pub fn free(name: Name) -> Self {
        Self::new(Kind::Free(name))
    }

    #[inline]
    pub fn lam(x: Name, body: Self) -> Self {
        Self::new(Kind::Lam(x, body))
    }

    #[inline]
    pub fn app(function: Self, argument: Self) -> Self {
        Self::new(Kind::App(function, argument))
    }

    #[inline]
    pub fn pair(left: Self, right: Self) -> Self {
        Self::new(Kind::Pair(left, right))
    }

    #[inline]
    pub fn let_pair(x: Name, y: Name, pair: Self, body: Self) -> Self {
        Self::new(Kind::Let(x, y, pair, body))
    }

    pub fn zero() -> Self {
        Self::new(Kind::Zero)
    }

    pub fn numeral(n: u64) -> Self {
        Self::succs(n, Self::zero())
    }

    pub fn succ(base: Self) -> Self {
        Self::succs(1, base)
    }

    /// `S` applied `n` times to `base`. So `Succ(n, t)` is the successor of `succs(n - 1, t)`.
    #[inline]
    pub fn succs(n: u64, base: Self) -> Self {
        let kind = match base.kind() {
            _ if n == 0 => return base,
            Kind::Succ(m, inner) => Kind::Succ(n + m, inner.clone()),
            _ => Kind::Succ(n, base),
        };
        Self(Rc::new(Node::new(kind)))
    }

    #[inline]
    pub fn rec(t: Self, u: Self, v: Self, w: Self) -> Self {
        Self::new(Kind::Rec(t, u, v, w))
    }

    #[inline]
    pub fn iter(t: Self, u: Self, v: Self) -> Self {
        Self::new(Kind::Iter(t, u, v))
    }

    #[inline]
    pub fn min(t: Self, u: Self, f: Self) -> Self {
        Self::new(Kind::Min(t, u, f))
    }

    #[inline]
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// How many enclosing binders the term reaches: one more than its greatest loose index, or 0.
    #[inline]
    pub fn reach(&self) -> u32 {
        self.0.summary.reach()
    }

    /// Whether a [`Kind::Free`] occurs in the term.
    #[inline]
    pub fn has_free(&self) -> bool {
        self.0.summary.has_free()
    }

    /// The room to reserve for a list with an entry for each node. A long list grows as it goes.
    pub(crate) fn room(&self) -> usize {
        self.size().min(4096) as usize
    }

    /// Identifies the root node among the live ones.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}
