//! The paper's first examples in L-rec, and its encoding of the iterator.

use lrec::{Calculus, Generator, Halt, Reader, Type, View, random_type};

use super::terms::{AMPLE, cases, deep, example, leftmost, lrec, normal_form, read, whnf};
use crate::support::property::LINEAR_CALCULI;
use crate::support::reach::{assert_reaches, reaches};

#[test]
fn the_arithmetic_is_correct_in_each_calculus() {
    for calculus in LINEAR_CALCULI {
        let check = |text: String, expected: String| {
            assert_eq!(
                deep(&read(calculus, &text), AMPLE).unwrap().to_string(),
                expected,
                "{text}"
            );
        };
        for m in 0..6u64 {
            check(format!("copy {m}"), format!("<{m}, {m}>"));
            check(format!("pred {m}"), m.saturating_sub(1).to_string());
            check(format!("iszero {m}"), m.min(1).to_string());
            check(format!("fact {m}"), (1..=m).product::<u64>().to_string());
            for n in 0..6 {
                check(format!("<fst <{m}, {n}>, snd <{m}, {n}>>"), format!("<{m}, {n}>"));
                check(format!("add {m} {n}"), (m + n).to_string());
                check(format!("mult {m} {n}"), (m * n).to_string());
            }
        }
    }
}

#[test]
fn a_typed_term_reduces_to_itself() {
    let term = example("loop.lrec");
    assert_eq!(Reader::default().typing(&term).unwrap().ty, Type::nat());
    assert_eq!(leftmost(&term).nth(4), Some(term));
}

#[test]
fn the_encoded_iterator_has_the_type_of_iter() {
    let typing = |calculus| Reader::new(calculus).typing(&read(calculus, "iter t u v")).unwrap();
    assert_eq!(typing(Calculus::Lrec), typing(Calculus::L));
}

#[test]
fn the_encoded_iterator_unfolds_on_a_closed_counter() {
    let generator = Generator::new(Calculus::Lrec).size(5);
    let mut seen = [0, 0];
    for mut rng in cases(200) {
        let a = random_type(&mut rng);
        let t = generator.term_of(&Type::nat(), &mut rng);
        let v = generator.term_of(&Type::lolli(a.clone(), a), &mut rng);
        let value = match whnf(&t, 100) {
            Err(Halt::OutOfFuel) => continue,
            result => result.unwrap(),
        };
        // `u` may be open.
        let expected = match value.view() {
            View::S(t1) => format!("({v}) (iter ({t1}) u ({v}))"),
            _ => "u".to_owned(),
        };
        seen[usize::from(expected == "u")] += 1;
        assert_reaches(&lrec(&format!("iter ({t}) u ({v})")), &lrec(&expected));
    }
    assert!(seen.iter().all(|&count| count >= 20), "{seen:?}");
}

#[test]
fn the_encoded_iterator_does_not_unfold_on_an_open_counter() {
    let (from, to) = ("iter (S x) 0 I", "I (iter x 0 I)");
    assert_reaches(&read(Calculus::L, from), &read(Calculus::L, to));
    assert_eq!(reaches(&lrec(from), &lrec(to)), Some(false));
    assert_ne!(normal_form(&lrec(from), 5).unwrap(), normal_form(&lrec(to), 5).unwrap());
}
