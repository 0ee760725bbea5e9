//! The tables of `spec/machine.md`, with one match arm for each row.

use super::assign::assign;
use super::frame::Frame as F;
use super::transition::Transition as T;
use crate::eval::options::Strategy;
use crate::term::View::{Lam, Pair, S, Var, Zero};
use crate::term::build::{app, iter, min, pair, rec, succ};
use crate::term::{Binder, Kind, Term};

/// A transition and the term that it leads to.
pub type Row = (T, Term);

/// The row for `term` over any stack `s`. A value and a variable have none.
#[inline]
pub fn descend(term: &Term, s: &mut Vec<F>) -> Option<Row> {
    Some(match term.kind() {
        Kind::App(t, u) => (T::App, over(t, F::Arg(u.clone()), s)),
        Kind::Let(x, y, t, u) => (T::Let, over(t, F::Let(x.clone(), y.clone(), u.clone()), s)),
        Kind::Rec(t, u, v, w) => (T::Rec, over(t, F::Rec(u.clone(), v.clone(), w.clone()), s)),
        Kind::Iter(t, u, v) => (T::Iter, over(t, F::Iter(u.clone(), v.clone()), s)),
        Kind::Min(t, u, f) => (T::Min, over(t, F::Min(u.clone(), f.clone()), s)),
        Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..) => return None,
        Kind::Var(_) | Kind::Free(_) => return None,
    })
}

/// The row for a `value` over the stack `top : s`. With none, the machine is stuck.
#[inline]
#[rustfmt::skip]
pub fn meet(value: &Term, top: F, s: &mut Vec<F>, strategy: Strategy) -> Option<Row> {
    let by_name = strategy != Strategy::Cbv;
    Some(match (value.view(), top) {
        (Var(_), _) => return None,
        (Lam(Binder(_, u)), F::Arg(t)) if by_name => (T::Abs, assign(u, &[&t])),
        (Pair(t1, t2), F::Let(.., u)) if by_name => (T::Pair1, assign(&u, &[t2, t1])),
        (Pair(t1, t2), F::Rec(u, v, w)) => (T::Pair2, over(t1, F::Rec1(t2.clone(), u, v, w), s)),
        (Zero, F::Rec1(_, u, _, _)) => (T::Zero, u),
        (S(t1), F::Rec1(t2, u, v, w)) => (T::Succ, over(v.clone(), F::Arg(rec(app(&w, pair(t1, t2)), u, v, w)), s)),
        (Zero, F::Iter(u, _)) => (T::IterZero, u),
        (S(t), F::Iter(u, v)) => (T::IterSucc, over(v.clone(), F::Arg(iter(t, u, v)), s)),
        (Zero, F::Min(u, _)) => (T::MinZero, u),
        (S(_), F::Min(u, f)) => (T::MinSucc, min(app(&f, succ(&u)), succ(u), f)),

        // By value.
        (Lam(Binder([x], u)), F::Arg(t)) => (T::Arg, over(t, F::Fun(x.clone(), u.clone()), s)),
        (_, F::Fun(_, u)) => (T::AbsValue, assign(&u, &[value])),
        (Pair(t1, t2), F::Let(x, y, u)) => (T::Left, over(t1, F::Let1(t2.clone(), x, y, u), s)),
        (_, F::Let1(t2, x, y, u)) => (T::Right, over(t2, F::Let2(value.clone(), x, y, u), s)),
        (_, F::Let2(v1, _, _, u)) => (T::Pair1Value, assign(&u, &[value, &v1])),

        (_, F::Arg(_) | F::Let(..) | F::Rec(..) | F::Rec1(..) | F::Iter(..) | F::Min(..)) => return None,
        (_, F::Succ(_) | F::Left(_) | F::Right(_)) => return None,
    })
}

/// The row of the goal `deep` for `term` over an empty stack and the second stack `d`.
pub fn deep_enter(term: &Term, d: &mut Vec<F>) -> Option<Row> {
    Some(match term.kind() {
        // Successors join the run below them, so that a numeral of any size takes one frame.
        Kind::Succ(n, t) if let Some(F::Succ(run)) = d.last_mut() => {
            *run += n;
            (T::DeepSucc, t.clone())
        }
        Kind::Succ(n, t) => (T::DeepSucc, over(t, F::Succ(*n), d)),
        Kind::Pair(t1, t2) => (T::DeepLeft, over(t1, F::Left(t2.clone()), d)),
        Kind::Zero | Kind::Lam(..) => (T::DeepDone, term.clone()),
        Kind::Var(_) | Kind::Free(_) | Kind::App(..) | Kind::Let(..) => return None,
        Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..) => return None,
    })
}

/// The row for `done w` over the second stack `top : d`.
pub fn deep_leave(w: &Term, top: F, d: &mut Vec<F>) -> Row {
    match top {
        F::Left(t2) => (T::DeepRight, over(t2, F::Right(w.clone()), d)),
        constructor => (T::DeepBuild, constructor.wrap(w.clone())),
    }
}

/// The configuration `(t, frame : s)`.
#[inline]
fn over(t: impl Into<Term>, frame: F, s: &mut Vec<F>) -> Term {
    s.push(frame);
    t.into()
}
