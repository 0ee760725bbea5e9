use lrec::internal::Settings;
use lrec::internal::{Failure, FailureKind, Shrunk};
use lrec::{Calculus, Compare, Implementation, Op, Request, Response, Status, Token};

use super::mocks::{campaign, reference, settings};

fn shrunk(settings: &Settings, other: impl Implementation) -> Vec<Failure> {
    let report = campaign(settings, 150, other);
    assert!(!report.failures.is_empty(), "{report}");
    report.failures
}

fn only(op: Op, calculus: Calculus) -> Settings {
    Settings { ops: vec![op], ..settings(calculus, Compare::Term) }
}

/// The reference, on the term that `edit` makes of the request's tokens.
fn misreading(edit: impl Fn(&mut Token)) -> impl Implementation {
    move |request: &Request| {
        let mut request = request.clone();
        request.term.clear();
        request.tokens.0.iter_mut().for_each(&edit);
        reference(&request)
    }
}

#[test]
fn a_wrong_numeral_shrinks_to_that_numeral() {
    for calculus in [Calculus::L, Calculus::Lrec, Calculus::Lmu, Calculus::Pcf] {
        let clamp = |token: &mut Token| {
            if let Token::Num(n @ 3..) = token {
                *n = 2
            }
        };
        let failures = shrunk(&only(Op::Eval, calculus), misreading(clamp));
        assert!(failures.iter().any(|it| it.kind == FailureKind::WrongTerm));
        for failure in failures.iter().filter(|it| it.kind == FailureKind::WrongTerm) {
            assert_eq!((failure.request.term.as_str(), failure.shrunk), ("3", Shrunk::Fully));
        }
    }
}

#[test]
fn a_fault_in_a_pcf_compiler_is_found_apart_from_evaluation() {
    let swap = |token: &mut Token| {
        if *token == Token::Pred {
            *token = Token::Succ
        }
    };
    let mut wrong = misreading(swap);
    let other = |it: &Request| if it.op == Op::Compile { wrong.answer(it) } else { reference(it) };
    for failure in shrunk(&settings(Calculus::Pcf, Compare::Term), other) {
        assert_eq!((failure.request.op, failure.request.term.as_str()), (Op::Compile, "pred"));
    }
}

#[test]
fn an_accepted_near_miss_shrinks_to_a_small_one() {
    for calculus in [Calculus::Lrec, Calculus::Pcf] {
        let lenient = |request: &Request| match reference(request) {
            response if response.status == Status::IllTyped => Response::of_type("Nat"),
            response => response,
        };
        for failure in shrunk(&only(Op::Type, calculus), lenient) {
            assert_eq!(failure.expected.status, Status::IllTyped);
            assert!(failure.size <= 4, "{failure}");
        }
    }
}

#[test]
fn shrinking_does_not_drift_to_a_smaller_fault_of_another_kind() {
    let two_faults = |request: &Request| match request.tokens.0.len() {
        ..4 => Response::new(Status::Stuck),
        _ if request.tokens.0.contains(&Token::Let) => Response::new(Status::Error),
        _ => reference(request),
    };
    let failures = shrunk(&Settings { size: 40, ..only(Op::Eval, Calculus::L) }, two_faults);
    let error = failures.iter().find(|it| it.actual.as_ref().unwrap().status == Status::Error);
    assert!(error.is_some_and(|it| it.size <= 15 && it.original_size > it.size), "{failures:?}");
}

#[test]
fn an_error_of_one_step_in_fuel_is_found_and_shrunk_with_its_fuel() {
    let stingy = |request: &Request| {
        let response = reference(&request.with_fuel(request.fuel.saturating_sub(1)));
        if response.status == Status::OutOfFuel { Response::new(response.status) } else { response }
    };
    let settings = Settings { compare: Compare::Steps, ..only(Op::Eval, Calculus::Lrec) };
    for failure in shrunk(&settings, stingy) {
        assert_eq!((failure.request.fuel, failure.expected.steps), (1, Some(1)), "{failure}");
    }
}

#[test]
fn shrinking_keeps_to_closed_construction() {
    let settings = Settings { closed_construction: true, ..only(Op::Eval, Calculus::Lrec) };
    let failures = shrunk(&settings, |request: &Request| {
        let term = lrec::parse(&request.term).unwrap();
        let is_closed = lrec::internal::closed_construction::check(&term).is_ok();
        if is_closed && term.size() < 40 {
            reference(request)
        } else {
            Response::new(Status::Error)
        }
    });
    assert!(failures.iter().all(|failure| failure.size >= 40));
}
