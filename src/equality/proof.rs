//! The compact form of a chain, which the search writes and the checker reads.

use crate::eval::outcome::Rule;
use crate::term::Term;

/// One instruction of a walk, which starts at a term's root and changes the term as it goes.
/// Positions are relative, so that a step costs the same at any depth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Move {
    /// Enters the child of this number.
    Down(u8),
    /// Passes this many successors, which may be part of a longer run.
    Peel(u64),
    /// Undoes the latest `Down` or `Peel` that is still in force.
    Up,
    /// Contracts the redex that is here.
    Reduce(Rule),
    /// Replaces what is here by this redex, which contracts to it.
    Expand(Rule, Term),
    /// Makes the moves of the lemma of this number.
    Lemma(usize),
    /// Replaces what is here by this term, on the strength of a known equation. Only the checker
    /// of claims knows any.
    Assume(Term),
}

pub type Walk = Vec<Move>;

/// A claim that two terms are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    /// A walk from each term to the one where they meet.
    pub walks: [Walk; 2],
    /// Walks that may be used many times, as a copied subterm needs the same steps in each copy.
    /// Each ends where it starts, and uses only earlier ones.
    pub lemmas: Vec<Walk>,
}

impl Proof {
    /// The moves of one walk, with every lemma written out.
    pub fn moves(&self, side: usize) -> impl Iterator<Item = &Move> {
        let mut unfinished = vec![self.walks[side].iter()];
        std::iter::from_fn(move || {
            loop {
                match unfinished.last_mut()?.next() {
                    Some(Move::Lemma(number)) => unfinished.push(self.lemmas[*number].iter()),
                    None => drop(unfinished.pop()),
                    next => return next,
                }
            }
        })
    }
}
