//! `lrec check` on the command line.

use serde_json::json;

use crate::support::{Ran, lrec, lrec_with_input};

fn check(flags: &[&str]) -> Ran {
    lrec(&[&["check", "--seed", "1", "--cases", "30", "--fuel", "5000"], flags].concat())
}

#[test]
fn the_exit_status_is_that_of_the_worst_verdict() {
    let (true_one, vacuous) = ("I 0 = 0;", "fix[Nat] I = 1 => 0 = 2;");
    assert_eq!(check(&["-e", true_one]).status, 0);
    assert_eq!(check(&["-e", &[true_one, vacuous].concat()]).status, 3);
    assert_eq!(check(&["-e", &[vacuous, "0 = 1"].concat()]).status, 1);
    assert_eq!(check(&["-e", "0 = I"]).status, 2);
    assert_eq!(check(&[]).status, 2);
    assert_eq!(check(&["spec/examples/gcd.pcf"]).status, 2);
    assert_eq!(check(&["--calculus", "pcf", "--metatheory"]).status, 2);
    assert_eq!(check(&["--calculus", "pcf", "--relax", "beta", "-e", "0 = 0"]).status, 2);
    assert_eq!(lrec_with_input(&["check", "-"], true_one.as_bytes()).stdout, "1: proved\n");
}

#[test]
fn json_has_the_counterexample_and_its_command_shows_it() {
    let text = r"claim square: forall (n : Num). mult n n = n;
                 claim total: forall (t : Nat). halts t;
                 claim alike: (\p. let <a, b> = p in <b, a>) ~ (\p. let <a, b> = p in <a, b>);
                 claim back: forall (t : Nat). t ->* I t;";
    let report = check(&["--json", "-e", text]).json();
    let square = &report["claims"][0];
    assert_eq!([&square["name"], &square["verdict"]], ["square", "refuted"]);
    assert_eq!(
        (&square["counterexample"], &square["results"]),
        (&json!({"n": "2"}), &json!(["4", "2"]))
    );
    for claim in report["claims"].as_array().unwrap() {
        let words = shlex::split(claim["command"].as_str().unwrap()).unwrap();
        let words: Vec<&str> = words.iter().skip(1).map(String::as_str).collect();
        assert_eq!(lrec(&words).status, 1, "{claim}");
    }
}

#[test]
fn the_metatheory_holds_with_closed_rules_and_with_open_beta() {
    for flags in [&[][..], &["--relax", "Beta,LET"], &["--calculus", "lmu", "--relax", "beta,let"]]
    {
        let ran = check(&[&["--metatheory", "--json"], flags].concat());
        let names = ["linearity", "subject_reduction", "confluence"];
        for (claim, name) in ran.json()["claims"].as_array().unwrap().iter().zip(names) {
            assert_eq!([&claim["name"], &claim["verdict"]], [name, "tested"], "{flags:?}");
        }
    }
}

#[test]
fn each_other_condition_guards_linearity() {
    use lrec::internal::claims::{CheckOptions, Property};
    use lrec::{Calculus, ErrorKind, Reader};
    let rules =
        [(Calculus::Lrec, "rec0 recs"), (Calculus::L, "iter0 iters"), (Calculus::Lmu, "min0 mins")];
    for (calculus, names) in rules {
        for relax in names.split(' ').map(|name| name.parse().unwrap()) {
            let options = CheckOptions::new(calculus, 1).relax(relax);
            let checked = Property::Linearity.check(&options);
            let found = checked.counterexample().unwrap();
            let (name, term) = &found.values[0];
            let size = Reader::new(calculus).parse(term).unwrap().size();
            assert!(name == "term" && size <= 20, "{relax}: {term}");
            let error = Reader::new(calculus).parse(&found.results[0]).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Linearity);
        }
    }
}
