//! The reduction rules, where the caller decides what counts as closed. So unlike the evaluators,
//! this file has to substitute open terms.

use super::conditions::{ClosedPart, side_condition};
use crate::base::stack::grow;
use crate::eval::outcome::Rule;
use crate::term::View::{App, Iter, Lam, Let, Min, Pair, Rec, S, Var, Zero};
use crate::term::build::{app, iter, min, pair, rec, succ};
use crate::term::{Binder, Kind, Term};

/// Contracts `term` at its root, if it fits a rule and `allows` each part that the rule's side
/// condition names.
pub fn contract_where(term: &Term, allows: impl Fn(Rule, &Term) -> bool) -> Option<(Rule, Term)> {
    let given =
        |rule| side_condition(rule).iter().all(|part| allows(rule, part.of(term))).then_some(rule);
    Some(match (term.view(), term.child(0)?.view()) {
        (App(_, v), Lam(Binder(_, t))) => (given(Rule::Beta)?, substitute(t, 0, &[v])),
        (Let(_, Binder(_, v)), Pair(t, u)) => (given(Rule::Let)?, substitute(v, 0, &[u, t])),
        (Rec(_, u, _, _), Pair(t1, _)) if let Zero = t1.view() => (given(Rule::Rec0)?, u.clone()),
        (Rec(_, u, v, w), Pair(t1, t2)) if let S(t) = t1.view() => {
            (given(Rule::RecS)?, app(v, rec(app(w, pair(t, t2)), u, v, w)))
        }
        (Iter(_, u, _), Zero) => (given(Rule::Iter0)?, u.clone()),
        (Iter(_, u, v), S(t)) => (given(Rule::IterS)?, app(v, iter(t, u, v))),
        (Min(_, u, _), Zero) => (given(Rule::Min0)?, u.clone()),
        (Min(_, u, f), S(_)) => (given(Rule::MinS)?, min(app(f, succ(u)), succ(u), f)),
        (App(..) | Let(..) | Rec(..) | Iter(..) | Min(..), _) => return None,
        (Var(_) | Lam(_) | Pair(..) | Zero | S(_), _) => return None,
    })
}

/// If only its side condition keeps `term` from being a redex, the rule with each part that is open.
pub fn unmet_conditions(term: &Term) -> impl Iterator<Item = (Rule, ClosedPart)> {
    let rule = contract_where(term, |_, _| true).map(|(rule, _)| rule);
    let parts = |rule| side_condition(rule).iter().map(move |&part| (rule, part));
    rule.into_iter().flat_map(parts).filter(|(_, part)| !part.of(term).is_closed())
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
