//! Building, matching, drawing and shrinking terms, with documented items alone.

use std::collections::HashSet;

use lrec::build::{app, iter, lam, let_pair, min, numeral, pair, rec, succ, var};
use lrec::{
    Calculus, EqualOptions, Error, ErrorKind, Evaluator, Generator, Limits, NormalizeOptions,
    Options, Reader, Rng, Rule, Term, Type, View, WellTyped, WellTypedIn, WellTypedNat,
    WellTypedOpen,
};
use quickcheck::{Arbitrary, Gen, QuickCheck};
use quickcheck_macros::quickcheck;

use crate::support::on_small_stack;
use crate::support::property::{Open, check};

fn open(text: &str) -> Term {
    Reader::default().open(true).parse(text).unwrap()
}

/// Takes a term apart and builds it again. Each part on the way must read back.
fn rebuilt(term: &Term, reader: Reader) -> Result<Term, Error> {
    assert_eq!(&reader.parse(&term.to_string())?, term);
    let go = |part: &Term| rebuilt(part, reader);
    Ok(match term.view() {
        View::Var(x) => var(x)?,
        View::Lam(binder) => {
            let ([x], t) = binder.open();
            lam(&x, go(&t)?)?
        }
        View::App(t, u) => app(go(t)?, go(u)?),
        View::Pair(t, u) => pair(go(t)?, go(u)?),
        View::Let(t, binder) => {
            let ([x, y], u) = binder.open();
            let_pair(&x, &y, go(t)?, go(&u)?)?
        }
        View::Zero => numeral(0),
        View::S(t) => succ(go(&t)?),
        View::Rec(t, u, v, w) => rec(go(t)?, go(u)?, go(v)?, go(w)?),
        View::Iter(t, u, v) => iter(go(t)?, go(u)?, go(v)?),
        View::Min(t, u, f) => min(go(t)?, go(u)?, go(f)?),
        other => panic!("a new construct: {other:?}"),
    })
}

#[test]
fn building_undoes_viewing_and_every_part_reads_back() {
    fn property(Open { calculus, term }: Open) -> bool {
        rebuilt(&term, Reader::new(calculus).open(true)) == Ok(term)
    }
    check(60, property as fn(_) -> _);
    let prelude_names_as_binders = open(r"\add. let <I, x1> = add in <x1, I>");
    let reader = Reader::default().open(true);
    assert_eq!(rebuilt(&prelude_names_as_binders, reader), Ok(prelude_names_as_binders));
}

#[test]
fn nothing_is_captured() {
    let function = open(r"\y. \x. <x, y>");
    let View::Lam(outer) = function.view() else { panic!("{function}") };
    let instance = outer.instantiate([&open("x")]);
    assert_eq!(instance, open(r"\z. <z, x>"));
    let View::Lam(inner) = instance.view() else { panic!("{instance}") };
    assert_eq!(inner.open(), (["x1".to_owned()], open("<x1, x>")));
}

#[test]
fn bad_names_and_non_linear_binders_are_refused() {
    for name in ["", "let", "S", "add", "Nat 1", "x y", " x", "1", "?0", "λ", "μ", "x\n"] {
        assert_eq!(var(name).unwrap_err().kind(), ErrorKind::Syntax, "{name:?}");
        assert!(lam(name, numeral(0)).is_err(), "{name:?}");
    }
    let x = var("x").unwrap();
    for (refused, why) in [
        (lam("x", numeral(0)), "never used"),
        (lam("x", pair(&x, &x)), "more than once"),
        (let_pair("x", "x", numeral(0), &x), "never used"),
        (let_pair("x", "y", var("y").unwrap(), &x), "never used"),
    ] {
        assert!(refused.unwrap_err().message().contains(why));
    }
}

