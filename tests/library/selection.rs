//! What campaigns send when they are confined, narrowed at random, or exhaustive.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lrec::internal::{Dealer, Settings};
use lrec::{
    Calculus, Conformance, Construct, Implementation, Limits, Op, Reference, Request, Response,
    Status, Token,
};

use crate::support::lrec;

fn requests(settings: &Settings, cases: u64) -> Vec<Request> {
    let mut dealer = Dealer::new(settings, &Limits::DEFAULT);
    (0..cases).map(|index| Request::from(&dealer.case(index).query)).collect()
}

fn is_terminating_number_without_let_or_fix(request: &Request) -> bool {
    let mut typing = request.clone();
    typing.op = Op::Type;
    let mut tokens = request.tokens.0.iter().chain(&request.other_tokens.0);
    !tokens.any(|token| matches!(token, Token::Let | Token::Fix))
        && matches!(Reference::default().answer(&typing).ty.as_deref(), Some("Nat" | "a"))
        && Reference::default().answer(request).status != Status::OutOfFuel
}

#[test]
fn stored_drawn_and_shrunk_cases_all_keep_to_the_selection() {
    let selection = Conformance::default().without([Construct::Let, Construct::Fix]);
    let selection = selection.of_type("Nat").terminating(true).cases(60);
    for has_bug in [false, true] {
        let (mut asked, mut strays) = (HashSet::new(), Vec::new());
        let subject = |request: &Request| {
            asked.insert(request.calculus);
            strays.extend(
                (!is_terminating_number_without_let_or_fix(request)).then(|| request.term.clone()),
            );
            match has_bug && request.op == Op::Eval && request.tokens.0.len() > 12 {
                true => Response::new(Status::Stuck),
                false => Reference::default().answer(request),
            }
        };
        assert_eq!(catch_unwind(AssertUnwindSafe(|| selection.assert(subject))).is_err(), has_bug);
        assert_eq!(strays, [""; 0]);
        assert!(has_bug || asked.len() == Calculus::ALL.len());
    }
}

#[test]
#[should_panic(expected = "nothing is left that makes a number")]
fn a_selection_with_no_terms_says_why() {
    Conformance::default().without([Construct::Num]).of_type("Nat").assert(Reference::default());
}

#[test]
fn a_campaign_has_boundary_numerals_and_awkward_names() {
    for seed in 1..=3 {
        let settings = Settings { open: true, size: 6, ..Settings::new(Calculus::L, seed) };
        let tokens: HashSet<Token> =
            requests(&settings, 1000).into_iter().flat_map(|it| it.tokens.0).collect();
        assert!(tokens.iter().any(|token| matches!(token, Token::Num(65_536..))));
        assert!(!tokens.iter().any(|token| matches!(token, Token::Num(70_001..))));
        for name in ["constructor", "__proto__"] {
            assert!(tokens.contains(&Token::Free(name.to_owned())), "{name}");
        }
    }
}

#[test]
fn some_evaluations_of_several_steps_leave_out_each_rule() {
    let mut fired = Vec::new();
    for index in 0..500 {
        let rng = &mut lrec::Rng::for_case(1, index);
        let term = lrec::Generator::new(Calculus::Lrec).swarmed(None, rng).term(rng);
        let options = lrec::Options::default().fuel(100);
        let steps = lrec::Evaluator::Vm.evaluate(&term, &options).unwrap().steps;
        fired.extend((steps.total() >= 2).then_some(steps));
    }
    for rule in [lrec::Rule::Beta, lrec::Rule::Let, lrec::Rule::Rec0, lrec::Rule::RecS] {
        let without = fired.iter().filter(|steps| steps.of(rule) == 0).count();
        assert!(without * 50 >= fired.len(), "{rule}: {without} of {}", fired.len());
    }
}

#[test]
fn an_exhaustive_campaign_has_each_term_under_each_strategy_and_goal() {
    for (calculus, evaluations) in [("lmu", 4), ("pcf", 1)] {
        let flags = ["--exhaustive", "5", "--calculus", calculus];
        let terms = lrec(&[&["gen"], &flags[..]].concat()).stdout.lines().count() as u64;
        let run = |more: &[&str]| {
            let ran = lrec(&[&["fuzz", "--json"], &flags[..], more].concat());
            let report: serde_json::Value = serde_json::from_str(&ran.stdout).unwrap();
            assert_eq!(report["verdict"], "pass");
            report["cases"].as_u64().unwrap()
        };
        assert!(terms > 50);
        assert_eq!(run(&["--jobs", "2"]), evaluations * terms);
        assert_eq!(run(&["--shard", "1/2"]) + run(&["--shard", "2/2"]), evaluations * terms);
    }
    let refusal = lrec(&["fuzz", "--exhaustive", "1", "--without", "num"]);
    assert!(refusal.status == 2 && refusal.stderr.contains("try a larger size"));
}
