use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use lrec::internal::Inference;
use lrec::internal::reduce_at;
use lrec::{Error, ErrorKind, Evaluator, Goal, Options, Rule, Strategy, Term, parse, trace};

use super::{nested, output};
use crate::support::property::{Closed, check};
use crate::support::{LREC, lrec, lrec_with_input};

const EVALUATORS: [&str; 3] = ["rewriter", "machine", "bigstep"];
const ENDLESS: &str = "fix[Nat] (\\x. S x)";

fn events(by: Evaluator, term: &Term, options: &Options) -> Vec<(&'static str, Term)> {
    let mut events = Vec::new();
    let outcome = trace(by, term, options, |event| {
        events.push((event.name(), event.term()));
        Ok::<(), Error>(())
    });
    assert_eq!(outcome, by.evaluate(term, options), "watching changed the outcome");
    events
}

#[test]
fn the_three_traces_tell_of_the_same_steps() {
    fn property(Closed { term, .. }: Closed, by_value: bool, deep: bool) {
        let options = Options::default()
            .strategy(if by_value { Strategy::Cbv } else { Strategy::Cbn })
            .goal(if deep { Goal::Deep } else { Goal::Whnf })
            .fuel(60);
        let reductions = events(Evaluator::Rewriter, &term, &options);

        let mut transitions = events(Evaluator::Machine, &term, &options);
        transitions.retain(|(name, _)| {
            name.parse::<lrec::internal::Transition>().unwrap().rule().is_some()
        });
        assert!(transitions.iter().map(|event| &event.1).eq(reductions.iter().map(|e| &e.1)));

        let judgements = events(Evaluator::Bigstep, &term, &options);
        assert_eq!(judgements.last().unwrap().1, term);
        if reductions.len() < 60 {
            let step = |event: &(&str, _)| event.0.parse::<Inference>().unwrap().step();
            let mut derived: Vec<Rule> = judgements.iter().filter_map(step).collect();
            let mut reduced: Vec<Rule> = reductions.iter().map(|e| e.0.parse().unwrap()).collect();
            derived.sort();
            reduced.sort();
            assert_eq!(derived, reduced);
        }
    }
    check(300, property as fn(_, _, _));
}

#[test]
fn a_visitor_can_stop_the_trace() {
    for by in [Evaluator::Rewriter, Evaluator::Machine, Evaluator::Bigstep] {
        let mut seen = 0;
        let stopped = trace(by, &parse(ENDLESS).unwrap(), &Options::default(), |_| {
            seen += 1;
            if seen < 5 { Ok(()) } else { Err(Error::new(ErrorKind::Usage, "enough")) }
        });
        assert_eq!((stopped.unwrap_err().message(), seen), ("enough", 5));
    }
}

#[test]
fn json_is_the_response_of_run_with_the_trace_added() {
    for evaluator in EVALUATORS {
        for (program, status) in [("mult 3 4", 0), (ENDLESS, 3)] {
            let flags = ["--json", "--evaluator", evaluator, "--fuel", "54", "-e", program];
            let traced = lrec(&[&["trace"], &flags[..]].concat());
            assert_eq!((traced.status, traced.stdout.lines().count()), (status, 1));
            let mut json = traced.json();
            let fields = json.as_object_mut().unwrap();
            assert!(fields.remove("trace").unwrap().as_array().unwrap().len() >= 54);
            assert_eq!(fields.remove("start").unwrap(), parse(program).unwrap().to_string());
            assert_eq!(json, lrec(&[&["run"], &flags[..]].concat()).json());
        }
    }
}

#[test]
fn each_reduction_in_json_can_be_replayed_at_its_redex() {
    let json = lrec(&["trace", "--json", "-e", "(\\α. pred α) 5"]).json();
    let mut term = parse(json["start"].as_str().unwrap()).unwrap();
    for item in json["trace"].as_array().unwrap() {
        let path: Vec<u8> = serde_json::from_value(item["redex"].clone()).unwrap();
        let (rule, reduct) = reduce_at(&term, &path).unwrap();
        assert_eq!(
            (&item["rule"], &item["term"]),
            (&rule.name().into(), &reduct.to_string().into())
        );
        term = reduct;
    }
    assert!(json.to_string().is_ascii());
    assert_eq!((term.as_numeral(), json["steps"].as_u64()), (Some(4), Some(1 + 123)));
}

#[test]
fn a_value_has_an_empty_trace() {
    assert_eq!(output(&["trace", "-e", "7"]), "   0       7\n");
    assert_eq!(lrec(&["trace", "--json", "-e", "7"]).json()["trace"], serde_json::json!([]));
}

#[test]
fn a_stuck_term_is_traced_as_far_as_it_goes() {
    let ran =
        lrec(&["trace", "--untyped", "--evaluator", "bigstep", "--goal", "whnf", "-e", "0 1"]);
    assert_eq!(ran.stdout, "Val         ┌ 0 ⇓ 0\n?           0 1 ⇓ ?\n");
    assert!(ran.status == 3 && ran.stderr.starts_with("stuck after 0 steps"));
}

#[test]
fn an_endless_trace_streams_and_ends_quietly_with_its_pipe() {
    for evaluator in EVALUATORS {
        for format in [None, Some("--json")] {
            let mut child = Command::new(LREC)
                .args(["trace", "--fuel", "1e18", "--evaluator", evaluator, "-e", ENDLESS])
                .args(format)
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .spawn()
                .unwrap();
            let head = BufReader::new(child.stdout.take().unwrap()).take(100_000);
            assert!(head.split(b',').count() > 100);
            let ended = child.wait_with_output().unwrap();
            assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]));
        }
    }
}

#[test]
fn a_term_past_the_output_limit_ends_the_trace() {
    // The first step copies `pred`.
    let growing = "iter 1 0 pred";
    let limit = parse(growing).unwrap().size().to_string();
    for evaluator in EVALUATORS {
        let flags = ["trace", "--max-output", &limit, "--evaluator", evaluator];
        let ran = lrec(&[&flags[..], &["--json", "-e", growing]].concat());
        assert_eq!((ran.status, &ran.json()["status"]), (3, &"too_large".into()));
        assert!(ran.stderr.contains("--max-output"), "{}", ran.stderr);

        let ran = lrec(&[&flags[..], &["-e", "fact 3"]].concat());
        assert_eq!((ran.status, ran.stdout.as_str()), (3, ""));
    }
}

#[test]
fn a_deep_term_is_traced_and_folded() {
    let ran = lrec_with_input(&["trace", "--fold", "--fuel", "2", "-"], nested(50_000).as_bytes());
    assert_eq!((ran.status, ran.stdout.lines().count()), (3, 3));
    assert!(ran.stdout.lines().last().unwrap().starts_with("   2 Beta  S (S ((\\x. S x) ("));
}

#[test]
fn flags_that_contradict_each_other_are_refused() {
    for flags in [
        &["--json", "trace", "--fold"][..],
        &["trace", "--html", "--json"],
        &["trace", "--latex", "--json"],
        &["trace", "--latex", "--evaluator", "machine"],
        &["trace", "--html", "--latex"],
        &["trace", "--strategy", "need"],
        &["trace", "--html", "--strategy", "need"],
        &["type", "--latex", "--json"],
    ] {
        let ran = lrec(&[flags, &["-e", "I 1"]].concat());
        assert!(ran.status == 2 && ran.stderr.starts_with("error: "), "{flags:?}: {ran:?}");
    }
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = output(&["completions", shell]);
        assert!(["crosscheck", "html", "max-output"].iter().all(|word| script.contains(word)));
    }
}
