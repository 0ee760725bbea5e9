//! The command line's contract: input, output streams, JSON and exit statuses.

mod agreement;
mod layout;
mod memory;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::support::{LREC, lrec, lrec_with_input};
use serde_json::json;

#[test]
fn input_is_a_file_or_standard_input_or_text() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("SEARCH.LMU");
    std::fs::write(&file, "min 0 5 I").unwrap();
    let table = [
        lrec(&["run", file.to_str().unwrap()]),
        lrec_with_input(&["run", "-"], b"add 2 3"),
        lrec(&["run", "-e", "-- a comment first\nadd 2 3"]),
    ];
    for ran in table {
        assert_eq!((ran.status, ran.stdout.as_str(), ran.stderr.as_str()), (0, "5\n", ""));
    }
    let overridden = lrec(&["run", "--calculus", "l", file.to_str().unwrap()]);
    assert!(
        overridden.status == 2 && overridden.stderr.contains("SEARCH.LMU:1:1"),
        "{overridden:?}"
    );
}

#[test]
fn a_failure_prints_no_result_and_names_its_cause() {
    let table: [(&[&str], i32, &str); 17] = [
        (&["run", "-e", "add 2 3", "--fuel", "8"], 3, "out of fuel after 8 steps"),
        (&["run", "-e", "0 1", "--untyped"], 3, "stuck"),
        (&["run", "-e", "10", "--max-numeral", "9"], 3, "--max-numeral"),
        (&["run", "-e", "<0, 0>", "--max-output", "2"], 3, "--max-output"),
        (&["run", "-e", r"fix[Nat] (\x. add x 1)", "--max-memory", "1"], 3, "--max-memory"),
        (&["type", "-e", "add", "--max-type", "2"], 3, "--max-type"),
        (&["run", "spec/examples/factorial.lrec", "--max-input", "1e2"], 3, "--max-input"),
        (&["run", "-e", "0 1"], 2, "type mismatch"),
        (&["type", "-e", "x"], 2, "--open"),
        (&["run", "missing.lrec"], 2, "cannot read missing.lrec"),
        (&["run", "spec"], 2, "cannot read spec"),
        (&["run", "add 2 3"], 2, "-e gives a program's text"),
        (&["run"], 2, "Usage"),
        (&["conform"], 2, "--against 'COMMAND'"),
        (&["trace", "-e", "0", "--strategy", "need"], 2, "[possible values: cbn, cbv]"),
        (&["run", "-e", "0", "--fuel", "lots"], 2, "whole number"),
        (&["gen", "--size", "1e18"], 3, "--max-term"),
    ];
    for (args, status, cause) in table {
        let ran = lrec(args);
        assert!(
            ran.status == status && ran.stdout.is_empty() && ran.stderr.contains(cause),
            "{args:?}: {ran:?}"
        );
    }
}

#[test]
fn json_is_one_object_with_the_protocols_fields() {
    let table: [(&[&str], i32, _); 8] = [
        (&["run", "-e", "add 2 3"], 0, json!({"status": "value", "term": "5", "steps": 9})),
        (&["run", "-e", "λα. α"], 0, json!({"status": "value", "term": "\\x1. x1", "steps": 0})),
        (&["run", "-e", "S (I 0)", "--goal", "whnf"], 0, json!({"term": "S ((\\x. x) 0)"})),
        (&["run", "-e", "I 0", "--fuel", "0"], 3, json!({"status": "out_of_fuel", "steps": 0})),
        (
            &["crosscheck", "-e", "fix[Nat] I", "--fuel", "50"],
            0,
            json!({"status": "out_of_fuel", "agree": true}),
        ),
        (
            &["type", "-e", "S x", "--open"],
            0,
            json!({"status": "typed", "type": "Nat", "context": {"x": "Nat"}}),
        ),
        (&["type", "-e", r"\x. 0"], 2, json!({"status": "ill_typed"})),
        (&["run", "-e", "("], 2, json!({"status": "error"})),
    ];
    for (args, status, fields) in table {
        let ran = lrec(&[args, &["--json"]].concat());
        assert_eq!((ran.status, ran.stdout.lines().count()), (status, 1), "{ran:?}");
        for (name, expected) in fields.as_object().unwrap() {
            assert_eq!(&ran.json()[name], expected, "{args:?}");
        }
    }
}

#[test]
fn a_crosscheck_that_a_limit_cuts_short_is_undecided() {
    let program = r"fix[Nat] (\x. add x 1)";
    let ran = lrec(&["crosscheck", "--json", "-e", program, "--fuel", "1e5", "--max-work", "1e5"]);
    assert_eq!((ran.status, &ran.json()["agree"]), (3, &json!(null)));
    assert_eq!(ran.json()["evaluators"]["rewriter"]["status"], "too_large");
}

#[test]
fn gen_repeats_for_a_seed_and_prints_the_one_it_chose() {
    let first = lrec(&["gen", "--cases", "20"]);
    let seed = first.stderr.trim().strip_prefix("seed ").unwrap();
    assert_eq!(lrec(&["gen", "--cases", "20", "--seed", seed]).stdout, first.stdout);
    assert_eq!(first.stdout.lines().count(), 20);
}

#[test]
fn gen_gives_terms_of_the_kind_asked_for() {
    let verdicts = |flags: &[&str]| -> Vec<String> {
        let terms = lrec(&[&["gen", "--seed", "1", "--calculus", "lmu"], flags].concat()).stdout;
        let type_of = |term| lrec(&["type", "--json", "--calculus", "lmu", "-e", term]).json();
        terms
            .lines()
            .map(type_of)
            .map(|json| format!("{} {}", json["status"], json["type"]))
            .collect()
    };
    assert_eq!(verdicts(&["--type", "Nat * Nat"]), [r#""typed" "Nat * Nat""#; 10]);
    assert_eq!(verdicts(&["--near-miss"]), [r#""ill_typed" null"#; 10]);
    assert_eq!(verdicts(&["--open"]), [r#""error" null"#; 10]);
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let mut child = Command::new(LREC)
        .args(["gen", "--seed", "1", "--cases", "1e12"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}

#[test]
fn crosscheck_takes_the_flags_of_run() {
    let flags = ["--evaluator", "bigstep", "--strategy", "cbv", "--goal", "whnf", "--fuel", "9"];
    let json = |command| lrec(&[&[command, "--json", "-e", "I 1"], &flags[..]].concat()).json();
    let (run, checked) = (json("run"), json("crosscheck"));
    assert_eq!((&run["term"], &checked["term"]), (&json!("1"), &json!("1")));
    assert_eq!(checked["evaluators"].as_object().unwrap().len(), 4);
}
