//! Reading and printing.

use lrec::pcf::Encoding;
use lrec::{Calculus, Reader, Tokens};

use super::{LIMITS, closed_programs, compile, number, open_programs, read, run};
use crate::support::root;

#[test]
fn sugar_means_its_core_term() {
    for (sugar, core) in [
        ("λx y. x", r"\x. \y. x"),
        ("fun x y -> x", r"\x. \y. x"),
        ("fn x y => x", r"\x. \y. x"),
        (r"\x : Nat. x", r"\x. x"),
        (r"\f : ℕ → ℕ. f", r"\f. f"),
        ("fun (f : Nat -> Nat) (x y : Nat) -> f x", r"\f. \x. \y. f x"),
        ("fun x : Nat -> x", r"\x. x"),
        ("fun f : Nat -> (Nat -> Nat) -> (f)", r"\f. f"),
        ("fn f : Nat -> Nat => f", r"\f. f"),
        ("Y succ", "fix succ"),
        ("fix f. f", r"fix (\f. f)"),
        ("fix f x. f x", r"fix (\f. \x. f x)"),
        ("fix f : Nat -> Nat. f", r"fix (\f. f)"),
        ("fix (f : Nat). f", r"fix (\f. f)"),
        (r"fix \f. f", r"fix (\f. f)"),
        ("(fix f : Nat)", "fix f"),
        ("ifz a then b else succ c", "cond a b (succ c)"),
        ("ifz ifz a then b else c then d else e", "cond (cond a b c) d e"),
        ("f ifz a then b else c", "f (cond a b c)"),
        ("let x = 1 in x", r"(\x. x) 1"),
        ("let f x (y : Nat) : Nat = x in f", r"(\f. f) (\x. \y. x)"),
        ("let rec f x = f x in f", r"(\f. f) (fix (\f. \x. f x))"),
        ("def k x y = x; def rec f x = f x; k f;", r"(\x. \y. x) (fix (\f. \x. f x))"),
        ("def a = 1; def a = succ a; a -- a comment", "succ 1"),
    ] {
        assert_eq!(read(sugar).to_string(), core, "{sugar}");
    }
}

#[test]
fn operators_nest_to_the_left_and_products_bind_tighter() {
    for (bare, bracketed) in [
        ("a - b - c + d", "((a - b) - c) + d"),
        ("a + b * f c * d", "a + ((b * (f c)) * d)"),
        ("a-one", "a - one"),
        ("ifz a then b else c + d", "ifz a then b else (c + d)"),
        ("a * let x = b in x + c", "a * (let x = b in (x + c))"),
    ] {
        assert_eq!(read(bare), read(bracketed), "{bare}");
    }
    let text = "a - (b - c) * (d * f (a + b)) - (c + d)";
    assert_eq!(format!("{:#}", read(text)), text);
}

#[test]
fn the_page_shows_the_meaning_of_each_operator() {
    let page = std::fs::read_to_string(root().join("spec/pcf.md")).unwrap();
    let lines = page.lines().skip_while(|line| !line.starts_with("def plus"));
    let definitions: String = lines.take(3).collect();
    assert_eq!(
        read(&format!("{definitions} plus a (minus b (times c d))")),
        read("a + (b - c * d)")
    );
}

#[test]
fn shadowing_does_not_alter_sugar() {
    let shadows = "let succ = 0 in let pred = 0 in let cond = 0 in let fix = 0 in let f = 2 in
                   let m = 1 in let n = 3 in let plus = 0 in let I = 0 in let min = 0 in";
    let text =
        format!("def Y = 0; {shadows} let rec S x = ifz x then m else f * n - m + S 0 in S 1");
    let program = read(&text);
    assert_eq!(program.evaluate(100_000, LIMITS).unwrap().result, Ok(read("6")));
    assert_eq!(read(&program.to_string()), program);
    assert_eq!(read(&format!("{program:#}")), program);
    for &encoding in Encoding::ALL {
        assert_eq!(number(run(&text, encoding, 10_000_000)), Some(6));
        let term = compile(&text, encoding);
        assert_eq!(lrec::parse(&format!("{term:#}")).unwrap(), term);
    }
}

#[test]
fn core_syntax_is_ascii_and_captures_nothing() {
    assert_eq!(read(r"\α. α").to_string(), r"\x1. x1");
    assert_eq!(format!("{:#}", read(r"\α. α")), r"\α. α");
    let value = read(r"(\f. \succ. f succ) succ").evaluate(10, LIMITS).unwrap().result.unwrap();
    assert_eq!(value.to_string(), r"\succ1. succ succ1");
}

#[test]
fn text_and_tokens_read_back_as_the_same_program() {
    let reader = Reader::new(Calculus::Pcf).open(true);
    for program in closed_programs(500).chain(open_programs(500)) {
        let texts = [program.to_string(), format!("{program:#}")];
        let from_tokens = reader.read_pcf_tokens(&program.tokens()).unwrap();
        for again in texts.iter().map(|text| read(text)).chain([from_tokens]) {
            assert_eq!(again, program);
            assert_eq!(again.typing(LIMITS), program.typing(LIMITS));
        }
    }
}

#[test]
fn tokens_are_spelt_as_the_page_says() {
    let json =
        serde_json::to_string(&read(r"fix (\x. cond x (succ a) (pred (iszero 2)))").tokens());
    let expected = r#"["app","fix","lam","app","app","app","cond","var",0,"app","succ","free","a","app","pred","app","iszero","num",2]"#;
    assert_eq!(json.unwrap(), expected);
}

#[test]
fn bad_tokens_are_refused_with_their_cause() {
    for (json, cause) in [
        ("[]", "0 terms"),
        (r#"["succ", "pred"]"#, "2 terms"),
        (r#"["app", "succ"]"#, "lacks a subterm"),
        (r#"["lam", "var", 1]"#, "past the outermost"),
        (r#"["lam", "var", 4294967295]"#, "past the outermost"),
        (r#"["S", "num", 0]"#, "not part of PCF"),
        (r#"["free", "succ"]"#, "cannot name"),
        (r#"["free", "x y"]"#, "cannot name"),
        (r#"["free", "x"]"#, "must be closed"),
        (r#"["app", "num", 1, "num", 1]"#, "type mismatch"),
        (r#"["num", 1000000001]"#, "--max-numeral"),
    ] {
        let tokens: Tokens = serde_json::from_str(json).unwrap();
        let error = Reader::new(Calculus::Pcf).read_tokens(&tokens).unwrap_err();
        assert!(error.message().contains(cause), "{json}: {error}");
    }
}
