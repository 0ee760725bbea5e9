//! The derivations that the big-step evaluator reports are derivations of `spec/evaluation.md`.

use std::collections::BTreeSet;

use lrec::{Evaluator, Generator, Goal, Halt, Limit, Limits, Options, Strategy, Term};

use crate::support::property::LINEAR_CALCULI;

/// Each rule, with its number of premises.
#[rustfmt::skip]
const RULES: [(&str, usize); 14] = [
    ("Val", 0), ("App", 2), ("AppV", 3), ("Let", 2), ("LetV", 4), ("Rec1", 3), ("Rec2", 3),
    ("Iter1", 2), ("Iter2", 2), ("Min1", 2), ("Min2", 2),
    ("DeepVal", 1), ("DeepSucc", 2), ("DeepPair", 3),
];

/// Checks each finished judgement by the machine, and gives the rules, each after its premises'.
fn judged(term: &Term, options: Options) -> (Vec<&'static str>, bool) {
    let mut rules = Vec::new();
    let outcome = lrec::trace(Evaluator::Bigstep, term, &options, |event| {
        let Some(value) = event.value() else { return Ok::<_, lrec::Error>(()) };
        let goal = if event.name().starts_with("Deep") { Goal::Deep } else { Goal::Whnf };
        let expected = Evaluator::Machine.evaluate(&event.term(), &options.goal(goal))?;
        assert_eq!(expected.result.as_ref(), Ok(value), "{event:?}");
        rules.push(event.name());
        Ok(())
    });
    (rules, outcome.unwrap().result.is_ok())
}

#[test]
fn each_judgement_holds_and_has_the_premises_of_its_rule() {
    let mut seen = BTreeSet::new();
    for calculus in LINEAR_CALCULI {
        for strategy in [Strategy::Cbn, Strategy::Cbv] {
            for term in (0..100).map(|index| Generator::new(calculus).case(1001, index)) {
                let (rules, ends) = judged(&term, Options::default().strategy(strategy).fuel(100));
                // Each judgement takes the place of its premises, so a whole derivation leaves one.
                let unused = rules.iter().try_fold(0usize, |unused, rule| {
                    let premises = RULES.iter().find(|known| known.0 == *rule)?.1;
                    Some(unused.checked_sub(premises)? + 1)
                });
                assert!(unused.is_some_and(|unused| !ends || unused == 1), "{term}");
                seen.extend(rules);
            }
        }
    }
    assert_eq!(seen, RULES.map(|rule| rule.0).into());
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
