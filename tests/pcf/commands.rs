//! Every command on PCF input.

use serde_json::json;

use crate::support::{Ran, files_under, lrec, lrec_with_input};

fn pcf(command: &str, text: &str) -> Ran {
    lrec(&[command.split(' ').collect(), vec!["--calculus", "pcf", "-e", text]].concat())
}

fn assert_prints(ran: Ran, status: i32, ending: &str) {
    assert!(ran.status == status && ran.stdout.trim_end().ends_with(ending), "{ran:?}");
}

#[test]
fn commands_work_on_the_compiled_term() {
    assert_prints(pcf("run", "2 * 2 - 1"), 0, "3");
    assert_prints(pcf("run --encoding lean --evaluator bigstep", "20 * 20 - 1"), 0, "399");
    assert_prints(pcf("trace", r"(\x. x) 7"), 0, "7");
    assert_prints(pcf("normalize", "pred 3"), 0, "2");
    assert_prints(pcf("equal -e 4", "2 + 2"), 0, "equal");
    assert_prints(pcf("equal -e 5", "2 + 2"), 1, "distinct");
    assert_prints(pcf("compile --to lrec --open", "f x"), 0, "f x");
    let in_lmu = pcf("compile --to lmu", "succ 2").stdout;
    assert_prints(lrec(&["run", "--calculus", "lmu", "-e", &in_lmu]), 0, "3");
}

#[test]
fn type_prints_pcf_types() {
    assert_prints(pcf("type --open", r"\x. f x x"), 0, "Nat -> Nat\n  f : Nat -> Nat -> Nat");
    let expected = json!({"status": "typed", "type": "Nat", "context": {"f": "Nat -> Nat"}});
    assert_eq!(pcf("type --open --json", "f 0").json(), expected);
    assert_eq!(pcf("type --json", "0 0").json()["status"], "ill_typed");
}

#[test]
fn direct_gives_the_value_in_pcf() {
    let expected = json!({"status": "value", "term": r"\y. succ y", "steps": 1});
    assert_eq!(pcf("run --direct --json", r"(\f y. f y) succ").json(), expected);
    let spent = pcf("run --direct --json --fuel 9", "fix succ");
    let endless = json!({"status": "out_of_fuel", "steps": 9, "diverges": true});
    assert_eq!((spent.status, spent.json()), (3, endless));
    assert_prints(pcf("run --direct --strategy cbv", r"(\x y. x) (succ 1)"), 0, r"\y. 2");
    assert_prints(pcf("run --direct --strategy need", "123456 * 1000 - 1"), 0, "123455999");
    assert_eq!(lrec(&["run", "--direct", "-e", "0"]).status, 2);
}

#[test]
fn crosscheck_claims_only_what_it_has_shown() {
    assert_prints(pcf("crosscheck", r"fix (\f x. f x)"), 0, "\nagree");
    assert_prints(pcf("crosscheck --goal whnf", "succ 3"), 0, "\nagree");
    assert_prints(pcf("crosscheck --fuel 999", "fix pred"), 0, "\nagree");
    assert_prints(pcf("crosscheck --fuel 999", "pred 20"), 3, "undecided");
    let counting_up = "let rec f n = ifz n then 0 else f (succ n) in f 1";
    assert_prints(pcf("crosscheck --fuel 999", counting_up), 3, "undecided");
    assert_prints(pcf("crosscheck --fuel 999 --strategy cbv", "fix f. 1"), 3, "undecided");
    let unfolded = r"fix (\f m n. cond m n (succ (f (pred m) n))) 1";
    assert_prints(pcf("crosscheck --fuel 999 --encoding lean", unfolded), 3, "undecided");
}

#[test]
fn crosscheck_fast_settles_every_example() {
    let examples = files_under("spec/examples");
    let programs =
        examples.iter().filter_map(|path| path.to_str().filter(|it| it.ends_with(".pcf")));
    let numbers = programs.filter(|path| !path.contains("errata"));
    let check = |path| assert_prints(lrec(&["crosscheck", "--fast", path]), 0, "\nagree");
    assert!(numbers.map(check).count() >= 6);
    assert_prints(pcf("crosscheck --fast --fuel 999", "fix pred"), 0, "\nagree");
    assert_prints(pcf("crosscheck --fast --fuel 999", "999 * 999"), 3, "undecided");
}

#[test]
fn crosscheck_reports_pcf_in_json_and_reads_standard_input_once() {
    let json =
        lrec_with_input(&["crosscheck", "--json", "--calculus", "pcf", "-"], b"pred 3").json();
    let own = json!({"status": "value", "term": "2", "steps": 1, "diverges": false, "agree": true});
    assert_eq!((&json["agree"], &json["term"], &json["pcf"]), (&json!(true), &json!("2"), &own));
}

#[test]
fn gen_prints_programs_that_read_back() {
    let generate = |more: &[&str]| {
        lrec(&[&["gen", "--calculus", "pcf", "--seed", "1", "--cases", "5"], more].concat()).stdout
    };
    assert_eq!(generate(&[]), generate(&[]));
    assert_eq!(generate(&[]).lines().filter(|line| lrec::pcf::parse(line).is_ok()).count(), 5);
    let ty = "(Nat -> Nat) -> Nat";
    let text = generate(&["--type", ty]);
    let has_type = |line: &&str| pcf("type", line).stdout.trim_end() == ty;
    assert_eq!(text.lines().filter(has_type).count(), 5);
}

#[test]
fn a_loop_in_the_compiled_term_alone_is_not_put_down_to_the_program() {
    let ends = "let rec f n = ifz n then 1 else f (pred n) in f 2";
    let said = pcf("run --strategy cbv --fuel 1e4", ends).stderr;
    assert!(said.contains("--direct") && !said.contains("the program diverges"), "{said}");
    assert!(pcf("run --fuel 1e4", "fix succ").stderr.contains("the program diverges"));
}
