//! `lrec check`: its verdicts, its evidence, its proofs and its errors.

mod certificates;
mod checker;
mod commands;
mod languages;
mod mutants;
mod proofs;
mod reading;
mod testing;

use lrec::claims::{Checked, Verdict};
use lrec::{Calculus, CheckOptions, Source};

use crate::support::files_under;

fn options(calculus: Calculus) -> CheckOptions {
    CheckOptions::new(calculus, 1).cases(40).fuel(20_000)
}

fn checked(text: &str, options: &CheckOptions) -> Vec<Checked> {
    lrec::check(&Source::new("<claims>", text), options).unwrap().collect()
}

/// The text of the verdict on one claim.
fn verdict(text: &str, options: &CheckOptions) -> String {
    checked(text, options).remove(0).to_string()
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
