//! The command line, the REPL and `serve` give one answer to one question.

use serde_json::{Value, json};

use crate::support::{lrec, lrec_with_input};

/// The fields that all three print.
fn shared(answer: Value) -> Value {
    json!(["status", "term", "steps", "type", "context"].map(|field| answer[field].clone()))
}

#[test]
fn the_command_line_the_repl_and_serve_agree() {
    let table = [
        ("eval", "lrec", &["add 2 3"][..], "value"),
        ("eval", "lrec", &["fact 7"], "out_of_fuel"),
        ("eval", "lmu", &["min 1 0 pred"], "value"),
        ("type", "l", &[r"\f x. <f x, 0>"], "typed"),
        ("type", "pcf", &[r"\f. f 0"], "typed"),
        ("type", "lrec", &["0 0"], "ill_typed"),
        ("normalize", "lrec", &[r"\x. <x, add 2 3>"], "value"),
        ("equal", "lrec", &["1", "I 2"], "distinct"),
        ("equal", "lrec", &["fix[Nat] (add (mult 30 30))", "fix[Nat] (add 900)"], "equal"),
    ];
    for (op, calculus, terms, status) in table {
        let flags = ["--json", "--calculus", calculus];
        let mut command = vec![if op == "eval" { "run" } else { op }];
        command.extend(flags.into_iter().chain(terms.iter().flat_map(|term| ["-e", term])));
        command.extend(["--fuel", "1000"].into_iter().filter(|_| op != "type"));
        let from_flags = lrec(&command).json();
        assert_eq!(from_flags["status"], status, "{terms:?}");

        let word = if op == "eval" { String::new() } else { format!(":{op} ") };
        let entry = word + &terms.join(" = ");
        let repl = [&["repl", "--fuel", "1000"], &flags[..]].concat();
        let from_repl = lrec_with_input(&repl, entry.as_bytes()).json();

        let (term, other) = (terms[0], terms.get(1));
        let request =
            json!({"op": op, "calculus": calculus, "fuel": 1000, "term": term, "other": other});
        let served = lrec_with_input(&["serve"], request.to_string().as_bytes()).json();
        assert_eq!(
            [shared(from_repl), shared(served)],
            [&from_flags; 2].map(|it| shared(it.clone()))
        );
    }
}
