//! Walks as `Walks.v` has them: trees, in which a step down holds the steps that are taken there.

use super::Gap;
use super::evidence::{Code, Writer, check_steps};
use crate::claims::prove::proof::Step;
use crate::equality::proof::{Move, Proof};

const WALK: &str = "walk citation";

/// Coq takes about a second to read this many moves.
const MOST_MOVES: u64 = 50_000;

enum Piece {
    /// A constructor with its first argument, whose second is all until the matching `Up`.
    Into(&'static str, u64),
    Up,
    Whole(Code),
}

impl Writer<'_> {
    /// The derivation that the two sides of `chain` are equal.
    pub fn chain(&mut self, chain: &Proof) -> Result<Code, Gap> {
        let mut costs = Vec::new();
        for walk in chain.lemmas.iter().chain(&chain.walks) {
            let cost = |next: &Move| match next {
                Move::Lemma(number) => costs[*number],
                _ => u64::from(matches!(next, Move::Reduce(_) | Move::Expand(..))),
            };
            costs.push(walk.iter().map(cost).fold(0, u64::saturating_add));
        }
        check_steps(costs[chain.lemmas.len()..].iter().copied().fold(0, u64::saturating_add))?;
        // Only the e-graph makes lemmas. Without it there are head steps alone, which Coq finds again.
        if chain.lemmas.is_empty() {
            return Ok("Compare".to_owned());
        }
        let mut lemmas = Vec::new();
        for walk in &chain.lemmas {
            lemmas.push(self.moves(walk, &lemmas)?);
        }
        let [left, right] = &chain.walks;
        let (left, right) = (self.moves(left, &lemmas)?, self.moves(right, &lemmas)?);
        Ok(self.node("derivation", "Rewrite", &[left, right, "Evident".to_owned()]))
    }

    /// A walk of `equal`, which may use the walks `lemmas`.
    pub fn moves(&mut self, walk: &[Move], lemmas: &[Code]) -> Result<Code, Gap> {
        self.tree(walk, |writer, next| {
            Ok(match next {
                Move::Down(part) => Piece::Into("Down", u64::from(*part)),
                Move::Peel(count) => Piece::Into("Peel", *count),
                Move::Up => Piece::Up,
                Move::Reduce(_) => Piece::Whole("(Reduce 1)".to_owned()),
                Move::Expand(_, redex) => {
                    let redex = writer.term(redex)?;
                    Piece::Whole(writer.node(WALK, "Expand", &[redex, "1".to_owned()]))
                }
                Move::Lemma(number) => Piece::Whole(lemmas[*number].clone()),
                Move::Assume(_) => unreachable!("`equal` assumes nothing"),
            })
        })
    }

    /// A walk of a proof.
    pub fn steps(&mut self, walk: &[Step]) -> Result<Code, Gap> {
        self.tree(walk, |writer, step| {
            let (constructor, arguments) = match step {
                Step::Down(part) => return Ok(Piece::Into("Down", u64::from(*part))),
                Step::Peel(count) => return Ok(Piece::Into("Peel", *count)),
                Step::Up => return Ok(Piece::Up),
                Step::Reduce(steps) => ("Reduce", vec![steps.to_string()]),
                Step::Expand(term, steps) => {
                    ("Expand", vec![writer.term(term)?, steps.to_string()])
                }
                Step::Replace { citation, backwards } => {
                    ("Replace", vec![writer.citation(citation)?, backwards.to_string()])
                }
            };
            if let Step::Reduce(steps) | Step::Expand(_, steps) = step {
                check_steps(*steps)?;
            }
            Ok(Piece::Whole(writer.node(WALK, constructor, &arguments)))
        })
    }

    fn tree<T>(
        &mut self,
        walk: &[T],
        piece: impl Fn(&mut Self, &T) -> Result<Piece, Gap>,
    ) -> Result<Code, Gap> {
        Gap::at_most(walk.len() as u64, MOST_MOVES, "moves in one walk")?;
        let (mut above, mut here) = (Vec::new(), Vec::new());
        for next in walk {
            match piece(self, next)? {
                Piece::Whole(code) => here.push(code),
                Piece::Into(way, number) => above.push((way, number, std::mem::take(&mut here))),
                Piece::Up => {
                    let (way, number, before) = above.pop().expect("the walk was checked");
                    let inside = self.sequence(&std::mem::replace(&mut here, before));
                    here.push(self.node(WALK, way, &[number.to_string(), inside]));
                }
            }
        }
        Ok(self.sequence(&here))
    }

    /// Balanced, so that a long walk is a shallow term.
    fn sequence(&mut self, walks: &[Code]) -> Code {
        match walks {
            [] => "Stay".to_owned(),
            [only] => only.clone(),
            _ => {
                let (first, second) = walks.split_at(walks.len() / 2);
                let halves = [self.sequence(first), self.sequence(second)];
                self.node(WALK, "Then", &halves)
            }
        }
    }
}
