//! The corpus of `oracle/cases/`: its expected results, and the tool that chooses its generated part.

mod features;
mod selection;

use std::collections::HashSet;

use lrec::internal::{Case, cases, corpus};
use lrec::{Calculus, Evaluator, Implementation, Limits, Op, Reference, Response, Rule};

fn purposeful() -> Vec<Case> {
    corpus::cases()
        .into_iter()
        .filter(|case| !case.tags.contains(&"generated".to_owned()))
        .collect()
}

#[test]
fn every_evaluator_derives_every_expected_result() {
    for Case { name, request, expected, .. } in corpus::cases() {
        let is_linear_eval = request.op == Op::Eval && request.calculus != Calculus::Pcf;
        for &evaluator in if is_linear_eval { Evaluator::ALL } else { &[Evaluator::Machine] } {
            let mut reference = Reference::default();
            reference.evaluator = evaluator;
            let answer = reference.answer(&request);
            let judged = |it: &Response| {
                let steps = it.steps.filter(|_| request.op == Op::Eval);
                (it.status, it.tokens.clone(), it.ty.clone(), it.context.clone(), steps)
            };
            assert_eq!(judged(&answer), judged(&expected), "{name} on {evaluator}");
        }
    }
}

#[test]
fn the_corpus_is_large_and_repeats_nothing() {
    let all = corpus::cases();
    assert!(all.len() >= 1500 && purposeful().len() >= 200);
    assert_eq!(all.iter().map(|case| &case.name).collect::<HashSet<_>>().len(), all.len());
    let mut questions = HashSet::new();
    for Case { name, request, tags, .. } in &all {
        assert!(!tags.is_empty(), "{name} has no feature");
        let question = (request.traits(), request.fuel, &request.term, &request.other);
        assert!(questions.insert(question), "{name} repeats another case");
    }
}

#[test]
fn each_rule_and_its_side_condition_is_pinned_on_purpose() {
    let cases = purposeful();
    for rule in Rule::ALL {
        for op in [Op::Eval, Op::Normalize] {
            let pins = |case: &Case| case.request.op == op && case.tags.contains(&rule.to_string());
            assert!(cases.iter().any(pins), "no case of {op} pins {rule}");
        }
    }
}

#[test]
fn each_file_is_built_in_and_in_canonical_form() {
    for path in crate::support::files_under("oracle/cases") {
        let name = path.file_name().unwrap().to_str().unwrap();
        if name.ends_with(".json") {
            let (_, text) = corpus::FILES.iter().find(|file| file.0 == name).expect(name);
            let read = cases::parse(name, text, &Limits::DEFAULT).unwrap();
            assert!(cases::render(&read) == *text, "{name} is not in canonical form");
        }
    }
}

#[test]
fn evaluating_lrec_by_name_is_the_largest_part() {
    let all = corpus::cases();
    let is_by_name = |case: &&Case| {
        ["eval", "lrec", "cbn"].iter().all(|tag| case.all_tags().any(|it| it == *tag))
    };
    assert!(4 * all.iter().filter(is_by_name).count() >= all.len());
}

#[test]
#[ignore = "adds to oracle/cases/generated-*.json"]
fn extend() {
    let mut selector = selection::Selector::new(corpus::cases());
    selector.add_by_name();
    selector.add_typing(Calculus::Lrec);
    selector.add_typing(Calculus::Lmu);
    selector.add_normal_forms(Calculus::Lrec);
    selector.add_normal_forms(Calculus::Lmu);
    for (calculus, count) in [(Calculus::L, 10), (Calculus::Lrec, 30), (Calculus::Pcf, 30)] {
        selector.add_large(calculus, count);
    }
    Calculus::ALL.iter().for_each(|&calculus| selector.add_features(calculus));
    for &calculus in Calculus::ALL {
        let path = crate::support::root().join(format!("oracle/cases/generated-{calculus}.json"));
        std::fs::write(path, cases::render(&selector.generated(calculus))).unwrap();
    }
}
