//! The tables of `spec/machine.md`, one arm for each row. An arm gives the transition and the term
//! that it leads to, and pushes the frame that the row puts on the stack.

use std::mem::ManuallyDrop;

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
            push(s, Frame::Arg(u.clone()));
            (T::App, t.clone())
        }
        Kind::Let(x, y, t, u) => {
            push(s, Frame::Let(x.clone(), y.clone(), u.clone()));
            (T::Let, t.clone())
        }
        Kind::Rec(t, u, v, w) => {
            push(s, Frame::Rec(u.clone(), v.clone(), w.clone()));
            (T::Rec, t.clone())
        }
        Kind::Iter(t, u, v) => {
            push(s, Frame::Iter(u.clone(), v.clone()));
            (T::Iter, t.clone())
        }
        Kind::Min(t, u, f) => {
            push(s, Frame::Min(u.clone(), f.clone()));
            (T::Min, t.clone())
        }
        _ => return None,
    })
}

/// The row for a `value` over the stack `top : s`.
#[inline(always)]
pub fn meet(value: &Term, top: Frame, s: &mut Vec<Frame>, strategy: Strategy) -> Option<Row> {
    let by_name = strategy != Strategy::Cbv;
    let kind = value.kind();
    Some(match top {
        Frame::Arg(t) if by_name && let Kind::Lam(_, u) = kind => (T::Abs, assign(u, &[&t])),
        Frame::Let(_x, _y, u) if by_name && let Kind::Pair(t1, t2) = kind => {
            (T::Pair1, assign(&u, &[t2, t1]))
        }
        Frame::Rec(u, v, w) if let Kind::Pair(t1, t2) = kind => {
            push(s, Frame::Rec1(t2.clone(), u, v, w));
            (T::Pair2, t1.clone())
        }
        Frame::Rec1(_t2, u, _v, _w) if let Kind::Zero = kind => (T::Zero, u),
        Frame::Rec1(t2, u, v, w) if let Kind::Succ(n, base) = kind => {
            let counter = Term::app(w.clone(), Term::pair(predecessor(*n, base), t2));
            push(s, Frame::Arg(Term::rec(counter, u, v.clone(), w)));
            (T::Succ, v)
        }
        Frame::Iter(u, _v) if let Kind::Zero = kind => (T::IterZero, u),
        Frame::Iter(u, v) if let Kind::Succ(n, base) = kind => {
            push(s, Frame::Arg(Term::iter(predecessor(*n, base), u, v.clone())));
            (T::IterSucc, v)
        }
        Frame::Min(u, _f) if let Kind::Zero = kind => (T::MinZero, u),
        Frame::Min(u, f) if let Kind::Succ(..) = kind => {
            let next = Term::succ(u);
            (T::MinSucc, Term::min(Term::app(f.clone(), next.clone()), next, f))
        }

        // By value.
        Frame::Arg(t) if let Kind::Lam(x, u) = kind => {
            push(s, Frame::Fun(x.clone(), u.clone()));
            (T::Arg, t)
        }
        Frame::Fun(_x, u) => (T::AbsValue, assign(&u, &[value])),
        Frame::Let(x, y, u) if let Kind::Pair(t1, t2) = kind => {
            push(s, Frame::Let1(t2.clone(), x, y, u));
            (T::Left, t1.clone())
        }
        Frame::Let1(t2, x, y, u) => {
            push(s, Frame::Let2(value.clone(), x, y, u));
            (T::Right, t2)
        }
        Frame::Let2(v1, _x, _y, u) => (T::Pair1Value, assign(&u, &[value, &v1])),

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

/// `s.push(frame)`, so arranged that no unwinding has to drop the frame. It is then written straight
/// from registers, which saves the machine about 5% of its time.
#[inline(always)]
fn push(s: &mut Vec<Frame>, frame: Frame) {
    let frame = ManuallyDrop::new(frame);
    while s.len() == s.capacity() {
        s.reserve(1);
    }
    s.push(ManuallyDrop::into_inner(frame));
}
