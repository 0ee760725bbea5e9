//! How many of the bugs in two small optimising compilers a campaign finds (`docs/measurements.md`).
//!
//! `cargo bench --bench compilers -- [tuning | held-out]` runs one half of the bugs, or both.

use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Duration;

use lrec::internal::{Fuzz, Plan, Settings, dialects};
use lrec::{Calculus, Dialect, Launch, Report, Source};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compilers/compiler");
const COMPILER: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/compiler");

const CASES: u64 = 2_000;
const SEEDS: u64 = 10;

/// A bug falls if no more seeds than this miss it.
const MISSES: usize = 1;

/// The share of each half that must fall.
const REQUIRED_PERCENT: usize = 90;

/// Small batches, so that a campaign draws little more than it needs to find its bug.
const BATCH: usize = 50;

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let is_chosen = |half: &&str| chosen.is_empty() || chosen.iter().any(|it| it == half);
    let halves: Vec<&str> = ["tuning", "held-out"].into_iter().filter(is_chosen).collect();
    assert!(!halves.is_empty(), "the halves are `tuning` and `held-out`");
    let source = Path::new(FOLDER).join("main.rs");
    output(
        Command::new("rustc").args(["--edition=2024", "-Copt-level=2", "-o", COMPILER]).arg(source),
    );

    let mut is_met = true;
    for language in ["pcf", "lrec"] {
        let report = campaign(language, "", 1);
        println!("{language} with no bug: {} of {CASES} cases pass", report.passed);
        is_met &= report.passed == CASES;
    }
    let list = output(Command::new(COMPILER).arg("--list"));
    for half in halves {
        let bugs = list.lines().filter_map(|line| line.strip_suffix(half)?.trim().split_once(' '));
        let fallen: Vec<bool> = bugs.map(|(language, bug)| falls(language, bug)).collect();
        let (count, all) = (fallen.iter().filter(|&&it| it).count(), fallen.len());
        let seeds = SEEDS - MISSES as u64;
        println!(
            "{half}: {count} of {all} bugs fall within {CASES} cases on {seeds} seeds of {SEEDS}"
        );
        is_met &= all > 0 && 100 * count >= REQUIRED_PERCENT * all;
    }
    if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Prints the cases that each seed takes to find `bug`, and stops once too many have missed it.
fn falls(language: &str, bug: &str) -> bool {
    let (mut shown, mut misses) = (Vec::new(), 0);
    for seed in 1..=SEEDS {
        let report = campaign(language, &format!("--bugs {bug}"), seed);
        let first = report.failures.iter().map(|failure| failure.index + 1).min();
        shown.push(first.map_or("missed".to_owned(), |cases| cases.to_string()));
        misses += usize::from(first.is_none());
        if misses > MISSES {
            break;
        }
    }
    println!("  {language:4} {bug:38} {}", shown.join(" "));
    misses <= MISSES
}

fn campaign(language: &str, flags: &str, seed: u64) -> Report {
    let file = format!("{FOLDER}/{language}.toml");
    let text = std::fs::read_to_string(&file).expect("each compiler has a dialect");
    let dialect = Dialect::read(&Source::new(&file, &text)).expect("the dialect is well formed");
    let settings = &dialects::settings(&dialect, Settings::new(Calculus::Lrec, seed))
        .expect("it selects nothing");
    let launch = Launch::in_dialect(dialect, &format!("'{COMPILER}' {language} {flags} {{}}"));
    let plan = &Plan { jobs: 1, fail_fast: true, shrink_time: Duration::ZERO, ..Plan::default() };
    Fuzz { settings, cases: Some(CASES), plan }
        .against(&launch.batch(BATCH).timeout(Duration::from_secs(60)))
}

fn output(command: &mut Command) -> String {
    let output = command.output().expect("the command starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}
