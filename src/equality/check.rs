//! The checker. Every `equal` rests on this file, on `identical.rs` and on the rewriter's rules,
//! and on nothing that searched for the proof.

use super::identical::Identical;
use crate::eval::gauge::Gauge;
use crate::eval::outcome::{Halt, Rule};
use crate::eval::rewriter::reduce_at;
use crate::limits::Limits;
use crate::term::{Kind, Term};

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
}

/// Why walks were not accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// A move does not apply, or the walks do not meet.
    Invalid,
    /// A limit ended the replay.
    Halted(Halt),
}

/// Replays a walk from each of `ends`, and accepts if they arrive at one term.
/// Gives the number of reductions and expansions.
pub fn check(ends: &[Term; 2], walks: &[Vec<Move>; 2], limits: &Limits) -> Result<u64, Refusal> {
    let gauge = Gauge::start(limits);
    let mut steps = 0;
    let mut arrive = |side: usize| {
        let mut replay = Replay::new(&ends[side]);
        for next in &walks[side] {
            replay.make(next).ok_or(Refusal::Invalid)?;
            steps += u64::from(matches!(next, Move::Reduce(_) | Move::Expand(..)));
            gauge.check(steps, replay.context.len()).map_err(Refusal::Halted)?;
        }
        replay.term().ok_or(Refusal::Invalid)
    };
    let (left, right) = (arrive(0)?, arrive(1)?);
    if Identical::default().test(&left, &right) { Ok(steps) } else { Err(Refusal::Invalid) }
}

/// A term part-way through a walk.
pub struct Replay {
    here: Term,
    context: Vec<Layer>,
}

enum Layer {
    Child(Term, u8),
    Successors(u64),
}

impl Layer {
    fn around(&self, inner: Term) -> Option<Term> {
        match self {
            Layer::Child(parent, index) => parent.edit_at(&[*index], |_| Some(inner)),
            Layer::Successors(count) => Some(Term::succs(*count, inner)),
        }
    }
}

impl Replay {
    pub fn new(term: &Term) -> Self {
        Self { here: term.clone(), context: Vec::new() }
    }

    /// Makes one move, or gives none if it does not apply.
    pub fn make(&mut self, next: &Move) -> Option<()> {
        let contract = |redex, rule| reduce_at(redex, &[]).filter(|(used, _)| *used == rule);
        self.here = match next {
            Move::Down(index) => {
                let child = self.here.at(&[*index])?.clone();
                self.context.push(Layer::Child(self.here.clone(), *index));
                child
            }
            Move::Peel(count) => {
                let Kind::Succ(run, base) = self.here.kind() else { return None };
                self.context.push(Layer::Successors(*count));
                Term::succs(run.checked_sub(*count)?, base.clone())
            }
            Move::Up => self.context.pop()?.around(self.here.clone())?,
            Move::Reduce(rule) => contract(&self.here, *rule)?.1,
            Move::Expand(rule, redex) => {
                let (_, contractum) = contract(redex, *rule)?;
                Identical::default().test(&contractum, &self.here).then(|| redex.clone())?
            }
        };
        Some(())
    }

    /// The whole term.
    pub fn term(&self) -> Option<Term> {
        self.context.iter().rev().try_fold(self.here.clone(), |inner, layer| layer.around(inner))
    }
}
