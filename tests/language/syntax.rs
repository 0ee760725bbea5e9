use lrec::internal::Kind;
use lrec::internal::Rng;
use lrec::{Calculus, Reader, Term, Token, Tokens, parse};
use quickcheck_macros::quickcheck;

use crate::support::property::{Closed, Open, check, next_rng};

fn read(text: &str) -> Term {
    let calculus =
        if text.contains("min") || text.contains('μ') { Calculus::Lmu } else { Calculus::Lrec };
    let reader = Reader::new(calculus).open(true).untyped(true);
    reader.parse(text).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn sugar_means_its_core_form() {
    let table = [
        (r"\x y. y x", r"\x. \y. y x"),
        ("f x y", "f x y"),
        ("f (x y)", "f (x y)"),
        ("S (S 0)", "2"),
        ("S (S (S x))", "S (S (S x))"),
        ("007", "7"),
        ("S x y", "(S x) y"),
        ("rec t u v w x", "(rec t u v w) x"),
        ("min t u f x", "(min t u f) x"),
        ("iter t u v", r"rec <t, 0> u v (\x. x)"),
        (r"f \x. x y", r"f (\x. x y)"),
        (r"rec t u v \x. x y", r"rec t u v (\x. x y)"),
        (r"S let <a, b> = p in a b", r"S (let <a, b> = p in a b)"),
        (r"<\x. x, \y. y>", r"<\x. x, \y. y>"),
        (r"let <a, b> = f \x. x in a b", r"let <a, b> = f (\x. x) in a b"),
        ("<a, b, c, d>", "<a, <b, <c, d>>>"),
        ("let<a,b>=<x,y>in<b,a>", "let <a, b> = <x, y> in <b, a>"),
        (
            "let <a, b, c> = t in <c, b, a, p>",
            "let <a, p1> = t in let <b, c> = p1 in <c, <b, <a, p>>>",
        ),
        ("λx. ⟨x, μ 0 1 f⟩", r"\x. <x, min 0 1 f>"),
        ("make[(ℕ ⊸ ℕ) ⊗ ℕ]", r"<\x. (rec <x, 0> (\x. x) (\x. x) (\x. x)) 0, 0>"),
        ("λαλφα 数 x₁ x'. αλφα 数 x₁ x'", r"\x1. \x2. \x3. \x'. x1 x2 x3 x'"),
        ("def a = 1; def a = S a; a; -- two\n# still two", "2"),
        ("def add = 7; add", "7"),
        (r"\add fix. add fix", r"\add. \fix. add fix"),
        (r"def one = 1; \one. one", r"\one. one"),
        (r"def f = add; \add. add f", r"\add. add (\m. \n. rec <m, 0> n (\x. S x) (\x. x))"),
        ("f erase[Nat] x", r"f (\x. rec <x, 0> (\x. x) (\x. x) (\x. x)) x"),
    ];
    for (sugar, core) in table {
        assert_eq!(read(sugar).to_string(), core);
    }
}

#[test]
fn tokens_use_de_bruijn_indices_in_prefix_order() {
    let term = read(r"\p. let <x, y> = p in <S (S y), z x 3>");
    let json =
        r#"["lam","let","var",0,"pair","S","S","var",0,"app","app","free","z","var",1,"num",3]"#;
    assert_eq!(serde_json::to_string(&term.tokens()).unwrap(), json);
    let tokens = Tokens(vec![Token::S, Token::Num(1)]);
    assert_eq!(Reader::default().read_tokens(&tokens), parse("2"));
}

/// Renames every binder to one of a few names that clash with each other, with free variables,
/// with the prelude and with the names that the printer makes up.
fn with_clashing_names(term: &Term, rng: &mut Rng) -> Term {
    let term = term.map_children(|child, _| with_clashing_names(child, rng));
    let mut name = || (*rng.pick(&["x", "x", "x1", "x2", "y", "y1", "add", "I", "α", "_"])).into();
    match term.kind().clone() {
        Kind::Lam(_, body) => Term::lam(name(), body),
        Kind::Let(_, _, pair, body) => Term::let_pair(name(), name(), pair, body),
        _ => term,
    }
}

fn reads_back(calculus: Calculus, term: &Term) -> bool {
    let reader = Reader::new(calculus).open(true);
    let term = with_clashing_names(term, &mut next_rng());
    let (core, named) = (term.to_string(), format!("{term:#}"));
    core.is_ascii() && reader.parse(&core) == Ok(term.clone()) && reader.parse(&named) == Ok(term)
}

#[test]
fn printing_then_parsing_gives_the_same_term() {
    check(2000, (|sample: Closed| reads_back(sample.calculus, &sample.term)) as fn(_) -> _);
    check(2000, (|sample: Open| reads_back(sample.calculus, &sample.term)) as fn(_) -> _);
}

#[quickcheck]
fn tokens_read_back_as_the_same_term(Open { calculus, term }: Open) -> bool {
    let json = serde_json::to_string(&term.tokens()).unwrap();
    Reader::new(calculus).open(true).read_tokens(&serde_json::from_str(&json).unwrap()) == Ok(term)
}

#[test]
fn equality_is_up_to_the_names_of_binders_only() {
    assert_eq!(read(r"\x y. x y"), read(r"\y x. y x"));
    for (a, b) in [
        (r"\x y. x y", r"\x y. y x"),
        ("x", "y"),
        ("2", "3"),
        ("S x", "S (S x)"),
        ("<0, 1>", "0 1"),
    ] {
        assert_ne!(read(a), read(b));
    }
}

#[test]
fn italic_letters_are_upright_unless_the_program_is_valid_with_them() {
    let read = |text| format!("{:#}", Reader::default().open(true).parse(text).unwrap());
    assert_eq!(read("𝜆𝑥.𝑥"), r"\x. x");
    assert_eq!(read("𝜆ℎ 𝛼.𝑆 (ℎ α)"), r"\h. \α. S (h α)");
    assert_eq!(read(r"\𝑥 x 𝜆𝑥. 𝜆𝑥 (𝑆 𝑥) x"), r"\𝑥. \x. \𝜆𝑥. 𝜆𝑥 (𝑆 𝑥) x");
    let error = lrec::parse("𝜆𝑓𝑓 𝑥.⟨𝑓𝑓 𝑥, 𝑦⟩").unwrap_err();
    assert_eq!((error.message(), error.position()), ("`y` is not bound", Some((1, 14))));
}
