//! The cross-check: on generated programs, and on wrong answers that it must catch.

use lrec::internal::pcf::{Agreement, DirectRun, FUEL, check, check_typing, exercise};
use lrec::pcf::Encoding::{self, Lean, Paper};
use lrec::{Evaluator, Goal, Options, Reader, Rng, Strategy};

use super::{LIMITS, LOOP, closed_programs, open_programs, read};

#[test]
fn both_encodings_keep_the_meaning_of_generated_programs() {
    let mut inconclusive = 0;
    for program in closed_programs(2_000) {
        match check(&program, FUEL, LIMITS).0 {
            Agreement::Agree => {}
            Agreement::Inconclusive(_) => inconclusive += 1,
            Agreement::Disagree(why) => panic!("{program:#}: {why}"),
        }
    }
    // A compiled term that wrongly diverges shows only here, so the bound is tight.
    assert!(inconclusive <= 20, "{inconclusive}");
}

#[test]
fn programs_of_the_size_that_a_course_sets_are_settled_by_need() {
    let mut beyond_call_by_name = 0;
    for case in 0..12 {
        let program = exercise(&mut Rng::for_case(6, case));
        assert_eq!(check(&program, FUEL, LIMITS).0, Agreement::Agree, "{program:#}");
        beyond_call_by_name +=
            usize::from(program.evaluate(10_000, LIMITS).unwrap().result.is_err());
    }
    assert!(beyond_call_by_name >= 8, "{beyond_call_by_name}");
}

#[test]
fn open_programs_compile_to_linear_terms_of_the_translated_type() {
    for program in open_programs(1_000).filter(|program| program.require_closed().is_err()) {
        assert_eq!(check(&program, FUEL, LIMITS).0, Agreement::Agree, "{program:#}");
    }
}

#[test]
fn no_strategy_or_goal_gives_a_wrong_value() {
    let mut agreed = 0;
    for program in closed_programs(300) {
        let reference = DirectRun::new(&program, 2_000, LIMITS).unwrap();
        for (encoding, strategy, goal) in [
            (Paper, Strategy::Cbv, Goal::Deep),
            (Paper, Strategy::Need, Goal::Deep),
            (Paper, Strategy::Cbn, Goal::Whnf),
            (Lean, Strategy::Cbv, Goal::Deep),
            (Lean, Strategy::Need, Goal::Whnf),
        ] {
            let options = Options::default().strategy(strategy).goal(goal).fuel(2_000);
            let term = program.compile(encoding, LIMITS).unwrap();
            let outcome = Evaluator::Vm.evaluate(&term, &options).unwrap();
            let agreement = reference.judge(&outcome, encoding, &options);
            assert_ne!(agreement.decided(), Some(false), "{program:#}, {strategy}: {agreement:?}");
            agreed += usize::from(agreement == Agreement::Agree);
        }
    }
    assert!(agreed > 1_000, "{agreed}");
}

/// The verdict if `program` had been compiled to `linear`.
fn verdict(program: &str, linear: &str, encoding: Encoding) -> Option<bool> {
    let options = Options::default().fuel(1_000);
    let term = Reader::default().untyped(true).parse(linear).unwrap();
    let outcome = Evaluator::Machine.evaluate(&term, &options).unwrap();
    let reference = DirectRun::new(&read(program), options.fuel, LIMITS).unwrap();
    reference.judge(&outcome, encoding, &options).decided()
}

#[test]
fn each_cell_of_the_table_of_verdicts() {
    let (endless, unproved) = ("fix[Nat] I", "let rec f n = ifz n then 0 else f (succ n) in f 1");
    for (program, linear, encoding, expected) in [
        ("succ 1", "2", Paper, Some(true)),
        ("succ 1", "3", Paper, Some(false)),
        ("succ 1", "0 1", Paper, Some(false)),
        ("succ 1", endless, Paper, None),
        (r"(\f. f) (\x. x)", "I", Lean, Some(true)),
        ("succ", r"\x. S x", Paper, Some(false)),
        ("succ", r"\x. S x", Lean, Some(false)),
        (r"\x. x + 1", r"\x. S x", Lean, None),
        (LOOP, "0", Lean, Some(false)),
        (LOOP, endless, Paper, Some(true)),
        (unproved, endless, Paper, None),
        (unproved, "0", Paper, Some(false)),
        (unproved, "0", Lean, None),
    ] {
        assert_eq!(verdict(program, linear, encoding), expected, "{program} as {linear}");
    }
}

#[test]
fn a_wrong_type_or_context_is_caught() {
    for (program, linear, is_right) in [
        ("f 0", "f 1", true),
        ("f 0", "f", false),
        ("f 0", "g 0", false),
        ("f 0", "f (S g)", false),
        ("succ", "0", false),
    ] {
        let term = Reader::default().open(true).parse(linear).unwrap();
        let agreement = check_typing(&read(program), &term, LIMITS).unwrap();
        assert_eq!(agreement.decided(), Some(is_right), "{program} as {linear}");
    }
}

/// The discarded branch alone fixes the type of `\z. z`, and the value must keep it.
#[test]
fn a_value_is_compiled_at_the_types_of_its_program() {
    let program = read(r"(\g. cond 0 (\x. (\y. x) g) (g succ)) (\z. z)");
    assert_eq!(check(&program, FUEL, LIMITS).0, Agreement::Agree);
}

#[test]
fn a_loop_is_proved_only_where_there_is_one() {
    let diverges = |text: &str, fuel| DirectRun::new(&read(text), fuel, LIMITS).unwrap().diverges;
    assert!(diverges("fix succ", 100));
    assert!(diverges("let rec f n = f n in f 0", 100));
    assert!(diverges("let rec f n = ifz n then fix pred else f (pred n) in f 9", 500));
    // The same call comes twice, but the first has returned.
    let repeated = r"let f = fix (\f n. n) in cond (f 0) (cond (f 0) (f 0) 1) 1";
    assert!((0..20).all(|fuel| !diverges(repeated, fuel)));
    for program in closed_programs(1_000) {
        if let Ok(lrec::pcf::Outcome { result: Ok(_), steps: steps @ 1.., .. }) =
            program.evaluate(2_000, LIMITS)
        {
            assert!(!DirectRun::new(&program, steps - 1, LIMITS).unwrap().diverges, "{program:#}");
        }
    }
}
