//! One run shows each bug once.

use std::collections::HashSet;

use lrec::internal::{Case, FailureKind, Fuzz, Plan, Report, RunVerdict, Settings};
use lrec::{
    Calculus, Compare, Implementation, Limits, Op, Reader, Request, Response, Rule, Status,
};
use serde_json::json;

use super::mocks::{campaign, reference, settings};

fn run(known: &[Case], seed: u64, mut other: impl Implementation) -> Report {
    let settings = &Settings { seed, ..settings(Calculus::Lrec, Compare::Term) };
    Fuzz { settings, cases: Some(300), plan: &Plan { known, ..Plan::default() } }
        .in_process(&mut other)
}

/// Gives a wrong value whenever Let fires in an evaluation.
fn common_bug(request: &Request) -> Response {
    let mut options = lrec::Options::default().strategy(request.strategy).goal(request.goal);
    options.fuel = request.fuel;
    let term = Reader::default().parse(&request.term).ok().filter(|_| request.op == Op::Eval);
    match term.map(|term| lrec::Evaluator::Vm.evaluate(&term, &options).unwrap()) {
        Some(outcome) if outcome.result.is_ok() && outcome.steps.of(Rule::Let) > 0 => {
            Response::value(&lrec::parse("987654").unwrap())
        }
        _ => reference(request),
    }
}

fn panic(message: String) -> Response {
    // Unlike `panic!`, this prints nothing.
    std::panic::resume_unwind(Box::new(message))
}

fn with_rare_crash(request: &Request) -> Response {
    let has_large = request.tokens.0.iter().any(|it| matches!(it, lrec::Token::Num(200..)));
    if has_large { panic(format!("no room for {:?}", request.term)) } else { common_bug(request) }
}

#[test]
fn a_common_bug_is_shown_once_with_its_count_and_what_its_cases_share() {
    let report = run(&[], 1, common_bug);
    let [failure] = &report.failures[..] else { panic!("{report}") };
    assert!(failure.count == report.failed && failure.count > 30 && failure.size <= 7, "{report}");
    assert!(failure.common.as_ref().unwrap().starts_with("all fire Let; "), "{report}");
}

#[test]
fn a_rare_crash_is_shown_beside_a_common_bug() {
    let report = run(&[], 1, with_rare_crash);
    let count = |kind| report.failures.iter().filter(|it| it.kind == kind).map(|it| it.count).sum();
    let (crashes, wrong): (u64, u64) = (count(FailureKind::Panic), count(FailureKind::WrongTerm));
    assert!(crashes > 0 && wrong > crashes && crashes + wrong == report.failed, "{report}");
}

#[test]
fn shrinking_keeps_the_crash_and_reports_another_that_it_meets() {
    let report = run(&[], 1, |request: &Request| match request.tokens.0.len() {
        _ if request.op != Op::Eval => reference(request),
        30.. => panic(format!("too deep at {}", request.tokens.0.len())),
        1 if request.term == "0" => panic("division by zero".to_owned()),
        _ => reference(request),
    });
    let [large, zero] = ["too deep", "division"].map(|words| {
        let mut found = report.failures.iter().filter(|it| it.message.contains(words));
        (found.next().unwrap_or_else(|| panic!("{report}")).size, found.count())
    });
    assert!((30..=33).contains(&large.0) && (large.1, zero) == (0, (1, 0)), "{report}");
}

#[test]
fn known_failures_are_counted_apart_and_hide_no_others() {
    let case = |it: &lrec::internal::Failure| {
        Case::new("known", &[], it.request.clone(), &Limits::DEFAULT)
    };
    let known = Vec::from_iter(run(&[], 1, common_bug).failures.iter().map(|it| case(it).unwrap()));
    let report = run(&known, 2, common_bug);
    assert_eq!((report.verdict, report.failed), (RunVerdict::Pass, 0), "{report}");
    assert_eq!(report.known + report.passed + report.inconclusive, report.cases);

    let report = run(&known, 1, with_rare_crash);
    assert!(report.known > 30 && report.verdict == RunVerdict::Fail, "{report}");
    assert!(report.failures.iter().all(|failure| failure.kind == FailureKind::Panic));

    // A case that no longer fails excuses nothing.
    let stuck = |it: &Request| match it.tokens.0.len() {
        ..20 => reference(it),
        _ => Response::new(Status::Stuck),
    };
    assert_eq!(run(&known, 1, stuck).known, 0);
}

#[test]
fn a_miscounted_rule_is_not_taken_for_strictness() {
    let counts_let_twice = |request: &Request| {
        let term = Reader::default().parse(&request.term).ok().filter(|_| request.op == Op::Eval);
        let Some(term) = term else { return reference(request) };
        let options = lrec::Options::default().strategy(request.strategy).goal(request.goal);
        let steps = lrec::Evaluator::Vm.evaluate(&term, &options.fuel(request.fuel)).unwrap().steps;
        reference(request).with_steps(steps.total() + steps.of(Rule::Let))
    };
    let report = campaign(&settings(Calculus::Lrec, Compare::Steps), 300, counts_let_twice);
    let suspects = Vec::from_iter(report.failures.iter().flat_map(|it| &it.suspects));
    let expected = ["the rule for Let", "no single step of a run that we do not finish"];
    assert!(suspects.iter().any(|it| *it == expected[0]), "{report}");
    assert!(suspects.iter().all(|it| expected.contains(&it.as_str())), "{report}");
}

#[test]
fn no_question_about_a_failure_or_a_refusal_leaves_the_type() {
    let mut settings = settings(Calculus::Lrec, Compare::Term);
    settings.selection.ty = Some("Nat".to_owned());
    let mut types = HashSet::new();
    let report = campaign(&settings, 100, |request: &Request| {
        let typing = Reader::default().typing(&lrec::parse(&request.term).unwrap()).unwrap();
        types.insert(typing.ty.to_string());
        if request.op == Op::Eval {
            common_bug(request)
        } else {
            Response::new(Status::Unsupported)
        }
    });
    assert!(report.failed > 0 && report.unsupported > 0, "{report}");
    assert_eq!(Vec::from_iter(types), ["Nat"]);
}

#[test]
fn an_unfinished_result_is_noticed_when_it_comes_as_text() {
    let settings = Settings { ops: vec![Op::Eval], ..settings(Calculus::L, Compare::Term) };
    let report = campaign(&settings, 20, |request: &Request| {
        serde_json::from_value(json!({"status": "value", "term": request.term})).unwrap()
    });
    let suspects = Vec::from_iter(report.failures.iter().flat_map(|it| &it.suspects));
    assert!(!suspects.is_empty(), "{report}");
    assert!(suspects.iter().all(|it| it.starts_with("stopping early")), "{report}");
}
