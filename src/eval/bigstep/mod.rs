//! The evaluation relation `t ⇓ V` (`spec/evaluation.md`), with one match arm for each rule.

mod observer;
mod substitution;

pub use observer::{Inference, Observer};

use super::gauge::Gauge;
use super::options::{Goal, Options, Strategy};
use super::outcome::{Halt, Outcome, Steps};
use crate::base::stack;
use crate::term::{Kind, Term};
use observer::Unobserved;
use substitution::substitute;

/// The gauge's cells that one level of recursion takes on the native stack.
const CELLS_PER_LEVEL: usize = 5;

/// Evaluates a closed term.
pub fn evaluate(term: &Term, options: &Options) -> Outcome {
    observe(term, options, &mut Unobserved)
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
    /// Proves the premises but the last of the rule for `term`. Gives the rule and the term of its
    /// last premise, whose value is the conclusion's too; Val has none and gives `term` itself.
    fn rule_for(&mut self, term: &Term) -> Result<(Inference, Term), Halt> {
        Ok(match (term.kind(), self.options.strategy) {
            (Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..), _) => {
                (Inference::Val, term.clone())
            }
            (Kind::App(s, t), Strategy::Cbn | Strategy::Need) => {
                let u = self.body_of(s)?;
                (Inference::App, substitute(&u, &[t]))
            }
            (Kind::App(s, t), Strategy::Cbv) => {
                let u = self.body_of(s)?;
                let value = self.premise(Goal::Whnf, t)?;
                (Inference::AppV, substitute(&u, &[&value]))
            }
            (Kind::Let(_, _, t, u), Strategy::Cbn | Strategy::Need) => {
                let (t1, t2) = self.components_of(t)?;
                (Inference::Let, substitute(u, &[&t1, &t2]))
            }
            (Kind::Let(_, _, t, u), Strategy::Cbv) => {
                let (t1, t2) = self.components_of(t)?;
                let v1 = self.premise(Goal::Whnf, &t1)?;
                let v2 = self.premise(Goal::Whnf, &t2)?;
                (Inference::LetV, substitute(u, &[&v1, &v2]))
            }
            (Kind::Rec(t, u, v, w), _) => {
                let (t1, t2) = self.components_of(t)?;
                match self.predecessor_of(&t1)? {
                    None => (Inference::Rec1, u.clone()),
                    Some(rest) => {
                        let next = Term::app(w.clone(), Term::pair(rest, t2));
                        let again = Term::rec(next, u.clone(), v.clone(), w.clone());
                        (Inference::Rec2, Term::app(v.clone(), again))
                    }
                }
            }
            (Kind::Iter(t, u, v), _) => match self.predecessor_of(t)? {
                None => (Inference::Iter1, u.clone()),
                Some(rest) => {
                    let again = Term::iter(rest, u.clone(), v.clone());
                    (Inference::Iter2, Term::app(v.clone(), again))
                }
            },
            (Kind::Min(t, u, f), _) => match self.predecessor_of(t)? {
                None => (Inference::Min1, u.clone()),
                Some(_) => {
                    let next = Term::succ(u.clone());
                    let test = Term::app(f.clone(), next.clone());
                    (Inference::Min2, Term::min(test, next, f.clone()))
                }
            },
            (Kind::Var(_) | Kind::Free(_), _) => return Err(Halt::Stuck),
        })
    }

    /// The premise `s ⇓ \x. u`. Gives `u`.
    fn body_of(&mut self, s: &Term) -> Result<Term, Halt> {
        match self.premise(Goal::Whnf, s)?.kind() {
            Kind::Lam(_, u) => Ok(u.clone()),
            _ => Err(Halt::Stuck),
        }
    }

    /// The premise `t ⇓ <t1, t2>`.
    fn components_of(&mut self, t: &Term) -> Result<(Term, Term), Halt> {
        match self.premise(Goal::Whnf, t)?.kind() {
            Kind::Pair(t1, t2) => Ok((t1.clone(), t2.clone())),
            _ => Err(Halt::Stuck),
        }
    }

    /// The premise `t ⇓ 0`, which gives nothing, or `t ⇓ S t'`, which gives `t'`.
    fn predecessor_of(&mut self, t: &Term) -> Result<Option<Term>, Halt> {
        match self.premise(Goal::Whnf, t)?.kind() {
            Kind::Zero => Ok(None),
            Kind::Succ(n, base) => Ok(Some(Term::succs(n - 1, base.clone()))),
            _ => Err(Halt::Stuck),
        }
    }

    /// `t ⇓ V`. Each round of the loop is the last premise of the round before.
    fn whnf(&mut self, mut term: Term) -> Result<Term, Halt> {
        let mut judgements = 0u64;
        loop {
            self.begin(Goal::Whnf, &term)?;
            judgements += 1;
            let (rule, last) = self.rule_for(&term)?;
            self.observer.rule(rule);
            let Some(step) = rule.step() else { break };
            if self.steps.total() >= self.options.fuel {
                return Err(Halt::OutOfFuel);
            }
            self.steps.record(step, 1);
            term = last;
        }
        (0..judgements).for_each(|_| self.observer.end(&term));
        Ok(term)
    }

    /// `t ⇓⇓ W`. Each round of the loop is the last premise of a DeepSucc.
    fn deep(&mut self, mut term: Term) -> Result<Term, Halt> {
        let mut successors = 0;
        let mut observed_runs = Vec::new();
        let core = loop {
            self.begin(Goal::Deep, &term)?;
            let value = self.whnf(term)?;
            match value.kind() {
                Kind::Succ(n, rest) => {
                    self.observer.rule(Inference::DeepSucc);
                    successors += n;
                    if O::WATCHES {
                        observed_runs.push(*n);
                    }
                    term = rest.clone();
                }
                Kind::Pair(t1, t2) => {
                    self.observer.rule(Inference::DeepPair);
                    let w1 = self.premise(Goal::Deep, t1)?;
                    let w2 = self.premise(Goal::Deep, t2)?;
                    break Term::pair(w1, w2);
                }
                _ => {
                    self.observer.rule(Inference::DeepVal);
                    break value;
                }
            }
        };
        self.observer.end(&core);
        let mut inner = 0;
        for run in observed_runs.into_iter().rev() {
            inner += run;
            self.observer.end(&Term::succs(inner, core.clone()));
        }
        Ok(Term::succs(successors, core))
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
}
