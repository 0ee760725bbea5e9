//! Errors that teach.

use lrec::pcf;
use lrec::{Calculus, Reader};

use super::{LIMITS, read};

/// Fails unless `text` is refused with `advice`, and all the code that the advice says to write parses.
fn assert_advised(reader: Reader, text: &str, advice: &str) {
    let error = reader.parse(text).err().unwrap_or_else(|| panic!("{text} is accepted"));
    let shown = error.to_string();
    assert!(shown.contains(advice) && error.position().is_some(), "{text}: {error}");
    let to_write = shown.split_once("write ").map_or("", |(_, rest)| rest);
    for code in to_write.split('`').skip(1).step_by(2) {
        let program = if code.ends_with(';') { format!("{code} 0") } else { code.to_owned() };
        reader.open(true).parse(&program).unwrap_or_else(|error| panic!("{shown}\n{error}"));
    }
}

#[test]
fn each_form_of_another_pcf_gets_our_spelling() {
    for (text, advice) in [
        ("f = 1; f", "write `def f x = x + 1;`"),
        ("f x = x;\nf 1", "write `def f"),
        ("f := 1\nf", "write `def f"),
        ("let f := 1 in f", "write `def f"),
        ("f : Nat\nf = 1", "write `def f"),
        ("fun f x = x", "write `def f"),
        ("let val x = 1 in x end", "write `def f"),
        ("let f x = x and g = 1 in f", "mutual"),
        ("ifz 1 { z => 0 | s(x) => x }", "write `ifz t then u else let x = pred t in v`"),
        ("match 1 with 0 -> 0", "write `ifz t then"),
        ("s(0)", "write `succ n`"),
        ("is-zero 0", "write `iszero n`"),
        ("zero? 0", "write `iszero n`"),
        ("cond true 1 2", "write `0` for true"),
        ("if 0 = 0 && 1 = 1 then 1 else 2", "no booleans"),
        ("if 0 then 1 else 2", "write `ifz n then t else u`"),
        ("if0 0 then 1 else 2", "write `ifz t then u else v`"),
        (r"\n. ifz n == 0 then 1 else 2", "write `if m = n then t else u`"),
        (r"\n. cond (n = 0) 1 2", "write `if m = n"),
        (r"\n. if n != 0 then 1 else 2", "write `if m = n"),
        (r"\n. n < 2", "write `if m = n"),
        ("pr₁ 0", "no pairs: write `f x y`"),
        (r"\f. f(1, 2)", "no pairs"),
        ("S 0", "write `succ n`"),
        ("SS0", "write `succ (succ 0)`"),
        ("S²0", "write `2`"),
        ("2^3", "write `n * n`"),
        ("λxλy.x", r"write `\x. \y. t x y`"),
        ("λx λy. x", r"write `\x. \y. t x y`"),
        (r"\xy. yx", r"write `\x y. y x`"),
        (r"\x y. yx", "write `y x`"),
        (r"\x -> x", "`fun x -> t`"),
        ("fun x => x", "`fn x => t`"),
        (r"\x : int. x", r"write `\f : Nat -> Nat. f`"),
        ("fix self (fun n -> n)", "write `fix f. t`"),
        ("rec f : Nat is f", "write `fix f. t`"),
        ("ifz 0 then 1 else 2 end", "write `let x = t in u end`"),
        ("let f n = f n in f 0", "write `let rec f"),
        ("let f n = f n\nf 0", "write `let rec f"),
        ("def f = \\n. f n; f 0", "write `def rec f"),
        ("(let x = 1; x)", "write `let x = t in u`"),
        ("add 2 3", "write `m + n`"),
    ] {
        assert_advised(Reader::new(Calculus::Pcf), text, advice);
    }
    for text in ["f = 1; f", "f x = x; f", "f := 1"] {
        assert_advised(Reader::new(Calculus::Pcf).open(true), text, "write `def f");
    }
}

#[test]
fn each_form_of_the_paper_gets_our_linear_spelling() {
    for (text, advice) in [
        ("f x = x; f", r"write `def f = \x. x;`"),
        ("f := I; f", r"write `def f = \x. x;`"),
        ("def f x = x; f", r"write `def f = \x. x;`"),
        ("pr₁ <1, 2>", "write `fst` and `snd`"),
        ("S²0", "write `2`"),
        ("Sⁿ0", "write `2`"),
        ("SS0", "write `S (S 0)`"),
        ("true", "write `0` for true"),
        ("λxλy.x y", r"write `\x. \y. t x y`"),
        ("𝜆𝑥𝑦.𝑦𝑥", r"write `\x y. y x`"),
        ("lambda x. x", r"write `\x. t x`"),
        ("(1, 2)", "write `<t, u>`"),
    ] {
        assert_advised(Reader::default(), text, advice);
    }
}

#[test]
fn each_slip_gets_its_advice() {
    for (text, advice) in [
        ("ifz 0 then 1", "expected `else`"),
        (r"\p. let <x, y> = p in <y, x>", "--calculus lrec"),
        ("<1, 2>", "--calculus lrec"),
        ("rec <1, 0> 0 I I", "--calculus lrec"),
        ("fix[Nat] succ", "--calculus lrec"),
        ("suc 0", "did you mean `succ`?"),
        ("isZero 0", "did you mean `iszero`?"),
        ("def double n = n + n; doubel 2", "did you mean `double`?"),
        ("def a = 1\ndef b = 2;\nb", "each ends with `;`"),
        ("def f = \\x. x\nf 3", "a `;` is missing"),
        ("def f = \\x. x\n3", "each definition ends with `;`"),
        ("succ (-1)", "no negative numbers"),
        ("4 / 2", "the only operators"),
        ("4 % 2", "the only operators"),
        ("1 (* one", "never closed"),
        ("1 /* one */", "a comment starts with `--`"),
        ("def a = 0;", "then one term"),
        ("let a = 0", "then one term"),
        ("1 ;; 2 ;;", "then one term"),
        (r"\rec. 0", "keyword"),
        ("q", "--open"),
    ] {
        assert_advised(Reader::new(Calculus::Pcf), text, advice);
    }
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
