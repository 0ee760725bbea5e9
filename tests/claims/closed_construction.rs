//! The closed-construction check, and the closing of iterators (`spec/closed-construction.md`).

use lrec::{Calculus, ErrorKind, Generator, Goal, Limits, Reader, Term, View, close};

use super::terms::{AMPLE, cases, deep, example, lrec, number, outline, read, reducts};
use crate::support::property::{FUEL, LINEAR_CALCULI};
use crate::support::terms::has_subterm;

fn closed(term: &Term, calculus: Calculus) -> Term {
    close(term, calculus, &Limits::DEFAULT).unwrap()
}

#[test]
fn the_check_is_the_definition() {
    let mut refused = 0;
    for calculus in LINEAR_CALCULI {
        for mut rng in cases(300) {
            let term = Generator::new(calculus).open_term(&mut rng);
            let obeys = !has_subterm(&term, &|part| match part {
                View::Iter(_, _, v) | View::Min(_, _, v) => !v.is_closed(),
                View::Rec(_, _, v, w) => !v.is_closed() || !w.is_closed(),
                _ => false,
            });
            assert_eq!(term.is_closed_at_construction(), obeys, "{term}");
            refused += u32::from(!obeys);
        }
    }
    assert!((50..850).contains(&refused), "{refused}");
}

#[test]
fn generated_terms_obey_when_asked_and_so_do_their_reducts() {
    for calculus in LINEAR_CALCULI {
        for mut rng in cases(200) {
            let term = Generator::new(calculus).closed_construction(true).open_term(&mut rng);
            assert!(term.is_closed_at_construction(), "{term}");
            assert!(reducts(&term).all(|reduct| reduct.is_closed_at_construction()), "{term}");
        }
    }
}

#[test]
fn four_terms_of_the_prelude_are_open() {
    let names =
        "I fst snd copy add mult pred iszero fact erase[Nat] make[Nat-oNat] dup[Nat] fix[Nat]";
    let is_open = |name: &&str| !lrec(&name.replace("-o", " -o ")).is_closed_at_construction();
    let open: Vec<&str> = names.split(' ').filter(is_open).collect();
    assert_eq!(open, ["mult", "fact", "dup[Nat]", "fix[Nat]"]);
}

#[test]
fn closing_keeps_the_typing_and_passes_the_check() {
    let mut changed = 0;
    for calculus in LINEAR_CALCULI {
        for mut rng in cases(400) {
            let term = Generator::new(calculus).open_term(&mut rng);
            match close(&term, calculus, &Limits::DEFAULT) {
                Ok(result) => {
                    assert!(result.is_closed_at_construction(), "{term}");
                    assert_eq!(result == term, term.is_closed_at_construction(), "{term}");
                    assert_eq!(read(calculus, &result.to_string()), result);
                    let ty = |term| Reader::new(calculus).typing(term).unwrap().ty;
                    assert_eq!(ty(&result), ty(&term), "{term}");
                    changed += u32::from(result != term);
                }
                Err(error) => {
                    assert!(
                        error.kind() == ErrorKind::Calculus && !term.is_closed_at_construction()
                    );
                }
            }
        }
    }
    assert!(changed >= 50, "{changed}");
}

#[test]
fn closing_keeps_the_value_and_in_l_never_loses_it() {
    let mut compared = 0;
    for calculus in LINEAR_CALCULI {
        for mut rng in cases(1000) {
            let term = Generator::new(calculus).term(&mut rng);
            let Ok(result) = close(&term, calculus, &Limits::DEFAULT) else { continue };
            if result == term || deep(&term, FUEL).is_err() {
                continue;
            }
            let run = |term, fuel| deep(term, fuel).map(|value| outline(&value, Goal::Deep));
            let seen = run(&result, if calculus == Calculus::L { AMPLE } else { 20 * FUEL });
            if calculus == Calculus::L || seen.is_ok() {
                assert_eq!(seen, run(&term, FUEL), "{term}");
                compared += 1;
            }
        }
    }
    assert!(compared >= 100, "{compared}");
}

#[test]
fn closing_handles_several_variables_tuples_and_nesting() {
    let program =
        r"\a p c. iter 2 0 (\z. let <b, q> = p in add (mult b (fst q)) (iter c z (add a)))";
    for calculus in LINEAR_CALCULI {
        let function = closed(&read(calculus, program), calculus);
        assert!(function.is_closed_at_construction());
        let call = read(calculus, &format!("({function}) 2 <3, 5, 7> 11"));
        assert_eq!(number(&call), 2 * (3 * 5 + 11 * 2));
        assert_eq!(number(&closed(&read(calculus, "fact 4"), calculus)), 24);
    }
}

#[test]
fn ackermann_cannot_be_closed() {
    let refusal = close(&example("ackermann.l"), Calculus::L, &Limits::DEFAULT);
    assert!(refusal.unwrap_err().message().contains("`g` has type `Nat -o Nat`"));
}
