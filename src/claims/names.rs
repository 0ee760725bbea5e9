//! Terms in which a quantified name stands for a closed term.

use crate::base::stack::grow;
use crate::eval::outcome::Rule;
use crate::relax::{Relaxed, contract_where};
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Name, Term};

/// `term` with the closed term that `value` gives for each name, all at once.
pub fn fill(term: &Term, value: &impl Fn(&Name) -> Option<Term>) -> Term {
    match term.kind() {
        _ if !term.has_free() => term.clone(),
        Kind::Free(name) => value(name).unwrap_or_else(|| term.clone()),
        _ => grow(|| term.map_children(|child, _| fill(child, value))),
    }
}

/// Contracts `term` if it is a redex in every instance. A name is closed, so it blocks no rule.
pub fn contract(term: &Term, relax: Relaxed) -> Option<(Rule, Term)> {
    contract_where(term, |rule, part| relax.contains(rule) || part.reach() == 0)
}

/// Whether `term` has no `min`, and no `rec` that changes its counter. If it is also closed and
/// typed, it is a term of System T, and every evaluation of it ends.
pub fn only_iterates(term: &Term) -> bool {
    term.subterms().all(|part| match part.kind() {
        Kind::Rec(.., w) => *w == Prelude::identity(),
        Kind::Min(..) => false,
        Kind::Var(_) | Kind::Free(_) | Kind::Zero | Kind::Succ(..) | Kind::Iter(..) => true,
        Kind::Lam(..) | Kind::App(..) | Kind::Pair(..) | Kind::Let(..) => true,
    })
}
