//! The translations between the linear calculi (`spec/translations.md`).

use lrec::build::{numeral, rec};
use lrec::{Calculus, Generator, Goal, Halt, Limits, Options, Reader, Strategy, Term, View};

use super::terms::{AMPLE, cases, deep, evaluate, example, lrec, number, outline, read, ty, whnf};
use crate::support::property::FUEL;
use crate::support::root;
use crate::support::terms::has_subterm;

const PAIRS: [(Calculus, Calculus); 4] = [
    (Calculus::L, Calculus::Lrec),
    (Calculus::L, Calculus::Lmu),
    (Calculus::Lmu, Calculus::Lrec),
    (Calculus::Lrec, Calculus::Lmu),
];

fn compile(term: &Term, to: Calculus) -> Term {
    lrec::compile(term, to, &Limits::DEFAULT).unwrap()
}

/// Whether some `rec` in `term` is not the encoded iterator `rec <t, 0> u v I`.
fn has_unbounded_recursor(term: &Term) -> bool {
    let identity = lrec("I");
    has_subterm(term, &|part| {
        let View::Rec(counter, _, _, w) = part else { return false };
        *w != identity || !matches!(counter.view(), View::Pair(_, t) if *t == numeral(0))
    })
}

/// Runs random programs and their translations, which must end with them where `must_end` says so.
/// Gives the number of programs whose values were compared.
fn compare(from: Calculus, to: Calculus, strategy: Strategy, must_end: fn(&Term) -> bool) -> u32 {
    let mut compared = 0;
    for mut rng in cases(400) {
        let source = Generator::new(from).term(&mut rng);
        let target = compile(&source, to);
        for goal in [Goal::Whnf, Goal::Deep] {
            let run = |term, fuel| {
                let options = Options::default().strategy(strategy).goal(goal).fuel(fuel);
                evaluate(term, options).map(|value| outline(&value, goal))
            };
            let is_bound_to_end = must_end(&source) && run(&source, FUEL).is_ok();
            match run(&target, if is_bound_to_end { AMPLE } else { 10 * FUEL }) {
                Ok(seen) => {
                    assert_eq!(run(&source, AMPLE), Ok(seen), "{source}");
                    compared += 1;
                }
                Err(halt) => assert!(!is_bound_to_end, "{halt}: {source}"),
            }
        }
    }
    compared
}

#[test]
fn a_translation_lies_in_its_calculus_and_keeps_the_principal_typing() {
    for (from, to) in PAIRS {
        for mut rng in cases(200) {
            let source = Generator::new(from).open_term(&mut rng);
            let target = read(to, &compile(&source, to).to_string());
            assert_eq!(target, compile(&source, to));
            assert_eq!(
                Reader::new(to).typing(&target),
                Reader::new(from).typing(&source),
                "{source}"
            );
        }
    }
}

#[test]
fn lrec_computes_what_l_does() {
    for strategy in [Strategy::Cbn, Strategy::Cbv] {
        assert!(compare(Calculus::L, Calculus::Lrec, strategy, |_| true) >= 700);
    }
}

#[test]
fn l_comes_back_from_lrec_unchanged() {
    for mut rng in cases(200) {
        let term = Generator::new(Calculus::L).open_term(&mut rng);
        assert_eq!(compile(&compile(&term, Calculus::Lrec), Calculus::L), term);
    }
}

#[test]
fn lrec_computes_what_lmu_does() {
    assert!(compare(Calculus::Lmu, Calculus::Lrec, Strategy::Cbn, |_| true) >= 500);
    assert!(compare(Calculus::Lmu, Calculus::Lrec, Strategy::Cbv, |_| false) >= 400);
}

#[test]
fn min_in_lrec_is_as_lazy_and_as_strict_as_min() {
    let run = |text: &str| {
        let term = read(Calculus::Lmu, &format!("def loop = min 1 0 I; {text}"));
        whnf(&compile(&term, Calculus::Lrec), 10_000).map(|v| outline(&v, Goal::Whnf))
    };
    assert_eq!(run("loop"), Err(Halt::OutOfFuel));
    assert_eq!(run("min 0 0 (iter loop I I)").unwrap(), "0");
    assert_eq!(run(r"min (S loop) loop (\x. iter 0 0 (erase[Nat] x))").unwrap(), "successor");
}

#[test]
fn lmu_never_gives_another_value_than_lrec() {
    let keeps = |term: &Term| !has_unbounded_recursor(term);
    assert!(compare(Calculus::Lrec, Calculus::Lmu, Strategy::Cbn, keeps) >= 400);
    assert!(compare(Calculus::Lrec, Calculus::Lmu, Strategy::Cbv, keeps) >= 400);
}

#[test]
fn lmu_keeps_the_value_of_a_recursor_that_reaches_zero() {
    // With `S` as its function, a recursor has a normal form exactly if it reaches zero.
    let generator = Generator::new(Calculus::Lrec).size(6);
    let (counter, update) = (ty("Nat * Nat"), ty("Nat * Nat -o Nat * Nat"));
    let mut long_runs = 0;
    for mut rng in cases(400) {
        let bounded = |ty, rng: &mut _| loop {
            let term = generator.term_of(ty, rng);
            if !has_unbounded_recursor(&term) {
                break term;
            }
        };
        let (t, w) = (bounded(&counter, &mut rng), bounded(&update, &mut rng));
        let source = rec(t, numeral(0), lrec(r"\x. S x"), w);
        if let Ok(rounds) = deep(&source, 100) {
            assert_eq!(
                deep(&compile(&source, Calculus::Lmu), AMPLE),
                Ok(rounds.clone()),
                "{source}"
            );
            long_runs += u32::from(rounds.as_numeral() >= Some(2));
        }
    }
    assert!(long_runs >= 20, "{long_runs}");
}

#[test]
fn lmu_loses_the_value_of_a_recursor_that_never_reaches_zero() {
    let source = example("fixpoint-normal-form.lrec");
    assert_eq!(number(&source), 0);
    assert!(has_unbounded_recursor(&source));
    assert_eq!(deep(&compile(&source, Calculus::Lmu), 100_000), Err(Halt::OutOfFuel));
    assert_eq!(deep(&example("errata/rec-in-lmu.lmu"), 100_000), Err(Halt::OutOfFuel));
}

#[test]
fn the_printed_encoding_evaluates_more_of_the_counter_than_ours() {
    assert_eq!(deep(&example("errata/rec-in-lmu-strict.lmu"), 100_000), Err(Halt::OutOfFuel));
    assert_eq!(number(&compile(&lrec("rec <1, fix[Nat] I> 0 I I"), Calculus::Lmu)), 0);
    let update = r"\p. let <a, b> = p in rec <0, a> <b, 0> I I";
    let unfinished = lrec(&format!(r"rec <S (fix[Nat] I), 0> 0 (\x. S x) ({update})"));
    assert_eq!(number(&compile(&unfinished, Calculus::Lmu)), 1);
}

#[test]
fn the_page_shows_the_combinators() {
    let page = std::fs::read_to_string(root().join("spec/translations.md")).unwrap();
    for (from, to, construct, applied) in [
        (Calculus::Lmu, Calculus::Lrec, "min t u f", "t u f"),
        (Calculus::Lrec, Calculus::Lmu, "rec t u v w", "t u v w"),
    ] {
        let block = page.split(&format!("```{to}\n")).nth(1).unwrap().split("```").next().unwrap();
        assert_eq!(compile(&read(from, construct), to), read(to, &format!("{block} {applied}")));
    }
}
