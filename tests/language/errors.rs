use lrec::{Calculus, ErrorKind, Reader, Source, parse};

#[test]
fn a_linearity_error_shows_the_binder_and_both_uses() {
    let source = Source::new("twice.lrec", "def f = \\x.\n\t<x, S x>;\nf 0");
    let expected = r"`x` is used twice; a linear variable is used exactly once
 --> twice.lrec:1:10
1 | def f = \x.
  |          ^ bound here
 --> twice.lrec:2:3
2 |  <x, S x>;
  |   ^ first use
 --> twice.lrec:2:8
2 |  <x, S x>;
  |        ^ second use
help: copy it with `dup[A]`, where A is its type: `let <a, b> = dup[A] x in ...`";
    assert_eq!(Reader::default().read(&source).unwrap_err().to_string(), expected);
}

#[test]
fn each_slip_is_located_and_explained() {
    let table = [
        ("λxy.yx", (1, 5), r"`\x y. y x`"),
        ("λx y.yx", (1, 6), "needs spaces: write `y x`"),
        ("λfx.f x", (1, 5), "binds one variable named `fx`"),
        ("S S 0", (1, 3), "`S (S 0)`"),
        ("S0", (1, 1), "`S 0`"),
        ("rec <2, 0> 0 I", (1, 1), "takes 4 arguments, but has 3"),
        (r"rec <2, 0> 0 \x. S x I", (1, 1), "every lambda but the last needs parentheses"),
        ("mutl 2 3", (1, 1), "did you mean `mult`?"),
        ("isZero 2", (1, 1), "did you mean `iszero`?"),
        ("def a = 1\ndef b = 2;\nb", (2, 1), "`;` to end the definition of `a`"),
        ("def f = \\x. x\nf 3", (2, 1), "a `;` is missing"),
        ("def f = \\x. x\nadd 2 3\n", (2, 8), "`;` to end the definition of `f`"),
        ("def f x = x; f", (1, 7), r"`def f = \x. x;`"),
        ("f = I; f", (1, 1), "starts with `def`"),
        ("let x = 1 in x", (1, 5), r"`(\x. u) t`"),
        ("let rec f x = x in f", (1, 5), "--calculus pcf"),
        ("fun x -> x", (1, 1), "looks like PCF"),
        ("ifz 0 then 1 else 2", (1, 1), "looks like PCF"),
        ("1 + 2", (1, 3), "`add m n`; for PCF, name the file *.pcf"),
        ("<2 * 3, 0>", (1, 4), "`mult m n`"),
        ("def a = 3 - 1; a", (1, 11), "`iter n m pred`"),
        ("plus 1 2", (1, 1), "`add m n`"),
        ("square 3", (1, 1), "help: define it first, with `def square = ...;`"),
        (r"\x : Nat. x", (1, 4), "--calculus pcf"),
        (r"fix (\x. x)", (1, 1), "`fix[Nat]`"),
        ("dup[a] 0", (1, 5), "a type built from `Nat`"),
        ("dup[Nat -> Nat]", (1, 9), "`-o`"),
        ("(1, 2)", (1, 3), "`<t, u>`"),
        ("(add 1\n2", (2, 2), "opened here"),
        (r"\x.", (1, 4), "expected a term, found the end of the input"),
        (r"\in. 0", (1, 2), "`in` is a keyword"),
        ("", (1, 1), "expected a term"),
        ("def a = 0;", (1, 11), "then one term"),
        ("ad 1 2", (1, 1), "did you mean `add`?"),
        ("pr1 <1, 2>", (1, 1), "`fst` and `snd`"),
        ("lambda x. x", (1, 1), r"`\x. t x`"),
        ("S^2 0", (1, 2), "is a numeral"),
        ("1 // one", (1, 3), "a comment starts with `--`"),
        ("(* one *) 1", (1, 2), "a comment starts with `--`"),
        ("1\n % one", (2, 2), "a comment starts with `--`"),
        ("add 2x 3", (1, 6), "a space after the numeral"),
        ("\u{1b}[32m1\u{1b}[0m", (1, 1), "a terminal's colour code"),
        ("add 1 @", (1, 7), "'@' (U+0040)"),
        (r"\x y. x", (1, 4), "`erase[A] y (...)`"),
        ("add 1 <2, 3>", (1, 7), "the argument must have type `Nat`, but has type `Nat * Nat`"),
        ("def n = 1;\nadd n (n 2)", (2, 8), "a term that is applied"),
        (r"\x. iter 1 x (\y. <y, 0>)", (1, 15), "occurs check"),
        ("min 0 0 I", (1, 1), "`min` is not part of the calculus lrec; it belongs to lmu"),
    ];
    for (text, position, words) in table {
        let error = parse(text).unwrap_err();
        assert!(error.to_string().contains(words), "{text}\n{error}");
        assert_eq!(error.position(), Some(position), "{text}\n{error}");
    }
}

#[test]
fn a_construct_outside_the_calculus_is_an_error_that_says_so() {
    let table = [
        (Calculus::L, "rec <0, 0> 0 I I"),
        (Calculus::L, "min 0 0 I"),
        (Calculus::L, "fix[Nat]"),
        (Calculus::Lmu, "rec <0, 0> 0 I I"),
        (Calculus::Lmu, "fix[Nat]"),
    ];
    for (calculus, text) in table {
        let error = Reader::new(calculus).parse(text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Calculus);
        assert!(
            error.message().contains(&format!("not part of the calculus {calculus}")),
            "{error}"
        );
    }
    let tokens = parse("add").unwrap().tokens();
    assert_eq!(
        Reader::new(Calculus::L).read_tokens(&tokens).unwrap_err().kind(),
        ErrorKind::Calculus
    );
}

#[test]
fn a_definition_is_closed_even_in_an_open_file() {
    let error = Reader::default().open(true).parse("def f = x; f").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Scope);
}

#[test]
fn malformed_tokens_are_refused() {
    let table = [
        "[]",
        r#"["app", "num", 1]"#,
        r#"["num", 1, "num", 2]"#,
        r#"["lam", "var", 1]"#,
        r#"["lam", "var", 4294967295]"#,
        r#"["free", "let"]"#,
        r#"["free", "add"]"#,
        r#"["free", "x y"]"#,
        r#"["succ"]"#,
    ];
    for json in table {
        let read = Reader::default().open(true).read_tokens(&serde_json::from_str(json).unwrap());
        assert_eq!(read.unwrap_err().kind(), ErrorKind::Syntax, "{json}");
    }
}

#[test]
fn an_excerpt_is_short_and_cannot_act_on_the_terminal() {
    let line = format!("{}\u{1b}[2J{}", "I ".repeat(10_000), " I".repeat(10_000));
    let shown = parse(&line).unwrap_err().to_string();
    assert!(
        shown.len() < 500 && !shown.contains('\u{1b}') && shown.contains(":1:20001"),
        "{shown}"
    );
}
