//! Running every evaluator on one term.

use super::Evaluator;
use super::options::Options;
use super::outcome::{Halt, Outcome};
use crate::error::Error;
use crate::term::Term;

/// What each evaluator made of one term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Crosscheck {
    /// Each evaluator with its outcome.
    pub outcomes: Vec<(Evaluator, Outcome)>,
}

/// Runs every evaluator on a closed term.
pub fn crosscheck(term: &Term, options: &Options) -> Result<Crosscheck, Error> {
    let run = |&evaluator: &Evaluator| Ok((evaluator, evaluator.evaluate(term, options)?));
    Ok(Crosscheck { outcomes: Evaluator::ALL.iter().map(run).collect::<Result<_, Error>>()? })
}

impl Crosscheck {
    /// Whether all ended alike, with the same count for each rule. Running out of fuel is an ending
    /// like any other. Gives `None` if no two differ but a limit stopped one before its end.
    pub fn agree(&self) -> Option<bool> {
        let finished = self.finished().count();
        if self.finished().any(|outcome| outcome != self.outcome()) {
            Some(false)
        } else {
            (finished == self.outcomes.len()).then_some(true)
        }
    }

    /// The outcome of the first evaluator that no limit stopped, or else of the first.
    pub fn outcome(&self) -> &Outcome {
        self.finished().next().unwrap_or(&self.outcomes[0].1)
    }

    fn finished(&self) -> impl Iterator<Item = &Outcome> {
        let outcomes = self.outcomes.iter().map(|(_, outcome)| outcome);
        outcomes
            .filter(|outcome| !matches!(outcome.result, Err(Halt::TooLarge(_) | Halt::Interrupted)))
    }
}
