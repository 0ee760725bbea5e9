//! No false alarms, and no false passes.

use lrec::Compare::{self, Equal, Steps, Term};
use lrec::internal::RunVerdict;
use lrec::internal::Settings;
use lrec::{Calculus, NormalizeOptions, Op, Order, Reader, Request, Response, Status, Strategy};
use serde_json::{Value, json};

use super::mocks::{always, campaign, reference, settings, verdict};

const LOOP: &str = "fix[Nat] I";

/// The verdicts on one answer at `steps`, `term` and `equal`.
fn levels(request: Value, answer: Value) -> [String; 3] {
    [Steps, Term, Equal].map(|level| verdict(request.clone(), level, always(answer.clone())))
}

fn value(term: &str) -> Value {
    json!({"status": "value", "term": term})
}

fn assert_passes(settings: &Settings, other: impl lrec::Implementation) {
    let report = campaign(settings, 300, other);
    assert_eq!(report.verdict, RunVerdict::Pass, "{report}");
    assert!(report.inconclusive <= 15, "{report}");
}

#[test]
fn the_reference_passes_in_each_calculus_at_each_level() {
    for &calculus in Calculus::ALL {
        for &compare in Compare::ALL {
            assert_passes(&Settings { open: true, ..settings(calculus, compare) }, reference);
        }
    }
}

#[test]
fn each_level_judges_what_it_says() {
    let request = json!({"term": r"I (\x. <x, I 1>)"});
    let answer = |term, steps| json!({"status": "value", "term": term, "steps": steps});
    let judged = |term, steps| levels(request.clone(), answer(term, steps));
    assert_eq!(judged(r"\y. <y, (\y. y) 1>", 1), ["pass"; 3]);
    assert_eq!(judged(r"\y. <y, (\y. y) 1>", 2), ["wrong_steps", "pass", "pass"]);
    assert_eq!(judged(r"\y. <y, 1>", 1), ["wrong_term", "wrong_term", "pass"]);
    assert_eq!(judged(r"\y. <y, 2>", 1), ["wrong_term"; 3]);
}

#[test]
fn a_term_that_is_only_equal_to_the_result_is_no_result() {
    assert_eq!(levels(json!({"term": "add 2 3"}), value("add 2 3")), ["wrong_term"; 3]);
    assert_eq!(levels(json!({"term": "add 2 3"}), value("S (add 1 3)")), ["wrong_term"; 3]);
    assert_eq!(
        levels(json!({"op": "normalize", "term": "I I 1"}), value("I 1")),
        ["wrong_term"; 3]
    );
    let endless = json!({"op": "normalize", "term": LOOP, "fuel": 20});
    assert_eq!(levels(endless, value(LOOP)), ["wrong_term"; 3]);
    let function = json!({"calculus": "pcf", "term": r"(\f. f) succ"});
    assert_eq!(levels(function, value(r"(\f. f) succ")), ["wrong_term"; 3]);
}

#[test]
fn missing_steps_are_never_a_pass_at_steps() {
    assert_eq!(levels(json!({"term": "I 1"}), value("1")), ["no_steps", "pass", "pass"]);
    assert_eq!(levels(json!({"term": "I 1"}), value("2")), ["wrong_term"; 3]);
    let report = campaign(&settings(Calculus::L, Steps), 50, |request: &Request| {
        let mut response = reference(request);
        response.steps.take_if(|steps| *steps % 4 == 0);
        response
    });
    assert!(report.passed > report.inconclusive && report.failed == 0);
    assert_eq!(report.verdict, RunVerdict::Undecided);
}

#[test]
fn counting_more_or_fewer_steps_fails_only_at_steps() {
    for (times, over) in [(1, 60), (40, 1)] {
        let counts_differently =
            |request: &Request| reference(&request.with_fuel(request.fuel * times / over));
        let little_fuel =
            |level| Settings { fuel: 25, ops: vec![Op::Eval], ..settings(Calculus::Lrec, level) };
        assert_passes(&little_fuel(Term), counts_differently);
        assert!(campaign(&little_fuel(Steps), 30, counts_differently).failed > 0);
    }
}

