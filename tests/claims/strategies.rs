//! Call-by-name against leftmost-outermost reduction, and against call-by-value.

use lrec::{Calculus, Evaluator, Generator, Goal, Halt, Options, Strategy, redexes, reduce_at};

use super::terms::{cases, evaluate, example, has_type, ty, whnf};

#[test]
fn call_by_name_contracts_the_leftmost_outermost_redex() {
    let options = Options::default().goal(Goal::Whnf).fuel(40);
    let mut steps = 0;
    for mut rng in cases(500) {
        let mut before = Generator::new(Calculus::Lrec).term(&mut rng);
        let traced = lrec::trace(Evaluator::Rewriter, &before.clone(), &options, |event| {
            let (path, rule) = redexes(&before).next().unwrap();
            assert_eq!(event.name(), rule.name(), "{before}");
            assert_eq!(Some((rule, event.term())), reduce_at(&before, &path), "{before}");
            (before, steps) = (event.term(), steps + 1);
            Ok::<_, lrec::Error>(())
        });
        traced.unwrap();
    }
    assert!(steps >= 1000, "{steps}");
}

#[test]
fn the_example_has_a_value_by_name_only() {
    let term = example("by-name-by-value.lrec");
    assert!(has_type(&term, &ty("Nat -o Nat")));
    assert!(whnf(&term, 1).is_ok());
    let by_value = Options::default().goal(Goal::Whnf).strategy(Strategy::Cbv).fuel(10_000);
    assert_eq!(evaluate(&term, by_value), Err(Halt::OutOfFuel));
}
