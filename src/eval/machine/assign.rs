//! The machine's substitution, which the paper calls assignment.

use crate::base::stack::grow;
use crate::term::{Kind, Term};

/// The body of a closed binder, with the closed term `values[i]` for its variable of index `i`.
#[inline]
pub fn assign(body: &Term, values: &[&Term]) -> Term {
    under(0, body, values)
}

/// Assigns in a `term` that stands under `depth` further binders.
#[inline]
fn under(depth: u32, term: &Term, values: &[&Term]) -> Term {
    match term.kind() {
        // Only the way to the variables is rebuilt; the rest is shared.
        _ if term.reach() <= depth => term.clone(),
        Kind::Var(index) => values.get((index - depth) as usize).copied().unwrap_or(term).clone(),
        // Size bounds depth, and asking for room on the stack costs more than a small term does.
        _ if term.size() <= 64 => rebuild(depth, term, values),
        _ => grow(|| rebuild(depth, term, values)),
    }
}

fn rebuild(depth: u32, term: &Term, values: &[&Term]) -> Term {
    let here = |child| under(depth, child, values);
    match term.kind() {
        Kind::Var(_) | Kind::Free(_) | Kind::Zero => term.clone(),
        Kind::Lam(x, u) => Term::lam(x.clone(), under(depth + 1, u, values)),
        Kind::App(t, u) => Term::app(here(t), here(u)),
        Kind::Pair(t, u) => Term::pair(here(t), here(u)),
        Kind::Let(x, y, t, u) => {
            Term::let_pair(x.clone(), y.clone(), here(t), under(depth + 2, u, values))
        }
        Kind::Succ(n, t) => Term::succs(*n, here(t)),
        Kind::Rec(t, u, v, w) => Term::rec(here(t), here(u), here(v), here(w)),
        Kind::Iter(t, u, v) => Term::iter(here(t), here(u), here(v)),
        Kind::Min(t, u, f) => Term::min(here(t), here(u), here(f)),
    }
}
