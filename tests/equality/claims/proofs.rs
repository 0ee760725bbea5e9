//! The checker of claims' proofs accepts nothing false.

use lrec::Calculus;
use lrec::internal::Move;
use lrec::internal::claims::{Claim, Justification, Theory};

use super::mutants::{attack, claims};
use super::options;
use crate::read;

fn claim(text: &str) -> Claim {
    claims(Calculus::Lrec, text).unwrap().remove(0)
}

/// A theory that has proved `lemmas`.
fn theory(lemmas: &[&str]) -> Theory {
    let mut theory = Theory::new(&options(Calculus::Lrec));
    for lemma in lemmas.iter().map(|text| claim(text)) {
        theory.admit(&lemma, &theory.search(&lemma).unwrap()).unwrap();
    }
    theory
}

fn accepts(lemmas: &[&str], text: &str, justification: &Justification) -> bool {
    theory(lemmas).admit(&claim(text), justification).is_some()
}

/// One use of an equation, at the root.
fn assume(term: &str) -> Justification {
    Justification::Walk(vec![Move::Assume(read(term))])
}

#[test]
fn an_induction_is_refused_if_any_step_is_left_out() {
    let unit = "forall (n : Num). add n 0 = n";
    let good = theory(&[]).search(&claim(unit)).unwrap();
    assert!(accepts(&[], unit, &good));
    assert!(!accepts(&[], "forall (n : Nat). add n 0 = n", &good));
    assert!(!accepts(&[], "forall (n : Num). add n 1 = n", &good));
    let Justification::Induction(n, cases) = good else { panic!("{good:?}") };
    for case in 0..2 {
        let Justification::Walk(walk) = &cases[case] else { panic!("{cases:?}") };
        let is_step = |at: &usize| !matches!(walk[*at], Move::Down(_) | Move::Peel(_) | Move::Up);
        for at in (0..walk.len()).filter(is_step) {
            let mut cut = cases.clone();
            cut[case] = Justification::Walk([&walk[..at], &walk[at + 1..]].concat());
            assert!(!accepts(&[], unit, &Justification::Induction(n.clone(), cut)), "{at}");
        }
    }
}

#[test]
fn the_hypothesis_is_about_n_alone_and_serves_only_its_case() {
    let induction = |cases| Justification::Induction("n".into(), Box::new(cases));
    let nothing = || Justification::Walk(Vec::new());
    // The hypothesis `n = 0` must not give `S n = 0`.
    assert!(!accepts(&[], "forall (n : Num). n = 0", &induction([nothing(), assume("0")])));
    // The step is right, but the base case has no hypothesis.
    let step = Justification::Walk(vec![Move::Peel(1), Move::Assume(read("S n")), Move::Up]);
    assert!(!accepts(&[], "forall (n : Num). n = S n", &induction([assume("1"), step])));
    assert!(!accepts(&[], "forall (n : Num). n = 0", &assume("0")));
}

#[test]
fn a_lemma_about_numerals_applies_only_to_terms_that_give_one() {
    let lemma = &["forall (n : Num). mult n 0 = 0"];
    for (variables, number, is_accepted) in [
        ("(k : Num)", "(add k k)", true),
        ("(k : Nat)", "k", false),
        ("(k : Num) (f : Nat -o Nat)", "(f k)", false),
        ("(k : Num)", "(fix[Nat] (add k))", false),
    ] {
        let text = format!("forall {variables}. mult {number} 0 = 0");
        assert_eq!(accepts(lemma, &text, &assume("0")), is_accepted, "{text}");
    }
    // A bound variable is not closed, so it would block the lemma's steps.
    let inside =
        Justification::Walk(vec![Move::Down(0), Move::Assume(lrec::Term::var(0)), Move::Up]);
    assert!(!accepts(&["forall (t : Nat). I t = t"], r"(\x. I x) = I", &inside));
}

#[test]
fn equality_is_no_reduction_and_no_value() {
    let law = "forall (f : Nat -o Nat). fix[Nat] f = f (fix[Nat] f)";
    let equality = theory(&[]).search(&claim(law)).unwrap();
    assert!(accepts(&[], law, &equality));
    assert!(!accepts(&[], &law.replace('=', "->*"), &equality));
    assert!(!accepts(&[], "forall (t : Nat). halts t", &Justification::Walk(Vec::new())));
    let looping = theory(&[]).search(&claim("diverges (fix[Nat] I)")).unwrap();
    assert!(!accepts(&[], "forall (f : Nat -o Nat). diverges (fix[Nat] f)", &looping));
}

#[test]
fn false_mutants_are_never_proved() {
    let (wrongly, rightly) = attack(25, 300);
    assert_eq!(wrongly, [""; 0]);
    assert!(rightly > 0);
}
