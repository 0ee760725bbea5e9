//! The constructs that bind nothing, built from terms that are owned or borrowed.

use super::{Kind, Term};

impl From<&Term> for Term {
    #[inline]
    fn from(term: &Term) -> Self {
        term.clone()
    }
}

/// `t u`.
#[inline]
pub fn app(t: impl Into<Term>, u: impl Into<Term>) -> Term {
    Term::new(Kind::App(t.into(), u.into()))
}

/// `<t, u>`.
#[inline]
pub fn pair(t: impl Into<Term>, u: impl Into<Term>) -> Term {
    Term::new(Kind::Pair(t.into(), u.into()))
}

/// The numeral `n`.
pub fn numeral(n: u32) -> Term {
    Term::numeral(n.into())
}

/// `S t`.
#[inline]
pub fn succ(t: impl Into<Term>) -> Term {
    Term::succs(1, t.into())
}

/// `rec t u v w`.
#[inline]
pub fn rec(t: impl Into<Term>, u: impl Into<Term>, v: impl Into<Term>, w: impl Into<Term>) -> Term {
    Term::new(Kind::Rec(t.into(), u.into(), v.into(), w.into()))
}

/// `iter t u v`, the construct of System L and L-mu.
#[inline]
pub fn iter(t: impl Into<Term>, u: impl Into<Term>, v: impl Into<Term>) -> Term {
    Term::new(Kind::Iter(t.into(), u.into(), v.into()))
}

/// `min t u f`.
#[inline]
pub fn min(t: impl Into<Term>, u: impl Into<Term>, f: impl Into<Term>) -> Term {
    Term::new(Kind::Min(t.into(), u.into(), f.into()))
}
