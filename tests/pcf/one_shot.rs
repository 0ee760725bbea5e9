//! Testing an interpreter through a dialect: its planted bugs, and the ways in which it can misbehave.

#[allow(dead_code)]
#[path = "interpreter/main.rs"]
mod interpreter;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use crate::support::{LREC, Ran, lrec, root};
use interpreter::bugs::BUGS;

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");
const BY_NAME: &str = "tests/pcf/course.toml";

static INTERPRETER: LazyLock<PathBuf> = LazyLock::new(|| {
    let binary = Path::new(SCRATCH).join("course-interpreter");
    let mut rustc = Command::new(Path::new(env!("CARGO")).with_file_name("rustc"));
    rustc.args(["--edition", "2024", "tests/pcf/interpreter/main.rs", "-o"]).arg(&binary);
    assert!(rustc.current_dir(root()).status().unwrap().success());
    binary
});

static BY_VALUE: LazyLock<PathBuf> = LazyLock::new(|| {
    let file = Path::new(SCRATCH).join("course-by-value.toml");
    std::fs::write(&file, include_str!("course.toml").replace("cbn", "cbv")).unwrap();
    file
});

fn quoted(path: &Path) -> String {
    shlex::try_quote(path.to_str().unwrap()).unwrap().into_owned()
}

fn interpret(style: &str, strategy: &str, bug: &str) -> String {
    format!("{} {style} {strategy} {bug} {{}}", quoted(&INTERPRETER))
}

/// Runs `lrec` with `flags`, on `command` in the course's dialect. The variable `LREC` may name a
/// faster build.
fn test(strategy: &str, command: &str, flags: &str) -> Ran {
    let dialect = if strategy == "cbn" { BY_NAME } else { BY_VALUE.to_str().unwrap() };
    let mut words: Vec<&str> = flags.split(' ').collect();
    words.extend(["--dialect", dialect, "--run", command, "--jobs", "1"]);
    if !flags.contains("--timeout") {
        words.extend(["--timeout", "2m"]);
    }
    let binary = std::env::var("LREC").unwrap_or_else(|_| LREC.to_owned());
    let output = Command::new(binary).args(words).current_dir(root()).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    Ran { status: output.status.code().unwrap(), stdout, stderr }
}

/// Gives the most cases that any bug took.
fn find_each_bug(seed: u64, every: usize) -> u64 {
    let flags = format!("fuzz --json --seed {seed} --cases 300 --fail-fast --shrink-time 0");
    let cases = BUGS.iter().step_by(every).map(|&(bug, style, strategy)| {
        let ran = test(strategy, &interpret(style, strategy, &format!("{bug:?}")), &flags);
        // A report with no campaign is that of the simplest programs, which prove nothing.
        let is_found = ran.status == 1 && ran.json()["campaign"].is_object();
        assert!(is_found, "seed {seed} misses {bug:?} by {style}, {strategy}");
        ran.json()["cases"].as_u64().unwrap()
    });
    cases.max().unwrap()
}

fn pass_each_right_interpreter(flags: &str) {
    for (style, strategy) in
        ["substitution", "environment"].into_iter().flat_map(|it| [(it, "cbn"), (it, "cbv")])
    {
        let ran = test(strategy, &interpret(style, strategy, "none"), flags);
        assert_eq!(ran.status, 0, "{style}, {strategy}: {}", ran.stdout);
    }
}

#[test]
fn a_sample_of_the_planted_bugs_is_found() {
    find_each_bug(1, 2);
    pass_each_right_interpreter("fuzz --seed 1 --cases 40");
}

#[test]
#[ignore = "it starts some 20,000 processes"]
fn every_planted_bug_is_found_on_ten_seeds_of_ten() {
    for seed in 1..=10 {
        println!("seed {seed}: all {} bugs within {} cases", BUGS.len(), find_each_bug(seed, 1));
        pass_each_right_interpreter(&format!("fuzz --seed {seed} --cases 300"));
    }
    pass_each_right_interpreter("conform");
}

#[test]
fn a_failure_is_shrunk_shown_in_the_dialect_and_replayed() {
    let command = interpret("environment", "cbv", "IsZeroIsIdentity");
    let request = r#"{"calculus":"pcf","term":"cond(0)(succ(iszero(succ(8))))(1)"}"#;
    let flags = format!("conform --json --shrink-time 10m --request {request}");
    let failure = &test("cbv", &command, &flags).json()["failures"][0];
    assert_eq!(failure["request"]["term"], "iszero 2", "{failure}");
    assert_eq!(failure["program"], "(iszero 2)\n");

    let replay = failure["replay"].as_str().unwrap().replacen("lrec", &quoted(Path::new(LREC)), 1);
    let replayed = Command::new("/bin/sh").args(["-c", &replay]).output().unwrap();
    let shown = String::from_utf8(replayed.stdout).unwrap();
    assert!(
        replayed.status.code() == Some(1) && shown.contains("program    (iszero 2)"),
        "{shown}"
    );
}

