//! The ways to write a claim, and the errors for those that are none.

use lrec::claims::Verdict;
use lrec::{Calculus, ErrorKind, Source};

use super::mutants::claims;
use super::{checked, options};

fn assert_refused(calculus: Calculus, text: &str, kind: ErrorKind, column: usize, words: &str) {
    let error = lrec::check(&Source::new("<claims>", text), &options(calculus)).err().expect(text);
    assert_eq!((error.kind(), error.position()), (kind, Some((1, column))), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn a_quantifier_may_be_written_as_in_a_paper_or_a_proof_assistant() {
    let read = |text: &str| claims(Calculus::Lrec, text).unwrap()[0].to_string();
    let plain = read("forall (m n : Num). m = n => (m) ~ n");
    for quantifier in [
        "∀ (m n : Num).",
        "∀(m, n : Num),",
        "forall (m, n : Num).",
        "forall m n : Num,",
        "∀ m, n : Num.",
        "forall (m : Num, n : Num).",
        "forall (m : Num), (n : Num),",
        "∀ m : Num. ∀ n : Num.",
    ] {
        assert_eq!(read(&format!("{quantifier} m = n ⟹ (m) ≈ n")), plain, "{quantifier}");
    }
    // After a comma, a bracket may also start the statement.
    assert_eq!(read("forall (n : Num), (I n) ↠ n"), read("forall (n : Num). I n ->* n"));
}

#[test]
fn type_is_a_keyword_only_as_a_domain() {
    for text in
        ["def Type = 1; Type = 1", "forall (Type : Num). I Type = Type", "claim Type: 0 = 0"]
    {
        assert_eq!(checked(text, &options(Calculus::Lrec))[0].verdict(), Verdict::Proved, "{text}");
    }
}

#[test]
fn a_type_in_a_claim_has_at_most_a_thousand_nodes() {
    let with_numbers = |count| format!("forall (t : {}). t = t", vec!["Nat"; count].join(" * "));
    assert!(claims(Calculus::Lrec, &with_numbers(500)).is_ok());
    assert_eq!(claims(Calculus::Lrec, &with_numbers(501)).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn errors_name_their_cause_and_place() {
    use ErrorKind::{Linearity, Scope, Syntax, Type};
    for (text, kind, column, words) in [
        ("", Syntax, 1, "expected a claim"),
        ("add n 0 = n", Scope, 5, "forall (n : Num)"),
        ("forall n. n = n", Syntax, 8, "(m n : Num)"),
        ("forall (n n : Num). n = n", Scope, 11, "quantified twice"),
        ("forall (halts : Num). 0 = 0", Syntax, 9, "keyword"),
        ("forall (f : Nat -o Num). f = f", Syntax, 20, "`Num` stands alone"),
        ("forall (n : Num). n 0 = 0", Type, 19, "a term that is applied"),
        ("forall (f : Nat -o Nat). f <0, 0> = 0", Type, 28, "the argument"),
        ("forall (n : Num). n = <n, n>", Type, 19, "`Nat` and `Nat * Nat`"),
        (r"(\x. <x, x>) = copy", Linearity, 3, "used twice"),
        (r"def f = \x. 0; 0 = 0", Linearity, 10, "never used"),
        ("pred (S n) = n", Scope, 9, "forall (n : Num)"),
        ("forall (number : Num). numbr = 0", Scope, 24, "did you mean `number`"),
        ("forall (m, : Num). m = m", Syntax, 12, "expected a name"),
        ("0 = 0 => forall (n : Num). n = n", Scope, 10, "start of its claim"),
        ("1 + 2 = 3", Syntax, 3, "add"),
        ("forall (t : A). t = t", Syntax, 13, "forall (A : Type)"),
        ("forall (A : Type). 0 = 0; make[A] = 0", Syntax, 32, "forall (A : Type)"),
        ("forall (Nat : Type). 0 = 0", Syntax, 9, "cannot name a type"),
        ("forall (A : Type) (t : A). S t = t", Type, 30, "`A` is `Nat -o Nat`"),
        ("forall (A : Type) (t : A). t 0 = 0", Type, 28, "`A` is `Nat`"),
        ("forall (A B : Type) (t : A) (u : B). t = u", Type, 38, "one type"),
        ("0 == 0", Syntax, 4, "written `=`"),
        ("0 -> 0", Syntax, 6, "`->*`"),
        ("add 1 1", Syntax, 8, "`=`, `->*` or `~`"),
        ("claim a: 0 = 0 claim b: 0 = 0", Scope, 16, "needs a `;`"),
        ("claim a: 0 = 0; claim a: 0 = 0", Scope, 23, "already a claim"),
        ("forall (n : Num). n = n; n = 0", Scope, 26, "not bound"),
    ] {
        assert_refused(Calculus::Lrec, text, kind, column, words);
    }
    // The words of claims are names in a program.
    assert!(lrec::parse(r"\claim forall. claim forall").is_ok());
}

#[test]
fn errors_in_claims_about_pcf_name_their_cause_and_place() {
    use ErrorKind::{Scope, Syntax, Type};
    for (text, kind, column, words) in [
        ("n + 0 = n", Scope, 1, "forall (n : Num)"),
        ("succ = pred", Type, 1, "write `~`"),
        ("succ ~ 0", Type, 1, "`Nat -> Nat` and `Nat`"),
        ("forall (n : Num). n 0 = 0", Type, 19, "a term that is applied"),
        ("succ 0 ->* 1", Syntax, 8, "no `->*`"),
        ("0 <= 1", Syntax, 3, "m - n = 0"),
        ("forall (A : Type). 0 = 0", ErrorKind::Calculus, 13, "cannot range over types"),
        ("def f = 0 0; 0 = 0", Type, 9, "a term that is applied"),
    ] {
        assert_refused(Calculus::Pcf, text, kind, column, words);
    }
}