#[test]
fn a_term_that_no_reader_would_accept_gets_answers_or_errors() {
    let (x, identity, limits) = (var("x").unwrap(), open("I"), Limits::default());
    let repeats_x = iter(&x, &x, lam("y", pair(var("y").unwrap(), &x)).unwrap());
    let ill_typed = app(numeral(1), &identity);
    let mixes_calculi =
        rec(pair(min(numeral(0), numeral(1), &identity), numeral(0)), &x, &identity, &identity);
    for (term, is_typed) in [(repeats_x, false), (ill_typed, false), (mixes_calculi, true)] {
        assert_eq!(Reader::default().typing(&term).is_ok(), is_typed, "{term}");
        assert!(lrec::minimise(&term, Calculus::Lrec, &limits).is_err());
        assert!(lrec::shrink(&term, |_| true).size() <= term.size());
        assert_eq!(
            lrec::equal(&term, &numeral(7), &EqualOptions::default()).decided(),
            Some(false)
        );
        lrec::normalize(&term, &NormalizeOptions::default());
        for &evaluator in Evaluator::ALL {
            assert_eq!(evaluator.evaluate(&term, &Options::default()).is_ok(), term.is_closed());
        }
        for &calculus in Calculus::ALL {
            let results = [lrec::compile, lrec::close].map(|to| to(&term, calculus, &limits));
            assert!(calculus != Calculus::Pcf || results.iter().all(Result::is_err));
        }
    }
}

#[test]
fn a_deep_term_is_bound_and_opened_on_a_small_stack() {
    on_small_stack(|| {
        let body = (0..50_000).fold(var("x").unwrap(), |t, _| pair(t, numeral(0)));
        let function = lam("x", &body).unwrap();
        assert!(matches!(function.view(), View::Lam(binder) if binder.open().1 == body));
    });
}

#[test]
fn a_type_variable_is_drawn_as_nat() {
    let (general, ground) = ("a -o b * a".parse().unwrap(), "Nat -o Nat * Nat".parse().unwrap());
    let draw = |ty: &Type| Generator::new(Calculus::L).term_of(ty, &mut Rng::new(1));
    assert_eq!(draw(&general), draw(&ground));
}

#[test]
fn enumeration_gives_every_term_or_refuses() {
    let texts = lrec::enumerate(Calculus::L, 3).unwrap().into_iter().map(|term| term.to_string());
    let expected = r"\x. S x|0 0|0 1|1 0|1 1|S (\x. x)|<0, 0>|<0, 1>|<1, 0>|<1, 1>";
    assert_eq!(texts.collect::<HashSet<_>>(), expected.split('|').map(String::from).collect());
    assert_eq!(lrec::enumerate(Calculus::L, 0), Ok(Vec::new()));
    assert_eq!(lrec::enumerate(Calculus::L, 99).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(lrec::enumerate(Calculus::Pcf, 1).unwrap_err().kind(), ErrorKind::Usage);
}

#[quickcheck]
fn each_arbitrary_type_is_what_it_says(
    WellTyped(any): WellTyped,
    WellTypedOpen(open): WellTypedOpen,
    WellTypedIn(calculus, other): WellTypedIn,
) -> bool {
    let reads = |reader: Reader, term: &Term| reader.parse(&term.to_string()).is_ok();
    reads(Reader::default(), &any)
        && reads(Reader::default().open(true), &open)
        && !open.is_closed()
        && reads(Reader::new(calculus), &other)
}

#[test]
fn a_number_shrinks_to_numbers() {
    let mut source = Gen::from_size_and_seed(40, 1);
    let numbers = (0..10).map(|_| WellTypedNat::arbitrary(&mut source));
    let shrunk: Vec<_> = numbers.flat_map(|number| number.shrink().take(20)).collect();
    assert!(shrunk.len() > 20);
    assert!(shrunk.iter().all(|it| Reader::default().typing(&it.0).unwrap().ty == Type::nat()));
}

#[test]
fn the_seed_and_the_size_of_gen_decide_the_terms() {
    let draw = |size, seed| {
        let mut source = Gen::from_size_and_seed(size, seed);
        Vec::from_iter((0..50).map(|_| WellTyped::arbitrary(&mut source).0))
    };
    let nodes = |size| draw(size, 1).iter().map(Term::size).sum::<u64>();
    assert_eq!(draw(100, 1), draw(100, 1));
    assert_ne!(draw(100, 1), draw(100, 2));
    assert!(nodes(1) < nodes(100) && 2 * nodes(100) < nodes(400));
}

#[test]
fn quickcheck_shrinks_a_counterexample() {
    fn never_unfolds(WellTyped(term): WellTyped) -> bool {
        let outcome = Evaluator::Machine.evaluate(&term, &Options::default().fuel(100));
        outcome.unwrap().steps.of(Rule::RecS) == 0
    }
    let mut checker = QuickCheck::new().rng(Gen::from_size_and_seed(30, 1));
    let failure = format!("{:?}", checker.quicktest(never_unfolds as fn(_) -> _).unwrap_err());
    assert!(failure.contains("WellTyped(rec <1, 0> "), "{failure}");
}
