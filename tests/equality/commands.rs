use serde_json::json;

use crate::support::{Ran, lrec, lrec_with_input};

fn equal(left: &str, right: &str, flags: &[&str]) -> Ran {
    lrec(&[&["equal", "-e", left, "-e", right], flags].concat())
}

#[test]
fn the_verdict_is_alone_on_standard_output_and_sets_the_exit_status() {
    for (right, word, status) in
        [("5", "equal\n", 0), ("6", "distinct\n", 1), ("iter 9000 5 I", "unknown\n", 3)]
    {
        let ran = equal("add 2 3", right, &["--fuel", "1000", "--max-nodes", "0"]);
        assert_eq!((ran.stdout.as_str(), ran.status), (word, status));
        assert_eq!(ran.stderr.is_empty(), status == 0);
        let ran = equal("add 2 3", right, &["--fuel", "1000", "--max-nodes", "0", "--json"]);
        assert_eq!((ran.json()["status"].as_str(), ran.status), (Some(word.trim()), status));
        assert_eq!(ran.json()["message"].is_string(), status != 0);
    }
}

#[test]
fn the_chain_leads_from_the_first_operand_to_the_second() {
    let chain = |operands: &[&str]| {
        let ran = lrec_with_input(&[&["equal", "--explain", "--json"], operands].concat(), b"I 1");
        ran.json()["chain"].clone()
    };
    assert_eq!(
        chain(&["-", "-e", "1"]),
        json!([{"direction": "reduce", "rule": "Beta", "term": "1"}])
    );
    let expansion = json!([{"direction": "expand", "rule": "Beta", "term": r"(\x. x) 1"}]);
    assert_eq!(chain(&["-e", "1", "-"]), expansion);
}

#[test]
fn a_chain_too_large_to_print_leaves_the_verdict_standing() {
    let ran = equal("mult 6 7", "42", &["--explain", "--max-output", "100"]);
    assert_eq!((ran.stdout.as_str(), ran.status), ("equal\n", 0));
    assert!(ran.stderr.contains("--max-output"), "{ran:?}");
}

#[test]
fn both_terms_are_read_in_one_calculus() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| {
        std::fs::write(folder.path().join(name), "add").unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    let (l, lrec_file, plain) = (file("a.l"), file("a.lrec"), file("a.txt"));
    assert_eq!(lrec(&["equal", "-e", "add", &l]).status, 0);
    assert_eq!(lrec(&["equal", &plain, &l]).status, 0);
    let mixed = lrec(&["equal", &l, &lrec_file]);
    assert!(mixed.status == 2 && mixed.stderr.contains("--calculus"), "{mixed:?}");
    assert_eq!(lrec(&["equal", &l, &lrec_file, "--calculus", "lmu"]).status, 0);
}

#[test]
fn bad_input_is_an_error_and_no_verdict() {
    let table: [(&[&str], &str); 8] = [
        (&["equal"], "given 0"),
        (&["equal", "-e", "0"], "given 1"),
        (&["equal", "-e", "0", "-e", "0", "-e", "0"], "given 3"),
        (&["equal", "-", "-"], "standard input"),
        (&["equal", "-e", "0", "-e", "x"], "`x`"),
        (&["equal", "-e", "0 1", "-e", "0"], "error"),
        (&["equal", "-e", "0", "no-such-file"], "no-such-file"),
        (&["normalize", "-e", "x"], "`x`"),
    ];
    for (args, cause) in table {
        let ran = lrec(args);
        assert!(ran.status == 2 && ran.stdout.is_empty() && ran.stderr.contains(cause), "{ran:?}");
    }
    assert_eq!(equal("f (I 0)", "f 0", &["--open"]).status, 0);
    assert_eq!(equal("0 (I 1)", "0 1", &["--untyped"]).status, 0);
}

#[test]
fn normalize_reports_the_term_and_its_steps() {
    let ran = lrec(&["normalize", "--open", "--json", "-e", r"\x. <f (I 0), I x>"]);
    let term = r"\x. <f 0, (\x. x) x>";
    assert_eq!(
        ran.json(),
        json!({"status": "value", "term": term, "steps": 1, "rules": {"Beta": 1}})
    );
    let ran = lrec(&["normalize", "--fuel", "9", "--order", "random", "-e", "fix[Nat] I"]);
    assert!(ran.status == 3 && ran.stdout.is_empty() && ran.stderr.contains("--fuel"), "{ran:?}");
}
