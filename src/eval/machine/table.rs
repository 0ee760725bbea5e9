//! The tables of `spec/machine.md`, one arm for each row. An arm gives the transition and the term
//! that it leads to, and pushes the frame that the row puts on the stack.

use super::assign::assign;
use super::frame::Frame;
use super::transition::Transition as T;
use crate::eval::options::Strategy;
use crate::term::{Kind, Term};

pub type Row = (T, Term);

/// The row for a `term` that is no value, over any stack.
#[inline(always)]
pub fn descend(term: &Term, s: &mut Vec<Frame>) -> Option<Row> {
    Some(match term.kind() {
        Kind::App(t, u) => {
            s.push(Frame::Arg(u.clone()));
            (T::App, t.clone())
        }
        Kind::Let(x, y, t, u) => {
            s.push(Frame::Let(x.clone(), y.clone(), u.clone()));
            (T::Let, t.clone())
        }
        Kind::Rec(t, u, v, w) => {
            s.push(Frame::Rec(u.clone(), v.clone(), w.clone()));
            (T::Rec, t.clone())
        }
        Kind::Iter(t, u, v) => {
            s.push(Frame::Iter(u.clone(), v.clone()));
            (T::Iter, t.clone())
        }
        Kind::Min(t, u, f) => {
            s.push(Frame::Min(u.clone(), f.clone()));
            (T::Min, t.clone())
        }
        _ => return None,
    })
}

/// The row for a `value` over the stack `top : s`.
#[inline(always)]
pub fn meet(value: &Term, top: Frame, s: &mut Vec<Frame>, strategy: Strategy) -> Option<Row> {
    let by_name = strategy != Strategy::Cbv;
    Some(match (value.kind(), top) {
        (Kind::Lam(_, u), Frame::Arg(t)) if by_name => (T::Abs, assign(u, &[&t])),
        (Kind::Pair(t1, t2), Frame::Let(_x, _y, u)) if by_name => (T::Pair1, assign(&u, &[t2, t1])),
        (Kind::Pair(t1, t2), Frame::Rec(u, v, w)) => {
            s.push(Frame::Rec1(t2.clone(), u, v, w));
            (T::Pair2, t1.clone())
        }
        (Kind::Zero, Frame::Rec1(_t2, u, _v, _w)) => (T::Zero, u),
        (Kind::Succ(n, base), Frame::Rec1(t2, u, v, w)) => {
            let counter = Term::app(w.clone(), Term::pair(predecessor(*n, base), t2));
            s.push(Frame::Arg(Term::rec(counter, u, v.clone(), w)));
            (T::Succ, v)
        }
        (Kind::Zero, Frame::Iter(u, _v)) => (T::IterZero, u),
        (Kind::Succ(n, base), Frame::Iter(u, v)) => {
            s.push(Frame::Arg(Term::iter(predecessor(*n, base), u, v.clone())));
            (T::IterSucc, v)
        }
        (Kind::Zero, Frame::Min(u, _f)) => (T::MinZero, u),
        (Kind::Succ(..), Frame::Min(u, f)) => {
            let next = Term::succ(u);
            (T::MinSucc, Term::min(Term::app(f.clone(), next.clone()), next, f))
        }

        // By value.
        (Kind::Lam(x, u), Frame::Arg(t)) => {
            s.push(Frame::Fun(x.clone(), u.clone()));
            (T::Arg, t)
        }
        (_, Frame::Fun(_x, u)) => (T::AbsValue, assign(&u, &[value])),
        (Kind::Pair(t1, t2), Frame::Let(x, y, u)) => {
            s.push(Frame::Let1(t2.clone(), x, y, u));
            (T::Left, t1.clone())
        }
        (_, Frame::Let1(t2, x, y, u)) => {
            s.push(Frame::Let2(value.clone(), x, y, u));
            (T::Right, t2)
        }
        (_, Frame::Let2(v1, _x, _y, u)) => (T::Pair1Value, assign(&u, &[value, &v1])),

        _ => return None,
    })
}

/// The row of the goal `deep` for a `value` over an empty stack and the second stack `d`.
#[inline(always)]
pub fn deep_enter(value: &Term, d: &mut Vec<Frame>) -> Row {
    match value.kind() {
        Kind::Succ(n, t) => {
            // Successors join the run below them, so that a numeral of any size takes one frame.
            match d.last_mut() {
                Some(Frame::Succ(run)) => *run += n,
                _ => d.push(Frame::Succ(*n)),
            }
            (T::DeepSucc, t.clone())
        }
        Kind::Pair(t1, t2) => {
            d.push(Frame::Left(t2.clone()));
            (T::DeepLeft, t1.clone())
        }
        _ => (T::DeepDone, value.clone()),
    }
}

/// The row for `done w` over the second stack `top : d`.
pub fn deep_leave(w: &Term, top: Frame, d: &mut Vec<Frame>) -> Row {
    match top {
        Frame::Left(t2) => {
            d.push(Frame::Right(w.clone()));
            (T::DeepRight, t2)
        }
        constructor => (T::DeepBuild, constructor.wrap(w.clone())),
    }
}

/// The `t` of `S t`, where `S t` is a run of `n` successors over `base`.
#[inline]
fn predecessor(n: u64, base: &Term) -> Term {
    Term::succs(n - 1, base.clone())
}
