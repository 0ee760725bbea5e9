use lrec::{Evaluator, Goal, Halt, Options, Strategy, Term, crosscheck, parse};
use quickcheck_macros::quickcheck;

use super::settings;
use crate::support::property::{Closed, FUEL, check};

#[test]
fn the_evaluators_agree() {
    fn property(Closed { term, .. }: Closed) -> bool {
        settings(FUEL)
            .iter()
            .all(|options| crosscheck(&term, options).unwrap().agree() == Some(true))
    }
    check(5000, property as fn(_) -> _);
}

#[quickcheck]
fn fuel_allows_exactly_that_many_steps(Closed { term, .. }: Closed) {
    for options in settings(FUEL) {
        let full = Evaluator::Rewriter.evaluate(&term, &options).unwrap();
        let steps = full.steps.total();
        for evaluator in Evaluator::ALL {
            assert_eq!(evaluator.evaluate(&term, &options.fuel(steps)).unwrap(), full);
            if let Some(too_little) = steps.checked_sub(1) {
                let cut = evaluator.evaluate(&term, &options.fuel(too_little)).unwrap();
                assert_eq!((cut.result, cut.steps.total()), (Err(Halt::OutOfFuel), too_little));
            }
        }
    }
}

/// The name of each rule or transition that `evaluator` uses, and the term that it leads to.
fn events(evaluator: Evaluator, term: &Term, options: &Options) -> Vec<(&'static str, Term)> {
    let mut events = Vec::new();
    let outcome = lrec::trace(evaluator, term, options, |event| {
        events.push((event.name(), event.term()));
        Ok::<_, lrec::Error>(())
    });
    assert!(matches!(outcome.unwrap().result, Ok(_) | Err(Halt::OutOfFuel)), "{term}");
    events
}

/// The last column of the tables in `spec/machine.md`.
fn step_of(transition: &str) -> Option<&'static str> {
    Some(match transition {
        "abs" | "abs-value" => "Beta",
        "pair1" | "pair1-value" => "Let",
        "zero" => "Rec0",
        "succ" => "RecS",
        "iter-zero" => "Iter0",
        "iter-succ" => "IterS",
        "min-zero" => "Min0",
        "min-succ" => "MinS",
        _ => return None,
    })
}

#[test]
fn each_transition_is_zero_or_one_reduction_of_the_readback() {
    fn property(Closed { term, .. }: Closed) {
        for options in settings(60) {
            let (mut reductions, mut before) = (Vec::new(), term.clone());
            for (transition, readback) in events(Evaluator::Machine, &term, &options) {
                match step_of(transition) {
                    Some(rule) => reductions.push((rule, readback.clone())),
                    None => assert_eq!(readback, before, "{transition} is free"),
                }
                before = readback;
            }
            // The whole sequences are compared, so a machine that stops early fails.
            assert_eq!(reductions, events(Evaluator::Rewriter, &term, &options));
        }
    }
    check(1000, property as fn(_));
}

#[test]
fn the_documented_step_counts_come_out() {
    let table = [
        ("add 2 3", "5", 9),
        ("mult 3 4", "12", 54),
        ("pred 5", "4", 123),
        ("dup[Nat] 3", "<3, 3>", 14),
        ("fact 4", "24", 257),
    ];
    for (program, value, steps) in table {
        for evaluator in Evaluator::ALL {
            let outcome =
                evaluator.evaluate(&parse(program).unwrap(), &Options::default()).unwrap();
            assert_eq!(outcome.result.unwrap().to_string(), value, "{evaluator} on {program}");
            assert_eq!(outcome.steps.total(), steps, "{evaluator} on {program}");
        }
    }
}

#[test]
fn the_prelude_does_arithmetic_in_every_calculus() {
    for calculus in crate::support::property::LINEAR_CALCULI {
        for (m, n) in (0..5u64).flat_map(|m| (0..4u64).map(move |n| (m, n))) {
            let table = [
                (format!("add {m} {n}"), m + n),
                (format!("mult {m} {n}"), m * n),
                (format!("fst <{m}, {n}>"), m),
                (format!("snd <{m}, {n}>"), n),
                (format!("pred {m}"), m.saturating_sub(1)),
                (format!("iszero {m}"), m.min(1)),
                (format!("fact {m}"), (1..=m).product()),
                (format!("let <a, b> = copy {m} in mult a b"), m * m),
                (format!("let <f, g> = dup[Nat -o Nat] (add {m}) in f (g {n})"), 2 * m + n),
                (format!("erase[Nat * (Nat -o Nat)] <{m}, add {m}> {n}"), n),
            ];
            for (program, expected) in table {
                let term = lrec::Reader::new(calculus).parse(&program).unwrap();
                for strategy in [Strategy::Cbn, Strategy::Cbv] {
                    let check = crosscheck(&term, &Options::default().strategy(strategy)).unwrap();
                    assert_eq!(check.agree(), Some(true), "{program}");
                    assert_eq!(
                        check.outcome().result.as_ref().unwrap().as_numeral(),
                        Some(expected)
                    );
                }
            }
        }
    }
}

#[test]
fn a_let_by_value_evaluates_both_components_left_first() {
    // Each component loops with a mix of rules of its own, so the counts tell which one ran.
    let endless_beta = r"fix[Nat] (\x. I (I (I x)))";
    let program = format!("let <a, b> = <{endless_beta}, fix[Nat] I> in rec <0, add a b> 0 I I");
    let options = Options::default().goal(Goal::Whnf).fuel(100);
    let outcome = |text: &str, options| {
        crosscheck(&parse(text).unwrap(), &options).unwrap().outcome().clone()
    };
    assert_eq!(outcome(&program, options).result, Ok(parse("0").unwrap()));
    let by_value = options.strategy(Strategy::Cbv);
    assert_eq!(outcome(&program, by_value), outcome(endless_beta, by_value));
}

#[test]
fn a_differing_outcome_is_a_disagreement() {
    let run = |text| crosscheck(&parse(text).unwrap(), &Options::default()).unwrap();
    let mut check = run("I 1");
    for other in ["I 2", "I (I 1)"] {
        check.outcomes[1].1 = run(other).outcome().clone();
        assert_eq!(check.agree(), Some(false), "{other}");
    }
    check.outcomes[1].1.result = Err(Halt::TooLarge(lrec::Limit::Memory));
    assert_eq!(check.agree(), None);
}
