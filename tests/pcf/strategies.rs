//! PCF by value and by need, against its evaluation by name and against arithmetic.

use lrec::Strategy::{Cbn, Cbv, Need};
use lrec::internal::pcf::ProgramGenerator;
use lrec::pcf::{Outcome, Program};
use lrec::{Halt, Limit, Limits, Rng, Strategy};

use super::{LIMITS, LOOP, closed_programs, read};
use crate::support::on_small_stack;

fn run(text: &str, strategy: Strategy, fuel: u64) -> Outcome {
    read(text).evaluate_by(strategy, fuel, LIMITS).unwrap()
}

fn number(outcome: &Outcome) -> Option<u64> {
    outcome.result.as_ref().ok()?.as_numeral()
}

/// Each program has its value in just so many steps.
fn assert_values(strategy: Strategy, rows: &[(&str, &str, u64)]) {
    for &(text, value, steps) in rows {
        let outcome = run(text, strategy, steps);
        assert_eq!((outcome.result, outcome.steps), (Ok(read(value)), steps), "{text}");
        if let Some(fuel) = steps.checked_sub(1) {
            let short = run(text, strategy, fuel);
            assert_eq!((short.result, short.steps), (Err(Halt::OutOfFuel), fuel), "{text}");
        }
    }
}

#[test]
fn each_rule_by_value_gives_its_value_and_counts_its_step() {
    assert_values(
        Cbv,
        &[
            (r"(\x y. x) (succ 1)", r"\y. 2", 2),
            (r"(\x. cond x x 1) (pred 1)", "0", 3),
            (r"(\f. f 5) (cond (succ 0) (succ 1))", "5", 3),
            (r"(\f. f) (cond (succ 0))", "cond (succ 0)", 1),
            (r"cond 0 1 (fix (\x. x))", "1", 1),
            (r"fix (\f x. f x)", r"\x. fix (\f x. f x) x", 1),
            (r"fix ((\y f x. f y) (succ 0))", r"\x. fix (\f x. f 1) 1", 3),
            ("fix (cond 0 7)", "7", 2),
            (r"fix (\f n. cond n 9 (f (pred n))) 1", "9", 7),
        ],
    );
}

#[test]
fn only_by_value_is_an_unused_argument_evaluated() {
    let program = read(&format!(r"(\x. 4) {LOOP}"));
    for strategy in [Cbn, Cbv, Need] {
        let value = number(&program.evaluate_by(strategy, 100, LIMITS).unwrap());
        assert_eq!(value, Some(4).filter(|_| strategy != Cbv));
        assert_eq!(program.looping_call(strategy, 100, LIMITS).is_some(), strategy == Cbv);
    }
}

#[test]
fn by_need_an_argument_is_evaluated_once_and_an_operator_is_one_step() {
    assert_values(
        Need,
        &[
            (r"(\x. cond x x 1) (pred 1)", "0", 3),
            (r"(\x y. x) (succ 1)", r"\y. succ 1", 1),
            (r"(\x. cond x (\y. 0) (\y. x)) (succ 1)", r"\y. 2", 3),
            (r"(\x. cond x 1) (pred 1)", "cond (pred 1) 1", 1),
            (r"fix (\f x. f x)", r"\x. fix (\f x. f x) x", 2),
            ("1000000 * 1000000 - 999999 * 1000001 + 1", "2", 4),
            ("3 - 5", "0", 1),
        ],
    );
    assert_eq!(run(&format!("0 * {LOOP}"), Need, 100).result, Err(Halt::OutOfFuel));
}

#[test]
fn by_need_numbers_are_machine_numbers() {
    let factorial = |n| format!("let rec f n = ifz n then 1 else n * f (n - 1) in f {n}");
    assert_eq!(number(&run(&factorial(20), Need, 1_000)), Some((1..=20).product()));
    assert_eq!(run(&factorial(21), Need, 1_000).result, Err(Halt::TooLarge(Limit::Numeral)));
}

#[test]
fn by_need_depth_costs_no_native_stack_and_a_loop_no_memory() {
    on_small_stack(|| {
        let sum = "let rec f n a = ifz n then a else f (n - 1) (a + n) in f 100000 0";
        assert_eq!(number(&run(sum, Need, 10_000_000)), Some(100_000 * 100_001 / 2));
        assert_eq!(run(sum, Need, 500_000).result, Err(Halt::OutOfFuel));
        let nest = r"let rec f n g = ifz n then g else f (n - 1) (\x. g x) in f 20000 succ";
        assert_eq!(run(nest, Need, 1_000_000).result.unwrap().size(), 3 * 20_000 + 1);

        let mut small = Limits::DEFAULT;
        small.memory = 1;
        let result = |text| read(text).evaluate_by(Need, 1_000_000, &small).unwrap().result;
        assert_eq!(result("let rec f n = ifz n then 7 else f (n - 1) in f 100000"), Ok(read("7")));
        assert_eq!(result(sum), Err(Halt::TooLarge(Limit::Memory)));
    });
}

fn programs_by_value(count: u64) -> impl Iterator<Item = Program> {
    let generator = ProgramGenerator { strategy: Cbv, ..ProgramGenerator::new(30) };
    (0..count).map(move |case| generator.program(&mut Rng::for_case(5, case)))
}

#[test]
fn the_strategies_agree_on_generated_programs() {
    const FUEL: u64 = 1_000;
    let mut compared = [0; 2];
    for program in closed_programs(500).chain(programs_by_value(500)) {
        let [name, value, need] =
            [Cbn, Cbv, Need].map(|strategy| program.evaluate_by(strategy, FUEL, LIMITS).unwrap());
        if name.result.is_ok() {
            assert!(need.result.is_ok() && need.steps <= name.steps, "{program:#}");
            assert_eq!(number(&need), number(&name), "{program:#}");
            compared[0] += 1;
        }
        if value.result.is_ok() && need.result.is_ok() {
            assert_eq!(number(&need), number(&value), "{program:#}");
            compared[1] += 1;
        }
        // No proof of divergence holds for a program with a value, at any fuel short of it.
        for (strategy, outcome) in [(Cbn, &need), (Cbv, &value), (Cbn, &value)] {
            let is_refuted =
                outcome.result.is_ok() && program.looping_call(strategy, FUEL, LIMITS).is_some();
            assert!(!is_refuted, "{program:#}, {strategy}");
        }
    }
    assert!(compared.iter().all(|&count| count > 650), "{compared:?}");
}

#[test]
fn a_changing_argument_makes_a_loop_only_if_it_cannot_matter() {
    let diverges =
        |text: &str, strategy| read(text).looping_call(strategy, 1_000, LIMITS).is_some();
    assert!(diverges("let rec f n = f (succ n) in f 0", Cbn));
    assert!(diverges("let rec f n = succ (f 1) in f 0", Cbv));
    // The second call has the first one's test again, but built from an argument that changes.
    assert!(!diverges(
        "let rec f a b = ifz a then 0 else f (pred b) (pred b) in f (pred 3) 3",
        Cbn
    ));
    // The same call comes twice, but the first has returned its function.
    assert!(!diverges(r"let h = \x. fix (\f n. n) in (\a b c. 0) (h 0) (h 0) (h 0)", Cbv));
}
