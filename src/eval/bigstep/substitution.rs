//! The big-step evaluator's own substitution. A shared one would be a shared bug.

use crate::base::stack;
use crate::term::{Kind, Term};

/// The `body` of a closed binder, with closed `arguments` for its variables, outermost first.
pub fn substitute(body: &Term, arguments: &[&Term]) -> Term {
    under(0, body, arguments)
}

/// Substitutes in a part of the body that stands under `binders` more binders.
fn under(binders: u32, term: &Term, arguments: &[&Term]) -> Term {
    if term.reach() <= binders {
        return term.clone();
    }
    let go = |more: u32, part: &Term| under(binders + more, part, arguments);
    stack::grow_for(term.size(), || match term.kind() {
        Kind::Var(index) => arguments[arguments.len() - 1 - (index - binders) as usize].clone(),
        Kind::Free(_) | Kind::Zero => term.clone(),
        Kind::Lam(x, t) => Term::lam(x.clone(), go(1, t)),
        Kind::App(t, u) => Term::app(go(0, t), go(0, u)),
        Kind::Pair(t, u) => Term::pair(go(0, t), go(0, u)),
        Kind::Let(x, y, t, u) => Term::let_pair(x.clone(), y.clone(), go(0, t), go(2, u)),
        Kind::Succ(n, t) => Term::succs(*n, go(0, t)),
        Kind::Rec(t, u, v, w) => Term::rec(go(0, t), go(0, u), go(0, v), go(0, w)),
        Kind::Iter(t, u, v) => Term::iter(go(0, t), go(0, u), go(0, v)),
        Kind::Min(t, u, f) => Term::min(go(0, t), go(0, u), go(0, f)),
    })
}
