//! How many of a campaign's unfinished evaluations are proved divergent (`spec/divergence.md`).
//!
//! `cargo bench --bench divergence [-- CASES]`. The variable LREC may name another binary. It needs `sh`.

use std::fs::{File, read_to_string, write};
use std::process::Command;

use serde_json::Value;

/// A case is unfinished if the vm, or PCF's evaluator, has no value after this many steps.
const PATIENCE: u64 = 200_000;

/// What a campaign gives the prover.
const LOOP_FUEL: u64 = 5_000;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    // `cargo bench NAME` starts every benchmark with that name.
    if arguments.iter().any(|word| word.parse::<u64>().is_err() && word != "divergence") {
        return;
    }
    let cases = arguments.iter().find(|word| *word != "divergence").map_or("5000", String::as_str);
    let binary = std::env::var("LREC").unwrap_or(env!("CARGO_BIN_EXE_lrec").to_owned());
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("requests");
    let serve = |requests: &[Value], fuel: u64| {
        let line = |request: &Value| {
            let mut request = request.clone();
            request["fuel"] = fuel.into();
            request.to_string() + "\n"
        };
        write(&file, requests.iter().map(line).collect::<String>()).unwrap();
        let mut command = Command::new(&binary);
        command.args(["serve", "--evaluator", "vm"]).stdin(File::open(&file).unwrap());
        objects(&String::from_utf8(command.output().unwrap().stdout).unwrap())
    };
    println!("| calculus | cases | unfinished | proved divergent |\n| --- | --- | --- | --- |");
    for (calculus, strategy) in
        [("lrec", None), ("lmu", None), ("pcf", Some("cbn")), ("pcf", Some("cbv"))]
    {
        let mut fuzz = Command::new(&binary);
        fuzz.args(["fuzz", "--seed", "1", "--op", "eval", "--jobs", "1", "--cases", cases]);
        fuzz.args(["--calculus", calculus, "--against", r#"tee "$REQUESTS" | "$LREC" serve"#]);
        fuzz.args(strategy.iter().flat_map(|strategy| ["--strategy", strategy]));
        assert!(
            fuzz.env("REQUESTS", &file).env("LREC", &binary).output().unwrap().status.success()
        );
        let requests = objects(&read_to_string(&file).unwrap());
        let (mut unfinished, mut proved) = (0, 0);
        for (long, short) in serve(&requests, PATIENCE).iter().zip(serve(&requests, LOOP_FUEL)) {
            let (ends, diverges) = (long["status"] == "value", short["diverges"] == true);
            assert!(!(ends && diverges), "request {} has a value and a loop", long["id"]);
            unfinished += u32::from(!ends);
            proved += u32::from(diverges);
        }
        let share = 100.0 * f64::from(proved) / f64::from(unfinished);
        let name = strategy.map_or(calculus.to_owned(), |it| format!("{calculus}, {it}"));
        println!("| {name} | {} | {unfinished} | {proved} ({share:.1}%) |", requests.len());
    }
}

fn objects(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
