use std::collections::HashSet;

use lrec::{Calculus, Halt, Reader, Rule, Term, View, crosscheck, enumerate};

use super::settings;
use crate::support::terms::{has_subterm, lambda_terms};

/// Cross-checks `term`, typed or not, and gives the rules that it fired.
fn crosschecked(calculus: Calculus, term: &Term) -> Vec<Rule> {
    let reader = Reader::new(calculus);
    reader.untyped(true).read_tokens(&term.tokens()).unwrap();
    let is_typed = reader.typing(term).is_ok();
    let mut fired = Vec::new();
    for options in settings(20) {
        let check = crosscheck(term, &options).unwrap();
        assert_eq!(check.agree(), Some(true), "{term}: {check:?}");
        assert!(
            !is_typed || check.outcome().result != Err(Halt::Stuck),
            "{term} is typed and stuck"
        );
        fired.extend(Rule::ALL.iter().filter(|&&rule| check.outcome().steps.of(rule) > 0));
    }
    fired
}

#[test]
fn closed_linear_lambda_terms_are_counted_by_oeis_a062980() {
    for (applications, expected) in [1, 5, 60, 1105, 27120].into_iter().enumerate() {
        let all = lambda_terms(applications, &[]);
        assert_eq!(all.len(), expected);
        assert_eq!(all.iter().collect::<HashSet<_>>().len(), expected);
        if applications <= 2 {
            // The library's enumeration has the same pure terms among those of their size.
            let is_impure =
                |view: View| !matches!(view, View::Var(_) | View::Lam(_) | View::App(..));
            let mut pure = enumerate(Calculus::L, 3 * applications + 2).unwrap();
            pure.retain(|term| !has_subterm(term, &is_impure));
            assert!(pure.len() == expected && pure.iter().all(|term| all.contains(term)));
        }
        for term in all.iter() {
            // Every linear lambda term has a simple type.
            Reader::default().typing(term).unwrap();
            crosschecked(Calculus::Lrec, term);
        }
    }
}

fn all_agree_up_to(calculus: Calculus, largest: usize, rules: &[Rule]) {
    let mut fired = HashSet::new();
    for size in 1..=largest {
        let all = enumerate(calculus, size).unwrap();
        assert_eq!(all.iter().collect::<HashSet<_>>().len(), all.len());
        for term in all.iter() {
            assert_eq!(term.size(), size as u64);
            fired.extend(crosschecked(calculus, term));
        }
    }
    assert!(
        rules.iter().chain(&[Rule::Beta, Rule::Let]).all(|rule| fired.contains(rule)),
        "{fired:?}"
    );
}

#[test]
fn every_small_term_of_lrec_is_crosschecked() {
    all_agree_up_to(Calculus::Lrec, 9, &[Rule::Rec0, Rule::RecS]);
}

#[test]
fn every_small_term_of_l_and_lmu_is_crosschecked() {
    all_agree_up_to(Calculus::Lmu, 8, &[Rule::Iter0, Rule::IterS, Rule::Min0, Rule::MinS]);
}
