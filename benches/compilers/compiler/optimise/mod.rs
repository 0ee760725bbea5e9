//! The optimiser: a few rounds of local rewrites, from the leaves up.

mod arithmetic;
mod bindings;
mod branches;
mod functions;
mod recursor;

use crate::Language;
use crate::term::Term;

const ROUNDS: usize = 4;
const REWRITES_PER_NODE: usize = 4;

pub fn optimise(language: Language, term: Term) -> Term {
    (0..ROUNDS).fold(term, |term, _| round(language, &term))
}

fn round(language: Language, term: &Term) -> Term {
    if term.parts.is_empty() {
        return term.clone();
    }
    let mut term = term.map(|part, _| round(language, part));
    for _ in 0..REWRITES_PER_NODE {
        match rewrite(language, &term) {
            Some(better) => term = better,
            None => break,
        }
    }
    term
}

fn rewrite(language: Language, term: &Term) -> Option<Term> {
    let special = match language {
        Language::Pcf => arithmetic::rewrite(term).or_else(|| branches::rewrite(term)),
        Language::Lrec => recursor::rewrite(term),
    };
    special
        .or_else(|| functions::rewrite(language, term))
        .or_else(|| bindings::rewrite(language, term))
}
