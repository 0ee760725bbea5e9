//! Bugs planted three at a time, all of which one default run should report.

use std::ops::Range;
use std::time::Duration;

use lrec::internal::{Case, Conform, Plan};
use lrec::{Calculus, Compare, Limits, Rng};

use crate::bugs::{Bug, PLANTED, Planted, Slip};
use crate::{median, on_large_stack, run};

/// Three bugs that one calculus shows. System L is part of L-mu.
fn triple(number: u64) -> (Calculus, [Bug; 3]) {
    let home = |it: &Planted| if it.calculus == Calculus::L { Calculus::Lmu } else { it.calculus };
    let rng = &mut Rng::for_case(3, number);
    let calculus = home(rng.pick(PLANTED));
    let mut left: Vec<Bug> =
        PLANTED.iter().filter(|it| home(it) == calculus).map(|it| it.bug).collect();
    (calculus, [(); 3].map(|()| left.swap_remove(rng.below(left.len()))))
}

/// The bugs of a triple that would, on their own, fail none of the counterexamples reported.
fn unreported(number: u64) -> Vec<Bug> {
    let (calculus, bugs) = triple(number);
    let failures = run(calculus, &bugs, number, &[]).failures;
    let case = |request| Case::new("reported", &[], request, &Limits::DEFAULT).unwrap();
    let cases: Vec<Case> = failures.iter().map(|it| case(it.request.clone())).collect();

    let plan = &Plan { shrink_time: Duration::ZERO, fail_fast: true, ..Plan::default() };
    let replay = Conform { compare: Some(Compare::Term), ..Conform::new(&cases, plan) };
    let passes = |bug: &Bug| replay.in_process(&mut Slip::of(&[*bug])).report.failed == 0;
    let missed: Vec<Bug> = bugs.into_iter().filter(passes).collect();
    println!("{bugs:?}: {} failures reported, missing {missed:?}", failures.len());
    missed
}

fn wholly_reported(triples: Range<u64>) -> usize {
    on_large_stack(|| triples.filter(|&number| unreported(number).is_empty()).count())
}

#[test]
fn one_run_reports_all_three_in_a_sample() {
    assert!(wholly_reported(0..8) >= 7);
}

#[test]
#[ignore = "a benchmark of a few minutes"]
fn one_run_reports_all_three_in_nine_triples_of_ten() {
    let reported = wholly_reported(0..100);
    println!("all three are reported in {reported} of 100 triples");
    assert!(reported >= 90);
}

#[test]
#[ignore = "a benchmark of a few minutes"]
fn a_single_bug_is_reported_few_times() {
    let count = |planted: &Planted| {
        let count = run(planted.calculus, &[planted.bug], 1, &[]).failures.len();
        println!("{:?}: {count}", planted.bug);
        count as u64
    };
    let mut counts: Vec<u64> = PLANTED.iter().map(count).collect();
    counts.sort();
    let (all, once) = (counts.iter().sum::<u64>(), counts.iter().filter(|&&it| it == 1).count());
    println!("{all} failures for {} bugs; one for {once}, most {:?}", counts.len(), counts.last());
    assert_eq!(median(&counts), 1);
}