#[test]
fn divergence_is_judged_both_ways_on_modest_fuel() {
    let out_of_fuel = json!({"status": "out_of_fuel"});
    assert_eq!(levels(json!({"term": LOOP, "fuel": 50}), value("0")), ["wrong_status"; 3]);
    assert_eq!(levels(json!({"term": LOOP, "fuel": 50}), out_of_fuel.clone()), ["pass"; 3]);
    assert_eq!(levels(json!({"term": "add 2 3"}), out_of_fuel), ["wrong_status"; 3]);
    // We run out on this one, so a value is checked by a longer run.
    let short = json!({"term": "fact 4", "fuel": 10});
    assert_eq!(levels(short.clone(), value("24")), ["wrong_status", "pass", "pass"]);
    assert_eq!(levels(short, value("25")), ["wrong_status", "wrong_term", "wrong_term"]);

    let mut most = 0;
    campaign(&settings(Calculus::Lrec, Term), 400, |request: &Request| {
        let response = reference(request);
        most = most.max(if response.status == Status::OutOfFuel { request.fuel } else { 0 });
        response
    });
    // A long run has four times the fuel, and may diverge too.
    assert!((lrec::internal::FUEL..=4 * lrec::internal::FUEL).contains(&most), "{most}");
}

#[test]
fn an_implementation_that_shares_passes_modulo_reduction() {
    let sharing = |request: &Request| {
        let mut request = request.clone();
        if request.op == Op::Eval && request.strategy == Strategy::Cbn {
            request.strategy = Strategy::Need;
        }
        reference(&request)
    };
    assert_passes(&settings(Calculus::Lrec, Equal), sharing);
    assert_passes(
        &Settings { strategy: Some(Strategy::Need), ..settings(Calculus::Lrec, Steps) },
        reference,
    );
}

#[test]
fn a_value_that_only_sharing_reaches_is_still_judged() {
    // By name, each level evaluates its argument twice.
    let doubling = |f: &str| format!("def f = {f}; {}0{}", "f (".repeat(30), ")".repeat(30));
    let linear = doubling(r"\n. let <a, b> = dup[Nat] n in add a b");
    for (calculus, term) in [("lrec", linear), ("pcf", doubling(r"\n. cond n n 1"))] {
        let request = json!({"calculus": calculus, "term": term, "fuel": 100});
        assert_eq!(verdict(request.clone(), Equal, always(value("0"))), "pass");
        assert_eq!(verdict(request, Equal, always(value("1"))), "wrong_term");
    }
}

#[test]
fn any_order_of_reduction_passes() {
    let in_order = |order| {
        move |request: &Request| {
            let term = Reader::new(request.calculus).parse(&request.term).unwrap();
            let options = NormalizeOptions::default().order(order).fuel(request.fuel);
            match lrec::normalize(&term, &options).result {
                Ok(normal) => Response::value(&normal),
                Err(lrec::Halt::OutOfFuel) => Response::new(Status::OutOfFuel),
                Err(_) => Response::new(Status::TooLarge),
            }
        }
    };
    let settings = Settings { ops: vec![Op::Normalize], ..settings(Calculus::Lrec, Steps) };
    for &order in Order::ALL {
        let report = campaign(&settings, 200, in_order(order));
        assert!(report.failed == 0 && report.passed > 150, "{report}");
    }
    let dropped_loop =
        json!({"op": "normalize", "term": format!("rec <0, {LOOP}> 1 I I"), "fuel": 100});
    assert_eq!(verdict(dropped_loop, Term, in_order(Order::Innermost)), "order_of_reduction");
    let ends = json!({"op": "normalize", "term": "add 2 3"});
    assert_eq!(levels(ends, json!({"status": "out_of_fuel"})), ["wrong_status"; 3]);
}

#[test]
fn types_compare_up_to_one_renaming() {
    let typed = |term: &str, ty: &str, context: Value| {
        let answer = json!({"status": "typed", "type": ty, "context": context});
        verdict(json!({"op": "type", "term": term, "open": true}), Term, always(answer))
    };
    assert_eq!(typed(r"\x y. <y, x>", "t1 -o (t0 -o (t0 * t1))", json!({})), "pass");
    assert_eq!(typed(r"\x y. <y, x>", "a -o a -o a * a", json!(null)), "wrong_type");
    assert_eq!(typed("I", "Nat -o Nat", json!(null)), "wrong_type");
    assert_eq!(typed("I", "a) -o (a", json!(null)), "bad_answer");
    assert_eq!(typed("<x, y>", "q * p", json!({"x": "q", "y": "p"})), "pass");
    assert_eq!(typed("<x, y>", "q * p", json!({"x": "p", "y": "q"})), "wrong_type");
    assert_eq!(typed("<x, y>", "q * p", json!({"x": "q"})), "wrong_type");
}

