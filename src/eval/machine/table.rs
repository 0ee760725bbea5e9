//! The tables of `spec/machine.md`, one arm for each row.

use super::assign::assign;
use super::frame::Frame;
use super::transition::Transition as T;
use crate::eval::options::Strategy;
use crate::term::{Kind, Term};

/// What a transition does to the top of a stack.
pub enum Top {
    Keep,
    Push(Frame),
    Pop,
    Replace(Frame),
}

use Top::{Keep, Pop, Push, Replace};

/// A transition, the term that it leads to, and its effect on the stack.
pub type Row = (T, Term, Top);

/// The row for `term` over a stack with `top` on top, under either strategy.
#[inline(always)]
pub fn weak(term: &Term, top: Option<&Frame>, strategy: Strategy) -> Option<Row> {
    let by_value = strategy == Strategy::Cbv;
    Some(match (term.kind(), top) {
        (Kind::App(t, u), _) => (T::App, t.clone(), Push(Frame::Arg(u.clone()))),
        (Kind::Let(x, y, t, u), _) => {
            (T::Let, t.clone(), Push(Frame::Let(x.clone(), y.clone(), u.clone())))
        }
        (Kind::Rec(t, u, v, w), _) => {
            (T::Rec, t.clone(), Push(Frame::Rec(u.clone(), v.clone(), w.clone())))
        }
        (Kind::Iter(t, u, v), _) => (T::Iter, t.clone(), Push(Frame::Iter(u.clone(), v.clone()))),
        (Kind::Min(t, u, f), _) => (T::Min, t.clone(), Push(Frame::Min(u.clone(), f.clone()))),
        (Kind::Var(_) | Kind::Free(_), _) => return None,

        // From here on, the term is a value.
        (Kind::Lam(_, u), Some(Frame::Arg(t))) if !by_value => (T::Abs, assign(u, &[t]), Pop),
        (Kind::Pair(t1, t2), Some(Frame::Let(_, _, u))) if !by_value => {
            (T::Pair1, assign(u, &[t2, t1]), Pop)
        }
        (Kind::Pair(t1, t2), Some(Frame::Rec(u, v, w))) => {
            let frame = Frame::Rec1(t2.clone(), u.clone(), v.clone(), w.clone());
            (T::Pair2, t1.clone(), Replace(frame))
        }
        (Kind::Zero, Some(Frame::Rec1(_, u, _, _))) => (T::Zero, u.clone(), Pop),
        (Kind::Succ(n, base), Some(Frame::Rec1(t2, u, v, w))) => {
            let counter = Term::app(w.clone(), Term::pair(predecessor(*n, base), t2.clone()));
            let rest = Term::rec(counter, u.clone(), v.clone(), w.clone());
            (T::Succ, v.clone(), Replace(Frame::Arg(rest)))
        }
        (Kind::Zero, Some(Frame::Iter(u, _))) => (T::IterZero, u.clone(), Pop),
        (Kind::Succ(n, base), Some(Frame::Iter(u, v))) => {
            let rest = Term::iter(predecessor(*n, base), u.clone(), v.clone());
            (T::IterSucc, v.clone(), Replace(Frame::Arg(rest)))
        }
        (Kind::Zero, Some(Frame::Min(u, _))) => (T::MinZero, u.clone(), Pop),
        (Kind::Succ(..), Some(Frame::Min(u, f))) => {
            let next = Term::succ(u.clone());
            (T::MinSucc, Term::min(Term::app(f.clone(), next.clone()), next, f.clone()), Pop)
        }

        // By value.
        (Kind::Lam(x, u), Some(Frame::Arg(t))) => {
            (T::Arg, t.clone(), Replace(Frame::Fun(x.clone(), u.clone())))
        }
        (_, Some(Frame::Fun(_, u))) => (T::AbsValue, assign(u, &[term]), Pop),
        (Kind::Pair(t1, t2), Some(Frame::Let(x, y, u))) => {
            (T::Left, t1.clone(), Replace(Frame::Let1(t2.clone(), x.clone(), y.clone(), u.clone())))
        }
        (_, Some(Frame::Let1(t2, x, y, u))) => {
            let frame = Frame::Let2(term.clone(), x.clone(), y.clone(), u.clone());
            (T::Right, t2.clone(), Replace(frame))
        }
        (_, Some(Frame::Let2(v1, _, _, u))) => (T::Pair1Value, assign(u, &[term, v1]), Pop),

        _ => return None,
    })
}

/// The row of the goal `deep` for a value over an empty stack, with `top` on the second stack.
pub fn deep(value: &Term, done: bool, top: Option<&Frame>) -> Option<Row> {
    Some(match (done, value.kind(), top) {
        // Successors join the run below them, so that a numeral of any size takes one frame.
        (false, Kind::Succ(n, t), Some(Frame::Succ(m))) => {
            (T::DeepSucc, t.clone(), Replace(Frame::Succ(m + n)))
        }
        (false, Kind::Succ(n, t), _) => (T::DeepSucc, t.clone(), Push(Frame::Succ(*n))),
        (false, Kind::Pair(t1, t2), _) => (T::DeepLeft, t1.clone(), Push(Frame::Left(t2.clone()))),
        (false, Kind::Zero | Kind::Lam(..), _) => (T::DeepDone, value.clone(), Keep),
        (true, _, Some(Frame::Left(t2))) => {
            (T::DeepRight, t2.clone(), Replace(Frame::Right(value.clone())))
        }
        (true, _, Some(frame)) => (T::DeepBuild, frame.wrap(value.clone()), Pop),
        _ => return None,
    })
}

/// The `t` of `S t`, where `S t` is a run of `n` successors over `base`.
#[inline]
fn predecessor(n: u64, base: &Term) -> Term {
    Term::succs(n - 1, base.clone())
}
