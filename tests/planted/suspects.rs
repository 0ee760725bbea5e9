//! A report names the place of each planted bug, and tells similar bugs apart by it.

use std::collections::BTreeSet;

use lrec::Calculus::{self, Lmu, Lrec, Pcf};
use lrec::Limits;
use lrec::internal::{Case, Report, RunVerdict, folder};

use super::bugs::Bug::{self, *};
use super::{run, run_of};

/// Those that name a place.
fn suspects(report: &Report) -> BTreeSet<&str> {
    let all = report.failures.iter().flat_map(|it| &it.suspects).map(String::as_str);
    all.filter(|it| !it.starts_with("no single step")).collect()
}

/// The bugs are planted together, and the report must name these places.
fn assert_named(calculus: Calculus, planted: &[(Bug, &str)]) {
    let (bugs, places): (Vec<Bug>, BTreeSet<&str>) = planted.iter().copied().unzip();
    let report = run(calculus, &bugs, 1, &[]);
    assert!(suspects(&report).is_superset(&places), "{report}");
    // A checker's or a compiler's failure names all that its term needs.
    let is_traced = |it: &&str| !it.starts_with("typing") && !it.starts_with("compiling");
    assert!(
        suspects(&report).into_iter().filter(is_traced).all(|it| places.contains(it)),
        "{report}"
    );
}

#[test]
fn a_wrong_rule_is_named_whatever_else_its_cases_fire() {
    assert_named(
        Lmu,
        &[(Min0GivesZero, "the rule for Min0"), (LiteralIsByte, "`num` in a result")],
    );
    assert_named(
        Lrec,
        &[(RecSResetsSecond, "the rule for RecS"), (SkipsUpdate, "the rule for Beta")],
    );
    assert_named(
        Pcf,
        &[(CondForcesBoth, "the rule for `cond`"), (PcfByValue, "the rule for Beta")],
    );
}

#[test]
fn bugs_in_one_rule_are_told_apart() {
    assert_named(
        Lrec,
        &[
            (ForcesRecStep, "forcing operand 3 of `rec`"),
            (ForcesRecUpdate, "forcing operand 4 of `rec`"),
            (OpenRec0Step, "the condition that Rec0's `v` is closed"),
            (OpenRec0Update, "the condition that Rec0's `w` is closed"),
            (Rec0WaitsForBase, "a redex of Rec0 that is left alone"),
        ],
    );
}

#[test]
fn a_result_short_of_its_goal_is_laid_to_no_rule() {
    assert_named(Lrec, &[(DeepSkipsSecond, "stopping early, at `pair`")]);
}

#[test]
fn a_bug_of_scope_is_laid_to_its_binder() {
    assert_named(
        Lrec,
        &[
            (LetShadowFirst, "shadowing by the first variable of a `let`"),
            (LetShadowSecond, "shadowing by the second variable of a `let`"),
        ],
    );
}

#[test]
fn a_checker_and_a_compiler_are_traced_too() {
    assert_named(
        Lrec,
        &[
            (AllowsUnused, "typing a lambda's variable that is never used"),
            (AllowsReuseOfSecond, "typing the second variable of a `let` that is used twice"),
            (NoParentheses, "typing `pair`"),
        ],
    );
    assert_named(
        Pcf,
        &[
            (CompilesLazySucc, "compiling `succ`"),
            (FixesAtNat, "compiling `fix`"),
            (CopiesAtNat, "compiling a lambda's variable that is used twice"),
        ],
    );
}

/// The failures of `report`, as `--known` reads them after `--save`.
pub fn saved(report: &Report) -> Vec<Case> {
    let place = tempfile::tempdir().unwrap();
    for failure in &report.failures {
        folder::save(place.path(), failure, "").unwrap();
    }
    folder::load(place.path(), &Limits::DEFAULT).unwrap()
}

#[test]
fn a_known_bug_excuses_its_own_failures_and_no_new_bug_that_its_terms_meet() {
    let known = saved(&run(Lrec, &[RecSResetsSecond], 1, &[]));
    let again = run(Lrec, &[RecSResetsSecond], 2, &known);
    assert!(again.verdict == RunVerdict::Pass && again.known > 0, "{again}");

    // The known terms fire Rec0 after RecS, so now they would be traced to that.
    let worse = run(Lrec, &[RecSResetsSecond, Rec0AppliesStep], 2, &known);
    assert!(suspects(&worse).contains("the rule for Rec0"), "{worse}");
    assert!(!suspects(&worse).contains("the rule for RecS"), "{worse}");
}

#[test]
fn cases_saved_with_no_cause_still_excuse_their_bug_alone() {
    let old = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/planted/saved-by-0.1.2");
    let known = folder::load(old.as_ref(), &Limits::DEFAULT).unwrap();
    let again = run_of(100, Lrec, &[RecSSwaps], 2, &known);
    assert!(again.known > 10 && again.verdict == RunVerdict::Pass, "{again}");
    let worse = run_of(100, Lrec, &[RecSSwaps, Rec0AppliesStep], 2, &known);
    assert!(suspects(&worse).contains("the rule for Rec0"), "{worse}");
}

#[test]
fn a_known_bug_in_beta_hides_no_other() {
    let known = saved(&run(Lrec, &[SkipsUpdate], 1, &[]));
    let both = run_of(100, Lrec, &[SkipsUpdate, SkipsSucc], 1, &known);
    assert!(both.failures.iter().any(|it| it.request.term == r"(\x. S x) 0"), "{both}");
}
