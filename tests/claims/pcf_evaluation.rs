//! The lemmas and theorems that relate PCF's evaluation to that of the compiled term.

use lrec::internal::pcf::{program, program_of, random_type};
use lrec::pcf::{self, Encoding, Program};
use lrec::{Calculus, EqualOptions, Generator, Halt, Limits, Term};

use crate::reach::reaches;
use crate::terms::{always_ends, cases, deep, lrec, number, random_reduct, whnf};

const SIZE: usize = 10;

fn compiled(program: &Program) -> Term {
    program.compile(Encoding::Paper, &Limits::DEFAULT).unwrap()
}

fn value(program: &Program, fuel: u64) -> Option<Program> {
    program.evaluate(fuel, &Limits::DEFAULT).unwrap().result.ok()
}

fn are_equal(a: &Term, b: &Term) -> Option<bool> {
    lrec::equal(a, b, &EqualOptions::default().fuel(200_000).nodes(20_000)).decided()
}

#[test]
fn a_program_with_fix_need_not_reduce_to_its_value() {
    let t = pcf::parse(r"fix (\f x. f x)").unwrap();
    let v = value(&t, 10).unwrap();
    assert_eq!(v, pcf::parse(r"\x. fix (\f x. f x) x").unwrap());
    assert_eq!(reaches(&compiled(&t), &compiled(&v)), Some(false));
    assert_eq!(are_equal(&compiled(&t), &compiled(&v)), Some(true));
}

#[test]
fn a_number_or_a_program_without_fix_reduces_to_its_value() {
    let mut reached = [0, 0];
    for mut rng in cases(600) {
        let t = program_of(&random_type(&mut rng, 2), &mut rng, SIZE);
        let Some(v) = value(&t, 100).filter(|v| *v != t) else { continue };
        if let Some(n) = v.as_numeral() {
            // Evaluation is reduction. The paper's `pred` can take exponentially many steps.
            let Ok(numeral) = deep(&compiled(&t), 50_000) else { continue };
            assert_eq!(numeral, Term::numeral(n), "{t}");
            reached[0] += 1;
        } else if !t.to_string().contains("fix") {
            let verdict = reaches(&compiled(&t), &compiled(&v));
            assert_ne!(verdict, Some(false), "{t}");
            reached[1] += u32::from(verdict.is_some());
        }
    }
    assert!(reached.iter().all(|&count| count >= 30), "{reached:?}");
}

#[test]
fn a_program_and_its_value_have_a_common_reduct() {
    let (mut tried, mut joined) = (0, 0);
    for mut rng in cases(300) {
        let t = program_of(&random_type(&mut rng, 2), &mut rng, SIZE);
        let Some(v) = value(&t, 100) else { continue };
        let verdict = are_equal(&compiled(&t), &compiled(&v));
        assert_ne!(verdict, Some(false), "{t}");
        (tried, joined) = (tried + 1, joined + u32::from(verdict.is_some()));
    }
    assert!(tried >= 200 && 10 * joined >= 9 * tried, "{joined} of {tried}");
}

#[test]
fn equal_terms_have_equal_values() {
    let mut joined = 0;
    for mut rng in cases(300) {
        // Two reducts of one term are equal, though neither need reduce to the other.
        let origin = Generator::new(Calculus::Lrec).size(10).term(&mut rng);
        let [t, u] = [(); 2].map(|()| random_reduct(&origin, 4, &mut rng));
        let Ok(v) = whnf(&t, 200) else { continue };
        let verdict = are_equal(&v, &whnf(&u, 100_000).unwrap());
        assert_ne!(verdict, Some(false), "{t} and {u}");
        joined += u32::from(verdict.is_some());
    }
    assert!(joined >= 200, "{joined}");
}

#[test]
fn a_value_of_the_compiled_term_is_the_value_of_the_program() {
    let mut joined = 0;
    for mut rng in cases(300) {
        let t = program(&mut rng, SIZE);
        let Ok(found) = whnf(&compiled(&t), 2000) else { continue };
        let v = value(&t, 100_000).unwrap_or_else(|| panic!("{t} has no value"));
        let verdict = are_equal(&compiled(&v), &found);
        assert_ne!(verdict, Some(false), "{t}");
        joined += u32::from(verdict.is_some());
    }
    assert!(joined >= 150, "{joined}");
}

#[test]
fn a_lazy_successor_would_give_a_divergent_program_a_value() {
    let constant = |name| compiled(&pcf::parse(name).unwrap());
    let test = |succ: Term| lrec(&format!("({}) (({succ}) (fix[Nat] I)) 7 8", constant("cond")));
    assert_eq!(whnf(&test(constant("succ")), 10_000), Err(Halt::OutOfFuel));
    assert_eq!(number(&test(lrec(r"\x. S x"))), 8);
}

#[test]
fn a_discarded_argument_is_never_run_in_any_order() {
    assert!(always_ends(&compiled(&pcf::parse(r"(\x y. y) fix").unwrap()), 30));
    let plainly_erased = r"(\x. rec <0, 0> I (erase[(Nat -o Nat) -o Nat] x) I (\y. y)) fix[Nat]";
    assert!(!always_ends(&lrec(plainly_erased), 12));
}

/// System T's iterator is written out for each `n`, since PCF has none.
#[test]
fn without_linearity_any_iterator_can_be_closed() {
    for n in 0..5 {
        let iterated = (0..n).fold(r"(\x. 3)".to_owned(), |rest, _| format!("(v {rest})"));
        let text = format!(r"def v = \x y. y (x y); {iterated} (\k. succ (succ k))");
        assert_eq!(value(&pcf::parse(&text).unwrap(), 1000).unwrap().as_numeral(), Some(3 + 2 * n));
    }
}
