//! How well a report tells bugs apart: alone, beside a known one, and three at a time.
//!
//! The bugs are those planted here, and those of the compilers in `benches/compilers`. The variable
//! `BUGS` chooses: `planted`, `tuning` or `held-out`. `RUNS` sets the number of pairs and of triples.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::Duration;

use lrec::internal::{Case, Conform, Fuzz, Plan, Settings, dialects};
use lrec::{Calculus, Compare, Dialect, Launch, Limits, Report, Rng, RunVerdict, Source};

use super::bugs::{Bug, PLANTED, Slip};
use super::suspects::saved;
use super::{on_large_stack, run};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compilers/compiler");

/// The first finds a bug, and the second meets it again.
const SEEDS: [u64; 2] = [11, 12];

static COMPILER: LazyLock<PathBuf> = LazyLock::new(|| {
    let binary = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compiler-with-bugs");
    let mut rustc = Command::new(Path::new(env!("CARGO")).with_file_name("rustc"));
    rustc.env("IMPATIENT", "1").args(["--edition", "2024", "-O", "main.rs", "-o"]).arg(&binary);
    assert!(rustc.current_dir(FOLDER).status().unwrap().success());
    binary
});

#[derive(Clone, Debug, PartialEq)]
enum Fault {
    Planted(Bug),
    InCompiler(String),
}

/// Each bug, with the calculus whose campaign shows it. System L is part of L-mu.
fn faults(choice: &str) -> Vec<(Calculus, Fault)> {
    if choice == "planted" {
        let home = |calculus| if calculus == Calculus::L { Calculus::Lmu } else { calculus };
        return PLANTED.iter().map(|it| (home(it.calculus), Fault::Planted(it.bug))).collect();
    }
    let list = String::from_utf8(Command::new(&*COMPILER).arg("--list").output().unwrap().stdout);
    let fault = |line: &str| {
        let (calculus, name) = line.strip_suffix(choice)?.trim().split_once(' ')?;
        Some((calculus.parse().unwrap(), Fault::InCompiler(name.to_owned())))
    };
    list.unwrap().lines().filter_map(fault).collect()
}

/// The implementation with `faults`: a compiler with its dialect, or else the planted one.
fn implementation(calculus: Calculus, faults: &[&Fault]) -> Result<(Dialect, Launch), Vec<Bug>> {
    let (mut bugs, mut names) = (Vec::new(), Vec::new());
    faults.iter().for_each(|fault| match fault {
        Fault::Planted(bug) => bugs.push(*bug),
        Fault::InCompiler(name) => names.push(name.as_str()),
    });
    if names.is_empty() {
        return Err(bugs);
    }
    let text = std::fs::read_to_string(format!("{FOLDER}/{calculus}.toml")).unwrap();
    let dialect = Dialect::read(&Source::new("compiler", &text)).unwrap();
    let command = format!("'{}' {calculus} --bugs {} {{}}", COMPILER.display(), names.join(","));
    Ok((dialect.clone(), Launch::in_dialect(dialect, &command)))
}

/// A default campaign, though a short one for a compiler, whose cases are large.
fn campaign(calculus: Calculus, faults: &[&Fault], seed: u64, known: &[Case]) -> Report {
    match implementation(calculus, faults) {
        Err(bugs) => run(calculus, &bugs, seed, known),
        Ok((dialect, launch)) => {
            let settings = &dialects::settings(&dialect, Settings::new(calculus, seed)).unwrap();
            let shrink_time = Duration::from_secs(10);
            let plan = &Plan { known, jobs: 1, shrink_time, ..Plan::default() };
            Fuzz { settings, cases: Some(400), plan }.against(&launch)
        }
    }
}

