//! Many terms to a program, and jobs that disturb each other. The command is a shell script, which
//! knows only numerals and `succ`.

use std::path::Path;

use lrec::{Conformance, Construct, Dialect, FailureKind, Launch, RunVerdict, Source};
use serde_json::{Value, json};

use crate::support::lrec;

const DIALECT: &str = "version = 1\ncalculus = 'pcf'\nprogram = '$0'\neach = '$0'\n\
    [terms]\nvar = '$x'\nnum = '$n'\nlam = '$x$0'\napp = '($0$1)'\nsucc = '($0+1)'\n";

/// The script does `action` before it prints the value `$n` of term `$i`. It logs each start.
fn script(folder: &Path, action: &str) -> String {
    let log = folder.join("starts");
    format!(
        "echo >> '{}'; i=0; while read -r term; do case $term in *v*) n=3;; *) n=$(($term));; esac; \
         {action}; echo $n; i=$((i+1)); done < {{}}",
        log.display()
    )
}

/// The report on the numerals from 10 to 49, and how often the command was started.
fn conform(fields: &str, action: &str, flags: &str) -> (Value, usize) {
    let folder = tempfile::tempdir().unwrap();
    let case = |n: u64| {
        json!({"name": format!("n{n}"), "request": {"calculus": "pcf", "term": n.to_string()},
               "expected": {"status": "value", "term": n.to_string(), "steps": 0}})
    };
    let [cases, dialect] = ["cases.json", "mine.toml"].map(|name| folder.path().join(name));
    let all = json!({"version": 1, "cases": Vec::from_iter((10..50).map(case))});
    std::fs::write(&cases, all.to_string()).unwrap();
    std::fs::write(&dialect, format!("{fields}\n{DIALECT}")).unwrap();
    let (run, [cases, dialect]) =
        (script(folder.path(), action), [&cases, &dialect].map(|it| it.to_str().unwrap()));
    let mut words = vec!["conform", cases, "--json", "--dialect", dialect, "--run", &run];
    words.extend(flags.split(' '));
    let report = lrec(&words).json();
    (report, std::fs::read(folder.path().join("starts")).unwrap().len())
}

#[test]
fn one_start_serves_a_batch() {
    for (batch, starts) in [(1, 2 + 40), (8, 1 + 5), (250, 1 + 1)] {
        let (report, started) = conform("", ":", &format!("-j1 --batch {batch}"));
        assert_eq!((&report["passed"], started), (&json!(40), starts), "{report}");
    }
}

#[test]
fn the_term_that_breaks_a_batch_is_found_and_no_other_is_lost() {
    for (action, kind) in [
        ("n=0", "wrong_term"),
        ("n=-1", "wrong_term"),
        ("exit 3", "crash"),
        ("exit 0", "early_exit"),
        ("continue", "early_exit"),
        ("echo no; continue", "garbage"),
        ("sleep 600", "timeout"),
    ] {
        let action = format!("case $n in 13|37) {action};; esac");
        for batch in if kind == "timeout" { &[250][..] } else { &[1, 7, 250] } {
            let timeout = if kind == "timeout" { "1" } else { "2m" };
            let flags = format!("-j1 --batch {batch} --shrink-time 0 --timeout {timeout}");
            let (report, _) = conform("", &action, &flags);
            assert_eq!(report["failed_cases"], json!(["n13", "n37"]), "{action}: {report}");
            assert_eq!(
                (&report["passed"], &report["failed_by_kind"]),
                (&json!(38), &json!({kind: 2}))
            );
        }
    }
}

#[test]
fn a_program_that_is_refused_whole_is_cut_down_to_its_term() {
    let (report, starts) = conform("", "grep -qx 29 {} && exit 1", "-j1 --shrink-time 0");
    assert_eq!((&report["failed_cases"], &report["passed"]), (&json!(["n29"]), &json!(39)));
    assert!(starts < 20, "{starts}");
}

#[test]
fn a_failure_that_needs_a_neighbour_is_shown_with_it() {
    for (action, kind) in [("n=0", "wrong_term"), ("exit 9", "crash")] {
        let action = format!("case $n$seen in 20) seen=!;; 31!) {action};; esac");
        let (report, _) = conform("", &action, "-j1");
        let failure = &report["failures"][0];
        assert_eq!(
            (&failure["kind"], &failure["shrunk"]),
            (&json!(kind), &json!("needs_neighbours"))
        );
        assert!(failure["program"].as_str().unwrap().starts_with("20\n31\n"), "{failure}");
        assert_eq!(report["passed"], 39);
        assert_eq!(conform("", &action, "-j1 --batch 1").0["verdict"], "pass");
    }
}

