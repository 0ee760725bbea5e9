//! The derivations that the big-step evaluator reports are derivations of `spec/evaluation.md`.

use std::collections::BTreeSet;

use lrec::internal::{Inference, Observer, observe};
use lrec::{Evaluator, Generator, Goal, Halt, Limit, Limits, Options, Rng, Strategy, Term};

use crate::support::property::LINEAR_CALCULI;

struct Judgement {
    goal: Goal,
    term: Term,
    rule: Option<Inference>,
    premises: usize,
}

struct Checker {
    options: Options,
    open: Vec<Judgement>,
    rules: BTreeSet<Inference>,
}

impl Observer for Checker {
    fn begin(&mut self, goal: Goal, term: &Term) -> Result<(), Halt> {
        if let Some(conclusion) = self.open.last_mut() {
            conclusion.premises += 1;
        }
        self.open.push(Judgement { goal, term: term.clone(), rule: None, premises: 0 });
        Ok(())
    }

    fn rule(&mut self, rule: Inference) {
        assert_eq!(self.open.last_mut().unwrap().rule.replace(rule), None);
    }

    fn end(&mut self, value: &Term) {
        use Inference::{AppV, DeepPair, DeepVal, LetV, Rec1, Rec2, Val};
        let Judgement { goal, term, rule, premises } = self.open.pop().unwrap();
        let expected = match rule.unwrap() {
            Val => 0,
            DeepVal => 1,
            AppV | Rec1 | Rec2 | DeepPair => 3,
            LetV => 4,
            _ => 2,
        };
        assert_eq!(premises, expected, "{rule:?} for {term}");
        let outcome = Evaluator::Machine.evaluate(&term, &self.options.goal(goal)).unwrap();
        assert_eq!(outcome.result.as_ref(), Ok(value), "{term}");
        self.rules.extend(rule);
    }
}

#[test]
fn each_judgement_holds_and_has_the_premises_of_its_rule() {
    let mut rules = BTreeSet::new();
    for calculus in LINEAR_CALCULI {
        for strategy in [Strategy::Cbn, Strategy::Cbv] {
            for mut rng in (0..100).map(|case| Rng::for_case(1001, case)) {
                let options = Options::default().strategy(strategy).fuel(100);
                let mut checker = Checker { options, open: Vec::new(), rules: BTreeSet::new() };
                let outcome =
                    observe(&Generator::new(calculus).term(&mut rng), &options, &mut checker);
                assert_eq!(checker.open.is_empty(), outcome.result.is_ok());
                rules.append(&mut checker.rules);
            }
        }
    }
    assert_eq!(Vec::from_iter(rules), Inference::ALL);
}

#[test]
fn an_endless_derivation_stops_at_the_memory_limit() {
    let mut limits = Limits::DEFAULT;
    limits.memory = 8;
    let options = Options::default().limits(limits).fuel(u64::MAX);
    let endless_premises = lrec::parse(r"fix[Nat] (\x. iter x 0 I)").unwrap();
    let doubled = (0..60).fold(Term::zero(), |half, _| Term::pair(half.clone(), half));
    for term in [endless_premises, doubled] {
        let outcome = Evaluator::Bigstep.evaluate(&term, &options).unwrap();
        assert_eq!(outcome.result, Err(Halt::TooLarge(Limit::Memory)));
    }
}
