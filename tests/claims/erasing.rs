//! Erasing and duplication in L-rec.

use lrec::build::{app, pair};
use lrec::{Calculus, Generator, Halt, Reader, random_type};

use super::terms::{AMPLE, cases, deep, has_type, lrec, normal_form, reducts, ty, types, whnf};
use crate::support::property::FUEL;
use crate::support::reach::assert_reaches;

#[test]
fn an_erasure_has_every_type_of_the_identity() {
    for a in types(4) {
        let typing = Reader::default().typing(&lrec(&format!("erase[{a}] t"))).unwrap();
        assert_eq!(typing.ty.to_string(), "a -o a");
        assert!(matches!(&typing.context[..], [(_, of_t)] if of_t.generalises(&a)), "{a}");
    }
}

#[test]
fn make_is_closed_typed_and_normalisable() {
    for a in types(4) {
        let made = lrec(&format!("make[{a}]"));
        assert!(made.is_closed() && has_type(&made, &a), "{a}");
        assert!(normal_form(&made, 100).is_some(), "{a}");
    }
}

#[test]
fn erasing_what_make_gives_leaves_the_identity() {
    for a in types(5) {
        assert_reaches(&lrec(&format!("erase[{a}] make[{a}]")), &lrec("I"));
    }
}

#[test]
fn numbers_and_tuples_are_erased_exactly_if_they_have_a_normal_form() {
    let data = ["Nat", "Nat * Nat", "(Nat * Nat) * Nat", "Nat * Nat * Nat"].map(ty);
    let mut erased = 0;
    for mut rng in cases(400) {
        let a = &data[rng.below(data.len())];
        let t = Generator::new(Calculus::Lrec).term_of(a, &mut rng);
        let erasure = lrec(&format!("erase[{a}] ({t})"));
        if deep(&t, FUEL).is_ok() {
            assert_eq!(whnf(&erasure, AMPLE), Ok(lrec("I")), "{t}");
            erased += 1;
        } else {
            assert_eq!(whnf(&erasure, FUEL), Err(Halt::OutOfFuel), "{t}");
        }
    }
    assert!(erased >= 200, "{erased}");
}

#[test]
fn y_is_a_normal_form_that_cannot_be_erased() {
    assert_eq!(reducts(&lrec("fix[Nat]")).count(), 0);
    let erasure = lrec("erase[(Nat -o Nat) -o Nat] fix[Nat]");
    assert_eq!(erasure, lrec(r"rec <fix[Nat] (\x. erase[Nat] x 0), 0> I I I"));
    assert_eq!(whnf(&erasure, 10_000), Err(Halt::OutOfFuel));
}

#[test]
fn dup_gives_two_copies_of_any_closed_term() {
    for mut rng in cases(300) {
        let a = random_type(&mut rng);
        let t = Generator::new(Calculus::Lrec).size(8).term_of(&a, &mut rng);
        let dup = lrec(&format!("dup[{a}]"));
        assert!(has_type(&dup, &ty(&format!("({a}) -o ({a}) * ({a})"))), "{a}");
        assert_reaches(&app(dup, &t), &pair(&t, &t));
    }
    assert_reaches(&lrec("dup[Nat] (fix[Nat] I)"), &lrec("<fix[Nat] I, fix[Nat] I>"));
}