#[test]
fn a_batch_that_is_only_too_large_is_no_failure() {
    let action = "[ $i -lt 6 ] || { echo 'error: too many statements' >&2; exit 1; }";
    assert_eq!(conform("", action, "-j1").0["passed"], 40);
}

#[test]
fn skipped_cases_are_counted_as_inconclusive() {
    let action = "[ $n -lt 47 ] || echo 'no cells left' >&2";
    let (report, _) = conform("skip = 'no cells'", action, "-j1");
    assert_eq!(
        (&report["passed"], &report["inconclusive_by_kind"]),
        (&json!(37), &json!({"skipped": 3}))
    );
}

#[test]
fn answers_are_read_through_colours_indents_and_successors() {
    for (fields, action) in [
        ("", r"n=$(printf '\033[1;32m%s\033[0m' $n)"),
        (r"answer = '^  result (\d+)'", r#"echo "  result $n"; n='took 5 ms'"#),
        (r"answer = '^result (\d+)$'", r#"echo "  result $n "; n='took 5 ms'"#),
        (r"count = '\bS\b'", r#"n="$(yes 'S (' | head -n $n | tr -d '\n')Z""#),
    ] {
        for batch in [1, 250] {
            let (report, _) = conform(fields, action, &format!("-j1 --batch {batch} --filter n1"));
            assert_eq!(report["passed"], 10, "{fields}: {report}");
        }
    }
}

#[test]
fn a_failed_first_check_names_its_likely_causes_and_is_a_failure_in_junit() {
    let folder = tempfile::tempdir().unwrap();
    let junit = folder.path().join("results.xml");
    let (report, _) = conform("", "n='S (S Z)'", &format!("--junit {}", junit.display()));
    assert_eq!(report["stopped"], "first_check");
    assert!(report["advice"][1].as_str().unwrap().contains("`answer`, or with `count`"));
    assert!(std::fs::read_to_string(junit).unwrap().contains(r#"failures="1""#));
    let (report, _) = conform("", "echo took 5 ms", "-j1");
    assert!(report["advice"][0].as_str().unwrap().contains("`each`"), "{report}");
}

#[test]
fn a_command_that_takes_one_term_still_passes_with_a_built_in_dialect() {
    let run = "case $(tail -n 1 {}) in *7*) echo 7;; *) echo 3;; esac";
    let request = r#"{"calculus":"pcf","term":"pred 4"}"#;
    let ran = lrec(&["conform", "--dialect", "racket", "--run", run, "--request", request]);
    assert!(ran.status == 0 && ran.stdout.contains("on its own"), "{ran:?}");
}

#[test]
fn jobs_that_share_a_file_leave_the_run_undecided() {
    let folder = tempfile::tempdir().unwrap();
    let shared = folder.path().join("shared");
    let action = format!("echo $n > '{0}'; sleep 0.03; n=$(cat '{0}')", shared.display());
    let (report, _) = conform("", &action, "-j2 --batch 1 --filter n1");
    assert_eq!(
        (&report["verdict"], &report["failed"]),
        (&json!("undecided"), &json!(0)),
        "{report}"
    );
    assert!(report["reason"].as_str().unwrap().contains("--jobs 1"));
}

#[test]
fn a_rust_test_gets_the_report_on_a_program() {
    let text = include_str!("course.toml");
    let dialect = Dialect::read(&Source::new("course", text)).unwrap();
    let launch = Launch::in_dialect(dialect, "case $(cat {}) in 7) echo 7;; *) echo 3;; esac");
    let constructs =
        [Construct::Succ, Construct::Pred, Construct::IsZero, Construct::Cond, Construct::Fix];
    let report = Conformance::default().without(constructs).jobs(1).run_program(&launch).unwrap();
    assert_eq!(
        (report.verdict, report.failures[0].kind),
        (RunVerdict::Fail, FailureKind::WrongTerm)
    );
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(report.save(&folder).unwrap().len(), report.failures.len());
    assert!(Conformance::default().run_program(&Launch::adapter(" ")).is_err());
}
