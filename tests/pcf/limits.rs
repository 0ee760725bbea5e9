//! Deep, long and explosive programs.

use lrec::internal::node_counts;
use lrec::pcf::{self, Encoding, Program, show_type};
use lrec::{Calculus, ErrorKind, Halt, Limit, Limits, Reader};

use super::{LIMITS, compile, read};
use crate::support::{nested, on_small_stack};

const MILLION: usize = 1_000_000;

#[test]
fn a_million_levels_are_read_printed_evaluated_and_compiled() {
    on_small_stack(|| {
        let text = nested("succ (", "succ 1000000", ")", MILLION);
        let program = read(&text);
        assert_eq!(program.to_string(), text);
        assert_eq!(program.evaluate(u64::MAX, LIMITS).unwrap().result, Ok(read("2000001")));
        assert!(program.compile(Encoding::Paper, LIMITS).unwrap().is_closed());
    });
}

/// Anything quadratic would take minutes at this depth.
#[test]
fn every_form_nests_deeply() {
    const DEPTH: usize = 30_000;
    on_small_stack(|| {
        for text in [
            nested("(", "0", ")", DEPTH),
            nested("let x = 0 in ", "x", "", DEPTH),
            nested("let x = ", "0", " in x", DEPTH),
            nested("ifz 1 then 0 else ", "0", "", DEPTH),
            nested("fix x. ", "0", "", DEPTH),
            nested("fix (cond 0 (", "0", "))", DEPTH),
            format!(r"(\f. {}) pred", nested("f (", "0", ")", DEPTH)),
            format!("def a = 0; {} a", "def a = pred a; ".repeat(DEPTH)),
        ] {
            let program = read(&text);
            let again = Program::from_tokens(&program.tokens().0, None, LIMITS).unwrap();
            assert!(read(&program.to_string()) == again);
            assert_eq!(program.evaluate(u64::MAX, LIMITS).unwrap().result, Ok(read("0")));
            assert!(program.compile(Encoding::Lean, LIMITS).unwrap().is_closed());
        }
        let sum = nested("1 + ", "1", "", DEPTH);
        assert_eq!(format!("{:#}", read(&sum)), sum);
        let ty = nested("(", "Nat -> Nat", ") -> Nat", DEPTH);
        assert_eq!(show_type(read(&format!("(f : {ty})")).ty()), ty);
        let constant = read(&nested(r"\x. ", "0", "", DEPTH));
        assert_eq!(show_type(constant.ty()), nested("Nat -> ", "Nat", "", DEPTH));
    });
}

fn refusal(text: &str, encoding: Encoding) -> String {
    let before = node_counts().built;
    let error = Reader::new(Calculus::Pcf).encoding(encoding).parse(text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}");
    assert!(node_counts().built - before < 10_000, "the term was built before it was refused");
    error.message().to_owned()
}

#[test]
fn explosive_programs_are_refused_before_they_are_built() {
    let doubling = format!("def a = 0; {} a", "def a = cond a a 0; ".repeat(100));
    // The first `id` has a type of 2^100 nodes, which the program's own type does not show.
    let hidden_type = format!(r"def id = fix f x. x; {} 0", "id ".repeat(100));
    for &encoding in Encoding::ALL {
        assert!(refusal(&doubling, encoding).contains("--max-term"));
        assert!(refusal(&hidden_type, encoding).contains("--max-term"));
    }
    assert_eq!(read(&hidden_type).evaluate(1_000, LIMITS).unwrap().result, Ok(read("0")));
    // The paper spells out the type of the body at each unused binder.
    assert!(refusal(&nested(r"\x. ", "0", "", 10_000), Encoding::Paper).contains("--max-term"));

    let large_type = format!(r"def id x = x; \f. cond 0 id f {}", "id ".repeat(100));
    assert!(read(&large_type).typing(LIMITS).unwrap_err().message().contains("--max-type"));
    assert!(pcf::parse("1000000001").unwrap_err().message().contains("--max-numeral"));
}

#[test]
fn a_compiled_term_is_refused_only_if_it_is_past_the_limit() {
    for program in super::closed_programs(200) {
        for &encoding in Encoding::ALL {
            let mut limits = Limits::DEFAULT;
            limits.term = compile(&program.to_string(), encoding).size();
            assert!(program.compile(encoding, &limits).is_ok(), "{program:#}");
            limits.term -= 1;
            assert!(program.compile(encoding, &limits).is_err(), "{program:#}");
        }
    }
}

#[test]
fn evaluation_is_bounded_in_memory_and_in_what_it_gives() {
    on_small_stack(|| {
        let mut limits = Limits::DEFAULT;
        limits.memory = 4;
        let halt = |text: &str| read(text).evaluate(1_000_000, &limits).unwrap().result.err();
        assert_eq!(halt("fix succ"), Some(Halt::TooLarge(Limit::Memory)));
        assert_eq!(halt("let rec f n = f (succ n) in f 0"), Some(Halt::TooLarge(Limit::Memory)));
        assert_eq!(halt("let rec f n = f n in f 0"), Some(Halt::OutOfFuel));
        let doubling = format!("let x = 0 in {} cond x", "let x = cond x x 0 in ".repeat(100));
        assert_eq!(halt(&doubling), Some(Halt::TooLarge(Limit::Output)));
    });
}
