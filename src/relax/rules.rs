//! The reduction rules with their side conditions left to the caller, and so with the substitution
//! of open terms.

use crate::base::stack::grow;
use crate::eval::outcome::Rule;
use crate::term::View::{App, Iter, Lam, Let, Min, Pair, Rec, S, Var, Zero};
use crate::term::build::{app, iter, min, pair, rec, succ};
use crate::term::{Binder, Kind, Term};

/// Contracts `term` at its root, if it fits a rule and `allows` each part that the rule's side
/// condition names.
pub fn contract_where(term: &Term, allows: impl Fn(Rule, &Term) -> bool) -> Option<(Rule, Term)> {
    let given = |rule, parts: &[&Term]| parts.iter().all(|part| allows(rule, part)).then_some(rule);
    Some(match (term.view(), term.child(0)?.view()) {
        (App(_, v), Lam(Binder(_, t))) => (given(Rule::Beta, &[v])?, substitute(t, 0, &[v])),
        (Let(_, Binder(_, v)), Pair(t, u)) => {
            (given(Rule::Let, &[t, u])?, substitute(v, 0, &[u, t]))
        }
        (Rec(_, u, v, w), Pair(t1, t2)) => match t1.view() {
            Zero => (given(Rule::Rec0, &[t2, v, w])?, u.clone()),
            S(t) => (given(Rule::RecS, &[v, w])?, app(v, rec(app(w, pair(t, t2)), u, v, w))),
            _ => return None,
        },
        (Iter(_, u, v), Zero) => (given(Rule::Iter0, &[v])?, u.clone()),
        (Iter(_, u, v), S(t)) => (given(Rule::IterS, &[v])?, app(v, iter(t, u, v))),
        (Min(_, u, f), Zero) => (given(Rule::Min0, &[f])?, u.clone()),
        (Min(_, u, f), S(t)) => (given(Rule::MinS, &[&t, u, f])?, min(app(f, succ(u)), succ(u), f)),
        (App(..) | Let(..) | Rec(..) | Iter(..) | Min(..), _) => return None,
        (Var(_) | Lam(_) | Pair(..) | Zero | S(_), _) => return None,
    })
}

/// Puts `values` for the variables from `depth` on, innermost first, and removes their binders.
fn substitute(term: &Term, depth: u32, values: &[&Term]) -> Term {
    match term.kind() {
        _ if term.reach() <= depth => term.clone(),
        Kind::Var(index) => match values.get((index - depth) as usize) {
            Some(value) => shift(value, 0, depth),
            None => Term::var(index - values.len() as u32),
        },
        _ => {
            grow(|| term.map_children(|child, binders| substitute(child, depth + binders, values)))
        }
    }
}

/// Moves `term` under `by` more binders, so that they capture none of its variables from `depth` on.
fn shift(term: &Term, depth: u32, by: u32) -> Term {
    match term.kind() {
        _ if by == 0 || term.reach() <= depth => term.clone(),
        Kind::Var(index) => Term::var(index + by),
        _ => grow(|| term.map_children(|child, binders| shift(child, depth + binders, by))),
    }
}
