//! Errors that teach.

use lrec::pcf;
use lrec::{Calculus, Reader};

use crate::{LIMITS, read};

#[test]
fn each_slip_gets_its_advice() {
    for (text, advice) in [
        ("if 0 then 1 else 2", "ifz t then u else v"),
        (r"\n. if n == 0 then 1 else 2", "ifz t then u else v"),
        ("cond true 1 2", "no booleans"),
        ("ifz 0 then false else 1", "no booleans"),
        (r"\n. ifz n == 0 then 1 else 2", "no `==`"),
        (r"\n. cond (n = 0) 1 2", "no `==`"),
        (r"\n. ifz n != 0 then 1 else 2", "no `==`"),
        (r"\n. ifz n < 2 then 1 else 2", "no comparisons"),
        ("ifz 0 then 1", "expected `else`"),
        (r"\xy. yx", r"`\x y. y x`"),
        (r"\x y. yx", "`y x`"),
        (r"\p. let <x, y> = p in <y, x>", "--calculus lrec"),
        ("rec <1, 0> 0 I I", "--calculus lrec"),
        ("add 2 3", "--calculus lrec"),
        ("fix[Nat] succ", "--calculus lrec"),
        ("S 0", "`succ`"),
        ("suc 0", "did you mean `succ`?"),
        ("isZero 0", "did you mean `iszero`?"),
        ("def double n = n + n; doubel 2", "did you mean `double`?"),
        ("def a = 1\ndef b = 2;\nb", "each ends with `;`"),
        ("def f = \\x. x\nf 3", "a `;` is missing"),
        ("def f = \\x. x\n3", "each definition ends with `;`"),
        ("let f n = f n in f 0", "`let rec f"),
        ("def f = \\n. f n; f 0", "`def rec f"),
        ("let x = 1; x", "`let x = t in u`"),
        (r"\x -> x", "`fun x -> t`"),
        ("fun x => x", "`fn x => t`"),
        (r"\x : int. x", "`Nat` and `A -> B`"),
        ("succ (-1)", "no negative numbers"),
        ("4 / 2", "the only operators"),
        ("4 % 2", "the only operators"),
        ("(* one *) 1", "a comment starts with `--`"),
        ("1 /* one */", "a comment starts with `--`"),
        ("def a = 0;", "then one term"),
        (r"\f. f(1, 2)", "no pairs"),
        (r"\rec. 0", "keyword"),
        ("q", "--open"),
    ] {
        let error = pcf::parse(text).unwrap_err();
        assert!(error.to_string().contains(advice), "{text}: {error}");
        assert!(error.position().is_some(), "{text}");
    }
}

#[test]
fn if_gets_advice_where_it_could_be_a_free_variable() {
    let error = Reader::new(Calculus::Pcf).open(true).parse("if x then 1 else 2").unwrap_err();
    assert!(error.to_string().contains("ifz t then u else v"), "{error}");
}

#[test]
fn a_type_error_points_at_the_subterm_to_blame() {
    for (text, column, message) in [
        ("succ succ", 6, "the argument must have type `Nat`, but has type `Nat -> Nat`"),
        ("succ 1 2", 1, "a term that is applied must have type `a -> b`, but has type `Nat`"),
        ("1 + pred", 5, "an operand must have type `Nat`"),
        ("ifz pred then 1 else 2", 5, "the test of a conditional must have type `Nat`"),
        ("ifz 0 then 1 else pred", 19, "the second branch, like the first, must have type `Nat`"),
        ("let f x = x + 1 in f f", 22, "the argument must have type `Nat`"),
        (r"\x : Nat. x 1", 11, "a term that is applied"),
        ("(succ : Nat)", 2, "the annotated term must have type `Nat`"),
        ("def f x = x + 1; succ f", 23, "the argument must have type `Nat`"),
        ("def unused = 1 2; 0", 14, "a term that is applied"),
        (r"\x. x x", 7, "occurs check"),
    ] {
        let error = pcf::parse(text).unwrap_err();
        assert_eq!(error.position(), Some((1, column)), "{error}");
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn a_free_variable_that_would_not_read_back_is_not_compiled() {
    for name in ["min", "add", "S"] {
        let reader = Reader::new(Calculus::Pcf).open(true);
        let error = reader.parse(&format!("(fn {name} => {name})\n{name}")).unwrap_err();
        assert_eq!(error.position(), Some((2, 1)));
        assert!(error.message().contains("rename it"), "{error}");
    }
    assert!(read("x").evaluate(1, LIMITS).unwrap_err().message().contains("must be closed"));
}
