//! Generation and enumeration with constructs left out.

use std::collections::HashSet;

use lrec::internal::enumerate::{Enumeration, terms};
use lrec::internal::{Constructs, EvenChoices, FUEL, Quantity, Scale};
use lrec::{
    Calculus, Construct, ErrorKind, Evaluator, Generator, Options, Reader, Rng, Shape, Term, Type,
};

/// Each linear calculus with each set of its constructs.
fn fragments() -> impl Iterator<Item = (Calculus, Constructs)> {
    [Calculus::L, Calculus::Lrec, Calculus::Lmu].into_iter().flat_map(|calculus| {
        let all: Vec<Construct> = Constructs::of(calculus).into();
        (0..1 << all.len()).map(move |bits| {
            let chosen = all.iter().enumerate().filter(|(bit, _)| bits >> bit & 1 == 1);
            (calculus, chosen.map(|(_, construct)| *construct).collect())
        })
    })
}

#[test]
fn every_kind_of_term_keeps_to_its_fragment() {
    for (calculus, without) in fragments() {
        for index in 0..40 {
            let (rng, even) = (&mut Rng::for_case(1, index), EvenChoices::for_case(1, index));
            let is_disciplined = index % 4 == 0;
            let whole = Generator::new(calculus).closed_construction(is_disciplined);
            let generator = whole.without(without).swarmed(None, rng);
            let inside = |term: &Term| {
                assert!(term.constructs().is_disjoint(without), "without {without}: {term}");
            };
            let draws = [Generator::term, Generator::open_term, Generator::function];
            let mut terms = Vec::from(draws.map(|draw| draw(&generator, rng)));
            let special = [Generator::looping_operand, Generator::open_operand];
            terms.extend(special.map(|draw| draw(&generator, even, rng)));
            let stretch = Quantity::ALL.get(index as usize % 11).map(|&quantity| (quantity, 12));
            let scale =
                Scale { size: 20, stretch, literal: 300, nesting: 40, by_name: index % 3 > 0 };
            terms.extend(generator.large(scale, rng));
            for term in &terms {
                inside(term);
                assert!(Reader::new(calculus).open(true).check(term).is_ok(), "{term}");
                assert!(!is_disciplined || term.is_closed_at_construction(), "{term}");
            }
            let (bare, near_miss) =
                (generator.bare_rule(even, rng), generator.near_miss_by(even, rng));
            inside(&bare);
            inside(&near_miss);
            assert!(Reader::new(calculus).check(&bare).is_ok(), "{bare}");
            let refusal =
                Reader::new(calculus).parse(&near_miss.to_string()).map_err(|it| it.kind());
            assert!(matches!(refusal, Err(ErrorKind::Linearity | ErrorKind::Type)), "{near_miss}");
        }
    }
}

#[test]
fn every_fragment_is_rich() {
    for (calculus, without) in fragments() {
        let generator = Generator::new(calculus).without(without);
        let terms: Vec<Term> = (0..100).map(|index| generator.case(2, index)).collect();
        let count = |holds: &dyn Fn(&Term) -> bool| terms.iter().filter(|term| holds(term)).count();
        let steps = |term: &Term| {
            Evaluator::Vm.evaluate(term, &Options::default().fuel(FUEL)).unwrap().steps.total()
        };
        let name = format!("{calculus} without {without}");
        let distinct = terms.iter().collect::<HashSet<_>>().len();
        let found = [distinct, count(&|term| term.size() >= 20), count(&|term| steps(term) >= 3)];
        assert!(found[0] >= 90 && found[1] >= 50 && found[2] >= 50, "{name}: {found:?}");
        if !without.contains(Construct::Num) {
            for construct in Constructs::of(calculus).minus(without).iter() {
                let uses = count(&|term| term.constructs().contains(construct));
                assert!(uses >= 1, "{name} has no {construct}");
            }
        }
    }
}

/// `ty` with `Nat` for each variable.
fn with_nat(ty: &Type) -> Type {
    match ty.shape() {
        Shape::Tensor(a, b) => Type::tensor(with_nat(a), with_nat(b)),
        Shape::Lolli(a, b) => Type::lolli(with_nat(a), with_nat(b)),
        _ => Type::nat(),
    }
}

#[test]
fn a_type_is_refused_only_if_no_small_term_has_it() {
    for (calculus, without) in fragments() {
        let (generator, reader) =
            (Generator::new(calculus).without(without), Reader::new(calculus));
        let small = (1..=7).flat_map(|size| {
            Enumeration::new(calculus, without, Some(&Type::var(0)), size).linear_terms()
        });
        let mut met = HashSet::new();
        for witness in small {
            let ty = with_nat(&reader.typing(&witness).unwrap().ty);
            if met.insert(ty.to_string()) && generator.check_type(&ty).is_ok() {
                let term = generator.size(4).term_of(&ty, &mut Rng::new(met.len() as u64));
                assert!(term.constructs().is_disjoint(without), "without {without}: {term}");
                assert!(reader.typing(&term).unwrap().ty.generalises(&ty), "{term} is no {ty}");
            } else {
                generator.check_type(&ty).unwrap_or_else(|error| panic!("{witness}: {error}"));
            }
        }
    }
}

#[test]
fn a_type_with_no_term_is_refused_with_the_reason() {
    let table = [
        (Construct::Num, "Nat", "nothing is left that makes a number"),
        (Construct::Rec, "Nat -o Nat -o Nat", "nothing is left that erases a number"),
        (Construct::Pair, "Nat * Nat", "build the result"),
        (Construct::Let, "(Nat -o Nat) * Nat -o Nat", "use each argument once"),
    ];
    for (construct, ty, reason) in table {
        let generator = Generator::new(Calculus::Lrec).without(Constructs::NONE.with(construct));
        let error = generator.check_type(&ty.parse().unwrap()).unwrap_err();
        assert!(error.message().contains(reason), "{error}");
    }
}

#[test]
fn typed_enumeration_gives_what_the_type_checker_accepts() {
    let without_pair = Constructs::NONE.with(Construct::Pair);
    for (calculus, size) in [(Calculus::Lrec, 9), (Calculus::Lmu, 7)] {
        let all = terms(calculus, size);
        for (without, ty) in [(Constructs::NONE, Type::var(0)), (without_pair, Type::nat())] {
            let is_wanted = |term: &&Term| {
                let has_type = |found: Type| ty != Type::nat() || found.generalises(&ty);
                term.constructs().is_disjoint(without)
                    && Reader::new(calculus).typing(term).is_ok_and(|typing| has_type(typing.ty))
            };
            let typed = Enumeration::new(calculus, without, Some(&ty), size).linear_terms();
            assert!(typed.eq(all.iter().filter(is_wanted).cloned()), "{calculus} at {ty}");
        }
    }
}

#[test]
fn pure_terms_are_counted_by_oeis_a062980() {
    for (applications, expected) in [1, 5, 60, 1105, 27120].into_iter().enumerate() {
        // Each variable has its lambda, and there is one more of them than of applications.
        let (size, pure) = (3 * applications + 2, Constructs::of(Calculus::L));
        let all = Enumeration::new(Calculus::L, pure, Some(&Type::var(0)), size).linear_terms();
        assert_eq!(all.count(), expected);
    }
}
