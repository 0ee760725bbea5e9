//! Inferred types.

use lrec::ErrorKind;
use lrec::pcf::{self, show_type};

use super::{LIMITS, read};

#[test]
fn what_is_left_open_is_nat() {
    for (text, ty) in [
        ("7", "Nat"),
        ("iszero", "Nat -> Nat"),
        ("cond", "Nat -> Nat -> Nat -> Nat"),
        ("cond 0 succ", "(Nat -> Nat) -> Nat -> Nat"),
        ("fix", "(Nat -> Nat) -> Nat"),
        (r"\f g x. f x (g x)", "(Nat -> Nat -> Nat) -> (Nat -> Nat) -> Nat -> Nat"),
        (r"\f : Nat -> Nat. f", "(Nat -> Nat) -> Nat -> Nat"),
        ("fix f : Nat -> Nat. f", "Nat -> Nat"),
        ("let f x : Nat -> Nat = x in f", "(Nat -> Nat) -> Nat -> Nat"),
        (r"def id = \f : Nat -> Nat. f; id", "(Nat -> Nat) -> Nat -> Nat"),
    ] {
        assert_eq!(show_type(&read(text).typing(LIMITS).unwrap().ty), ty, "{text}");
    }
}

#[test]
fn a_definition_has_a_type_at_each_use_but_a_let_has_one() {
    assert!(pcf::parse("def id x = x; id id 0").is_ok());
    assert_eq!(pcf::parse("let id x = x in id id 0").unwrap_err().kind(), ErrorKind::Type);
}

#[test]
fn a_free_variable_has_one_type_and_is_listed_once() {
    let typing = read("f x (f x (g succ))").typing(LIMITS).unwrap();
    let context = typing.context.iter().map(|(name, ty)| format!("{name} : {}", show_type(ty)));
    let expected = ["f : Nat -> Nat -> Nat", "x : Nat", "g : (Nat -> Nat) -> Nat"];
    assert_eq!(context.collect::<Vec<_>>(), expected);
}
