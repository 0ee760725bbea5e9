//! The naive rewriter: at every step it searches from the root for a redex and contracts it.

mod rules;
mod search;

pub use rules::contract;

use super::gauge::Gauge;
use super::options::Options;
use super::outcome::{Halt, Outcome, Rule, Steps};
use crate::term::{Path, Term};

/// One step: contracts the redex at `path`, which [`redexes`] gave. Gives none if there is no redex there.
pub fn reduce_at(term: &Term, path: &[u8]) -> Option<(Rule, Term)> {
    let (rule, contractum) = contract(term.at(path)?)?;
    let mut reduct = term.clone();
    reduct.replace_at(path, contractum);
    Some((rule, reduct))
}

/// Every redex of `term` with its rule, leftmost-outermost first. A normal form has none.
///
/// A path has the number of the subterm to enter at each level, counted from 0 in the order of
/// writing. A run `S (... (S t))` is one level.
pub fn redexes(term: &Term) -> impl Iterator<Item = (Vec<u8>, Rule)> {
    positions_where(term, |subterm| Some(contract(subterm)?.0))
}

/// The position of each subterm that `test` gives something for, each before its children.
pub fn positions_where<T>(
    term: &Term,
    test: impl Fn(&Term) -> Option<T>,
) -> impl Iterator<Item = (Path, T)> {
    let mut path = Path::new();
    // Each subterm to visit, with its parent's depth and its number among its siblings.
    let mut pending = vec![(term, 0, None)];
    std::iter::from_fn(move || {
        loop {
            let (term, depth, position) = pending.pop()?;
            path.truncate(depth);
            path.extend(position);
            let children = term.children().enumerate().rev();
            pending.extend(children.map(|(index, child)| (child, path.len(), Some(index as u8))));
            if let Some(found) = test(term) {
                return Some((path.clone(), found));
            }
        }
    })
}

/// An evaluation in progress.
pub struct Rewriter {
    term: Term,
    redex: Path,
    steps: Steps,
    options: Options,
    gauge: Gauge,
}

impl Rewriter {
    pub fn new(term: &Term, options: &Options) -> Self {
        let gauge = Gauge::start(&options.limits);
        Self {
            term: term.clone(),
            redex: Path::new(),
            steps: Steps::default(),
            options: *options,
            gauge,
        }
    }

    /// Takes one step and names its rule, or gives none if the goal is reached.
    pub fn step(&mut self) -> Result<Option<Rule>, Halt> {
        let look = || {
            self.gauge.visit(1);
            self.gauge.check(self.steps.total(), 0)
        };
        if !search::next_position(&self.term, self.options, &mut self.redex, look)? {
            return Ok(None);
        }
        let (rule, contractum) = self.term.at(&self.redex).and_then(contract).ok_or(Halt::Stuck)?;
        if self.steps.total() == self.options.fuel {
            return Err(Halt::OutOfFuel);
        }
        self.term.replace_at(&self.redex, contractum);
        self.steps.record(rule, 1);
        Ok(Some(rule))
    }

    pub fn term(&self) -> &Term {
        &self.term
    }

    /// Where the last step was taken, in the term as it stood before.
    pub fn last_redex(&self) -> &[u8] {
        &self.redex
    }

    pub fn steps(&self) -> Steps {
        self.steps
    }
}

pub fn evaluate(term: &Term, options: &Options) -> Outcome {
    let mut rewriter = Rewriter::new(term, options);
    let result = loop {
        match rewriter.step() {
            Ok(Some(_)) => {}
            Ok(None) => break Ok(rewriter.term),
            Err(halt) => break Err(halt),
        }
    };
    Outcome { result, steps: rewriter.steps }
}
