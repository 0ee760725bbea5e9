//! The preliminaries, and the combinators that the paper does without.

use lrec::internal::{enumerate, random_type};
use lrec::{Calculus, Generator, Reader, Term};

use crate::reach::assert_reaches;
use crate::terms::{
    AMPLE, always_ends, cases, example, leftmost, number, random_reduct, read, reducts, whnf,
};

#[test]
fn delta_delta_reduces_to_itself_and_has_no_type() {
    let term = example("delta-delta.l");
    assert_eq!(leftmost(&term).skip(1).take(20).position(|reduct| reduct == term), Some(7));
    assert!(Reader::new(Calculus::L).typing(&term).is_err());
}

#[test]
fn typed_terms_of_l_end_in_any_order() {
    for mut rng in cases(300) {
        let start = Generator::new(Calculus::L).size(8).open_term(&mut rng);
        assert_eq!(reducts(&random_reduct(&start, 20_000, &mut rng)).count(), 0, "{start}");
    }
}

#[test]
fn pure_linear_terms_end_within_their_number_of_applications() {
    for applications in 0..=3 {
        for term in enumerate::lambda_terms(applications).iter() {
            assert!(always_ends(term, applications), "{term}");
        }
    }
}

#[test]
fn copy_and_erase_are_definable_in_l() {
    let l = |text: &str| read(Calculus::L, text);
    for mut rng in cases(200) {
        let ty = random_type(&mut rng);
        let t = Generator::new(Calculus::L).size(6).term_of(&ty, &mut rng);
        assert_reaches(&l(&format!("dup[{ty}] ({t})")), &Term::pair(t.clone(), t.clone()));
        let erased = whnf(&l(&format!("erase[{ty}] ({t})")), AMPLE);
        assert_eq!(erased, Ok(l("I")), "{t}");
    }
}

#[test]
fn ackermann_is_definable_in_l() {
    fn ackermann(m: u64, n: u64) -> u64 {
        match (m, n) {
            (0, _) => n + 1,
            (_, 0) => ackermann(m - 1, 1),
            _ => ackermann(m - 1, ackermann(m, n - 1)),
        }
    }
    let program = example("ackermann.l");
    let function = program.at(&[0, 0, 0]).unwrap();
    for (m, n) in (0..=3).flat_map(|m| (0..=4).map(move |n| (m, n))) {
        let call = read(Calculus::L, &format!("({function}) {m} {n}"));
        assert_eq!(number(&call), ackermann(m, n));
    }
}
