//! Processes that misbehave.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use super::mocks::shell::{on, quote, run, serve};
use crate::support::{LREC, Ran, lrec};

const CASES: u64 = 16;

/// Evaluations of small terms, of which some hold a pair and some do not.
fn fuzz(adapter: &str, flags: &[&str]) -> Ran {
    let fixed = "fuzz --seed 1 --cases 16 --size 2 --op eval --jobs 1 --max-failures 1 --json";
    lrec(&[&fixed.split(' ').collect::<Vec<_>>(), &["--against", adapter][..], flags].concat())
}

/// Checks that `action` fails the cases that hold a pair, and only those. Gives the first failure.
fn assert_fails(action: &str, kind: &str, flags: &[&str]) -> Value {
    let ran = fuzz(&on(r#""pair""#, action), flags);
    let report = ran.json();
    let log = tempfile::NamedTempFile::new().unwrap();
    fuzz(&format!("tee {} | {}", quote(log.path()), serve()), &[]);
    let requests = std::fs::read_to_string(log.path()).unwrap();
    let pairs = requests.lines().filter(|request| request.contains(r#""pair""#)).count() as u64;
    assert!((1..CASES).contains(&pairs));
    assert_eq!(report["failed_by_kind"], json!({kind: pairs}), "{report}");
    assert_eq!((ran.status, &report["passed"]), (1, &json!(CASES - pairs)));
    report["failures"][0].clone()
}

#[test]
fn a_crash_is_shrunk_and_shows_standard_error() {
    let failure = assert_fails(r"printf 'no \033[1m\apairs' >&2; exit 3", "crash", &[]);
    assert_eq!(failure["request"]["term"], "<0, 0>");
    assert_eq!(
        (&failure["stderr"], &failure["actual"]),
        (&json!("no \u{fffd}pairs"), &json!(null))
    );
    assert_fails("kill -ABRT $$", "crash", &[]);
}

#[test]
fn an_early_exit_is_named() {
    assert_fails("exit 0", "early_exit", &[]);
}

#[test]
fn garbage_is_named() {
    for line in [
        "debug: here",
        "[$id]",
        r#"{\"id\": $id}"#,
        r#"{\"id\": $id, \"status\": \"fine\"}"#,
        r"\377",
    ] {
        assert_fails(&format!(r#"printf "{line}\n""#), "garbage", &["--shrink-time", "0"]);
    }
    assert_fails("while :; do echo y; done", "garbage", &[]);
}

#[test]
fn a_wrong_id_is_named() {
    for id in [r#"\"id\": 1$id,"#, r#"\"id\": \"$id\","#, ""] {
        assert_fails(&format!(r#"echo "{{{id} \"status\": \"stuck\"}}""#), "wrong_id", &[]);
    }
}

#[test]
fn a_flood_on_either_stream_is_named() {
    for (write, stream) in
        [("printf %1000d 1", "output"), ("echo", "output"), ("printf %1000d 1 >&2", "error")]
    {
        let failure = assert_fails(
            &format!("while :; do {write}; done"),
            "flood",
            &["--max-answer", "10000"],
        );
        assert!(failure["message"].as_str().unwrap().contains(stream));
    }
}

#[test]
fn chatter_and_harmless_quirks_are_no_faults() {
    let quirks = format!(
        r#"printf %100000d 1 >&2; printf '\n\357\273\277%s\r\n' "$(printf '%s\n' "$line" | {})""#,
        serve()
    );
    assert_eq!(fuzz(&on("", &quirks), &[]).status, 0);
}

#[test]
fn a_hang_fails_its_case_and_the_run_goes_on() {
    let adapter = on(r#""pair""#, "sleep 600");
    let fixture = crate::support::root().join("tests/oracle/fixtures/cases-v1.json");
    let ran = lrec(&[
        "conform",
        fixture.to_str().unwrap(),
        "--against",
        &adapter,
        "--timeout",
        "1",
        "-j1",
        "--json",
    ]);
    let report = ran.json();
    assert_eq!((&report["failed_by_kind"], &report["passed"]), (&json!({"timeout": 1}), &json!(3)));
    assert_eq!(report["failures"][0]["request"]["term"], "<0, 0>");
}

#[test]
fn an_adapter_that_never_answers_costs_a_bounded_time() {
    // It does not even read, and the request is more than a pipe holds.
    let ran = lrec(&[
        "fuzz",
        "--size",
        "3000",
        "--seed",
        "1",
        "--against",
        "sleep 600",
        "--timeout",
        "50ms",
        "--shrink-time",
        "0",
        "--op",
        "type",
        "-j1",
        "--json",
    ]);
    let report = ran.json();
    assert_eq!(
        (ran.status, &report["stopped"], &report["failed"]),
        (1, &json!("timeouts"), &json!(5))
    );
    assert!(report["failures"][0]["message"].as_str().unwrap().contains("flush"));

    let report =
        lrec(&["fuzz", "--against", "exit 2", "-j1", "--max-failures", "1", "--json"]).json();
    assert_eq!((&report["stopped"], &report["verdict"]), (&json!("faults"), &json!("fail")));
}

#[test]
fn a_fault_that_needs_earlier_requests_is_not_shrunk() {
    let once = format!(r#"read -r line; printf '%s\n' "$line" | {}"#, serve());
    let report = fuzz(&once, &[]).json();
    assert_eq!(report["failed_by_kind"], json!({"early_exit": CASES / 2}));
    assert_eq!(report["failures"][0]["shrunk"], "unrepeatable");
}

#[test]
fn what_cannot_start_or_supports_nothing_is_no_pass() {
    let nothing = on("", r#"echo "{\"id\": $id, \"status\": \"unsupported\"}""#);
    for command in [&["fuzz", "--cases", "300"][..], &["conform"]] {
        let ran = lrec(&[command, &["--against", "./no-such-adapter", "--json"]].concat());
        assert_eq!((ran.status, &ran.json()["failures"][0]["kind"]), (2, &json!("cannot_start")));
        assert_eq!(ran.json()["failures"].as_array().unwrap().len(), 1);
        let ran = lrec(&[command, &["--against", &nothing, "--json"]].concat());
        assert_eq!((ran.status, &ran.json()["unsupported"]), (3, &ran.json()["cases"]));
    }
}

#[test]
fn the_replay_command_shows_the_same_failure() {
    let action =
        r#": 'it'\''s' "$HOME" `:`; echo "{\"id\": $id, \"status\": \"value\", \"term\": \"7\"}""#;
    let failure = &fuzz(&on(r#""pair""#, action), &[]).json()["failures"][0];
    let (status, output) = run(&format!("{} --json", failure["replay"].as_str().unwrap()));
    let again = &serde_json::from_str::<Value>(&output).unwrap()["failures"][0];
    assert_eq!(
        (status, &again["request"], &again["actual"]),
        (1, &failure["request"], &failure["actual"])
    );
}

/// Runs `lrec fuzz` on an adapter that has a child of its own. Both hold a named pipe open, so
/// reading it to its end returns only once they are gone.
fn with_grandchild(rest: &str, flags: &[&str], meanwhile: impl FnOnce(u32)) -> (i32, Value) {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("alive");
    assert_eq!(run(&format!("mkfifo {}", quote(&pipe))).0, 0);
    let adapter = format!("exec 3> {}; trap '' INT TERM HUP; sleep 600 & {rest}", quote(&pipe));
    let mut command = Command::new(LREC);
    command
        .args(["fuzz", "-j1", "--shrink-time", "0", "--json", "--against", &adapter])
        .args(flags);
    let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut alive = BufReader::new(File::open(&pipe).unwrap());
    alive.read_line(&mut String::new()).unwrap();
    meanwhile(child.id());
    let output = child.wait_with_output().unwrap();

    let (ended, end) = std::sync::mpsc::channel();
    std::thread::spawn(move || ended.send(alive.read_to_end(&mut Vec::new()).is_ok()));
    assert_eq!(end.recv_timeout(std::time::Duration::from_secs(60)), Ok(true), "a process is left");
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

#[test]
fn grandchildren_are_ended_however_the_adapter_ends() {
    for (rest, timeout, status) in [(&*serve(), "60", 0), ("exit 1", "60", 1), ("wait", "1", 1)] {
        let one = ["--cases", "1", "--op", "type", "--timeout", timeout];
        assert_eq!(with_grandchild(&format!("echo >&3; {rest}"), &one, |_| {}).0, status);
    }
}

#[test]
fn a_second_signal_ends_a_run_that_is_blocked_on_a_full_pipe() {
    // Nobody reads the report, which is longer than a pipe holds.
    let name = "x".repeat(1 << 17);
    let case = json!({"name": name, "request": {"term": "0"}, "expected": {"status": "value", "term": "1"}});
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, json!({"version": 1, "cases": [case]}).to_string()).unwrap();
    let mut command = std::process::Command::new(crate::support::LREC);
    command.args(["conform", "--json", "--against", &serve()]).arg(file.path());
    let mut child = command
        .stdout(std::process::Stdio::piped())
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    std::io::Read::read_exact(child.stdout.as_mut().unwrap(), &mut [0]).unwrap();
    while child.try_wait().unwrap().is_none() {
        run(&format!("kill -TERM {}; sleep 0.1", child.id()));
    }
    assert_eq!(child.wait().unwrap().code(), Some(143));
}

#[test]
fn an_interrupt_leaves_a_report_and_no_process() {
    let answer = format!(r#"read -r line; printf '%s\n' "$line" | {}"#, serve());
    let rest = format!("{answer}; {answer}; read -r line; echo >&3; wait");
    for signal in ["INT", "TERM"] {
        let interrupt = |pid| assert_eq!(run(&format!("kill -{signal} {pid}")).0, 0);
        let (status, report) =
            with_grandchild(&rest, &["--op", "type", "--timeout", "10m"], interrupt);
        assert_eq!(
            (status, &report["stopped"], &report["passed"]),
            (3, &json!("interrupted"), &json!(2))
        );
    }
}
