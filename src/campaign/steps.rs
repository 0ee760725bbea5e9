//! The first steps of our own run of a query, in whichever calculus.

use crate::eval::options::Options;
use crate::eval::rewriter::Rewriter;
use crate::pcf;
use crate::query::any_term::AnyTerm;
use crate::query::question::{Query, Question};
use crate::term::{Path, Term};

/// The most steps that are followed, and the most nodes in a reduct.
const MOST_STEPS: usize = 63;
const LARGEST: u64 = 1_000;

pub struct Step {
    pub rule: &'static str,
    /// None for PCF.
    pub redex: Option<Term>,
    /// The whole term after the step.
    pub reduct: AnyTerm,
}

/// The steps, and whether they are all there are.
pub fn of(query: &Query) -> (Vec<Step>, bool) {
    let options = match query.question {
        Question::Eval(strategy, goal) => Some(Options::default().strategy(strategy).goal(goal)),
        _ => None,
    };
    match (&query.term, options) {
        (AnyTerm::Linear(term), Some(options)) => linear(query, term, |term| {
            let mut rewriter = Rewriter::new(term, &options);
            rewriter.step().ok()?.map(|_| rewriter.last_redex().to_vec())
        }),
        (AnyTerm::Linear(term), None) => linear(query, term, |it| query.relax.redexes(it).next()),
        (AnyTerm::Pcf(program), Some(options)) => {
            let options = options.fuel(MOST_STEPS as u64);
            let (steps, is_whole) = pcf::steps::steps(program, &options, LARGEST);
            let step = |(rule, reduct)| Step { rule, redex: None, reduct: AnyTerm::Pcf(reduct) };
            (steps.into_iter().map(step).collect(), is_whole)
        }
        _ => (Vec::new(), false),
    }
}

fn linear(query: &Query, term: &Term, next: impl Fn(&Term) -> Option<Path>) -> (Vec<Step>, bool) {
    let (mut steps, mut term) = (Vec::new(), term.clone());
    while let Some(path) = next(&term) {
        let fits = |(_, it): &(_, Term)| steps.len() < MOST_STEPS && it.size() <= LARGEST;
        let Some((rule, reduct)) = query.relax.reduce_at(&term, &path).filter(fits) else {
            return (steps, false);
        };
        let redex = term.at(&path).cloned();
        steps.push(Step { rule: rule.name(), redex, reduct: reduct.clone().into() });
        term = reduct;
    }
    (steps, true)
}
