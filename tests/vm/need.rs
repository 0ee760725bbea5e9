use lrec::{ErrorKind, Evaluator, Halt, Options, Rule, Strategy, crosscheck, parse};

use super::shapes::samples;
use super::{each_goal, need_model, on_vm};

fn by_need() -> Options {
    Options::default().strategy(Strategy::Need)
}

#[test]
fn its_steps_are_those_of_the_definition() {
    for term in samples(3000) {
        for options in each_goal(by_need().fuel(400)) {
            let outcome = on_vm(&term, &options);
            let actual = (outcome.result.map(drop), outcome.steps);
            assert_eq!(actual, need_model::evaluate(&term, &options), "{} {term}", options.goal);
        }
    }
}

#[test]
fn its_results_are_those_by_name_modulo_reduction() {
    let (mut agreed, mut undecided, mut reducts) = (0, 0, 0);
    for term in samples(2000) {
        for options in each_goal(by_need().fuel(2000)) {
            let check = crosscheck(&term, &options).unwrap();
            match check.agree() {
                Some(true) => agreed += 1,
                Some(false) => panic!("{} {term}", options.goal),
                None => undecided += 1,
            }
            let [need, name] = [0, 1].map(|side| check.outcomes[side].1.result.as_ref().ok());
            reducts += need.zip(name).is_some_and(|(need, name)| need != name) as u32;
        }
    }
    assert!(undecided * 50 < agreed, "{undecided} undecided, {agreed} agreed");
    assert!(reducts > 0, "no case needed more than alpha-equivalence");
}

#[test]
fn copies_share_their_evaluation() {
    // The function takes two steps to become a lambda. By name, each of its ten copies takes them.
    let term = parse(r"iter 10 0 (I (I \x. S x))").unwrap();
    let (name, need) = (on_vm(&term, &Options::default()), on_vm(&term, &by_need()));
    assert_eq!(need.result, name.result);
    assert_eq!(name.steps.of(Rule::Beta) - need.steps.of(Rule::Beta), 9 * 2);
}

#[test]
fn what_is_dropped_is_not_evaluated() {
    let term = parse("rec <0, fix[Nat] I> 7 I I").unwrap();
    assert_eq!(on_vm(&term, &by_need()).to_string(), "7 in 1 step (Rec0 1)");
}

#[test]
fn the_references_refuse_it() {
    for evaluator in [Evaluator::Rewriter, Evaluator::Bigstep, Evaluator::Machine] {
        let error = evaluator.evaluate(&parse("0").unwrap(), &by_need()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Usage);
    }
}

#[test]
fn the_crosscheck_says_only_what_it_knows() {
    let check = |text, fuel| crosscheck(&parse(text).unwrap(), &by_need().fuel(fuel)).unwrap();
    let shared = r"iter 10 0 (I (I \x. S x))";
    assert_eq!(check(shared, 51).agree(), Some(true));
    assert_eq!(check(shared, 50).agree(), None, "only call-by-name is out of fuel");
    assert_eq!(check("fix[Nat] I", 50).agree(), Some(true));

    let honest = check("I (I 1)", 50);
    for forged in ["I 2", "I (I (I 1))"] {
        let mut tampered = honest.clone();
        tampered.outcomes[0].1 = check(forged, 50).outcome().clone();
        assert_eq!(tampered.agree(), Some(false), "{forged}");
    }
    for halt in [Halt::OutOfFuel, Halt::Stuck] {
        let mut tampered = honest.clone();
        tampered.outcomes[0].1.result = Err(halt);
        assert_eq!(tampered.agree(), Some(false), "{halt}");
    }
}
