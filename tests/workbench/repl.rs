//! On a pipe no history is read or written.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use crate::support::{LREC, Ran, lrec_with_input};

fn repl(script: &str) -> Ran {
    lrec_with_input(&["repl"], script.as_bytes())
}

#[track_caller]
fn check(script: &str, stdout: &str, status: i32) -> String {
    let ran = repl(script);
    assert_eq!((ran.stdout.as_str(), ran.status), (stdout, status), "{}", ran.stderr);
    ran.stderr
}

fn spawn() -> Child {
    let mut command = Command::new(LREC);
    command.arg("repl").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

#[test]
fn a_pipe_gets_results_and_nothing_else() {
    let script = "-- a comment\ndef double = mult 2;\n\ndouble 21\n:type double\n:q\n0 0";
    assert_eq!(check(script, "42\nNat -o Nat\n", 0), "");
    assert_eq!(check("", "", 0), "");
}

#[test]
fn definitions_survive_errors_and_the_first_failure_is_the_status() {
    let errors = check("def n = 2;\ndef n = \\x. <x, x>;\n:tpye n\nn", "2\n", 2);
    assert!(errors.contains("<line 2>:1:") && errors.contains("did you mean `:type`?"), "{errors}");
    check(":fuel 5\nfact 3\n0 0\n1", "1\n", 3);
    check("def two = 2;\n:check forall (n : Num). add two n = S (S n)", "1: proved\n", 0);
    check(":equal 1 = 2\n1", "distinct\n1\n", 1);
    check("def a = 1; def b = 0 0;\na", "", 2);
}

#[test]
fn an_entry_goes_on_until_it_is_whole() {
    check("let <a, b> =\n  <1, -- one\n 2>\nin add a b", "3\n", 0);
    check("def f = \\x.\n  add x\n  1;\nf 2", "3\n", 0);
    check("def two = 2 -- no semicolon\nadd two two", "4\n", 0);
    check(":type \\x.\nx", "a -o a\n", 0);
    check(":calculus pcf\nifz 1\nthen 2\nelse 3 +\n4", "7\n", 0);
}

#[test]
fn a_stray_bracket_does_not_swallow_the_script() {
    check("(1\n\n2\n<3,\n:type 4\n5)\n6\n(7", "2\nNat\n6\n", 2);
}

#[test]
fn line_ends_and_encodings_make_no_difference() {
    let script = "\u{feff}:goal deep\r\ndef α = 1;\radd α 2\r\n";
    check(script, "3\n", 0);
    let utf16: Vec<u8> = script.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(lrec_with_input(&["repl"], &utf16).stdout, "3\n");
    assert_eq!(lrec_with_input(&["repl"], b"1 -- caf\xe9\n").stdout, "1\n");
}

#[test]
fn step_goes_on_from_where_it_was_whatever_comes_between() {
    let lines = "   0       I (I 1)\n   1 Beta  I 1\n7\n   2 Beta  1\n";
    let remarks = check(":step I (I 1)\n7\n:step\n:s", lines, 0);
    assert_eq!(remarks, "the goal deep is reached\n".repeat(2));
    assert!(check(":step", "", 2).contains(":step TERM"));
}

#[test]
fn settings_apply_to_later_entries() {
    check(
        ":goal whnf\n(\\x. S x) (I 1)\n:strategy cbv\n(\\x. S x) (I 1)",
        "S ((\\x. x) 1)\n2\n",
        0,
    );
    check(":strategy need\nfact 3\n:strategy", "6\nneed\n", 0);
    check(
        ":evaluator bigstep\n:goal whnf\n:trace I\n:fold off\n:trace I",
        "Val         I ⇓ I\nVal         \\x. x ⇓ \\x. x\n",
        0,
    );
    check(":type S n\n:open on\n:type S n\n:normalize f (I 1)", "Nat\n  n : Nat\nf 1\n", 2);
    for wrong in [":strategy fast", ":fuel -1", ":fold yes", ":type", ":quit now", ":equal 1"] {
        assert!(check(wrong, "", 2).starts_with("error: "), "{wrong}");
    }
}

#[test]
fn equal_finds_its_sign_outside_lets_and_pairs() {
    let script =
        ":equal let <a, b> = <1, 2> in <b, a> = <2, 1>\n:equal I 1 == 1\n:equal <0, 0>, <0, 0>";
    check(script, &"equal\n".repeat(3), 0);
}

#[test]
fn linear_definitions_follow_a_switch_or_wait_for_their_calculus() {
    let script = "def double = mult 2; def pick = \\n. rec <n, 1> 5 I I;
:calculus l
double 4
:defs
:calculus lmu
def root = min 0 3 I;
:calculus lrec
<double 1, pick 0>
:calculus lmu
root";
    let notes = check(script, "8\ndouble\n<2, 5>\n3\n", 0);
    assert!(notes.contains("while in l: pick\n") && notes.contains("while in lrec: root\n"));
    check("def f = fix[Nat];\n:calculus l\ndef f = 1;\n:calculus lrec\nf", "1\n", 0);
}

#[test]
fn pcf_has_definitions_of_its_own() {
    let script = "def f = 1;
:calculus pcf
def f x = x + x
f 2
:type f
:equal f 1 = 2
:calculus lrec
f
:calculus pcf
f 1";
    check(script, "4\nNat -> Nat\nequal\n1\n2\n", 0);
}

#[test]
fn load_takes_a_file_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).display().to_string()
    };
    let good = file("two words.pcf", "def twice f x = f (f x); twice succ 1");
    let (bare, bad) = (file("bare.l", "def n = 4;"), file("bad.lmu", "def n = 5; 0 0"));
    check(&format!(":load {good}\n:calculus\ntwice succ 0"), "3\npcf\n2\n", 0);
    check(
        &format!(":load \"{bare}\"\n:load {bad}\n:load absent\n:load -\n:calculus\nn"),
        "l\n4\n",
        2,
    );
    assert_eq!(lrec_with_input(&["repl", &bare], b"S n").stdout, "5\n");
}

