//! The checker. Every `equal` rests on this file, on `identical.rs` and on the rewriter's rules
//! (or the relaxed ones, if they are asked for), and on nothing that searched for the proof.

use super::identical::Identical;
use super::proof::{Move, Proof, Walk};
use crate::base::limits::Limits;
use crate::base::stack::grow;
use crate::eval::gauge::Gauge;
use crate::eval::outcome::{Halt, Rule};
use crate::relax::Relaxed;
use crate::term::{Kind, Term};

/// Why a proof was not accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// A move does not apply, or the walks do not meet.
    Invalid,
    /// A limit ended the replay.
    Halted(Halt),
}

/// Replays a walk from each of `ends`, and accepts if they arrive at one term.
/// Gives the number of reductions and expansions.
pub fn check(
    ends: &[Term; 2],
    proof: &Proof,
    relax: Relaxed,
    limits: &Limits,
) -> Result<u64, Refusal> {
    let mut checker = Checker {
        established: vec![None; proof.lemmas.len()],
        identical: Identical::default(),
        gauge: Gauge::start(limits),
        moves: 0,
        relax,
    };
    let left = checker.follow(&ends[0], &proof.walks[0], &proof.lemmas)?;
    let right = checker.follow(&ends[1], &proof.walks[1], &proof.lemmas)?;
    let meet = checker.identical.test(&left.to, &right.to);
    meet.then_some(left.steps.saturating_add(right.steps)).ok_or(Refusal::Invalid)
}

/// What a replayed walk has shown.
#[derive(Clone)]
struct Equation {
    from: Term,
    to: Term,
    steps: u64,
}

struct Checker {
    /// For each lemma, the result of its latest replay.
    established: Vec<Option<Equation>>,
    identical: Identical,
    gauge: Gauge,
    moves: u64,
    relax: Relaxed,
}

impl Checker {
    /// Replays `walk`, which may use `lemmas` and must end at the root.
    fn follow(&mut self, from: &Term, walk: &Walk, lemmas: &[Walk]) -> Result<Equation, Refusal> {
        let mut replay = Replay::new(from);
        let mut steps = 0u64;
        for next in walk {
            if let Move::Lemma(number) = *next {
                let lemma = self.lemma(&replay.here, number, lemmas)?;
                (replay.here, steps) = (lemma.to, steps.saturating_add(lemma.steps));
            } else {
                let contract = |redex: &Term| self.relax.contract(redex);
                replay.make(next, &mut self.identical, contract).ok_or(Refusal::Invalid)?;
                let is_step = matches!(next, Move::Reduce(_) | Move::Expand(..));
                steps = steps.saturating_add(is_step.into());
            }
            self.moves += 1;
            let held = replay.context.len() + self.identical.held();
            self.gauge.check(self.moves, held).map_err(Refusal::Halted)?;
        }
        let equation = Equation { from: from.clone(), to: replay.here, steps };
        replay.context.is_empty().then_some(equation).ok_or(Refusal::Invalid)
    }

    /// The same moves from the same term give the same result, so they are replayed once.
    fn lemma(&mut self, from: &Term, number: usize, lemmas: &[Walk]) -> Result<Equation, Refusal> {
        let walk = lemmas.get(number).ok_or(Refusal::Invalid)?;
        if let Some(known) = &self.established[number]
            && self.identical.test(&known.from, from)
        {
            return Ok(known.clone());
        }
        let equation = grow(|| self.follow(from, walk, &lemmas[..number]))?;
        Ok(self.established[number].insert(equation).clone())
    }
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

    /// The subterm at the walk's position.
    pub fn here(&self) -> &Term {
        &self.here
    }

    /// Puts `term` here, unchecked, and gives what was here.
    pub fn replace(&mut self, term: Term) -> Term {
        std::mem::replace(&mut self.here, term)
    }

    /// Makes one move that needs no lemma and no equation, or gives none if it does not apply.
    pub fn make(
        &mut self,
        next: &Move,
        identical: &mut Identical,
        contract: impl Fn(&Term) -> Option<(Rule, Term)>,
    ) -> Option<()> {
        let contract = |redex, rule| contract(redex).filter(|(used, _)| *used == rule);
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
                identical.test(&contractum, &self.here).then(|| redex.clone())?
            }
            Move::Lemma(_) | Move::Assume(_) => return None,
        };
        Some(())
    }

    /// The whole term.
    pub fn term(&self) -> Option<Term> {
        self.context.iter().rev().try_fold(self.here.clone(), |inner, layer| layer.around(inner))
    }
}
