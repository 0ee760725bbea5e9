//! A term as the paper writes it: one successor at a time, and with named variables.

use super::{Kind, Name, Term};

/// The outermost construct of a [`Term`], for `match`. A numeral above 0 is an `S`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum View<'a> {
    /// A free variable.
    Var(&'a str),
    /// `\x. t`.
    Lam(Binder<'a, 1>),
    /// `t u`.
    App(&'a Term, &'a Term),
    /// `<t, u>`.
    Pair(&'a Term, &'a Term),
    /// `let <x, y> = t in u`.
    Let(&'a Term, Binder<'a, 2>),
    /// `0`.
    Zero,
    /// `S t`.
    S(Term),
    /// `rec t u v w`.
    Rec(&'a Term, &'a Term, &'a Term, &'a Term),
    /// `iter t u v`.
    Iter(&'a Term, &'a Term, &'a Term),
    /// `min t u f`.
    Min(&'a Term, &'a Term, &'a Term),
}

/// `N` bound variables and the body in their scope. [`Binder::open`] takes it apart.
// The body has loose indices, so it must not leave the crate.
#[derive(Clone, Copy, Debug)]
pub struct Binder<'a, const N: usize>(pub(crate) [&'a Name; N], pub(crate) &'a Term);

impl Term {
    /// The outermost construct. It takes constant time.
    #[inline]
    pub fn view(&self) -> View<'_> {
        match self.kind() {
            // Only the crate's own code looks into a body without opening it.
            Kind::Var(_) => View::Var("?"),
            Kind::Free(x) => View::Var(x.as_str()),
            Kind::Lam(x, t) => View::Lam(Binder([x], t)),
            Kind::App(t, u) => View::App(t, u),
            Kind::Pair(t, u) => View::Pair(t, u),
            Kind::Let(x, y, t, u) => View::Let(t, Binder([x, y], u)),
            Kind::Zero => View::Zero,
            Kind::Succ(n, base) => View::S(Term::succs(n - 1, base.clone())),
            Kind::Rec(t, u, v, w) => View::Rec(t, u, v, w),
            Kind::Iter(t, u, v) => View::Iter(t, u, v),
            Kind::Min(t, u, f) => View::Min(t, u, f),
        }
    }
}
