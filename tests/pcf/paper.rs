//! The paper's encoding is the paper's.

use lrec::internal::pcf::Definition::{AsPrinted, Repaired};
use lrec::pcf::Encoding::Paper;
use lrec::{Calculus, Evaluator, Goal, Halt, Options, Reader};

use super::{LIMITS, closed_programs, compile, number, open_programs, read, run};

fn assert_compiles(pcf: &str, linear: &str) {
    let expected = Reader::new(Calculus::Lrec).open(true).parse(linear).unwrap();
    assert_eq!(compile(pcf, Paper), expected, "{pcf}");
}

#[test]
fn each_row_of_the_table() {
    assert_compiles("3", "S (S (S 0))");
    assert_compiles("succ", r"\n. rec <n, 0> (S 0) (\x. S x) I");
    assert_compiles(
        "pred",
        r"\n. fst (rec <n, 0> <0, 0> (\x. let <t, u> = dup[Nat] (snd x) in <t, S u>) I)",
    );
    assert_compiles("iszero", r"\n. fst (rec <n, 0> <0, S 0> (\x. dup[Nat] (snd x)) I)");
    assert_compiles(
        "(fix : ((Nat -> Nat) -> Nat -> Nat) -> Nat -> Nat)",
        r"\f. rec <S 0, 0> make[Nat -o Nat] f (\x. let <y, z> = x in <S y, z>)",
    );
    assert_compiles(
        "cond 0 f (g : Nat -> Nat)",
        r"(\t u v. rec <t, 0> u (\x. (rec <0, 0> I (erase[Nat -o Nat] x) I) v) I) 0 f g",
    );
    assert_compiles(r"\x. x", "I");
    assert_compiles(
        r"\x : Nat -> Nat. 1",
        r"\x. (rec <0, 0> I (\y. erase[Nat -o Nat] (erase[Nat -o Nat] y x)) I) 1",
    );
}

#[test]
fn a_variable_is_copied_where_its_uses_part() {
    assert_compiles(r"\f x. f (f x)", r"\f x. let <g, h> = dup[Nat -o Nat] f in g (h x)");
    assert_compiles(r"g (f x x)", r"g (let <a, b> = dup[Nat] x in f a b)");
    assert_compiles(
        "f x (f x 0)",
        "let <a, b> = dup[Nat] x in let <g, h> = dup[Nat -o Nat -o Nat] f in g a (h b 0)",
    );
}

#[test]
fn pred_costs_what_the_rules_say() {
    for (text, value, steps) in [("pred 8", 7, 7_379), ("pred 12", 11, 118_727)] {
        let outcome = run(text, Paper, 1_000_000);
        assert_eq!((outcome.steps.total(), number(outcome)), (steps, Some(value)));
    }
}

#[test]
fn succ_does_not_hide_divergence() {
    assert_eq!(run(r"cond (succ (fix (\x. x))) 1 2", Paper, 10_000).result, Err(Halt::OutOfFuel));
    assert_eq!(number(run(r"(\x y. y) (fix (\x. x)) 1", Paper, 100)), Some(1));
}

#[test]
fn as_printed_it_is_undefined_under_a_let() {
    let program = read(r"\f. \y. f y y");
    assert_eq!(AsPrinted.compile(&program), None);
    assert_compiles(r"\f. \y. f y y", r"\f y. let <a, b> = dup[Nat] y in f a b");
}

#[test]
fn the_one_pass_compiler_gives_the_term_of_the_definition() {
    let mut defined = 0;
    for program in closed_programs(1_000).chain(open_programs(1_000)) {
        let compiled = program.compile(Paper, LIMITS).unwrap();
        assert_eq!(Repaired.compile(&program).as_ref(), Some(&compiled), "{program:#}");
        if let Some(literal) = AsPrinted.compile(&program) {
            assert_eq!(literal, compiled, "{program:#}");
            defined += 1;
        }
    }
    assert!((200..1_800).contains(&defined), "{defined}");
}

/// The cross-check relies on this to catch a value for a program that PCF cannot finish.
#[test]
fn by_name_it_takes_no_fewer_steps_than_pcf() {
    for program in closed_programs(2_000) {
        let options = Options::default().goal(Goal::Whnf).fuel(2_000);
        let term = program.compile(Paper, LIMITS).unwrap();
        let compiled = Evaluator::Machine.evaluate(&term, &options).unwrap();
        if compiled.result.is_ok() {
            let own = program.evaluate(compiled.steps.total(), LIMITS).unwrap();
            assert!(own.result.is_ok(), "{program:#}");
        }
    }
}
