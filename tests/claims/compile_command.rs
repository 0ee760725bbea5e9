//! `lrec compile` and `lrec type --closed-construction`, as a user meets them.

use lrec::build::{iter, numeral};
use lrec::{Calculus, Limits, close};

use super::terms::read;
use crate::support::{lrec, lrec_with_input, on_small_stack};

/// The value of what `compile` prints.
fn compile_and_run(from: &str, to: &str, flags: &[&str], program: &str) -> Result<String, String> {
    let compiled =
        lrec(&[&["compile", "--calculus", from, "--to", to, "-e", program], flags].concat());
    if compiled.status != 0 {
        assert_eq!((compiled.status, compiled.stdout.as_str()), (2, ""));
        return Err(compiled.stderr);
    }
    let ran = lrec_with_input(&["run", "--calculus", to, "-"], compiled.stdout.as_bytes());
    Ok(ran.stdout.trim().to_owned())
}

#[test]
fn every_source_and_target_gives_a_result_or_a_reason() {
    for (from, program, is_bounded) in [
        ("l", "mult 2 3", true),
        ("lrec", "mult 2 3", true),
        ("lrec", r"rec <3, 3> 0 (\x. S x) (\p. let <a, b> = p in <b, a>)", false),
        ("lmu", "mult 2 3", true),
        ("pcf", r"(\f. f (f 4)) succ", true),
        ("lmu", r"min 1 0 (\n. iter n 6 pred)", false),
    ] {
        for to in ["l", "lrec", "lmu", "pcf"] {
            let result = compile_and_run(from, to, &[], program);
            if to == "pcf" || to == "l" && !is_bounded {
                assert!(result.unwrap_err().contains(&format!("no translation into {to}")));
            } else {
                assert_eq!(result.unwrap(), "6", "{program} from {from} to {to}");
            }
        }
    }
}

#[test]
fn minimize_wants_a_closed_function_on_numbers_and_a_calculus_that_can_search() {
    let minimize = |to, program| compile_and_run("l", to, &["--minimize", "--open"], program);
    for to in ["lrec", "lmu"] {
        assert_eq!(minimize(to, r"\n. iter n 3 pred").unwrap(), "3");
        assert!(minimize(to, "add").unwrap_err().contains("`Nat -o Nat -o Nat`"));
        assert!(minimize(to, "add k").unwrap_err().contains("`k` is free"));
    }
    assert!(minimize("l", "pred").unwrap_err().contains("not in l"));
}

#[test]
fn closing_combines_with_a_translation_or_says_why_not() {
    let close = |from, to, program| compile_and_run(from, to, &["--closed-construction"], program);
    assert_eq!(close("l", "lrec", "mult 2 3").unwrap(), "6");
    assert!(close("lmu", "lrec", "min 0 0 I").unwrap_err().contains("does not keep"));
    assert!(close("lmu", "lmu", r"\k. min 0 0 (add k)").unwrap_err().contains("<-e>:1:18"));
}

#[test]
fn only_the_lossy_translation_prints_a_note() {
    let compile = |program| lrec(&["compile", "--json", "--to", "lmu", "-e", program]);
    assert!(compile("fix[Nat] I").stderr.contains("never reaches 0"));
    let exact = compile("rec <2, 0> 0 I I");
    assert_eq!(exact.stderr, "");
    assert_eq!(exact.json(), serde_json::json!({"status": "value", "term": r"iter 2 0 (\x. x)"}));
}

#[test]
fn an_open_function_is_shown_where_it_is_written() {
    for (program, place, name) in [
        ("def twice = \\f. iter 2 0 f;\ntwice I", "<-e>:1:26", "`f`"),
        ("add 1\n  (mult 2 3)", "<-e>:2:4", "`n`"),
        (r"\w. rec <0, 0> 0 I (\p. w p)", "<-e>:1:25", "`w`"),
    ] {
        let ran = lrec(&["type", "--closed-construction", "-e", program]);
        assert!(
            ran.status == 2 && ran.stderr.contains(place) && ran.stderr.contains(name),
            "{ran:?}"
        );
    }
}

#[test]
fn depth_is_no_obstacle() {
    on_small_stack(|| {
        let identity = read(Calculus::L, "I");
        let nest = |term, _| iter(numeral(0), term, &identity);
        let inner = (0..100_000).fold(read(Calculus::L, "add n"), nest);
        let term = iter(numeral(0), numeral(0), inner);
        assert!(!term.is_closed_at_construction());
        let closed = close(&term, Calculus::L, &Limits::DEFAULT).unwrap();
        assert!(closed.is_closed_at_construction());
        let there = lrec::compile(&closed, Calculus::Lrec, &Limits::DEFAULT).unwrap();
        assert!(lrec::compile(&there, Calculus::L, &Limits::DEFAULT).unwrap() == closed);
    });
}
