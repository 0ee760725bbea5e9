//! `conform`, and the files that it reads and writes.

use std::fs::{read_to_string, write};
use std::path::Path;

use lrec::internal::{cases, corpus};
use serde_json::{Value, json};

use super::mocks::shell::{on, serve};
use crate::support::{Ran, files_under, lrec};

const FIXTURE: &str = "tests/oracle/fixtures/cases-v1.json";

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

fn conform(cases: &str, adapter: &str, flags: &[&str]) -> Ran {
    lrec(&[&["conform", cases, "--against", adapter, "--json"], flags].concat())
}

fn wrong_on_pairs() -> String {
    on(
        r#""pair""#,
        r#"echo "{\"id\": $id, \"status\": \"error\", \"message\": \"]]> <a> & \\u0001\"}""#,
    )
}

#[test]
fn the_reference_passes_the_corpus_and_the_cases_of_version_1() {
    for cases in [&[][..], &[FIXTURE]] {
        let ran = lrec(
            &[&["conform", "--against", &serve(), "--compare", "steps", "--json"], cases].concat(),
        );
        assert_eq!((ran.status, &ran.json()["unsupported"]), (0, &json!(0)), "{ran:?}");
    }
}

#[test]
fn the_built_in_corpus_is_the_folder() {
    let files = files_under("oracle/cases").into_iter();
    let on_disk = files.filter(|path| path.extension().is_some_and(|it| it == "json")).count();
    assert_eq!(corpus::FILES.len(), on_disk);
    assert_eq!(cases::without_repeats(corpus::cases()).unwrap().len(), corpus::cases().len());
}

