use std::collections::HashSet;

use lrec::internal::Kind;
use lrec::internal::Prelude;
use lrec::internal::Rng;
use lrec::internal::Shape;
use lrec::internal::shrink::{candidates, measure, shrink};
use lrec::internal::{FUEL, random_type};
use lrec::{
    Calculus, ErrorKind, Evaluator, Generator, Halt, Options, Outcome, Reader, Rule, Strategy, Term,
};
use quickcheck_macros::quickcheck;

use crate::support::property::{LINEAR_CALCULI, Open};

fn run(term: &Term) -> Outcome {
    Evaluator::Machine.evaluate(term, &Options::default().fuel(FUEL)).unwrap()
}

fn sample(calculus: Calculus) -> Vec<Term> {
    (0..4000).map(|index| Generator::new(calculus).case(1, index)).collect()
}

fn percent(terms: &[Term], holds: impl Fn(&Term) -> bool) -> f64 {
    100.0 * terms.iter().filter(|term| holds(term)).count() as f64 / terms.len() as f64
}

/// Whether replacing some `rec t u v w` of `term` by what `edit` makes of it changes the value.
fn depends_on(term: &Term, edit: &impl Fn(&Term, &Term, &Term, &Term) -> Option<Term>) -> bool {
    fn edited(term: &Term, edit: &impl Fn(&Term, &Term, &Term, &Term) -> Option<Term>) -> Term {
        let term = term.map_children(|child, _| edited(child, edit));
        match term.kind() {
            Kind::Rec(t, u, v, w) => edit(t, u, v, w).unwrap_or(term),
            _ => term,
        }
    }
    let number = |term: &Term| run(term).result.ok().and_then(|value| value.as_numeral());
    number(term).zip(number(&edited(term, edit))).is_some_and(|(before, after)| before != after)
}

#[test]
fn terms_are_linear_and_have_the_type_asked_for() {
    for calculus in LINEAR_CALCULI {
        for index in 0..3000 {
            let rng = &mut Rng::for_case(2, index);
            let generator = Generator::new(calculus)
                .size(index as usize % 60)
                .closed_construction(index % 4 == 0);
            let (reader, ty) = (Reader::new(calculus), random_type(rng));
            let term = generator.term_of(&ty, rng);
            reader.check(&term).unwrap_or_else(|fault| panic!("{term}: {fault:?}"));
            assert!(reader.typing(&term).unwrap().ty.generalises(&ty), "{term} is no {ty}");
            let open = generator.open_term(rng);
            assert!(!open.is_closed() && reader.open(true).check(&open).is_ok(), "{open}");
        }
    }
}

#[test]
fn the_default_distribution_meets_its_targets() {
    for calculus in LINEAR_CALCULI {
        let terms = sample(calculus);
        assert!(terms.iter().collect::<HashSet<_>>().len() * 100 >= terms.len() * 90);
        let fires = |rule| percent(&terms, |term| run(term).steps.of(rule) > 0);
        let out_of_fuel = percent(&terms, |term| run(term).result == Err(Halt::OutOfFuel));
        assert!(fires(if calculus == Calculus::Lrec { Rule::RecS } else { Rule::IterS }) >= 50.0);
        assert!(calculus == Calculus::L || (2.0..=20.0).contains(&out_of_fuel), "{out_of_fuel}");
        assert!(calculus != Calculus::Lmu || fires(Rule::MinS) >= 20.0);
    }
}

#[test]
fn the_hard_cases_are_common() {
    let terms = sample(Calculus::Lrec);
    let has_rec = |term: &Term, holds: fn(&Term, &Term) -> bool| {
        term.subterms()
            .any(|subterm| matches!(subterm.kind(), Kind::Rec(_, _, v, w) if holds(v, w)))
    };
    let by_value = Options::default().fuel(FUEL).strategy(Strategy::Cbv);
    type Feature<'a> = &'a dyn Fn(&Term) -> bool;
    let table: [(&str, f64, Feature); 8] = [
        ("unfolds three times", 35.0, &|term| run(term).steps.of(Rule::RecS) >= 3),
        ("w decides the number", 3.0, &|term| {
            depends_on(term, &|t, u, v, w| {
                w.is_closed()
                    .then(|| Term::rec(t.clone(), u.clone(), v.clone(), Prelude::identity()))
            })
        }),
        ("the second component decides the number", 3.0, &|term| {
            depends_on(term, &|t, u, v, w| match t.kind() {
                Kind::Pair(first, second) if second.is_closed() => Some(Term::rec(
                    Term::pair(first.clone(), Term::zero()),
                    u.clone(),
                    v.clone(),
                    w.clone(),
                )),
                _ => None,
            })
        }),
        ("v is open", 10.0, &|term| has_rec(term, |v, _| !v.is_closed())),
        ("w is open", 3.0, &|term| has_rec(term, |_, w| !w.is_closed())),
        ("the result is a function", 15.0, &|term| {
            matches!(Reader::default().typing(term).unwrap().ty.shape(), Shape::Lolli(..))
        }),
        ("a binder shadows another", 15.0, &|term| term.to_string().contains(r"\x. let <x, ")),
        ("only laziness gives a value", 2.0, &|term| {
            run(term).result.is_ok()
                && Evaluator::Machine.evaluate(term, &by_value).unwrap().result.is_err()
        }),
    ];
    for (feature, least, holds) in table {
        let share = percent(&terms, holds);
        assert!(share >= least, "{feature}: {share}%");
    }
}

#[test]
fn near_misses_are_refused() {
    for calculus in LINEAR_CALCULI {
        let mut kinds = Vec::new();
        for index in 0..3000 {
            let term = Generator::new(calculus).near_miss(&mut Rng::for_case(3, index));
            let refusal = Reader::new(calculus).parse(&term.to_string()).err();
            kinds.push(refusal.unwrap_or_else(|| panic!("{term} was accepted")).kind());
        }
        let count = |kind| kinds.iter().filter(|&&found| found == kind).count();
        let (non_linear, ill_typed) = (count(ErrorKind::Linearity), count(ErrorKind::Type));
        assert!(non_linear > 600 && ill_typed > 600 && non_linear + ill_typed == kinds.len());
    }
}

#[quickcheck]
fn shrinking_keeps_terms_typed_and_always_descends(Open { calculus, term }: Open) -> bool {
    let free: HashSet<_> = term.free_names().collect();
    // The last kinds of candidate are quadratic in number.
    candidates(&term).take(if term.size() <= 40 { usize::MAX } else { 300 }).all(|smaller| {
        measure(&smaller) < measure(&term)
            && Reader::new(calculus).open(true).parse(&smaller.to_string()) == Ok(smaller.clone())
            && smaller.free_names().all(|name| free.contains(name))
    })
}

#[test]
fn shrinking_finds_a_smallest_witness() {
    let unfolds_thrice = |term: &Term| run(term).steps.of(Rule::RecS) >= 3;
    let failing = sample(Calculus::Lrec).into_iter().filter(unfolds_thrice).take(101);
    let mut sizes: Vec<u64> = failing.map(|term| shrink(&term, unfolds_thrice).size()).collect();
    sizes.sort();
    // No typed recursor has fewer nodes than this one.
    assert_eq!(sizes[50], lrec::parse("rec <3, 0> 0 I I").unwrap().size());
}
