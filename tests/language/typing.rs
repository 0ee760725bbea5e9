use lrec::{Calculus, ErrorKind, Reader, Type, parse};
use quickcheck_macros::quickcheck;

use crate::support::property::Open;

fn type_of(text: &str) -> String {
    let reader = Reader::default().open(true);
    reader.typing(&reader.parse(text).unwrap()).unwrap().ty.to_string()
}

#[test]
fn principal_types() {
    let table = [
        ("I", "a -o a"),
        (r"\f g x. f (g x)", "(a -o b) -o (c -o a) -o c -o b"),
        (r"\f x y. f y x", "(a -o b -o c) -o b -o a -o c"),
        (r"\p. let <x, y> = p in <y, x>", "a * b -o b * a"),
        (r"\x y z. <<x, y>, z>", "a -o b -o c -o (a * b) * c"),
        ("<0, 0, I>", "Nat * Nat * (a -o a)"),
        (r"\t u v w. rec t u v w", "Nat * Nat -o a -o (a -o a) -o (Nat * Nat -o Nat * Nat) -o a"),
        ("fst", "a * Nat -o a"),
        ("copy", "Nat -o Nat * Nat"),
        ("mult", "Nat -o Nat -o Nat"),
        ("fact", "Nat -o Nat"),
        ("erase[Nat * Nat]", "Nat * Nat -o a -o a"),
        ("dup[Nat -o Nat]", "(Nat -o Nat) -o (Nat -o Nat) * (Nat -o Nat)"),
        ("fix[Nat * Nat]", "(Nat * Nat -o Nat * Nat) -o Nat * Nat"),
        (r"def id = \x. x; <id 0, id id>", "Nat * (a -o a)"),
    ];
    for (term, ty) in table {
        assert_eq!(type_of(term), ty, "{term}");
    }
    let lmu = Reader::new(Calculus::Lmu);
    let typing = lmu.typing(&lmu.parse(r"\t u f. min t u f").unwrap()).unwrap();
    assert_eq!(typing.ty.to_string(), "Nat -o Nat -o (Nat -o Nat) -o Nat");
}

#[test]
fn variables_after_z_are_numbered() {
    let ty = type_of(&format!("<{}>", vec!["I"; 53].join(", ")));
    assert!(
        ty.contains("(z -o z) * (a1 -o a1)") && ty.ends_with("(z1 -o z1) * (a2 -o a2)"),
        "{ty}"
    );
}

#[test]
fn an_open_term_has_a_principal_context() {
    let reader = Reader::default().open(true);
    let typing = reader.typing(&reader.parse("<f x, S n>").unwrap()).unwrap();
    assert_eq!(format!("{:?}", typing.context), r#"[("f", b -o a), ("x", b), ("n", Nat)]"#);
}

#[test]
fn what_has_no_type_is_refused() {
    let table = [
        (r"\x. <x, x>", ErrorKind::Linearity),
        (r"\x. 0", ErrorKind::Linearity),
        (r"\x. \x. x", ErrorKind::Linearity),
        ("let <x, x> = <0, 0> in x", ErrorKind::Linearity),
        (r"def unused = \x. 0; 0", ErrorKind::Linearity),
        ("def unused = 0 0; 0", ErrorKind::Type),
        ("def shadowed = 0 0; def shadowed = 0; shadowed", ErrorKind::Type),
        ("S I", ErrorKind::Type),
        ("rec 0 0 I I", ErrorKind::Type),
        (r"\x. iter 1 x (\y. <y, 0>)", ErrorKind::Type),
        // The cycle is in a part that the term's own type does not mention.
        (
            r"iter 0 0 (\n. (\f. iter 0 n (\m. iter 0 m (f I))) (\x. iter 1 x (\y. y 0)))",
            ErrorKind::Type,
        ),
    ];
    for (term, kind) in table {
        assert_eq!(parse(term).unwrap_err().kind(), kind, "{term}");
        let untyped = Reader::default().untyped(true).parse(term);
        assert_eq!(untyped.is_ok(), kind == ErrorKind::Type, "{term}");
    }
    assert_eq!(
        Reader::default().open(true).parse("<x, x>").unwrap_err().kind(),
        ErrorKind::Linearity
    );
}

#[quickcheck]
fn a_printed_type_reads_back(Open { calculus, term }: Open) -> bool {
    let ty = Reader::new(calculus).typing(&term).unwrap().ty;
    ty.to_string().parse() == Ok(ty)
}

#[test]
fn parsed_types_are_equal_up_to_renaming() {
    let ty = |text: &str| text.parse::<Type>().unwrap();
    assert_eq!(ty("t1 -o (t0 * t1)"), ty("a -o b * a"));
    assert_ne!(ty("a -o a"), ty("a -o b"));
    assert!(
        ty("a -o b").generalises(&ty("Nat -o Nat")) && !ty("a -o a").generalises(&ty("a -o b"))
    );
}
