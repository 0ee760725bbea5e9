//! PCF's own evaluator.

use lrec::Halt;

use super::{LIMITS, LOOP, read};

#[test]
fn each_rule_gives_its_value_and_counts_its_step() {
    for (text, value, steps) in [
        ("5", "5", 0),
        ("fix", "fix", 0),
        (r"\x. succ 1", r"\x. succ 1", 0),
        ("cond (succ 1)", "cond (succ 1)", 0),
        ("cond (succ 1) (pred 1)", "cond (succ 1) (pred 1)", 0),
        (r"(\f. f) cond 1 2", "cond 1 2", 1),
        (r"(\x y. x) (succ 1)", r"\y. succ 1", 1),
        ("succ (succ 4)", "6", 2),
        ("pred 0", "0", 1),
        ("pred 5", "4", 1),
        ("iszero 0", "0", 1),
        ("iszero 5", "1", 1),
        ("cond 0 1 (succ 1)", "1", 1),
        ("cond 3 (succ 1) 2", "2", 1),
        ("cond 0 succ pred 1", "2", 2),
        (r"fix (\f. 3)", "3", 2),
        (r"fix (\f x. f x)", r"\x. fix (\f x. f x) x", 2),
        // By name, the argument is evaluated at each of its two uses.
        (r"(\x. cond x x 1) (pred 1)", "0", 4),
    ] {
        let outcome = read(text).evaluate(steps, LIMITS).unwrap();
        assert_eq!((outcome.result, outcome.steps), (Ok(read(value)), steps), "{text}");
        if let Some(fuel) = steps.checked_sub(1) {
            let short = read(text).evaluate(fuel, LIMITS).unwrap();
            assert_eq!((short.result, short.steps), (Err(Halt::OutOfFuel), fuel), "{text}");
        }
    }
}

#[test]
fn an_argument_that_is_not_needed_is_not_evaluated() {
    let outcome = read(&format!(r"(\x y. cond 1 x y) {LOOP} 4")).evaluate(3, LIMITS).unwrap();
    assert_eq!(outcome.result, Ok(read("4")));
}

#[test]
fn the_operators_do_arithmetic() {
    for (m, n) in (0..6u64).flat_map(|m| (0..6).map(move |n| (m, n))) {
        for (sign, expected) in [("+", m + n), ("-", m.saturating_sub(n)), ("*", m * n)] {
            let outcome = read(&format!("{m} {sign} {n}")).evaluate(10_000, LIMITS).unwrap();
            assert_eq!(outcome.result.unwrap().as_numeral(), Some(expected), "{m} {sign} {n}");
        }
    }
}
