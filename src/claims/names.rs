//! Terms in which a quantified name stands for a closed term.

use crate::base::stack::grow;
use crate::eval::outcome::Rule;
use crate::relax::{Relaxed, contract_where};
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
