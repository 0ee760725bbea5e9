//! Call-by-name against leftmost-outermost reduction, and against call-by-value.

use lrec::internal::{Rewriter, redexes};
use lrec::{Calculus, Generator, Goal, Halt, Options, Strategy};

use crate::terms::{cases, evaluate, example, has_type, ty, whnf};

#[test]
fn call_by_name_contracts_the_leftmost_outermost_redex() {
    let options = Options::default().goal(Goal::Whnf).fuel(40);
    let mut steps = 0;
    for mut rng in cases(500) {
        let mut before = Generator::new(Calculus::Lrec).term(&mut rng);
        let mut rewriter = Rewriter::new(&before, &options);
        while let Ok(Some(rule)) = rewriter.step() {
            let taken = (rewriter.last_redex().to_vec(), rule);
            assert_eq!(redexes(&before).next(), Some(taken), "{before}");
            before = rewriter.term().clone();
            steps += 1;
        }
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