/// What becomes of `pred 5`, if the command does `action` for it and is right on the simplest programs.
fn outcome(action: &str, flags: &str) -> Value {
    let command = format!("case $(cat {{}}) in 7) echo 7;; *lambda*) echo 3;; *) {action};; esac");
    let request = r#"{"calculus":"pcf","term":"pred(5)"}"#;
    test("cbn", &command, &format!("conform --json --shrink-time 0 --request {request}{flags}"))
        .json()
}

#[test]
fn the_answer_is_the_last_whole_number() {
    for action in
        ["printf 4", "echo 'v1 : 3'; echo 'val it = 4.'; echo 'in 0.5 s, 12ms'; echo 9 >&2"]
    {
        assert_eq!(outcome(action, "")["passed"], 1, "{action}");
    }
    for (action, kind) in [
        ("echo 4; echo 5", "wrong_term"),
        ("echo -4", "wrong_term"),
        ("echo 18446744073709551615", "wrong_term"),
        ("echo four", "garbage"),
        ("true", "early_exit"),
        ("echo 4; exit 3", "crash"),
        ("kill -SEGV $$", "crash"),
        ("yes 4", "flood"),
        ("yes 4 >&2", "flood"),
    ] {
        assert_eq!(outcome(action, " --max-answer 9999")["failures"][0]["kind"], kind, "{action}");
    }
}

#[test]
fn a_pattern_picks_the_answer() {
    let file = Path::new(SCRATCH).join("course-with-pattern.toml");
    std::fs::write(&file, format!("answer = '^= (.*)$'\n{}", include_str!("course.toml"))).unwrap();
    let run = "echo = $(tr -dc 2-9 < {}); echo 12 steps";
    let request = r#"{"calculus":"pcf","term":"5"}"#;
    let ran =
        lrec(&["conform", "--dialect", file.to_str().unwrap(), "--run", run, "--request", request]);
    assert_eq!(ran.status, 0, "{ran:?}");
}

#[test]
fn a_hang_is_ended_even_after_an_answer() {
    for command in ["sleep 600 # {}", "echo 7; exec >&-; sleep 600 # {}"] {
        let report = test("cbn", command, "fuzz --json --timeout 0.1").json();
        assert_eq!(report["failures"][0]["kind"], "timeout", "{report}");
    }
}

#[test]
fn if_the_simplest_program_fails_the_dialect_or_command_is_blamed() {
    let ran = test("cbn", "echo cannot parse {}; echo oops >&2; exit 1", "fuzz");
    for shown in ["program    7", "cannot parse program.scm", "oops", "the dialect or the command"]
    {
        assert!(ran.status == 1 && ran.stdout.contains(shown), "{shown} in {ran:?}");
    }
    assert_eq!(test("cbn", "no-such-interpreter {}", "fuzz").status, 2);
}

#[test]
fn the_path_is_one_word_and_its_folder_is_removed() {
    let folder = tempfile::Builder::new().prefix("it's $(a) ; b").tempdir().unwrap();
    for file in ["{}", "'{}'", "\"{}\""] {
        let command = interpret("environment", "cbn", "none").replace("{}", file);
        let mut fuzz = Command::new(LREC);
        fuzz.args(["fuzz", "--cases", "3", "--timeout", "2m", "--dialect", BY_NAME, "--run"]);
        fuzz.arg(format!("touch {{}}.out; {command}")).env("TMPDIR", folder.path());
        let output = fuzz.args(["--seed", "1"]).current_dir(root()).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}

#[test]
fn flags_that_contradict_the_dialect_are_refused() {
    for flags in [
        "--calculus l",
        "--strategy cbv",
        "--op type",
        "--type Nat->Nat",
        "--compare steps",
        "--against true",
    ] {
        let ran = test("cbn", "true {}", &format!("fuzz {flags}"));
        assert_eq!((ran.status, ran.stdout.as_str()), (2, ""), "{flags}");
    }
    assert!(test("cbn", "true", "fuzz").stderr.contains("needs {}"));
}

#[test]
fn a_wrong_operator_is_its_own_suspect_and_hides_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let [dialect, saved] =
        ["wrong.toml", "saved"].map(|name| folder.path().join(name).display().to_string());
    let fuzz = |wrong: &[(&str, &str)], flag: &str| {
        let right = include_str!("course.toml").to_owned();
        std::fs::write(&dialect, wrong.iter().fold(right, |text, it| text.replace(it.0, it.1)))
            .unwrap();
        let run = interpret("environment", "cbn", "none");
        let flags = "fuzz --json --seed 1 --cases 60 --size 8 -j1 --timeout 2m".split(' ');
        let report = lrec(&Vec::from_iter(flags.chain([
            "--dialect",
            &dialect,
            "--run",
            &run,
            flag,
            &saved,
        ])))
        .json();
        let shown =
            |it: &Value| format!("{}: {}", it["readable"].as_str().unwrap(), it["suspects"][0]);
        Vec::from_iter(report["failures"].as_array().unwrap().iter().map(shown))
    };
    let (plus, times) = (("(+ $0 $1)", "(succ (+ $0 $1))"), ("(* $0 $1)", "(succ (* $0 $1))"));
    assert_eq!(fuzz(&[plus], "--save"), ["0 + 0: \"the rule for `+`\""]);
    assert_eq!(fuzz(&[plus, times], "--known"), ["0 * 0: \"the rule for `*`\""]);
}