#[test]
fn an_undecided_answer_is_neither_passed_nor_failed() {
    let request = json!({"op": "equal", "term": "1", "other": "I 1"});
    assert_eq!(levels(request.clone(), json!({"status": "unknown"})), ["answer_undecided"; 3]);
    assert_eq!(levels(request.clone(), json!({"status": "too_large"})), ["answer_too_large"; 3]);
    assert_eq!(levels(request, json!({"status": "distinct"})), ["wrong_status"; 3]);
    for status in ["too_large", "unknown", "unsupported"] {
        let report = campaign(&settings(Calculus::L, Term), 30, always(json!({"status": status})));
        assert_eq!((report.verdict, report.failed), (RunVerdict::Undecided, 0));
    }
    // These two count up for ever in different ways: no reduction joins or separates them.
    let counting =
        |start| format!(r"\x. <x, rec <1, {start}> 0 I (\p. let <a, b> = p in <S a, S (S b)>)>");
    let request = json!({"term": counting(0)});
    assert_eq!(verdict(request, Equal, always(value(&counting(1)))), "equality_unknown");
}

#[test]
fn no_answer_is_too_strange_to_judge() {
    let depth = 100_000;
    let doubling: String = (0..80).map(|n| format!("def a{} = <a{n}, a{n}>;", n + 1)).collect();
    let listed = |tokens: Value| json!({"status": "value", "tokens": tokens});
    let deep = [vec![json!("lam"); depth], vec![json!("var"), json!(0)]].concat();
    let table = [
        (json!({"status": "value"}), "bad_answer"),
        (value("(("), "bad_answer"),
        (value(&format!("def a0 = 0; {doubling} a80")), "bad_answer"),
        (listed(json!(["var", u32::MAX])), "bad_answer"),
        (listed(json!(["S", "num", u64::MAX])), "bad_answer"),
        (json!({"status": "value", "term": "I", "tokens": ["num", 0]}), "bad_answer"),
        (value(r"\x. x x"), "wrong_term"),
        (value("free"), "wrong_term"),
        (listed(json!(["lam", "min", "var", 0, "num", 0, "num", 0])), "wrong_term"),
        (listed(json!(deep)), "wrong_term"),
        (value(&("<0, ".repeat(depth) + "0" + &">".repeat(depth))), "wrong_term"),
        (json!({"status": "error", "message": "oops"}), "wrong_status"),
    ];
    crate::support::on_small_stack(move || {
        for (answer, kind) in table {
            assert_eq!(verdict(json!({"term": "I"}), Equal, always(answer)), kind);
        }
    });
}

#[test]
fn what_is_evidently_lacking_is_not_asked_for() {
    let mut refusals = 0;
    let report = campaign(&settings(Calculus::L, Term), 300, |request: &Request| {
        refusals += u64::from(request.op == Op::Type);
        if request.op == Op::Type { Response::new(Status::Unsupported) } else { reference(request) }
    });
    // Ten cases, and the plainest terms, which tell that it is the op that is lacking.
    assert!((11..=12).contains(&refusals) && report.verdict == RunVerdict::Pass, "{report}");
    assert!(report.unsupported_by_kind["type l"] > 30);

    // That holds too of cases that we could not have judged, such as an equality with no fuel.
    let hard =
        Settings { fuel: 0, size: 200, ops: vec![Op::Equal], ..settings(Calculus::Lrec, Term) };
    assert!(campaign(&hard, 8, reference).inconclusive > 0);
    assert_eq!(campaign(&hard, 8, always(json!({"status": "unsupported"}))).unsupported, 8);
}

#[test]
#[should_panic(expected = "panic: it panicked: no pairs yet")]
fn the_test_helper_names_a_panic() {
    lrec::assert_conforms(|request: &Request| {
        assert!(!request.tokens.0.contains(&lrec::Token::Pair), "no pairs yet");
        reference(request)
    });
}

#[test]
#[should_panic(expected = "every case is unsupported")]
fn the_test_helper_does_not_pass_an_empty_implementation() {
    lrec::Conformance::default().cases(20).assert(|_: &Request| Response::new(Status::Unsupported));
}
