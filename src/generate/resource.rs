//! What a term under construction has yet to use, exactly once.

use crate::base::stack::grow;
use crate::term::{Kind, Name, Term};
use crate::typing::types::Type;

/// A variable, or a function variable already applied to arguments.
#[derive(Clone)]
pub struct Resource {
    term: Term,
    /// The number of binders around `term` where it was built.
    depth: u32,
    pub ty: Type,
    /// Whether it may diverge, and so should go where evaluation does not look.
    pub is_doomed: bool,
}

pub type Resources = Vec<Resource>;

impl Resource {
    pub fn new(term: Term, depth: u32, ty: Type) -> Self {
        Self { term, depth, ty, is_doomed: false }
    }

    pub fn free(name: Name, ty: Type) -> Self {
        Self::new(Term::free(name), 0, ty)
    }

    /// The term, as written under `depth` binders.
    pub fn spend(self, depth: u32) -> Term {
        under_binders(&self.term, depth - self.depth)
    }
}

/// `term` as written under `count` more binders.
pub fn under_binders(term: &Term, count: u32) -> Term {
    reindex(term, 0, &|index| index + count)
}

/// Renumbers the variables that point out of `term`, which stands under `inner` binders of its own.
pub fn reindex(term: &Term, inner: u32, renumber: &impl Fn(u32) -> u32) -> Term {
    match term.kind() {
        _ if term.reach() <= inner => term.clone(),
        Kind::Var(index) => Term::var(renumber(index - inner) + inner),
        _ => grow(|| term.map_children(|child, binders| reindex(child, inner + binders, renumber))),
    }
}
