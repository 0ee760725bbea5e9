//! What a report tells a person.

use lrec::Limits;
use lrec::internal::Case;
use lrec::internal::Conform;
use lrec::internal::Plan;
use lrec::internal::{Report, Stop};
use serde_json::{Value, json};

use super::mocks::always;

/// The report on one `answer` to the evaluation of `term` in L-rec.
fn report(term: &str, answer: Value) -> Report {
    let request = serde_json::from_value(json!({"term": term})).unwrap();
    let cases = [Case::new("case", &[], request, &Limits::DEFAULT).unwrap()];
    Conform::new(&cases, &Plan::default()).in_process(&mut always(answer)).report
}

fn refusal(term: &str) -> Report {
    report(term, json!({"status": "error"}))
}

#[test]
fn a_term_that_could_be_no_answer_is_explained() {
    let table = [
        (json!(["iter", "num", 0, "num", 0, "lam", "var", 0]), "only short for `rec <t, 0>"),
        (json!(["min", "num", 0, "num", 0, "lam", "var", 0]), "it belongs to lmu"),
        (json!(["lam", "pair", "var", 0, "var", 0]), "is used twice"),
        (json!(["free", "y"]), "in its term, "),
        (json!(["num", 1]), "the terms differ\n"),
    ];
    for (tokens, words) in table {
        let text = report("0", json!({"status": "value", "tokens": tokens})).to_string();
        assert!(text.contains("wrong_term") && text.contains(words), "{text}");
    }
}

#[test]
fn only_a_term_that_lost_nodes_is_said_to_have_shrunk() {
    assert!(refusal("<0, 0>").to_string().contains("from 3 nodes to 1"));
    assert!(refusal("0").to_string().contains("no term with fewer nodes was found"));
}

#[test]
fn failures_that_are_left_out_are_put_down_to_the_right_cause() {
    let text = |stopped| {
        let mut report = refusal("0");
        (report.failed, report.stopped) = (2, stopped);
        report.to_string()
    };
    assert!(text(None).contains("--max-failures"));
    let hurried = text(Some(Stop::FailFast));
    assert!(hurried.contains("other jobs") && !hurried.contains("--max-failures"), "{hurried}");
}
