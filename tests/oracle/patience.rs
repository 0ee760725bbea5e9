//! Processes that are right but slow or odd, and runs that are stopped or killed.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use super::mocks::shell::{on, quote, run, serve};
use crate::support::{LREC, Ran, files_under, lrec};

fn conform(request: Value, adapter: &str, flags: &[&str]) -> Ran {
    let request = request.to_string();
    lrec(&[&["conform", "--json", "--request", &request, "--against", adapter], flags].concat())
}

fn answering(fields: &str) -> String {
    on("", &format!(r#"printf '{{"id": %s.0, %s}}\n' "$id" '{fields}'"#))
}

#[test]
fn all_that_the_schema_allows_is_read() {
    let table = [
        ("1", r#""status": "value", "tokens": ["num", 1.0], "steps": 0.0"#),
        ("I 100", r#""status": "value", "tokens": ["num", 1e2], "steps": 1, "steps": 1"#),
        ("1", r#""status": "value", "term": "1", "steps": 0, "message": "\ud800 \ud83d\ude00""#),
        ("1", r#""status": "value", "term": "1", "steps": 0, "rules": [7], "diverges": "no""#),
        ("0 1", r#""status": "stuck""#),
    ];
    for (term, fields) in table {
        let request = json!({"term": term, "untyped": true, "fuel": 1e3});
        let ran = conform(request, &answering(fields), &["--compare", "steps"]);
        assert_eq!(ran.status, 0, "{fields}: {ran:?}");
    }
    let served = crate::support::lrec_with_input(&["serve"], br#"{"term": "I 1", "fuel": 1e3}"#);
    assert_eq!(served.json()["term"], "1");
}

#[test]
fn counts_by_rule_are_judged_where_they_are_given() {
    for (rules, status) in [(r#"{"Beta": 1}"#, 0), (r#"{"Let": 1}"#, 1), (r#"{"Let": 2}"#, 0)] {
        let fields = format!(r#""status": "value", "term": "1", "steps": 1, "rules": {rules}"#);
        let flags = ["--compare", "steps", "--shrink-time", "0"];
        assert_eq!(conform(json!({"term": "I 1"}), &answering(&fields), &flags).status, status);
    }
}

#[test]
fn an_answer_in_utf16_gets_a_hint() {
    let ran = conform(json!({"term": "0"}), &on("", r"printf '\377\376{\0}\0\n\0'"), &[]);
    assert!(ran.json()["failures"][0]["message"].as_str().unwrap().contains("UTF-16"));
}

#[test]
fn a_timeout_on_a_heavy_case_fails_only_if_a_light_one_hangs_too() {
    let request = json!({"op": "normalize", "term": r"\x. iter 255 x (\z. z)"});
    let judged = |adapter: &str| conform(request.clone(), adapter, &["--timeout", "1"]).json();
    let slow = judged(&on("rec <255", "sleep 600"));
    assert_eq!(
        (&slow["failed"], &slow["inconclusive_by_kind"]),
        (&json!(0), &json!({"too_slow": 1}))
    );
    let hanging = judged(&on(r#""rec""#, "sleep 600"));
    assert_eq!(hanging["failed_by_kind"], json!({"timeout": 1}), "{hanging}");
    assert!(hanging["failures"][0]["size"].as_u64() <= Some(10));
}

#[test]
fn a_process_with_no_fuel_is_sent_one_endless_case() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("hangs");
    let hang = format!("echo >> {}; sleep 600", quote(&log));
    let adapter = format!(
        r#"{} | while read -r line; do case $line in *out_of_fuel*) {hang};; *) printf '%s\n' "$line";; esac; done"#,
        serve()
    );
    let flags = "fuzz --seed 1 --cases 100 --op eval -j1 --timeout 2 --json --against".split(' ');
    let report = lrec(&Vec::from_iter(flags.chain([adapter.as_str()]))).json();
    assert!(
        report["verdict"] == "pass" && report["inconclusive_by_kind"]["no_fuel"].as_u64() > Some(1)
    );
    assert!(report["advice"][0].as_str().unwrap().contains("--terminating"));
    assert_eq!(std::fs::read(log).unwrap().len(), 1);
}

#[test]
fn running_out_of_stack_is_excused_only_on_a_huge_or_endless_term() {
    let adapter = on("", "echo 'RecursionError: too deep' >&2; exit 1");
    for (term, status) in [("65536", 3), ("fix[Nat] I", 3), ("add 2 3", 1)] {
        let ran = conform(json!({"term": term, "fuel": 50}), &adapter, &["--shrink-time", "0"]);
        assert_eq!(ran.status, status, "{term}");
    }
}

#[test]
fn start_up_is_not_charged_to_shrinking() {
    let adapter = format!("sleep 1.2; {}", on(r#""pair""#, "exit 3"));
    let ran = conform(json!({"term": "I <1, 0>"}), &adapter, &["--shrink-time", "2"]);
    assert_eq!(ran.json()["failures"][0]["request"]["term"], "<0, 0>");
}

#[test]
fn a_process_may_finish_after_its_input_closes() {
    let folder = tempfile::tempdir().unwrap();
    let dump = folder.path().join("coverage");
    let adapter = format!("{}; sleep 1.5; seq 50000; echo > {}", serve(), quote(&dump));
    assert_eq!(conform(json!({"term": "0"}), &adapter, &[]).status, 0);
    assert!(dump.exists());
}

/// Starts `script`, and waits for a line of its standard error that starts with `word`.
fn until_it_says(word: &str, script: &str) -> Child {
    let mut shell = Command::new("/bin/sh");
    let mut child =
        shell.args(["-c", script]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().starts_with(word)));
    child
}

fn signal(name: &str, child: &Child) {
    assert_eq!(run(&format!("kill -{name} {}", child.id())).0, 0);
}

#[test]
fn time_spent_stopped_is_no_timeout() {
    // The adapter stops us, and answers only once we run again and its time would be up.
    let pause = r#"kill -STOP $PPID; sleep 3; kill -CONT $PPID; sleep 0.1"#;
    let adapter = format!(r#"read -r line; {pause}; printf '%s\n' "$line" | {}"#, serve());
    let ran = conform(json!({"term": "0"}), &adapter, &["--timeout", "1"]);
    assert_eq!(ran.status, 0, "{ran:?}");
}

fn endless_campaign(before: &str, folder: &std::path::Path) -> String {
    let wrong = r#"echo "{\"id\": $id, \"status\": \"stuck\"}""#;
    let (adapter, folder) = (quote(on(r#""pair""#, wrong)), quote(folder));
    let flags = "fuzz --seed 1 --size 2 --op eval -j1 --duration 10h --json";
    format!("{before} exec {} {flags} --save {folder} --against {adapter}", quote(LREC))
}

#[test]
fn a_killed_run_has_saved_and_announced_its_failures() {
    for word in ["found: ", "shrunk: "] {
        let folder = tempfile::tempdir().unwrap();
        let mut child = until_it_says(word, &endless_campaign("", folder.path()));
        signal("KILL", &child);
        child.wait().unwrap();
        let saved = folder.path().to_str().unwrap();
        let report = lrec(&["conform", saved, "--against", &serve(), "--json"]).json();
        assert!(report["passed"].as_u64() >= Some(1), "{report}");
    }
}

#[test]
fn a_hangup_ends_the_run_with_its_report_unless_it_is_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let child = until_it_says("shrunk: ", &endless_campaign("", folder.path()));
    // The tests themselves may be running under `nohup`.
    signal(if run("sh -c 'kill -HUP $$'; exit $?").0 == 0 { "TERM" } else { "HUP" }, &child);
    let report: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(report["stopped"], "interrupted");
    assert_eq!(files_under(folder.path()).len(), report["failures"].as_array().unwrap().len());

    let mut child = until_it_says("found: ", &endless_campaign("trap '' HUP;", folder.path()));
    signal("HUP", &child);
    std::thread::sleep(std::time::Duration::from_millis(500));
    assert!(child.try_wait().unwrap().is_none());
    signal("KILL", &child);
    child.wait().unwrap();
}

#[test]
fn a_hung_adapter_does_not_outlive_a_killed_run() {
    // The adapter holds our standard error through descriptor 3, so that ends only when it has.
    let adapter = quote("trap '' HUP TERM; sleep 600 & echo hung >&3; wait");
    let script = format!("exec {} fuzz --timeout 1h --against {adapter} 3>&2", quote(LREC));
    let child = until_it_says("hung", &script);
    signal("KILL", &child);
    let (ended, end) = std::sync::mpsc::channel();
    std::thread::spawn(move || ended.send(child.wait_with_output().is_ok()));
    assert_eq!(end.recv_timeout(std::time::Duration::from_secs(60)), Ok(true));
}

#[test]
fn targets_are_checked_before_the_run_and_write_errors_are_told() {
    let folder = tempfile::tempdir().unwrap();
    let (ran, file) = (folder.path().join("ran"), folder.path().join("file"));
    std::fs::write(&file, "").unwrap();
    for flag in ["--save", "--junit"] {
        let target = file.join("below");
        let adapter = format!("echo > {}", quote(&ran));
        let status =
            conform(json!({"term": "0"}), &adapter, &[flag, target.to_str().unwrap()]).status;
        assert_eq!((status, ran.exists()), (2, false));
    }
    if std::path::Path::new("/dev/full").exists() {
        let (status, said) = run("lrec fuzz --cases 1 --json --against 'exit 1' 2>&1 >/dev/full");
        assert!(status == 2 && said.contains("cannot write the report"), "{said}");
    }
}

#[test]
fn a_refused_run_leaves_no_passing_junit_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("junit.xml");
    let junit = ["--junit", path.to_str().unwrap()];
    for mistake in [["--tag", "misspelt"], ["--jobs", "none"]] {
        assert_eq!(conform(json!({"term": "0"}), &serve(), &junit).status, 0);
        let xml = std::fs::read_to_string(&path).unwrap();
        assert!(xml.contains(r#"errors="0""#) && xml.contains(r#"name="request" time=""#), "{xml}");
        assert_eq!(conform(json!({"term": "0"}), &serve(), &[junit, mistake].concat()).status, 2);
        assert!(std::fs::read_to_string(&path).unwrap().contains(r#"errors="1""#));
    }
}

#[test]
fn a_huge_failure_has_a_replay_command_that_runs() {
    let folder = tempfile::tempdir().unwrap();
    let request = folder.path().join("request");
    let term = format!("{}0{}", "<0, ".repeat(30_000), ">".repeat(30_000));
    std::fs::write(&request, json!({"op": "type", "term": term}).to_string()).unwrap();
    let flags = "--against 'exit 3' --shrink-time 0 --json";
    let script =
        format!("export TMPDIR={}; lrec conform {flags} --request - <", quote(folder.path()));
    let report: Value = serde_json::from_str(&run(&(script + &quote(request))).1).unwrap();
    let replay = report["failures"][0]["replay"].as_str().unwrap();
    let (status, again) =
        run(&format!("export TMPDIR={}; {replay} --shrink-time 0", quote(folder.path())));
    assert!(status == 1 && again.contains("crash"), "{replay}");
}

#[test]
fn names_from_files_cannot_act_on_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("\u{1b}[2J.json");
    let (request, expected) = (json!({"term": "0"}), json!({"status": "value", "term": "0"}));
    let case = json!({"name": "\u{1b}[2J", "tags": ["\u{9b}2J"], "request": request, "expected": expected});
    for cases in [json!([case]), json!(7)] {
        std::fs::write(&path, json!({"version": 1, "cases": cases}).to_string()).unwrap();
        for flags in [&["--list"][..], &["--against", "exit 1"]] {
            let ran = lrec(&[&["conform", path.to_str().unwrap()], flags].concat());
            let shown = ran.stdout + &ran.stderr;
            assert!(shown.contains("[2J") && !shown.contains(['\u{1b}', '\u{9b}']), "{shown}");
        }
    }
}
