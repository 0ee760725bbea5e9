//! The lean encoding: its arithmetic, its strictness and its cost.

use lrec::pcf::Encoding::{self, Lean};
use lrec::{Evaluator, Goal, Halt, Options, Strategy, Term};

use super::{LIMITS, LOOP, compile, number, read, run};
use crate::support::root;

#[test]
fn arithmetic_is_right_on_both_sides_of_the_halving_threshold() {
    let samples = [0u64, 1, 2, 3, 31, 32, 33, 34, 64, 65, 66, 67, 131];
    for m in samples {
        for n in samples {
            let value = |text: String| number(run(&text, Lean, 10_000_000));
            assert_eq!(value(format!("{m} + {n}")), Some(m + n));
            assert_eq!(value(format!("{m} * {n}")), Some(m * n));
            assert_eq!(value(format!("{m} - {n}")), Some(m.saturating_sub(n)));
            assert_eq!(value(format!("(\\n. {m} - n) {n}")), Some(m.saturating_sub(n)));
        }
    }
}

#[test]
fn every_operation_is_strict_in_every_operand_however_it_is_run() {
    let mut programs = ["succ", "pred", "iszero"].map(|f| format!("{f} {LOOP}")).to_vec();
    for sign in ["+", "-", "*"] {
        for n in ["0", "1", "2", "40", "(pred 1)", "(pred 2)"] {
            programs.extend([format!("{n} {sign} {LOOP}"), format!("{LOOP} {sign} {n}")]);
        }
    }
    // Only the outermost constructor is tested, so a lazy `S` would give a value.
    for text in programs.iter().map(|operation| format!("ifz {operation} then 1 else 2")) {
        assert_eq!(read(&text).evaluate(5_000, LIMITS).unwrap().result, Err(Halt::OutOfFuel));
        for &encoding in Encoding::ALL {
            assert_eq!(run(&text, encoding, 20_000).result, Err(Halt::OutOfFuel), "{text}");
        }
    }
}

#[test]
fn what_is_dropped_is_not_evaluated() {
    for text in [
        format!("cond 0 7 {LOOP}"),
        format!("cond 5 {LOOP} 7"),
        format!("cond 5 {LOOP} succ 6"),
        format!(r"(\f : (Nat -> Nat) -> Nat. 7) {LOOP}"),
        format!(r"(\x. cond 0 7 (x + x)) {LOOP}"),
    ] {
        assert_eq!(number(run(&text, Lean, 100)), Some(7), "{text}");
    }
}

#[test]
fn succ_and_the_zero_test_take_constant_steps() {
    for form in ["succ N", "iszero N", "ifz N then 1 else 2", "1 + N"] {
        let steps = |n| run(&form.replace('N', n), Lean, 1_000).steps.total();
        assert_eq!(steps("1"), steps("1000000"), "{form}");
        assert!(steps("1") < 30, "{form}");
    }
}

#[test]
fn pred_takes_five_steps_for_each_unit() {
    let steps = |n: u64| run(&format!("pred {n}"), Lean, 1_000_000).steps.total();
    assert_eq!(steps(2_000) - steps(1_000), 5_000);
    let options = Options::default().goal(Goal::Whnf).fuel(20);
    let head = Evaluator::Machine.evaluate(&compile("pred 1000000", Lean), &options).unwrap();
    assert!(head.result.is_ok());
}

#[test]
fn an_operator_is_compiled_alike_however_it_is_written() {
    let sugared = read(r"\m n. m * n - (m + 1) - 1 - 5");
    assert_eq!(compile(&sugared.to_string(), Lean), sugared.compile(Lean, LIMITS).unwrap());
}

#[test]
fn by_need_subtraction_is_linear() {
    let steps = |m: u64, n: u64| {
        let options = Options::default().strategy(Strategy::Need).fuel(100_000_000);
        let outcome = Evaluator::Vm.evaluate(&compile(&format!("{m} - {n}"), Lean), &options);
        let outcome = outcome.unwrap();
        let steps = outcome.steps.total();
        assert_eq!(number(outcome), Some(m - n));
        steps
    };
    assert!(steps(99_991, 77_777) < 11 * steps(9_999, 7_777));
}

#[test]
fn the_file_that_the_page_links_to_has_the_terms_that_are_used() {
    let file = std::fs::read_to_string(root().join("src/pcf/compile/lean.lrec")).unwrap();
    let shown = &format!("{file} <succ, pred, iszero, plus, minus, times, skip>");
    let head = |text| compile(text, Lean).at(&[0, 0]).unwrap().clone();
    let constants = ["succ", "pred", "iszero"].map(|name| compile(name, Lean));
    let used = constants.into_iter().chain(["a + b", "a - b", "a * b"].map(head));
    let tuple = used.rfold(head("a - 2"), |rest, term| Term::pair(term, rest));
    assert_eq!(lrec::parse(shown).unwrap(), tuple);
}

#[test]
fn the_parts_that_depend_on_a_type() {
    let f = "Nat -o Nat";
    let copy = format!(
        r"(\x. iter 2 <make[{f}], make[{f}]> (\y. let <z, w> = y in rec <0, z 0> <w, x> I I))"
    );
    for (text, linear) in [
        (r"\f. f (f 0)", format!(r"\f. let <g, h> = {copy} f in g (h 0)")),
        (r"\f : (Nat -> Nat) -> Nat -> Nat. 1", format!(r"\f. rec <0, f make[{f}] 0> 1 I I")),
        ("cond", r"\t u v. iter t u (\x. rec <0, x> v I I)".to_owned()),
    ] {
        assert_eq!(compile(text, Lean), lrec::parse(&linear).unwrap(), "{text}");
    }
}