#[test]
fn json_makes_every_line_of_output_an_object() {
    let script = b"1\n:type 1\n:equal 1 = 1\n:trace I 1\n:step I 1\n:derive 0\n:help\n:goal\n0 0";
    let ran = lrec_with_input(&["repl", "--json"], script);
    let status = |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["status"].clone();
    let statuses: serde_json::Value = ran.stdout.lines().map(status).collect();
    let expected =
        serde_json::json!(["value", "typed", "equal", "value", null, "typed", "ill_typed"]);
    assert_eq!(statuses, expected);
}

#[test]
fn an_entry_past_the_input_limit_ends_the_script() {
    for script in ["1".repeat(200), "(\n".repeat(200)] {
        let ran = lrec_with_input(&["repl", "--max-input", "100"], script.as_bytes());
        assert!(ran.status == 3 && ran.stderr.contains("--max-input"), "{ran:?}");
    }
}

#[test]
fn a_closed_pipe_ends_the_session_quietly() {
    let mut child = spawn();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(b"1\n").is_ok() {}
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_an_entry_and_keeps_the_definitions() {
    let mut child = spawn();
    let script = b"def n = 41;\n:fuel 1e18\n:trace fix[Nat] I\nS n\n";
    child.stdin.take().unwrap().write_all(script).unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    // The first line of the trace shows that the entry is running.
    lines.next().unwrap().unwrap();
    let signal = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    assert!(signal.unwrap().success());
    assert_eq!(lines.last().unwrap().unwrap(), "42");
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.code() == Some(3) && ended.stderr.starts_with(b"interrupted after"));
}

