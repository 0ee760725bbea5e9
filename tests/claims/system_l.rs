//! The preliminaries, and the combinators that the paper does without.

use lrec::build::{app, lam, pair, var};
use lrec::{Calculus, Generator, Reader, Rng, Term, View, random_type};

use super::terms::{
    AMPLE, always_ends, cases, example, leftmost, number, random_reduct, read, reducts, whnf,
};
use crate::support::reach::assert_reaches;
use crate::support::terms::{lambda_terms, parts};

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
        for term in &lambda_terms(applications, &[]) {
            assert!(always_ends(term, applications), "{term}");
        }
    }
}

/// A pure linear term with that many applications, which uses each of `names` once.
fn pure_term(applications: usize, mut names: Vec<String>, rng: &mut Rng) -> Term {
    if applications == 0 && names.len() == 1 {
        return var(&names[0]).unwrap();
    }
    // A term has one more variable than applications.
    if names.len() <= applications && (applications == 0 || rng.chance(40)) {
        let x = format!("x{}", rng.next_u64());
        names.insert(rng.below(names.len() + 1), x.clone());
        return lam(&x, pure_term(applications, names, rng)).unwrap();
    }
    let left = rng.below(applications);
    let right = applications - 1 - left;
    let for_right = names.split_off(names.len().min(left + 1));
    app(pure_term(left, names, rng), pure_term(right, for_right, rng))
}

#[test]
fn each_step_of_a_large_pure_term_removes_one_application() {
    fn applications(term: &Term) -> usize {
        usize::from(matches!(term.view(), View::App(..)))
            + parts(term).iter().map(applications).sum::<usize>()
    }
    let mut steps = 0;
    for mut rng in cases(40) {
        let mut term = pure_term(60, Vec::new(), &mut rng);
        for left in (0..=60).rev() {
            assert_eq!(applications(&term), left, "{term}");
            if reducts(&term).next().is_none() {
                break;
            }
            (term, steps) = (random_reduct(&term, 1, &mut rng), steps + 1);
        }
    }
    assert!(steps >= 400, "{steps}");
}

/// Untyped, `c` and `w` can be written with `iter`. They give K and S, and so combinatory logic.
#[test]
fn untyped_copy_and_erase_give_the_combinators_k_and_s() {
    let untyped = |text: &str| {
        let c = r"def c = \t. iter 2 <I, I> (\p. let <a, b> = p in a <b, t>);";
        let w = r"def w = \t. iter 0 I t;";
        Reader::new(Calculus::L).untyped(true).parse(&format!("{c} {w} {text}")).unwrap()
    };
    let k = untyped(r"\x y. w y x");
    let s = untyped(r"\x y z. let <a, b> = c z in x a (y b)");
    let operands = [untyped("I"), example("delta-delta.l"), k.clone(), s.clone()];
    for mut rng in cases(30) {
        let [t, u, v] = [(); 3].map(|()| &operands[rng.below(operands.len())]);
        assert_reaches(&app(untyped("c"), t), &pair(t, t));
        assert_reaches(&app(untyped("w"), t), &untyped("I"));
        assert_reaches(&app(app(&k, t), u), t);
        assert_reaches(&app(app(app(&s, t), u), v), &app(app(t, v), app(u, v)));
    }
}

#[test]
fn copy_and_erase_are_definable_in_l() {
    let l = |text: &str| read(Calculus::L, text);
    for mut rng in cases(200) {
        let ty = random_type(&mut rng);
        let t = Generator::new(Calculus::L).size(6).term_of(&ty, &mut rng);
        assert_reaches(&l(&format!("dup[{ty}] ({t})")), &pair(&t, &t));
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
    let function = (0..3).fold(program, |term, _| parts(&term).remove(0));
    for (m, n) in (0..=3).flat_map(|m| (0..=4).map(move |n| (m, n))) {
        let call = read(Calculus::L, &format!("({function}) {m} {n}"));
        assert_eq!(number(&call), ackermann(m, n));
    }
}
