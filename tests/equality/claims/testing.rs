//! `tested` is never said for nothing, and `refuted` only on evidence.

use lrec::claims::Verdict;
use lrec::internal::claims::Evidence;
use lrec::internal::{Kind, Move};
use lrec::{Calculus, CheckOptions, Term, reduce_at};

use super::{checked, counterexample, options, verdict};

/// With no search for lemmas, which these tests do not need.
fn testing() -> CheckOptions {
    options(Calculus::Lrec).nodes(0)
}

#[test]
fn no_instance_is_counted_twice() {
    let total = |text| {
        let counts = checked(text, &testing().cases(600).fuel(1_000))[0].counts().unwrap();
        counts.held + counts.excluded + counts.undecided
    };
    // The numerals that are drawn are those below 300, and three larger ones.
    let one_name = total("forall (n : Num). I n = n");
    assert!((101..=303).contains(&one_name), "{one_name}");
    assert_eq!(total("forall (m n k : Num). I n = n"), one_name);
    assert_eq!(total("forall (m : Num). I 0 = 0"), 1);
}

#[test]
fn the_smallest_undecided_instance_gets_more_fuel() {
    // 4! is 24, so the first counterexample is 5, and that takes far more than the fuel.
    let claim = "forall (n : Num). iter 24 (fact n) pred = 0";
    assert_eq!(counterexample(claim, &testing().cases(100)), ["5"]);
    let starved = &checked(claim, &testing().fuel(500))[0];
    assert_eq!(starved.verdict(), Verdict::Undecided);
    assert!(starved.counts().unwrap().held <= 5);
    let at_many_types = format!("forall (A : Type). {claim}");
    let starved = &checked(&at_many_types, &testing().cases(100).fuel(2_000))[0];
    assert_eq!(starved.verdict(), Verdict::Undecided, "{starved}");
}

#[test]
fn instances_are_aimed_at_the_premises() {
    // 13 * 11 = 71 * 2 + 1, and 84 is the next number that fits.
    let rare = "forall (x y : Num). mult 11 x = add (mult 71 y) 1 => x = 13";
    assert_eq!(counterexample(rare, &testing().cases(200).fuel(200_000)), ["84", "13"]);
    assert_eq!(counterexample("forall (n : Num). S n = 778 => n = 0", &testing()), ["777"]);
}

#[test]
fn a_premise_that_few_instances_meet_tests_too_little() {
    // It holds at 0, and next at 1234.
    let claim = "forall (n : Num). mult n (add 600 634) = mult n n => n = 0";
    assert_eq!(checked(claim, &testing())[0].verdict(), Verdict::Undecided);
}

#[test]
fn alike_terms_are_neither_equal_nor_interchangeable() {
    let options = options(Calculus::Lrec).cases(500);
    let functions = counterexample("forall (f g : Nat -o Nat). f ~ g => f = g", &options);
    assert_ne!(functions[0], functions[1]);

    let text = "forall (t u : Nat) (f : Nat -o Nat). t ~ u => f t ~ f u";
    let numbers = counterexample(text, &options);
    // Neither gives a numeral, and just one has a value.
    assert_ne!(numbers[0].starts_with('S'), numbers[1].starts_with('S'), "{numbers:?}");

    let text = "forall (h : (Nat -o Nat) -o Nat) (f g : Nat -o Nat). f ~ g => h f ~ h g";
    assert_ne!(checked(text, &options)[0].verdict(), Verdict::Tested);
}

#[test]
fn a_premise_that_is_only_plausible_neither_refutes_nor_passes() {
    let text = verdict(r"(\n. add n 0) ~ I => 0 = 1", &testing());
    assert!(text.contains("undecided: the conclusion fails where a premise"), "{text}");
}

#[test]
fn a_counterexample_says_if_it_could_not_be_replayed_by_name() {
    let doubling = |n| format!(r"iter {n} 0 (\x. let <a, b> = dup[Nat] x in add a b) = 1");
    assert!(!verdict(&doubling(3), &testing()).contains("by need"));
    let costly = verdict(&doubling(40), &testing());
    assert!(costly.contains("refuted") && costly.contains("found by need"), "{costly}");
}

#[test]
fn a_counterexample_keeps_the_names_that_it_needs() {
    let command = |text| checked(text, &testing())[0].counterexample().unwrap().command.clone();
    assert_eq!(command("forall (n : Num). S (pred n) = n"), "lrec equal -e 'S (pred 0)' -e 0");
    // The first `f` is hidden, so it has no name in the claim, but it has one in `g`.
    let hidden = r"def f = add 2; def g = \n. f (S n); def unused = mult 9; def f = mult 2;
                   forall (n : Num). halts (f n) => diverges (g (f n))";
    assert_eq!(
        command(hidden),
        r"lrec check -e 'def f = add 2; def g = \n. f (S n); def f = mult 2; diverges (g (f 0))'"
    );
}

#[test]
fn the_walks_between_distinct_terms_lead_to_the_difference() {
    let sides = [r"I <I, I <I, \x. I (add 1) x>>", r"<I, <I, \x. I (add 2) x>>"];
    let result = checked(&sides.join(" = "), &testing()).remove(0);
    let Evidence::Apart(apart) = &result.refutation().unwrap().conclusion else {
        panic!("{result}")
    };
    let ends = [0, 1].map(|side| follow(lrec::parse(sides[side]).unwrap(), &apart.walks[side]));
    // The bound variable is open, so no successor is ever applied to it. One side waits with one more.
    assert!(matches!(ends.each_ref().map(Term::kind), [Kind::Var(0), Kind::App(..)]), "{ends:?}");
}

/// The subterm at which `walk` ends.
fn follow(mut term: Term, walk: &[Move]) -> Term {
    let mut path = Vec::new();
    for next in walk {
        match next {
            Move::Down(child) => path.push(*child),
            Move::Up => drop(path.pop()),
            Move::Reduce(_) => term = reduce_at(&term, &path).unwrap().1,
            other => panic!("{other:?}"),
        }
    }
    term.at(&path).unwrap().clone()
}