#[test]
fn comments_and_blank_lines_do_not_end_a_piped_definition() {
    for gap in ["-- note", "  # note", "", "\n-- note\n"] {
        assert_eq!(check(&format!("def f = add 1\n{gap}\n  2;\nf"), "3\n", 0), "");
        assert_eq!(check(&format!("def f = add 1 2\n{gap}\nf"), "3\n", 0), "");
        assert_eq!(check(&format!("  def f = add 1 2\n{gap}\n  f"), "3\n", 0), "");
    }
    check(":calculus pcf\ndef f = succ (* one\n\n:two *)\n(* three\n*)\n  2;\nf", "3\n", 0);
}

#[test]
fn a_line_that_a_file_would_join_to_the_last_gets_a_warning() {
    assert!(check("def f = I\n2;", "2\n", 0).starts_with("warning: line 2 is read as a new entry"));
    assert!(check("I\n  2", "\\x. x\n2\n", 0).contains("put brackets around both"));
}

#[test]
fn a_command_may_have_a_comment() {
    let script =
        ":fuel 5 -- few\n:fuel # ask\n:goal whnf (* ML *)\n:t 1 -- c\n:defs -- none\n:q -- bye\n0";
    assert_eq!(check(script, "5\nNat\n", 0), "");
    check(":step I 1\n:step -- on", "   0       I 1\n   1 Beta  1\n", 0);
}

#[test]
fn pcf_is_entered_as_courses_write_it() {
    let script = ":calculus pcf
let a = 1
a
let b = succ
  a;;
letrec f n =
  if n < 1
  then b
  else f (n - 1)

f 3
let c = 4
in c
let if = 5 in if
if a < 2 then 6 else 0
:equal if a = 1 then 7 else 0 = 7";
    assert_eq!(check(script, "1\n2\n4\n5\n6\nequal\n", 0), "");
}

#[test]
fn reload_takes_the_file_as_it_now_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a #1.lrec");
    let mut child = spawn();
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut after_saving = |text: &str, entries: &str| {
        std::fs::write(&path, text).unwrap();
        writeln!(stdin, "{entries}").unwrap();
        lines.next().unwrap().unwrap()
    };
    let load = format!("def own = 9;\n:load {}\nn", path.display());
    assert_eq!(after_saving("def n = 1; def gone = 0;", &load), "1");
    assert_eq!(after_saving("def n = 0 0;", ":reload\n<n, gone>"), "<1, 0>");
    assert_eq!(after_saving("def n = 2;", ":r -- again\ngone\n<n, own>"), "<2, 9>");
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(2));
    assert!(check(":reload", "", 2).contains("no file"));
}

#[test]
fn fast_is_suggested_when_fuel_runs_out_and_then_finishes() {
    let script = ":calculus pcf\n:fuel 5000\npred 30";
    assert!(check(script, "", 3).contains("--fast"));
    check(&format!("{script}\n:fast on\npred 30\n:fast off\n:encoding"), "29\npaper\n", 3);
    let ran = lrec_with_input(&["repl", "--fast"], script.as_bytes());
    assert_eq!((ran.stdout.as_str(), ran.stderr.as_str()), ("29\n", ""));
}

#[test]
fn help_and_exit_need_no_colon_unless_they_are_defined() {
    for word in ["help", "?", "help()"] {
        assert_eq!(check(word, &repl(":help").stdout, 0), "");
    }
    for word in ["exit", "quit", "exit()", "quit;", ":exit"] {
        assert_eq!(check(&format!("1\n{word}\n2"), "1\n", 0), "");
    }
    check("def exit = 1; def type = I;\nexit\ntype 2", "1\n2\n", 0);
    assert!(check("type 1", "", 2).contains("starts with a colon, as in `:type`"));
}

