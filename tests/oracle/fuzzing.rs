//! The cases of a campaign, and what is reported of them.

use std::collections::HashSet;

use lrec::internal::Settings;
use lrec::{Calculus, Compare, Goal, Op, Options, Request, Rule, Strategy, Token};
use serde_json::{Value, json};

use super::mocks::{campaign, reference, settings, timeless};
use crate::support::lrec;

fn fuzz(flags: &str) -> Value {
    let ran = lrec(&format!("fuzz --json {flags}").split(' ').collect::<Vec<_>>());
    assert_eq!(ran.status, 0, "{ran:?}");
    ran.json()
}

#[test]
fn our_evaluators_agree_in_each_calculus() {
    let variants = [
        "--calculus l",
        "--calculus lmu",
        "--calculus pcf",
        "--closed-construction",
        "--strategy need",
    ];
    for flags in variants {
        let report = fuzz(&format!("--seed 2 --cases 200 {flags}"));
        assert_eq!((&report["cases"], &report["failures"]), (&json!(200), &json!([])));
        assert!(report["inconclusive"].as_u64().unwrap() < 20, "{report}");
        assert!(report["distribution"]["near_misses"].as_u64().unwrap() > 10);
    }
}

#[test]
fn a_printed_seed_gives_the_same_report_with_any_number_of_jobs() {
    let ran = lrec(&["fuzz", "--cases", "300", "--jobs", "5", "--json"]);
    let seed = ran.stderr.strip_prefix("seed ").unwrap().trim_end();
    assert_eq!(
        timeless(ran.json()),
        timeless(fuzz(&format!("--seed {seed} --cases 300 --jobs 1")))
    );
}

#[test]
fn case_i_has_the_term_that_gen_prints_on_line_i() {
    for &calculus in Calculus::ALL {
        let mut asked = Vec::new();
        campaign(
            &Settings { ops: vec![Op::Eval], ..settings(calculus, Compare::Term) },
            20,
            |it: &Request| {
                // The special kinds of evaluation have a large numeral, are small and lazy, or are
                // large programs, whose value is a number.
                let is_large = |token: &Token| matches!(token, Token::Num(200..));
                let is_lazy = (it.strategy, it.goal) == (Strategy::Cbn, Goal::Whnf);
                let value = reference(it).tokens.map(|it| it.0).unwrap_or_default();
                let is_number = matches!(value.first(), Some(Token::Num(_) | Token::S));
                let is_special = it.tokens.0.iter().any(is_large)
                    || is_lazy && it.tokens.0.len() < 50
                    || is_number;
                asked.push((json!(it.term), is_special));
                reference(it)
            },
        );
        let printed =
            lrec(&["gen", "--seed", "1", "--cases", "20", "--calculus", calculus.name(), "--json"]);
        let term = |line| serde_json::from_str::<Value>(line).unwrap()["term"].clone();
        let pairs = Vec::from_iter(asked.into_iter().zip(printed.stdout.lines().map(term)));
        assert!(pairs.iter().all(|((asked, is_special), printed)| asked == printed || *is_special));
        assert!(pairs.iter().filter(|((asked, _), printed)| asked == printed).count() >= 18);
    }
}

#[test]
fn the_distribution_is_that_of_the_terms() {
    let found =
        &fuzz("--seed 3 --cases 300 --size 3 --fuel 40 --strategy cbn --goal deep")["distribution"];
    let printed = lrec(&["gen", "--seed", "3", "--cases", "300", "--size", "3"]).stdout;
    let terms: Vec<_> = printed.lines().map(|line| lrec::parse(line).unwrap()).collect();
    let evaluate =
        |term| lrec::Evaluator::Bigstep.evaluate(term, &Options::default().fuel(40)).unwrap();
    let outcomes: Vec<_> = terms.iter().map(evaluate).collect();
    let values = || outcomes.iter().filter(|outcome| outcome.result.is_ok());

    assert_eq!(found["distinct"], terms.iter().collect::<HashSet<_>>().len());
    assert_eq!(found["sizes"]["sum"], terms.iter().map(lrec::Term::size).sum::<u64>());
    assert_eq!(found["steps"]["sum"], values().map(|outcome| outcome.steps.total()).sum::<u64>());
    assert_eq!(
        found["outcomes"],
        json!({"value": values().count(), "out_of_fuel": 300 - values().count()})
    );
    for &rule in Rule::ALL {
        assert_eq!(
            found["rules"][rule.name()],
            outcomes.iter().filter(|it| it.steps.of(rule) > 0).count()
        );
    }
    assert_eq!(found["transitions"]["succ"], found["rules"]["RecS"]);
}

#[test]
fn both_strategies_and_goals_are_used_unless_pinned() {
    let fires = |flags: &str| {
        let report = fuzz(&format!("--seed 1 --cases 60{flags}"));
        ["abs", "abs-value", "deep-done"]
            .map(|name| report["distribution"]["transitions"][name] != 0)
    };
    assert_eq!(fires(""), [true; 3]);
    assert_eq!(fires(" --strategy cbv --goal whnf"), [false, true, false]);
}

#[test]
fn a_duration_ends_an_endless_campaign_but_no_case_is_no_pass() {
    assert_eq!(fuzz("--duration 300ms")["stopped"], "duration");
    assert_eq!(lrec(&["fuzz", "--duration", "0"]).status, 3);
}

#[test]
fn flags_that_make_no_sense_are_refused() {
    let flags = [
        "--cases 0",
        "--shard 1/2",
        "--seed 1 --shard 0/2",
        "--seed 1 --shard 3/2",
        "--compare steps",
        "--duration soon",
        "--jobs 0",
        "--calculus pcf --strategy need",
        "--calculus pcf --op normalize --against true",
        "--against ",
    ];
    for flags in flags {
        let ran = lrec(&format!("fuzz {flags}").split(' ').collect::<Vec<_>>());
        assert_eq!((ran.status, ran.stdout.as_str()), (2, ""), "{flags}");
    }
}
