//! The verdicts and times of `lrec check`, and its prover against false claims (`spec/claims.md`).
//!
//! `cargo bench --bench claims [-- MUTANTS]`. The variable LREC may name another binary to time.

#[path = "../tests/equality/claims/mutants.rs"]
mod mutants;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Instant;

const FILES: [&str; 4] = [
    "spec/claims/arithmetic.lrec",
    "spec/claims/paper.lrec",
    "spec/claims/paper.lmu",
    "tests/equality/claims/verdicts.lrec",
];

/// A false claim fills every e-graph that it is given. This many nodes prove most of the true ones.
const MUTANT_NODES: u64 = 500;

const VERDICTS: [&str; 4] = ["proved", "tested", "refuted", "undecided"];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    // `cargo bench NAME` starts every benchmark with that name.
    if arguments.iter().any(|word| word.parse::<usize>().is_err() && word != "claims") {
        return;
    }
    let mut timed: Vec<_> = FILES.into_iter().flat_map(time_claims).collect();
    timed.sort_by(|a, b| a.1.total_cmp(&b.1));
    println!("| verdict | claims | median | slowest |\n| --- | --- | --- | --- |");
    for verdict in VERDICTS.into_iter().chain(["all"]) {
        let times: Vec<f64> =
            timed.iter().filter(|it| verdict == "all" || it.0 == verdict).map(|it| it.1).collect();
        let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
        println!("| {verdict} | {} | {median:.3} s | {slowest:.2} s |", times.len());
    }
    let count = arguments.iter().find_map(|word| word.parse().ok()).unwrap_or(10_000);
    let (wrongly, _) = mutants::attack(count, MUTANT_NODES);
    println!("\n{} of {count} false claims were proved", wrongly.len());
    assert_eq!(wrongly, [""; 0]);
}

/// The verdict on each claim of `file`, which must be the right one, and the seconds that it took.
fn time_claims(file: &str) -> Vec<(&'static str, f64)> {
    let binary = std::env::var("LREC").unwrap_or(env!("CARGO_BIN_EXE_lrec").to_owned());
    let mut command = Command::new(binary);
    command.args(["check", "--seed", "1", "--jobs", "1", file]).stdout(Stdio::piped());
    let mut child = command.current_dir(env!("CARGO_MANIFEST_DIR")).spawn().unwrap();
    let (mut since, mut timed) = (Instant::now(), Vec::new());
    for line in BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap) {
        let Some((name, result)) = line.split_once(": ").filter(|_| !line.starts_with(' ')) else {
            continue;
        };
        let verdict = VERDICTS.into_iter().find(|it| name.starts_with(it)).unwrap_or("proved");
        assert!(result.starts_with(verdict), "{line}");
        let seconds = std::mem::replace(&mut since, Instant::now()).elapsed().as_secs_f64();
        eprintln!("{seconds:6.3} s  {line}");
        timed.push((verdict, seconds));
    }
    child.wait().unwrap();
    timed
}