/// Whether `fault` on its own fails one of the report's counterexamples.
fn shows(report: &Report, calculus: Calculus, fault: &Fault) -> bool {
    let case = |it: &lrec::Failure| Case::new("shown", &[], it.request.clone(), &Limits::DEFAULT);
    let cases = Vec::from_iter(report.failures.iter().map(|it| case(it).unwrap()));
    let plan = &Plan { shrink_time: Duration::ZERO, fail_fast: true, jobs: 1, ..Plan::default() };
    let replay = Conform { compare: Some(Compare::Term), ..Conform::new(&cases, plan) };
    let results = match implementation(calculus, &[fault]) {
        Err(bugs) => on_large_stack(|| replay.in_process(&mut Slip::of(&bugs))),
        Ok((_, launch)) => replay.against(&launch),
    };
    results.report.failed > 0
}

/// The places in `faults` of `N` bugs of one calculus.
fn some<const N: usize>(faults: &[(Calculus, Fault)], number: u64) -> (Calculus, [usize; N]) {
    let rng = &mut Rng::for_case(N as u64, number);
    let calculus = rng.pick(faults).0;
    let mut left = Vec::from_iter((0..faults.len()).filter(|&it| faults[it].0 == calculus));
    (calculus, [(); N].map(|()| left.swap_remove(rng.below(left.len()))))
}

fn shows_all_three(faults: &[(Calculus, Fault)], number: u64, seed: u64) -> bool {
    let (calculus, places) = some::<3>(faults, number);
    let three = places.map(|it| &faults[it].1);
    let report = campaign(calculus, &three, seed, &[]);
    let missed = Vec::from_iter(three.into_iter().filter(|it| !shows(&report, calculus, it)));
    println!("{three:?}: {} failures, missing {missed:?}", report.failures.len());
    missed.is_empty()
}

#[cfg_attr(not(feature = "sweeps"), ignore = "a long sweep, which .ci/run runs")]
#[test]
fn one_run_reports_all_three_in_a_sample() {
    let faults = faults("planted");
    assert!((0..4).filter(|&number| shows_all_three(&faults, number, number)).count() >= 3);
}

/// Pairs and triples are made of the bugs that both seeds find alone, since no grouping can show others.
#[test]
#[ignore = "a benchmark of some minutes"]
fn bugs_are_told_apart() {
    let all = faults(&std::env::var("BUGS").unwrap_or("planted".to_owned()));
    let runs: u64 = std::env::var("RUNS").map_or(100, |it| it.parse().unwrap());
    let (mut found, mut known, mut groups, mut excused) = (Vec::new(), Vec::new(), 0, 0);
    for (calculus, fault) in &all {
        let first = campaign(*calculus, &[fault], SEEDS[0], &[]);
        let cases = saved(&first);
        let again = campaign(*calculus, &[fault], SEEDS[1], &cases);
        println!(
            "{fault:?}: {} groups, {} not excused",
            first.failures.len(),
            again.failures.len()
        );
        if first.failed > 0 && again.failed + again.known > 0 {
            groups += first.failures.len();
            excused += usize::from(again.verdict != RunVerdict::Fail);
            found.push((*calculus, fault.clone()));
            known.push(cases);
        }
    }
    let is_reported = |&number: &u64| {
        let (calculus, [old, new]) = some(&found, number);
        let (first, second) = (&found[old].1, &found[new].1);
        let is_shown =
            shows(&campaign(calculus, &[first, second], SEEDS[1], &known[old]), calculus, second);
        println!("{second:?} beside {first:?}: {}", if is_shown { "shown" } else { "hidden" });
        is_shown
    };
    let pairs = (0..runs).filter(is_reported).count();
    let triples = (0..runs / 2).filter(|&number| shows_all_three(&found, number, SEEDS[0])).count();
    let mean = groups as f64 / found.len() as f64;
    println!("{} of {} bugs are found; each gives {mean:.2} groups", found.len(), all.len());
    println!("{excused} are excused on a new seed");
    println!("a second bug is reported in {pairs} of {runs} pairs");
    println!("all three are shown in {triples} of {} triples", runs / 2);
    assert!(!found.is_empty());
}
