//! Equality modulo reduction, and normal forms.

mod checker;
mod claims;
mod commands;
mod divergence;
mod normal_forms;
mod pairs;
mod properties;
mod relaxed;
mod scale;
mod untyped;
mod verdicts;

use lrec::internal::{redexes, reduce_at};
use lrec::{Calculus, Chain, Direction, EqualOptions, Limits, Reader, Term};

/// Any linear term of `calculus`: it may be open and need have no type.
fn read_in(calculus: Calculus, text: &str) -> Term {
    Reader::new(calculus).open(true).untyped(true).parse(text).unwrap()
}

fn read(text: &str) -> Term {
    read_in(Calculus::Lrec, text)
}

/// Limits low enough that an `unknown` is quick.
fn modest() -> EqualOptions {
    EqualOptions::default().fuel(20_000).nodes(20_000)
}

/// Verifies a chain without the checker: each link must be among all the steps of its whole term.
fn assert_joins(chain: &Chain, left: &Term, right: &Term) {
    let links = chain.links(&Limits::DEFAULT).unwrap();
    assert_eq!(links.len() as u64, chain.steps());
    let mut before = left;
    for link in &links {
        let (redex, reduct) = match link.direction {
            Direction::Reduce => (before, &link.term),
            _ => (&link.term, before),
        };
        let step = Some((link.rule, reduct.clone()));
        assert!(
            redexes(redex).any(|(path, _)| reduce_at(redex, &path) == step),
            "{redex} does not reduce to {reduct} by {}",
            link.rule
        );
        before = &link.term;
    }
    assert_eq!(before, right);
}
