//! The big-step evaluator, which searches for a derivation of `t ⇓ V` (`spec/evaluation.md`).

mod observer;
mod rules;
mod substitution;

pub use observer::{Inference, Observer};

use super::gauge::Gauge;
use super::options::{Goal, Options};
use super::outcome::{Halt, Outcome, Steps};
use crate::base::stack;
use crate::term::Kind::{App, Free, Iter, Lam, Let, Min, Pair, Rec, Succ, Var, Zero};
use crate::term::Term;
use crate::term::build::pair;

/// The gauge's cells that one level of recursion takes on the native stack.
const CELLS_PER_LEVEL: usize = 5;

/// Evaluates a closed term.
pub fn evaluate(term: &Term, options: &Options) -> Outcome {
    observe(term, options, &mut ())
}

/// Evaluates a closed term, and tells `observer` of each judgement in the derivation.
pub fn observe(term: &Term, options: &Options, observer: &mut impl Observer) -> Outcome {
    let gauge = Gauge::start(&options.limits);
    let mut prover = Prover { options, observer, gauge, steps: Steps::default(), depth: 0 };
    let result = prover.premise(options.goal, term);
    Outcome { result, steps: prover.steps }
}

struct Prover<'a, O> {
    options: &'a Options,
    observer: &'a mut O,
    gauge: Gauge,
    steps: Steps,
    depth: usize,
}

impl<O: Observer> Prover<'_, O> {
    /// `t ⇓ V`. Each round of the loop is the last premise of the round before.
    fn whnf(&mut self, mut term: Term) -> Result<Term, Halt> {
        loop {
            self.begin(Goal::Whnf, &term)?;
            let (rule, last) =
                rules::rule_for(&term, self.options.strategy, |t| self.premise(Goal::Whnf, t))?;
            self.observer.rule(rule, 0);
            let Some(step) = rule.step() else { return Ok(self.end(last)) };
            if self.steps.total() >= self.options.fuel {
                return Err(Halt::OutOfFuel);
            }
            self.steps.record(step, 1);
            term = last;
        }
    }

    /// `t ⇓⇓ W`. Each round of the loop is the last premise of a DeepSucc.
    fn deep(&mut self, mut term: Term) -> Result<Term, Halt> {
        let mut successors = 0;
        let core = loop {
            self.begin(Goal::Deep, &term)?;
            let value = self.whnf(term)?;
            match value.kind() {
                Succ(n, t) => {
                    self.observer.rule(Inference::DeepSucc, *n);
                    (successors, term) = (successors + n, t.clone());
                }
                Pair(t1, t2) => {
                    self.observer.rule(Inference::DeepPair, 0);
                    break pair(self.premise(Goal::Deep, t1)?, self.premise(Goal::Deep, t2)?);
                }
                Zero | Lam(..) => {
                    self.observer.rule(Inference::DeepVal, 0);
                    break value;
                }
                Var(_) | Free(_) | App(..) | Let(..) | Rec(..) | Iter(..) | Min(..) => {
                    unreachable!("`whnf` gives a value")
                }
            }
        };
        Ok(Term::succs(successors, self.end(core)))
    }

    /// Proves a judgement that its rule must come back from.
    fn premise(&mut self, goal: Goal, term: &Term) -> Result<Term, Halt> {
        self.depth += 1;
        let value = stack::grow(|| match goal {
            Goal::Whnf => self.whnf(term.clone()),
            Goal::Deep => self.deep(term.clone()),
        });
        self.depth -= 1;
        value
    }

    fn begin(&mut self, goal: Goal, term: &Term) -> Result<(), Halt> {
        self.gauge.visit(1);
        self.gauge.check(self.steps.total(), self.depth * CELLS_PER_LEVEL)?;
        self.observer.begin(goal, term)
    }

    fn end(&mut self, value: Term) -> Term {
        self.observer.end(&value);
        value
    }
}