#[test]
fn advice_names_commands_and_neither_flags_nor_files() {
    for (script, advice) in [
        ("1 + 2", "write `add m n`; for PCF, enter `:calculus pcf`"),
        ("fun x -> x", "`:calculus pcf`"),
        ("let x = 1 in x", "`:calculus pcf`"),
        (r"\x : Nat. x", "`:calculus pcf`"),
        ("fix I", "`:calculus pcf`"),
        ("square 3", "help: define it first"),
        (":type S n", "`:open on`"),
        (":calculus pcf\n<1, 2>", "`:calculus lrec`"),
        (":calculus pcf\nfst 1\nmult 1 2", "`:calculus lrec`"),
        (":calculus pcf\n:type succ n", "`:open on`"),
    ] {
        let errors = check(script, "", 2);
        assert!(errors.contains(advice), "{errors}");
        assert!(!errors.contains("--calculus") && !errors.contains("--open"), "{errors}");
    }
}

/// Checking each definition whole would visit 1.5 billion nodes, and take minutes.
#[test]
fn a_long_chain_of_definitions_is_checked_link_by_link() {
    const LINKS: usize = 30_000;
    for (calculus, successor) in [("lrec", "S"), ("pcf", "succ")] {
        let link = |n| format!("def f{n} = \\x. {successor} (f{} x);\n", n - 1);
        let chain: String = (1..=LINKS).map(link).collect();
        let script = format!(":calculus {calculus}\ndef f0 = \\x. x;\n{chain}:fast on\nf{LINKS} 0");
        check(&script, &format!("{LINKS}\n"), 0);
    }
}

#[test]
fn a_definition_keeps_its_own_meaning_and_its_most_general_type() {
    for calculus in ["lrec", "pcf"] {
        let script = format!(
            r":calculus {calculus}
def one = 1;
def two = (\x. x) 2;
def numeric = \x. pred x;
def same = \x. (\y. y) ((\y. y) x);
def both = same same two;
def wrong = numeric same;
def other = two one;
both"
        );
        assert_eq!(check(&script, "2\n", 2).matches("type mismatch").count(), 2);
    }
}

#[test]
fn a_claim_needs_no_command() {
    for claim in [
        "forall (n : Num). add 0 n = n",
        "∀ n : Num,\nadd 0 n = n;",
        "add 1 2 = 3",
        "add 0 ~\nI",
        "I 1 ->* 1",
        "halts add 1 2",
        "def two = 2; two = S 1",
    ] {
        assert_eq!(check(claim, "1: proved\n", 0), "", "{claim}");
    }
    check("claim unit: forall (n : Num).\n  add 0 n\n  = n\n5", "unit: proved\n5\n", 0);
    for script in ["add 1 2 = 4", ":calculus pcf\nforall (n : Num). n + 1 = n"] {
        let ran = repl(script);
        assert!(ran.status == 1 && ran.stdout.starts_with("1: refuted\n"), "{ran:?}");
    }
    check("def halts = I; def claim = 2;\nhalts 1\nclaim", "1\n2\n", 0);
}

#[test]
fn an_entry_that_is_neither_program_nor_claim_gets_the_likelier_error() {
    for (entry, advice) in [
        ("double n = mult 2 n", "starts with `def`"),
        ("def f x = x", "no parameters"),
        ("add n 0 = n", "declared first"),
        ("forall (n : Num). n = m", "declared first"),
        ("1 = I", "one type"),
        ("(1, 2)", "for a pair"),
    ] {
        let errors = check(entry, "", 2);
        assert!(errors.contains(advice), "{errors}");
    }
}

#[test]
fn a_file_of_claims_is_checked_and_leaves_its_definitions() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["laws.lrec", "laws.pcf"] {
        let path = folder.path().join(name);
        std::fs::write(&path, r"def same = \x. x; claim ends: halts same 1; def two = 2;").unwrap();
        let ran = lrec_with_input(&["repl", path.to_str().unwrap()], b"same two\n:defs");
        let (verdict, rest) = ran.stdout.split_once('\n').unwrap();
        assert!(verdict.starts_with("ends: proved") && rest == "2\nsame\ntwo\n", "{ran:?}");
    }
}
