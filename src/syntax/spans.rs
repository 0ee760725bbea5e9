//! Where each part of a parsed term was written, so that checks on terms can point at text.

use std::collections::HashMap;

use super::source::{Source, Span};
use crate::base::error::Error;
use crate::term::{Name, Term};
use crate::typing::fault::{Fault, Site};

/// Holds the terms and names themselves, since that keeps their addresses unique.
#[derive(Default)]
pub struct Spans {
    pub terms: Vec<(Term, Span)>,
    pub binders: Vec<(Name, Span)>,
}

impl Spans {
    /// The error for a `fault` that was found in `root`.
    pub fn locate(&self, fault: Fault, root: &Term, source: &Source) -> Error {
        let mut error = fault.error;
        for (site, note) in fault.sites {
            let span = match site {
                Site::Subterm(term) => self.of_subterm(&term, root),
                Site::Binder(name) => self
                    .binders
                    .iter()
                    .find(|(binder, _)| binder.address() == name.address())
                    .map(|(_, span)| span),
            };
            if let Some(span) = span {
                error = error.at(source.excerpt(span, note));
            }
        }
        error
    }

    /// The span of `target`, or of the abbreviation that it was expanded from.
    fn of_subterm(&self, target: &Term, root: &Term) -> Option<&Span> {
        // Most targets were written out, and a table of every node is dear.
        if let Some((_, span)) = self.terms.iter().rfind(|(t, _)| t.address() == target.address()) {
            return Some(span);
        }
        let written: HashMap<usize, &Span> =
            self.terms.iter().map(|(term, span)| (term.address(), span)).collect();
        let mut pending = vec![(root, None)];
        while let Some((term, enclosing)) = pending.pop() {
            let span = written.get(&term.address()).copied().or(enclosing);
            if term.address() == target.address() {
                return span;
            }
            pending.extend(term.children().rev().map(|child| (child, span)));
        }
        None
    }
}
