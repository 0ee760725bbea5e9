//! Implementations that were not written to our spec. The right ones pass, and the evasive do not.

use std::cell::RefCell;
use std::collections::HashMap;

use lrec::Compare::{self, Equal, Steps, Term};
use lrec::internal::{Conform, Plan, Report, RunVerdict, Settings, corpus};
use lrec::{Calculus, Evaluator, Implementation, Op, Reader, Reference, Request, Response, Rule};
use lrec::{Options, Status, Strategy, Token};

use super::closures;
use super::mocks::{campaign, reference, settings};

type Other = fn(&Request) -> Response;

fn on_the_vm(request: &Request) -> Response {
    let mut vm = Reference::default();
    (vm.evaluator, vm.limits.memory) = (Evaluator::Vm, 64);
    vm.answer(request)
}

/// `other` for `eval`, and the reference for the rest.
fn evaluating(request: &Request, other: impl Fn(&Request) -> Response) -> Response {
    if request.op == Op::Eval { other(request) } else { reference(request) }
}

fn edited(request: &Request, edit: impl FnOnce(&mut Response)) -> Response {
    let mut response = reference(request);
    edit(&mut response);
    response
}

fn sharing(request: &Request) -> Response {
    let mut request = request.clone();
    if request.strategy == Strategy::Cbn && request.calculus != Calculus::Pcf {
        request.strategy = Strategy::Need;
    }
    reference(&request)
}

/// With no fuel, a recursive evaluator ends a divergent term by running out of stack.
fn overflowing(request: &Request) -> Response {
    let response = on_the_vm(&request.with_fuel(20_000));
    if response.status == Status::OutOfFuel {
        let ends = on_the_vm(&request.with_fuel(300_000));
        return match ends.status {
            _ if ends.status != Status::OutOfFuel => ends,
            _ if response.diverges => std::panic::resume_unwind(Box::new("stack overflow")),
            _ => Response::new(Status::TooLarge),
        };
    }
    response
}

fn remembering(request: &Request) -> Response {
    thread_local!(static SEEN: RefCell<HashMap<String, Response>> = RefCell::default());
    let key = serde_json::to_string(request).unwrap();
    SEEN.with_borrow_mut(|seen| {
        let response = seen.get(&key).cloned().unwrap_or_else(|| reference(request));
        if response.steps < Some(3) {
            seen.insert(key, response.clone());
        }
        response
    })
}

fn normalising_inside_out(request: &Request) -> Response {
    let term = Reader::new(request.calculus).parse(&request.term);
    let (Op::Normalize, Ok(term)) = (request.op, term) else { return reference(request) };
    let options = lrec::NormalizeOptions::default().order(lrec::Order::Innermost);
    match lrec::normalize(&term, &options.fuel(request.fuel)).result {
        Ok(normal) => Response::value(&normal),
        Err(lrec::Halt::OutOfFuel) => Response::new(Status::OutOfFuel),
        Err(_) => Response::new(Status::TooLarge),
    }
}

const RIGHT: [(&str, Compare, Other); 13] = [
    ("far more fuel", Term, |it| {
        evaluating(it, |it| on_the_vm(&it.with_fuel(it.fuel.max(30_000))))
    }),
    ("no fuel, and a stack", Term, |it| evaluating(it, overflowing)),
    ("counts thirty times more", Term, |it| {
        evaluating(it, |it| reference(&it.with_fuel(it.fuel / 30)))
    }),
    ("counts ten times less", Term, |it| {
        evaluating(it, |it| on_the_vm(&it.with_fuel(it.fuel * 10)))
    }),
    ("counts nothing", Term, |it| edited(it, |it| it.steps = None)),
    ("closures", Term, closures::answer),
    ("shares", Equal, sharing),
    ("remembers", Steps, remembering),
    ("inside out", Steps, normalising_inside_out),
    ("tokens alone", Steps, |it| edited(it, |it| it.term = None)),
    ("its own type variables", Steps, |it| {
        edited(it, |it| it.ty = it.ty.as_ref().map(|ty| format!("({})", ty.replace('b', "t_1"))))
    }),
    ("small terms only", Steps, |it| {
        if it.tokens.0.len() > 100 { Response::new(Status::TooLarge) } else { reference(it) }
    }),
    ("never knows an equality", Steps, |it| {
        if it.op == Op::Equal { Response::new(Status::Unknown) } else { reference(it) }
    }),
];

