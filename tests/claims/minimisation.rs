//! Minimisation in both calculi, and what the minimiser can do without iteration.

use lrec::build::{app, min, numeral, succ};
use lrec::{Calculus, Generator, Halt, Limits, Term, Type, View, minimise};

use super::terms::{cases, deep, example, lrec, number, plain_terms, read, reducts, ty, whnf};
use crate::support::reach::assert_reaches;
use crate::support::terms::{has_subterm, parts};

fn least_zero(f: &Term, calculus: Calculus) -> Term {
    minimise(f, calculus, &Limits::DEFAULT).unwrap()
}

/// A total function with the given first values, which is 1 from there on.
fn table(values: &[u64], calculus: Calculus) -> Term {
    let text = values.iter().rfold(r"\n. erase[Nat] n 1".to_owned(), |rest, value| {
        format!(
            r"\n. let <a, b> = copy n in
                  iter (iszero a) {value} (\x. erase[Nat] x (({rest}) (pred b)))"
        )
    });
    read(calculus, &text)
}

fn finds_the_least_zero(calculus: Calculus) {
    for mut rng in cases(60) {
        let values: Vec<u64> = (0..5).map(|_| rng.below(4) as u64).collect();
        let search = least_zero(&table(&values, calculus), calculus);
        match values.iter().position(|&value| value == 0) {
            Some(least) => assert_eq!(number(&search), least as u64, "{values:?}"),
            None => assert_eq!(deep(&search, 20_000), Err(Halt::OutOfFuel), "{values:?}"),
        }
    }
}

#[test]
fn m_finds_the_least_zero_in_lrec() {
    finds_the_least_zero(Calculus::Lrec);
}

#[test]
fn min_finds_the_least_zero_in_lmu() {
    finds_the_least_zero(Calculus::Lmu);
}

#[test]
fn the_examples_are_what_minimise_builds() {
    for (name, calculus) in
        [("minimisation.lrec", Calculus::Lrec), ("minimisation.lmu", Calculus::Lmu)]
    {
        let f = read(calculus, r"\n. iter n 7 (\k. pred (pred k))");
        assert_eq!(least_zero(&f, calculus), example(name));
    }
}

#[test]
fn m_has_a_value_even_if_there_is_no_zero() {
    let f = lrec(r"\x. S x");
    assert!(whnf(&least_zero(&f, Calculus::Lrec), 3).is_ok());
    assert_eq!(deep(&least_zero(&f, Calculus::Lrec), 10_000), Err(Halt::OutOfFuel));
    assert_eq!(whnf(&least_zero(&f, Calculus::Lmu), 10_000), Err(Halt::OutOfFuel));
}

#[test]
fn m_is_closed_at_construction() {
    for mut rng in cases(50) {
        let generator = Generator::new(Calculus::Lrec).closed_construction(true);
        let f = generator.term_of(&ty("Nat -o Nat"), &mut rng);
        assert!(least_zero(&f, Calculus::Lrec).is_closed_at_construction(), "{f}");
    }
}

#[test]
fn a_plain_function_keeps_the_successor_of_a_plain_argument() {
    let (functions, arguments) = (plain_terms(&ty("Nat -o Nat"), 9), plain_terms(&Type::nat(), 5));
    assert!(functions.len() >= 50 && arguments.len() >= 5);
    for f in &functions {
        for t in &arguments {
            assert_ne!(number(&app(f, succ(t))), 0, "{f} on S ({t})");
        }
    }
}

#[test]
fn a_plain_function_gives_no_numeral_for_some_successors() {
    assert_eq!(deep(&example("errata/successor-lemma.lmu"), 10_000), Err(Halt::OutOfFuel));
    assert_eq!(reducts(&read(Calculus::Lmu, "I (S x)")).count(), 0);
}

#[test]
fn min_on_plain_terms_gives_its_second_operand_or_diverges() {
    for f in plain_terms(&ty("Nat -o Nat"), 6) {
        for t in plain_terms(&Type::nat(), 5) {
            if number(&t) == 0 {
                let u = lrec("u");
                assert_reaches(&min(t, &u, &f), &u);
            } else {
                let search = min(t, numeral(0), &f);
                assert_eq!(whnf(&search, 300), Err(Halt::OutOfFuel), "{search}");
            }
        }
    }
}

#[test]
fn nested_minimisers_can_give_more_than_their_second_operand() {
    let term = example("errata/nested-min.lmu");
    assert!(!has_subterm(&term, &|part| matches!(part, View::Iter(..))));
    assert_eq!((number(&parts(&term)[1]), number(&term)), (0, 1));
}

#[test]
fn a_search_needs_no_let() {
    let term = example("errata/no-let.lrec");
    assert!(!has_subterm(&term, &|part| matches!(part, View::Let(..))));
    assert_eq!(Some(number(&term)), (0..).find(|x| x * x >= 10));
}
