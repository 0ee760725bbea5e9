//! Crashes are told apart by their words. The fixture holds what real runtimes wrote as they died.

use lrec::internal::{Case, CaseVerdict, Conform, Plan};
use lrec::{Calculus, Compare, Limits, Op, Request, Response, Token};
use serde::Deserialize;
use serde_json::json;

use super::mocks::{campaign, reference, settings};

#[derive(Deserialize)]
struct Runtime {
    runtime: String,
    faults: [String; 2],
    exhaustion: Option<String>,
}

fn runtimes() -> Vec<Runtime> {
    serde_json::from_str(include_str!("fixtures/crashes.json")).unwrap()
}

/// Unlike `panic!`, this prints nothing.
fn die(words: &str) -> Response {
    std::panic::resume_unwind(Box::new(words.to_owned()))
}

/// The verdicts on these numerals, and the number of distinct failures.
fn run(numerals: &[u64], mut other: impl FnMut(&Request) -> Response) -> (Vec<CaseVerdict>, usize) {
    let case = |n: &u64| {
        let request = serde_json::from_value(json!({"term": n.to_string()})).unwrap();
        Case::new(&n.to_string(), &[], request, &Limits::DEFAULT).unwrap()
    };
    let (cases, plan) = (Vec::from_iter(numerals.iter().map(case)), Plan::default());
    let results = Conform::new(&cases, &plan).in_process(&mut other);
    (results.verdicts, results.report.failures.len())
}

#[test]
fn two_faults_of_one_runtime_are_two_failures() {
    for Runtime { runtime, faults, .. } in runtimes() {
        let (_, failures) = run(&[0, 1, 2, 3], |request| match request.tokens.0[..] {
            [Token::Num(n)] => die(&faults[n as usize % 2]),
            _ => reference(request),
        });
        assert_eq!(failures, 2, "{runtime}");
    }
}

#[test]
fn only_a_lack_of_room_on_a_deep_case_is_excused() {
    let is_excused =
        |n, words: &str| matches!(run(&[n], |_| die(words)).0[0], CaseVerdict::Inconclusive(_));
    for Runtime { runtime, faults, exhaustion } in runtimes() {
        assert!(faults.iter().all(|words| !is_excused(5000, words)), "{runtime}");
        assert!(
            exhaustion.iter().all(|words| is_excused(5000, words) && !is_excused(5, words)),
            "{runtime}"
        );
    }
    for words in
        ["stack underflow", "heap index out of bounds", "AddressSanitizer: heap-buffer-overflow"]
    {
        assert!(!is_excused(5000, words), "{words}");
    }
}

#[test]
fn a_message_that_quotes_the_program_is_one_failure_with_a_suspect() {
    let quotes: [fn(&Request) -> String; 2] =
        [|it| it.term.clone(), |it| format!("{:?}", it.tokens)];
    for quote in quotes {
        let mut settings = settings(Calculus::Pcf, Compare::Term);
        settings.ops = vec![Op::Eval];
        let report =
            campaign(&settings, 60, |request: &Request| match request.term.contains("iszero") {
                true => die(&format!("{}: cannot be compiled", quote(request))),
                false => reference(request),
            });
        assert!(report.failed > 10 && report.failures.len() == 1, "{report}");
        assert!(report.failures[0].suspects[0].contains("iszero"), "{report}");
    }
}
