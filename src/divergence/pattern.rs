//! Patterns: terms with holes, each of which stands for any closed term.
//!
//! A hole is written `0 0`. That is closed and stuck, so the rewriter moves it about like any
//! closed term, and halts if it ever needs to look inside.

use crate::base::stack::grow;
use crate::term::{Kind, Term};

pub fn hole() -> Term {
    Term::app(Term::zero(), Term::zero())
}

pub fn is_hole(term: &Term) -> bool {
    matches!(term.kind(), Kind::App(t, u) if [t, u].map(Term::as_numeral) == [Some(0); 2])
}

/// Whether `term` is an instance of `pattern`, whatever fills the holes that `term` has itself.
pub fn matches(pattern: &Term, term: &Term) -> bool {
    match (pattern.kind(), term.kind()) {
        _ if pattern.address() == term.address() => true,
        _ if is_hole(pattern) => term.is_closed(),
        _ if is_hole(term) => false,
        (Kind::Succ(m, rest), Kind::Succ(n, base)) => {
            m <= n && grow(|| matches(rest, &Term::succs(n - m, base.clone())))
        }
        _ => {
            let mut parts = pattern.children().zip(term.children());
            pattern.has_root_of(term) && grow(|| parts.all(|(part, other)| matches(part, other)))
        }
    }
}

/// `pattern` with `_` for each hole, to print.
pub fn shown(pattern: &Term) -> Term {
    match is_hole(pattern) {
        true => Term::free("_".into()),
        false => grow(|| pattern.map_children(|part, _| shown(part))),
    }
}
