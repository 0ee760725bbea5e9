//! The frames of the two stacks: what they hold, read back as, and look like.

use std::fmt;

use crate::term::{Name, Term};

/// A frame of `spec/machine.md`. The last three belong to the second stack, of the goal `deep`.
#[derive(Clone)]
pub enum Frame {
    Arg(Term),
    Let(Name, Name, Term),
    Rec(Term, Term, Term),
    /// The paper's `REC'`.
    Rec1(Term, Term, Term, Term),
    Iter(Term, Term),
    Min(Term, Term),
    Fun(Name, Term),
    Let1(Term, Name, Name, Term),
    Let2(Term, Name, Name, Term),
    /// A run of this many `SUCC`.
    Succ(u64),
    Left(Term),
    Right(Term),
}

impl Frame {
    /// The frame with `t` in its hole.
    pub fn wrap(&self, t: Term) -> Term {
        match self.clone() {
            Frame::Arg(u) => Term::app(t, u),
            Frame::Let(x, y, u) => Term::let_pair(x, y, t, u),
            Frame::Rec(u, v, w) => Term::rec(t, u, v, w),
            Frame::Rec1(t2, u, v, w) => Term::rec(Term::pair(t, t2), u, v, w),
            Frame::Iter(u, v) => Term::iter(t, u, v),
            Frame::Min(u, f) => Term::min(t, u, f),
            Frame::Fun(x, u) => Term::app(Term::lam(x, u), t),
            Frame::Let1(t2, x, y, u) => Term::let_pair(x, y, Term::pair(t, t2), u),
            Frame::Let2(v1, x, y, u) => Term::let_pair(x, y, Term::pair(v1, t), u),
            Frame::Succ(n) => Term::succs(n, t),
            Frame::Left(t2) => Term::pair(t, t2),
            Frame::Right(w1) => Term::pair(w1, t),
        }
    }

    /// The frame's name in the tables.
    pub fn name(&self) -> &'static str {
        match self {
            Frame::Arg(..) => "ARG",
            Frame::Let(..) => "LET",
            Frame::Rec(..) => "REC",
            Frame::Rec1(..) => "REC'",
            Frame::Iter(..) => "ITER",
            Frame::Min(..) => "MIN",
            Frame::Fun(..) => "FUN",
            Frame::Let1(..) => "LET1",
            Frame::Let2(..) => "LET2",
            Frame::Succ(..) => "SUCC",
            Frame::Left(..) => "LEFT",
            Frame::Right(..) => "RIGHT",
        }
    }

    /// The closed terms that the frame holds. A body comes with its binders: `\x y. u` for `x, y, u`.
    pub fn terms(&self) -> Vec<Term> {
        let bound = |x, y, u| Term::lam(x, Term::lam(y, u));
        match self.clone() {
            Frame::Succ(_) => vec![],
            Frame::Arg(t) | Frame::Left(t) | Frame::Right(t) => vec![t],
            Frame::Iter(u, v) | Frame::Min(u, v) => vec![u, v],
            Frame::Rec(u, v, w) => vec![u, v, w],
            Frame::Rec1(t2, u, v, w) => vec![t2, u, v, w],
            Frame::Fun(x, u) => vec![Term::lam(x, u)],
            Frame::Let(x, y, u) => vec![bound(x, y, u)],
            Frame::Let1(t, x, y, u) | Frame::Let2(t, x, y, u) => vec![t, bound(x, y, u)],
        }
    }
}

/// As in `REC(0, \x. S x, \x. x)`, `LET(\x y. <y, x>)` and `SUCC^3`.
impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        match self {
            Frame::Succ(1) => Ok(()),
            Frame::Succ(n) => write!(f, "^{n}"),
            _ => {
                for (position, term) in self.terms().iter().enumerate() {
                    f.write_str(if position == 0 { "(" } else { ", " })?;
                    fmt::Display::fmt(term, f)?;
                }
                f.write_str(")")
            }
        }
    }
}
