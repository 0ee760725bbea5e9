use crate::support::{Ran, lrec};

/// Takes 51 steps by name and 33 by need.
const SHARED: &str = r"iter 10 0 (I (I \x. S x))";

fn run(flags: &str, program: &str) -> Ran {
    let flags: Vec<&str> = flags.split_whitespace().collect();
    lrec(&[&["run", "--json", "-e", program], &flags[..]].concat())
}

#[test]
fn explicit_flags_win_over_fast() {
    let table = [
        ("", 51),
        ("--evaluator vm", 51),
        ("--strategy need", 33),
        ("--fast", 33),
        ("--fast --strategy cbn", 51),
        ("--fast --evaluator machine", 51),
        ("--fast --fuel 20", 20),
    ];
    for (flags, steps) in table {
        assert_eq!(run(flags, SHARED).json()["steps"], steps, "{flags}");
    }
}

#[test]
fn fast_has_more_fuel() {
    assert_eq!(run("--fast", "iter 6000000 0 I").json()["steps"], 18_000_001);
}

#[test]
fn running_out_of_fuel_suggests_fast_unless_it_was_given() {
    let (plain, fast) = (run("--fuel 5", SHARED), run("--fuel 5 --fast", SHARED));
    assert_eq!((plain.status, fast.status), (3, 3));
    assert!(plain.stderr.contains("--fast"), "{plain:?}");
    assert!(!fast.stderr.contains("--fast"), "{fast:?}");
}

#[test]
fn a_reference_cannot_run_by_need() {
    let ran = run("--evaluator bigstep --strategy need", "0");
    assert_eq!(ran.status, 2);
    assert!(ran.json()["message"].as_str().unwrap().contains("only `vm`"), "{ran:?}");
}

#[test]
fn crosscheck_by_need_is_undecided_if_call_by_name_alone_runs_out_of_fuel() {
    let check = |fuel| lrec(&["crosscheck", "--strategy", "need", "--fuel", fuel, "-e", SHARED]);
    assert_eq!((check("51").status, check("50").status), (0, 3));
}

#[test]
fn fast_compiles_pcf_with_the_lean_encoding() {
    let steps = |flags| run(&format!("--calculus pcf {flags}"), "pred 6").json()["steps"].clone();
    assert_eq!(steps("--fast"), steps("--strategy need --encoding lean"));
    assert_eq!(steps("--fast --encoding paper"), steps("--strategy need"));
    assert_ne!(steps("--fast"), steps("--fast --encoding paper"));
}
