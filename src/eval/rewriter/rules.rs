//! The rules of closed reduction, with their side conditions (`spec/reduction.md`).

use crate::base::stack::grow;
use crate::eval::outcome::Rule;
use crate::term::{Kind, Term};

/// Contracts `term` at its root, if it is a redex.
pub fn contract(term: &Term) -> Option<(Rule, Term)> {
    let closed = |terms: &[&Term]| terms.iter().all(|term| term.is_closed());
    Some(match term.kind() {
        Kind::App(function, v) => match function.kind() {
            Kind::Lam(_, t) if closed(&[v]) => (Rule::Beta, substitute(t, 0, v)),
            _ => return None,
        },
        Kind::Let(_, _, pair, v) => match pair.kind() {
            Kind::Pair(t, u) if closed(&[t, u]) => {
                (Rule::Let, substitute(&substitute(v, 1, t), 0, u))
            }
            _ => return None,
        },
        Kind::Rec(counter, u, v, w) => {
            let Kind::Pair(first, second) = counter.kind() else { return None };
            match first.kind() {
                Kind::Zero if closed(&[second, v, w]) => (Rule::Rec0, u.clone()),
                Kind::Succ(n, base) if closed(&[v, w]) => {
                    let t = Term::succs(n - 1, base.clone());
                    let next = Term::app(w.clone(), Term::pair(t, second.clone()));
                    (
                        Rule::RecS,
                        Term::app(v.clone(), Term::rec(next, u.clone(), v.clone(), w.clone())),
                    )
                }
                _ => return None,
            }
        }
        Kind::Iter(counter, u, v) => match counter.kind() {
            Kind::Zero if closed(&[v]) => (Rule::Iter0, u.clone()),
            Kind::Succ(n, base) if closed(&[v]) => {
                let t = Term::succs(n - 1, base.clone());
                (Rule::IterS, Term::app(v.clone(), Term::iter(t, u.clone(), v.clone())))
            }
            _ => return None,
        },
        Kind::Min(tested, u, f) => match tested.kind() {
            Kind::Zero if closed(&[f]) => (Rule::Min0, u.clone()),
            Kind::Succ(_, t) if closed(&[f, t, u]) => {
                let next = Term::succ(u.clone());
                (Rule::MinS, Term::min(Term::app(f.clone(), next.clone()), next, f.clone()))
            }
            _ => return None,
        },
        _ => return None,
    })
}

/// Puts the closed `value` for the variable `index` and removes its binder, so that the indices
/// beyond it drop by one. A closed value needs no shifting and cannot be captured.
fn substitute(term: &Term, index: u32, value: &Term) -> Term {
    match term.kind() {
        _ if term.reach() <= index => term.clone(),
        Kind::Var(found) if *found == index => value.clone(),
        Kind::Var(beyond) => Term::var(beyond - 1),
        _ => grow(|| term.map_children(|child, binders| substitute(child, index + binders, value))),
    }
}
