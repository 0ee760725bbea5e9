//! PCF as courses write it.

use lrec::{Calculus, Reader, pcf};

use super::{LIMITS, read};
use crate::support::nested;

fn value(text: &str) -> u64 {
    let program = pcf::parse(text).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(read(text), program, "{text} changes with --open");
    program.evaluate(1_000_000, LIMITS).unwrap().result.unwrap().as_numeral().unwrap()
}

#[test]
fn each_way_to_write_the_factorial_gives_six() {
    const BODY: &str = "ifz n then 1 else n * f (n - 1)";
    for text in [
        "let rec f n = BODY;\nf 3",
        "let rec f n = BODY ;;\nf 3 ;;",
        "let rec f n =\n  BODY\n\n(* a (* nested *)\ncomment *)\nf 3",
        "letrec f n = BODY\nf 3",
        "letrec f n = BODY in f 3",
        "let rec f n = BODY in f 3 end",
        "let f = fix f fun n -> BODY in f 3",
        "let fact = fix (f : Nat -> Nat) (n : Nat) -> BODY\nfact 3",
        "(fix f : nat -> nat -> fun n : nat -> BODY) 3",
        "(rec f => fn n => BODY) 3",
        "(rec f : Nat -> Nat => fn n ⇒ BODY) 3",
        "(μf. λn. BODY) 3",
        "(µ f : ℕ → ℕ. λn. BODY) 3",
        "(𝜇𝑓.𝜆𝑛. ifz 𝑛 then 1 else 𝑛 ∗ 𝑓 (𝑝𝑟𝑒𝑑 𝑛)) 3",
        "let rec f n = if n = 0 then 1 else n * f (n - 1)\nf 3",
        "let rec f n = if (n < 2) then 1 else n * f (n - 1)\nf 3",
        "let rec f n = if iszero n then 1 else n * f (n - 1)\nf 3",
    ] {
        assert_eq!(value(&text.replace("BODY", BODY)), 6, "{text}");
    }
}

#[test]
fn comparisons_agree_with_arithmetic() {
    for (m, n) in (0..4).flat_map(|m| (0..4).map(move |n| (m, n))) {
        let signs = [
            ("=", m == n),
            ("==", m == n),
            ("<", m < n),
            ("<=", m <= n),
            ("≤", m <= n),
            (">", m > n),
            (">=", m >= n),
        ];
        for (sign, holds) in signs {
            let text = format!("let n = {m} in let m = {n} in if (n) + 0 {sign} m then 1 else 0");
            assert_eq!(value(&text), u64::from(holds), "{text}");
            assert_eq!(value(&format!("if {m} {sign} {n} then 1 else 0")), u64::from(holds));
        }
    }
}

#[test]
fn a_top_level_let_ends_at_a_line_that_is_indented_no_further() {
    for (text, expected) in [
        ("let a = 1\nlet b = a + 1\na + b", 3),
        ("  let a = 1\n  let b = succ\n    a\n  a + b", 3),
        ("let a = succ -- one\n-- two\n(* three\n*)\n\n  1\na", 2),
        ("let a = succ (* one\n*) 1\na", 2),
        ("let f x =\nx + 1\nf 2", 3),
        ("let a = (succ\n1)\nlet b = ifz pred\na\nthen 5\nelse 7\nb", 7),
        ("let f x = let y = x in succ y\nf 2", 3),
        ("let a = 1\nlet b = succ\na\nin b", 2),
        ("let a = 1; let a = a + 1\ndef b = a;; b", 2),
        ("let id x = x\nid succ (id 1)", 2),
        ("let a = let b = 1 in b end + let b = 2 in b end\na", 3),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

/// Each core term is what version 0.1.0 read.
#[test]
fn a_program_that_needs_no_form_of_a_course_keeps_its_meaning() {
    for (text, core) in [
        ("let if = 1 in ifz if then if else 2", r"(\if. cond if if 2) 1"),
        ("ifz if a then b else c", "cond (if a) b c"),
        ("let f = succ in f end", r"(\f. f end) succ"),
        (r"\end. let f = succ in f end", r"\end. (\f. f end) succ"),
        ("let x = letrec in x", r"(\x. x) letrec"),
        ("letrec f x", "letrec f x"),
        (r"\μ μf. μ μf", r"\μ. \μf. μ μf"),
        ("fix μf μ. μf μ", r"fix (\μf. \μ. μf μ)"),
        ("(μ : Nat -> Nat) 1", "μ 1"),
        ("(fix f : Nat -> Nat)", "fix f"),
        ("fix f fun n -> n", r"fix f (\n. n)"),
        ("fun x : Nat -> nat", r"\x. nat"),
        (r"\𝜆𝑥 𝑥 x. 𝜆𝑥 𝑥", r"\𝜆𝑥. \𝑥. \x. 𝜆𝑥 𝑥"),
        ("let x = succ\n1\nin x", r"(\x. x) (succ 1)"),
        ("let x = succ\nlet y = 1 in\ny\nin x;;", r"(\x. x) (succ ((\y. y) 1))"),
        ("1 -- (* no comment starts here", "1"),
    ] {
        assert_eq!(format!("{:#}", read(text)), core, "{text}");
    }
}

#[test]
fn a_word_that_the_program_binds_is_a_name_beside_the_forms_of_a_course() {
    assert_eq!(value("let end = 5\nlet μ = 1 in if μ < end then end else μ"), 5);
    assert_eq!(value("let if = succ\nlet x = 1 in if x end"), 2);
    assert_eq!(value(r"(\𝑥 x. if 𝑥 < x then 1 else 0) 2 3"), 1);
}

#[test]
fn a_type_error_stays_one_if_no_other_reading_mends_it() {
    for text in ["ifz end then succ else 0", "let rec 𝜆𝑥 n = 𝜆𝑥 in 0", r"(\𝑥. \x. 𝑥 1) 0 succ"]
    {
        let error = Reader::new(Calculus::Pcf).open(true).parse(text).unwrap_err();
        assert_eq!(error.kind(), lrec::ErrorKind::Type, "{error}");
    }
}

#[test]
fn if_on_a_bare_number_is_ambiguous() {
    for open in [false, true] {
        let error = Reader::new(Calculus::Pcf).open(open).parse("if 0 then 1 else 2").unwrap_err();
        assert!(error.message().contains("ambiguous"), "{error}");
    }
    assert!(pcf::parse("if (0 = 0) + 1 = 1 then 1 else 2").is_err());
}

/// Anything quadratic would take minutes.
#[test]
fn looking_ahead_takes_linear_time() {
    const COUNT: usize = 30_000;
    assert_eq!(value(&format!("{}a", "let a = 1\n".repeat(COUNT))), 1);
    assert_eq!(value(&format!(r"(\μ. {}) succ", nested("μ (", "0", ")", COUNT))), COUNT as u64);
    assert!(pcf::parse(&"(* ".repeat(COUNT)).is_err());
}
