//! The rules of closed reduction, with their side conditions (`spec/reduction.md`).

use crate::base::stack::grow_for;
use crate::eval::outcome::Rule;
use crate::term::View::{App, Iter, Lam, Let, Min, Pair, Rec, S, Var, Zero};
use crate::term::build::{app, iter, min, pair, rec, succ};
use crate::term::{Binder, Kind, Term};

/// Contracts `term` at its root, if it is a redex.
pub fn contract(term: &Term) -> Option<(Rule, Term)> {
    let closed = |terms: &[&Term]| terms.iter().all(|term| term.is_closed());
    Some(match term.view() {
        App(function, v) => match function.view() {
            Lam(Binder(_, t)) if closed(&[v]) => (Rule::Beta, subst(t, 0, v)),
            _ => return None,
        },
        Let(both, Binder(_, v)) => match both.view() {
            Pair(t, u) if closed(&[t, u]) => (Rule::Let, subst(&subst(v, 1, t), 0, u)),
            _ => return None,
        },
        Rec(counter, u, v, w) if let Pair(t1, t2) = counter.view() => match t1.view() {
            Zero if closed(&[t2, v, w]) => (Rule::Rec0, u.clone()),
            S(t) if closed(&[v, w]) => (Rule::RecS, app(v, rec(app(w, pair(t, t2)), u, v, w))),
            _ => return None,
        },
        Iter(counter, u, v) => match counter.view() {
            Zero if closed(&[v]) => (Rule::Iter0, u.clone()),
            S(t) if closed(&[v]) => (Rule::IterS, app(v, iter(t, u, v))),
            _ => return None,
        },
        Min(tested, u, f) => match tested.view() {
            Zero if closed(&[f]) => (Rule::Min0, u.clone()),
            S(t) if closed(&[f, &t, u]) => (Rule::MinS, min(app(f, succ(u)), succ(u), f)),
            _ => return None,
        },
        Rec(..) | Var(_) | Lam(_) | Pair(..) | Zero | S(_) => return None,
    })
}

/// Puts the closed `value` for the variable `index` and removes its binder, so that the indices
/// beyond it drop by one. A closed value needs no shifting and cannot be captured.
fn subst(term: &Term, index: u32, value: &Term) -> Term {
    match term.kind() {
        _ if term.reach() <= index => term.clone(),
        Kind::Var(found) if *found == index => value.clone(),
        Kind::Var(beyond) => Term::var(beyond - 1),
        _ => grow_for(term.size(), || {
            term.map_children(|child, binders| subst(child, index + binders, value))
        }),
    }
}
