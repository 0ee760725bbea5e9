use lrec::{Calculus, Evaluator, Halt, Reader, Shape, Term, Type, View, redexes, reduce_at};
use quickcheck::TestResult;

use super::settings;
use crate::support::property::{Closed, FUEL, Open, check, next_rng};

/// Calls `visit` on every one-step reduct of each term along a short random reduction path.
fn for_each_reduction(term: &Term, mut visit: impl FnMut(&Term, &Term)) {
    let mut rng = next_rng();
    let mut term = term.clone();
    for _ in 0..6 {
        let reducts: Vec<Term> =
            redexes(&term).map(|(path, _)| reduce_at(&term, &path).unwrap().1).collect();
        reducts.iter().for_each(|reduct| visit(&term, reduct));
        if reducts.is_empty() {
            return;
        }
        term = reducts[rng.below(reducts.len())].clone();
    }
}

fn free_variables(term: &Term) -> Vec<String> {
    let mut names: Vec<String> = term.free_variables().map(ToString::to_string).collect();
    names.sort();
    names
}

/// The principal typing as one type, so that its parts are instantiated together.
fn judgement(calculus: Calculus, term: &Term) -> Type {
    let mut typing = Reader::new(calculus).typing(term).unwrap();
    typing.context.sort_by(|a, b| a.0.cmp(&b.0));
    typing.context.into_iter().fold(typing.ty, |ty, (_, assumed)| Type::lolli(assumed, ty))
}

fn keeps_its_types(calculus: Calculus, term: &Term) {
    for_each_reduction(term, |before, after| {
        let (was, is) = (judgement(calculus, before), judgement(calculus, after));
        assert!(is.generalises(&was), "{before} : {was} became {after} : {is}");
    });
}

#[test]
fn subject_reduction() {
    check(500, (|sample: Closed| keeps_its_types(sample.calculus, &sample.term)) as fn(_));
    check(500, (|sample: Open| keeps_its_types(sample.calculus, &sample.term)) as fn(_));
}

#[test]
fn reduction_preserves_free_variables() {
    fn property(Open { calculus, term }: Open) {
        let reader = Reader::new(calculus).open(true).untyped(true);
        for_each_reduction(&term, |before, after| {
            assert_eq!(free_variables(before), free_variables(after), "{before} became {after}");
            assert!(reader.read_tokens(&after.tokens()).is_ok(), "{before} became {after}");
        });
    }
    check(1000, property as fn(_));
}

#[test]
fn the_context_of_a_typed_term_is_its_free_variables() {
    fn property(Open { calculus, term }: Open) -> bool {
        let context = Reader::new(calculus).typing(&term).unwrap().context;
        let mut assumed: Vec<String> = context.into_iter().map(|(name, _)| name).collect();
        assumed.sort();
        !assumed.is_empty() && assumed == free_variables(&term)
    }
    check(1000, property as fn(_) -> _);
}

#[test]
fn adequacy() {
    fn property(Closed { calculus, term }: Closed) -> TestResult {
        let ty = Reader::new(calculus).typing(&term).unwrap().ty;
        let reduce = |term: &Term| reduce_at(term, &redexes(term).next()?.0).map(|step| step.1);
        let mut path: Vec<Term> = std::iter::successors(Some(term), reduce).take(200).collect();
        if path.len() == 200 {
            return TestResult::discard();
        }
        let normal_form = path.pop().unwrap();
        TestResult::from_bool(match ty.shape() {
            Shape::Nat => normal_form.as_numeral().is_some(),
            Shape::Tensor(..) => matches!(normal_form.view(), View::Pair(..)),
            Shape::Lolli(..) => matches!(normal_form.view(), View::Lam(..)),
            _ => false,
        })
    }
    check(1000, property as fn(_) -> _);
}

#[test]
fn a_typed_program_is_never_stuck_and_its_value_has_its_type() {
    fn property(Closed { calculus, term }: Closed) -> bool {
        settings(FUEL).iter().all(|options| {
            match Evaluator::Machine.evaluate(&term, options).unwrap().result {
                Ok(value) => judgement(calculus, &value).generalises(&judgement(calculus, &term)),
                Err(halt) => halt == Halt::OutOfFuel,
            }
        })
    }
    check(2000, property as fn(_) -> _);
}

#[test]
fn each_side_condition_blocks_its_rule() {
    // Each redex is blocked when `?` is a variable, free or bound outside, and fires when it is closed.
    let table = [
        (Calculus::Lrec, r"(\y. y) ?", "0"),
        (Calculus::Lrec, r"let <a, b> = <?, 0> in <a, b>", "0"),
        (Calculus::Lrec, r"let <a, b> = <0, ?> in <a, b>", "0"),
        (Calculus::Lrec, "rec <0, ?> 0 I I", "0"),
        (Calculus::Lrec, "rec <0, 0> 0 ? I", "I"),
        (Calculus::Lrec, "rec <0, 0> 0 I ?", "I"),
        (Calculus::Lrec, "rec <1, 0> 0 ? I", "I"),
        (Calculus::Lrec, "rec <1, 0> 0 I ?", "I"),
        (Calculus::L, "iter 0 0 ?", "I"),
        (Calculus::L, "iter 1 0 ?", "I"),
        (Calculus::Lmu, "min 0 0 ?", "I"),
        (Calculus::Lmu, "min (S ?) 0 I", "0"),
        (Calculus::Lmu, "min 1 ? I", "0"),
        (Calculus::Lmu, "min 1 0 ?", "I"),
    ];
    for (calculus, redex, closed) in table {
        let count =
            |text: &str| redexes(&Reader::new(calculus).open(true).parse(text).unwrap()).count();
        let open = redex.replace('?', "x");
        assert_eq!((count(&open), count(&format!(r"\x. {open}"))), (0, 0), "{redex}");
        assert_eq!(count(&redex.replace('?', closed)), 1, "{redex}");
    }
}

#[test]
fn a_rule_asks_no_more_than_its_side_condition() {
    let table = [
        (Calculus::Lrec, r"\x. (\y. <x, y>) 0", r"\x. <x, 0>"),
        (Calculus::Lrec, r"\x. let <a, b> = <0, 1> in <b, x, a>", r"\x. <1, x, 0>"),
        (Calculus::Lrec, "rec <0, 0> x I I", "x"),
        (Calculus::Lrec, "rec <S x, y> z I I", "I (rec (I <x, y>) z I I)"),
        (Calculus::L, "iter 0 x I", "x"),
        (Calculus::L, "iter (S x) y I", "I (iter x y I)"),
        (Calculus::Lmu, "min 0 x I", "x"),
    ];
    for (calculus, redex, contractum) in table {
        let read = |text| Reader::new(calculus).open(true).parse(text).unwrap();
        let (path, _) = redexes(&read(redex)).next().unwrap();
        assert_eq!(reduce_at(&read(redex), &path).unwrap().1, read(contractum));
    }
}
