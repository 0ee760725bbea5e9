//! How much `lrec check` proves, and how fast; then its prover against false claims (`spec/proofs.md`).
//!
//! `cargo bench --bench claims [-- MUTANTS]`. The variable LREC may name another binary to time.

#[path = "../../tests/equality/claims/mutants.rs"]
mod mutants;

use std::process::Command;
use std::time::Instant;

use mutants::{PROBLEMS, items};

/// A false claim fills every e-graph that it is given. This many nodes prove most of the true ones.
const MUTANT_NODES: u64 = 200;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    // `cargo bench NAME` starts every benchmark with that name.
    if arguments.iter().any(|word| word.parse::<usize>().is_err() && word != "claims") {
        return;
    }
    println!("| problems | true | proved | median | slowest proof | false | refuted |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (name, source) in PROBLEMS {
        let (definitions, claims) = items(source);
        let (wrong, right): (Vec<_>, Vec<_>) =
            claims.iter().partition(|it| it.starts_with("claim false_"));
        let [wrong, mut right] = [wrong, right].map(|claims| {
            claims.into_iter().map(|claim| check_alone(&definitions, claim)).collect::<Vec<_>>()
        });
        let count =
            |all: &[(String, f64)], verdict| all.iter().filter(|it| it.0 == verdict).count();
        assert_eq!(
            count(&wrong, "proved") + count(&right, "refuted"),
            0,
            "a wrong verdict in {name}"
        );
        right.sort_by(|a, b| a.1.total_cmp(&b.1));
        let slowest = right.iter().rfind(|it| it.0 == "proved").map_or(0.0, |it| it.1);
        let (median, proved, refuted) =
            (right[right.len() / 2].1, count(&right, "proved"), count(&wrong, "refuted"));
        println!(
            "| {name} | {} | {proved} | {median:.2} s | {slowest:.2} s | {} | {refuted} |",
            right.len(),
            wrong.len()
        );
    }
    let count = arguments.iter().find_map(|word| word.parse().ok()).unwrap_or(10_000);
    let sources: Vec<&str> = mutants::SPEC.into_iter().chain(PROBLEMS.map(|it| it.1)).collect();
    let found = mutants::attack(&sources, count, MUTANT_NODES);
    println!(
        "\n{} of {count} false claims were proved; {} had premises",
        found.wrongly.len(),
        found.conditional
    );
    assert_eq!(found.wrongly, [""; 0]);
}

/// The verdict on `claim` when no other is stated, and the seconds that it took.
fn check_alone(definitions: &str, claim: &str) -> (String, f64) {
    let binary = std::env::var("LREC").unwrap_or(env!("CARGO_BIN_EXE_lrec").to_owned());
    let mut command = Command::new(binary);
    command.args([
        "check",
        "--json",
        "--seed",
        "1",
        "--jobs",
        "1",
        "-e",
        &format!("{definitions} {claim}"),
    ]);
    let start = Instant::now();
    let output = command.output().unwrap();
    let seconds = start.elapsed().as_secs_f64();
    let checked =
        &serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["claims"][0];
    let [name, verdict] = ["name", "verdict"].map(|key| checked[key].as_str().unwrap());
    eprintln!("{seconds:6.3} s  {name}: {verdict}");
    (verdict.to_owned(), seconds)
}
