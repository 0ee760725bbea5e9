//! `lrec check`: its verdicts, its evidence, its proofs and its errors.

mod certificates;
mod checker;
mod commands;
mod mutants;
mod proofs;

use lrec::claims::{Checked, Verdict};
use lrec::{Calculus, CheckOptions, ErrorKind, Source};

use crate::support::files_under;
use mutants::claims;

fn options(calculus: Calculus) -> CheckOptions {
    CheckOptions::new(calculus, 1).cases(40).fuel(20_000)
}

fn checked(text: &str, options: &CheckOptions) -> Vec<Checked> {
    lrec::check(&Source::new("<claims>", text), options).unwrap().collect()
}

/// The values of the counterexample to one claim.
fn counterexample(text: &str, options: &CheckOptions) -> Vec<String> {
    let result = checked(text, options).remove(0);
    let found = result.counterexample().unwrap_or_else(|| panic!("{result}"));
    let values = found.values.iter().map(|(_, value)| value);
    values.chain(&found.arguments).map(ToString::to_string).collect()
}

#[test]
fn the_claims_of_the_spec_are_proved() {
    for path in files_under("spec/claims") {
        let options = options(Calculus::of_path(&path).unwrap()).cases(8);
        for result in checked(&std::fs::read_to_string(&path).unwrap(), &options) {
            assert_eq!(result.verdict(), Verdict::Proved, "{}: {result}", path.display());
        }
    }
}

#[test]
fn each_claim_gets_the_verdict_in_its_name() {
    for result in checked(include_str!("verdicts.lrec"), &options(Calculus::Lrec)) {
        assert!(result.name().starts_with(result.verdict().name()), "{result}");
    }
}

#[test]
fn a_counterexample_is_least_and_the_same_on_any_number_of_threads() {
    let options = options(Calculus::Lrec).cases(200).nodes(0);
    // No small case refutes this, so a random one must, and be shrunk.
    let boundary = "forall (m n : Num). n = 255 => mult m n = 0";
    for jobs in [1, 3] {
        let options = options.jobs(jobs).cases(2_000);
        assert_eq!(counterexample(boundary, &options), ["1", "255"]);
    }
    assert_eq!(counterexample("forall (m n : Num). mult m n = mult m 0", &options), ["1", "1"]);
    assert_eq!(counterexample(r"(\n. mult n 2) ~ I", &options), ["1"]);
}

#[test]
fn divergent_terms_are_instances_only_where_there_are_some() {
    let halts = |calculus| checked("forall (t : Nat). halts t", &options(calculus))[0].verdict();
    assert_eq!(halts(Calculus::L), Verdict::Tested);
    assert_eq!(halts(Calculus::Lmu), Verdict::Refuted);
    assert_eq!(halts(Calculus::Lrec), Verdict::Refuted);
}

#[test]
fn running_out_of_fuel_refutes_nothing() {
    let starved = options(Calculus::Lrec).fuel(20).nodes(0);
    let slow = "halts (iter 9000 0 I); iter 9000 0 I = 0; iter 9000 0 I ~ 0; iter 9000 0 I ->* I 0";
    for result in checked(slow, &starved) {
        assert_eq!(result.verdict(), Verdict::Undecided, "{result}");
    }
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
        ("0 == 0", Syntax, 4, "written `=`"),
        ("0 -> 0", Syntax, 6, "`->*`"),
        ("add 1 1", Syntax, 8, "`=`, `->*` or `~`"),
        ("claim a: 0 = 0 claim b: 0 = 0", Scope, 16, "needs a `;`"),
        ("claim a: 0 = 0; claim a: 0 = 0", Scope, 23, "already a claim"),
        ("forall (n : Num). n = n; n = 0", Scope, 26, "not bound"),
    ] {
        let error = claims(Calculus::Lrec, text).unwrap_err();
        assert_eq!((error.kind(), error.position()), (kind, Some((1, column))), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
    // The words of claims are names in a program.
    assert!(lrec::parse(r"\claim forall. claim forall").is_ok());
}