#[test]
fn filters_choose_by_tag_and_by_name() {
    let chosen = |flags: &[&str]| {
        let listed = lrec(&[&["conform", FIXTURE, "--list"], flags].concat()).stdout;
        listed.lines().map(|line| line.split(' ').next().unwrap()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(chosen(&[]), "beta pair twice pcf-pred");
    assert_eq!(chosen(&["--tag", "eval,lrec"]), "beta pair");
    assert_eq!(chosen(&["--op", "eval", "--skip-tag", "pairs"]), "beta pcf-pred");
    assert_eq!(chosen(&["--calculus", "pcf"]), "pcf-pred");
    assert_eq!(chosen(&["--filter", "tw", "--filter", "bet"]), "beta twice");
    assert_eq!(conform(FIXTURE, &serve(), &["--tag", "misspelt"]).status, 2);
}

#[test]
fn an_expected_failure_must_fail() {
    let folder = tempfile::tempdir().unwrap();
    let list = folder.path().join("known.txt");
    let run = |adapter: &str| conform(FIXTURE, adapter, &["--expected-failures", text(&list)]);
    write(&list, "\u{feff}# not done\r\n\r\npair # soon\r\n").unwrap();
    let ran = run(&wrong_on_pairs());
    assert_eq!((ran.status, &ran.json()["expected_failures"]), (0, &json!(1)));
    let ran = run(&serve());
    assert_eq!((ran.status, &ran.json()["failed_by_kind"]), (1, &json!({"unexpected_pass": 1})));

    let ran = run(&on(r#""pair""#, r#"echo "{\"id\": $id, \"status\": \"unsupported\"}""#));
    assert_eq!(ran.json()["unjudged_expected_failures"], json!(["pair"]));

    write(&list, "pair\npear\n").unwrap();
    assert!(run(&serve()).stderr.contains("known.txt:2: no case is named \"pear\""));
}

#[test]
fn junit_escapes_all_that_the_other_side_wrote() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out/junit.xml");
    assert_eq!(
        conform(FIXTURE, &wrong_on_pairs(), &["--junit", text(&file)]).json()["failed_cases"],
        json!(["pair"])
    );
    let xml = read_to_string(&file).unwrap();
    assert!(xml.contains(r#"tests="4" failures="1" errors="0" skipped="0""#), "{xml}");
    assert!(xml.contains("]]&gt; &lt;a&gt; &amp; \u{fffd}") && !xml.contains("<0"), "{xml}");

    let nothing = on("", r#"echo "{\"id\": $id, \"status\": \"unsupported\"}""#);
    conform(FIXTURE, &nothing, &["--junit", text(&file)]);
    assert!(read_to_string(&file).unwrap().contains(r#"errors="1" skipped="4""#));
}

#[test]
fn saved_failures_run_as_cases_at_their_own_level_and_overwrite_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("new");
    let miscounts =
        on(r#""pair""#, &format!(r#"printf '%s\n' "$line" | {} | sed 's/"steps":/&1/'"#, serve()));
    let save =
        || conform(FIXTURE, &miscounts, &["--compare", "steps", "--save", text(&saved)]).status;
    assert_eq!([save(), save()], [1, 1]);
    let [file] = &files_under(&saved)[..] else { panic!("one failure is saved once") };
    assert_eq!(
        conform(text(&saved), &miscounts, &[]).json()["failed_by_kind"],
        json!({"wrong_steps": 1})
    );
    assert_eq!(conform(text(&saved), &serve(), &[]).status, 0);

    let edited = read_to_string(file).unwrap().replace(r#""tags":["#, r#""tags":["mine","#);
    write(file, &edited).unwrap();
    save();
    assert_eq!((read_to_string(file).unwrap(), files_under(&saved).len()), (edited, 2));
    assert_eq!(conform(text(&saved), &serve(), &[]).json()["passed"], 2);
}

#[test]
fn a_bad_case_file_is_refused_with_its_cause() {
    let case = |request: Value, expected: Value| json!({"name": "a", "request": request, "expected": expected});
    let file = |cases: &[Value]| json!({"version": 1, "cases": cases});
    let one = json!({"status": "value", "term": "1"});
    let table = [
        (json!({"version": 2, "cases": {}}), "format version 2"),
        (json!({"cases": []}), "missing field `version`"),
        (file(&[]), "no cases"),
        (file(&[case(json!({"op": "prove", "term": "1"}), one.clone())]), "unknown op"),
        (file(&[case(json!({"term": "1", "tokens": ["num", 2]}), one.clone())]), "different terms"),
        (
            file(&[case(json!({"term": "1"}), json!({"status": "unknown"}))]),
            "cannot expect `unknown`",
        ),
        (file(&[case(json!({"term": "1"}), json!({"status": "value"}))]), "cannot be read"),
        (
            file(&[case(json!({"term": "1"}), one.clone()), case(json!({"term": "I 1"}), one)]),
            "named \"a\"",
        ),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (content, cause) in table {
        write(folder.path().join("bad.json"), content.to_string()).unwrap();
        let ran = conform(text(folder.path()), &serve(), &[]);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{cause}: {ran:?}");
    }
}

#[test]
fn a_file_that_an_editor_or_a_redirection_spoilt_is_refused_with_its_cause() {
    let named = |name: &[u8]| {
        let rest =
            br#"", "request": {"term": "1"}, "expected": {"status": "value", "term": "1"}}]}"#;
        [b"{\"version\": 1,\r\n\"cases\": [{\"name\": \"", name, rest].concat()
    };
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("saved.json");
    let read = |command: &[&str], content: &[u8]| {
        write(&file, content).unwrap();
        lrec(&[command, &[text(&file)]].concat())
    };
    let (list, merge) = (&["conform", "--list"][..], &["merge"][..]);
    let table = [
        (list, named(b"caf\xe9"), "saved.json:2: the text is not UTF-8"),
        (merge, named(b"caf\xe9"), "saved.json:2: the text is not UTF-8"),
        (list, named(b" "), "its name is blank"),
        (list, b"\n".to_vec(), "it is empty"),
        (merge, b"seed 7\n{}".to_vec(), "it begins with `seed 7`"),
    ];
    for (command, content, cause) in table {
        let ran = read(command, &content);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{cause}: {ran:?}");
    }
    let utf8 = String::from_utf8(named("café\u{fffd}".as_bytes())).unwrap();
    let utf16: Vec<u8> = utf8.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for content in [utf8.as_bytes(), &utf16] {
        assert!(read(list, content).stdout.starts_with("café\u{fffd} "));
    }
}
