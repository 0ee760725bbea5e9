use std::fs::read_to_string;

use lrec::Evaluator;

use crate::support::files_under;

/// The words of the code in `source`, without its comments.
fn words(source: &str) -> impl Iterator<Item = String> {
    let code = source.lines().map(|line| line.split("//").next().unwrap());
    code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .map(str::to_lowercase)
}

/// The first word by which the evaluator `own` could reach another, directly or through a dispatcher.
fn trespass(own: Evaluator, source: &str) -> Option<String> {
    let others = Evaluator::ALL.iter().filter(|&&other| other != own).map(|other| other.name());
    let forbidden: Vec<&str> =
        others.chain(["evaluator", "crosscheck", "normalize", "equality"]).collect();
    words(source).find(|word| forbidden.contains(&word.as_str()))
}

#[test]
fn no_evaluator_imports_another() {
    for &evaluator in Evaluator::ALL {
        let files = files_under(format!("src/eval/{evaluator}"));
        assert!(!files.is_empty());
        for path in files {
            let source = read_to_string(&path).unwrap();
            assert_eq!(trespass(evaluator, &source), None, "in {}", path.display());
        }
    }
}

#[test]
fn an_import_would_be_noticed() {
    for line in
        ["use super::{machine, gauge};", "crate::eval::bigstep::evaluate(t)", "Evaluator::ALL"]
    {
        assert!(trespass(Evaluator::Rewriter, line).is_some(), "{line}");
    }
}