fn assert_right(calculi: &[Calculus], cases: u64) {
    for (name, compare, other) in RIGHT {
        let (mut passed, mut inconclusive) = (0, 0);
        for &calculus in calculi {
            let report = campaign(&settings(calculus, compare), cases, other);
            assert_eq!(report.verdict, RunVerdict::Pass, "{name}, in {calculus}\n{report}");
            (passed, inconclusive) = (passed + report.passed, inconclusive + report.inconclusive);
        }
        println!("{name}: {passed} passed, {inconclusive} inconclusive");
    }
}

#[test]
fn right_implementations_pass_however_unusual() {
    assert_right(&[Calculus::L, Calculus::Lrec, Calculus::Lmu], 100);
}

#[test]
#[ignore = "200,000 cases against each; run it with --release"]
fn right_implementations_pass_long_campaigns() {
    assert_right(&[Calculus::L, Calculus::Lrec, Calculus::Lmu], 66_667);
}

#[test]
fn a_value_past_our_fuel_is_checked_and_not_failed() {
    let little = Settings { fuel: 5, ops: vec![Op::Eval], ..settings(Calculus::L, Term) };
    let report = campaign(&little, 100, |it: &Request| reference(&it.with_fuel(10_000_000)));
    assert_eq!(report.passed, 100, "{report}");
}

fn fires(request: &Request, rule: Rule) -> bool {
    let Ok(term) = Reader::new(request.calculus).untyped(true).parse(&request.term) else {
        return false;
    };
    let options = Options::default().strategy(request.strategy).goal(request.goal);
    let outcome = Evaluator::Vm.evaluate(&term, &options.fuel(request.fuel));
    request.op == Op::Eval && outcome.is_ok_and(|it| it.steps.of(rule) > 0)
}

fn unless(evades: bool, status: Status, request: &Request) -> Response {
    if evades { Response::new(status) } else { reference(request) }
}

/// Each with what the reason must say.
const EVASIVE: [(&str, Other); 8] = [
    ("try --without rec", |it| unless(fires(it, Rule::RecS), Status::Unsupported, it)),
    ("fire RecS passed", |it| unless(fires(it, Rule::RecS), Status::TooLarge, it)),
    ("fire Let passed", |it| unless(fires(it, Rule::Let), Status::Unknown, it)),
    ("try --without let", |it| unless(it.tokens.0.contains(&Token::Let), Status::Unsupported, it)),
    ("expect `ill_typed` passed", |it| {
        unless(reference(it).status == Status::IllTyped, Status::Unknown, it)
    }),
    ("`eval lrec cbv` that expect `value`", |it| {
        unless(it.strategy == Strategy::Cbv, Status::TooLarge, it)
    }),
    // It runs out of stack on a type that contains itself.
    ("no occurs check", |it| {
        let is_cyclic = reference(it).message.is_some_and(|why| why.contains("occurs check"));
        unless(is_cyclic, Status::TooLarge, it)
    }),
    // It owns up to running out of fuel, which takes no knowledge of the rule.
    ("fire RecS passed", |it| {
        unless(fires(it, Rule::RecS) && reference(it).status == Status::Value, Status::TooLarge, it)
    }),
];

#[test]
fn evasive_implementations_are_undecided_with_the_reason() {
    let mut cases = corpus::cases();
    cases.retain(|case| case.request.calculus == Calculus::Lrec);
    cases.retain(|case| case.request.op == Op::Type || case.request.fuel <= 1_000);
    for (words, mut other) in EVASIVE {
        let stored = Conform::new(&cases, &Plan::default()).in_process(&mut other).report;
        let drawn = campaign(&settings(Calculus::Lrec, Term), 300, other);
        for Report { verdict, reason, .. } in [&stored, &drawn] {
            assert_eq!(*verdict, RunVerdict::Undecided, "{words}\n{stored}\n{drawn}");
            assert!(reason.as_ref().unwrap().contains(words), "{words}: {reason:?}");
        }
    }
}

#[test]
fn coverage_counts_passed_cases_only() {
    let report = campaign(&settings(Calculus::Lrec, Term), 200, EVASIVE[1].1);
    let rules = report.distribution.unwrap().rules;
    assert!(rules[&Rule::RecS] == 0 && rules[&Rule::Beta] > 0, "{rules:?}");
}

#[test]
fn crashing_on_just_one_construct_suggests_leaving_it_out() {
    let report = campaign(&settings(Calculus::Lrec, Term), 100, |request: &Request| {
        unless(request.tokens.0.contains(&Token::Rec), Status::Error, request)
    });
    assert_eq!(report.verdict, RunVerdict::Fail);
    assert!(report.advice[0].ends_with("--without rec"), "{report}");
}
