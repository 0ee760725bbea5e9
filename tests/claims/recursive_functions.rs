//! Recursion theory: random definitions are computed directly, and as terms of each calculus.

use lrec::build::app;
use lrec::{Calculus, Halt, Limits, Rng, minimise};

use super::terms::{cases, deep, number, read};
use crate::support::property::LINEAR_CALCULI;

/// A primitive recursive function of one or more arguments.
#[derive(Debug)]
enum Function {
    Zero,
    Successor,
    Projection(usize),
    /// An outer function of two arguments, and one function for each.
    Composition(Box<[Function; 3]>),
    /// `h(0, xs) = base(xs)` and `h(n + 1, xs) = step(h(n, xs), n, xs)`.
    Recursion(Box<[Function; 2]>),
}

use Function::{Composition, Projection, Recursion, Successor, Zero};

impl Function {
    fn random(arity: usize, depth: u32, recursive: bool, rng: &mut Rng) -> Self {
        let kind = rng.below(if depth == 0 { 4 } else { 12 });
        let mut part = |arity| Self::random(arity, depth - 1, recursive, rng);
        match kind {
            0 => Zero,
            1 => Successor,
            2 | 3 => Projection(rng.below(arity)),
            8.. if recursive && arity > 1 => {
                Recursion(Box::new([part(arity - 1), part(arity + 1)]))
            }
            _ => Composition(Box::new([part(2), part(arity), part(arity)])),
        }
    }

    /// `Successor` is taken of the first argument.
    fn value(&self, xs: &[u64]) -> u64 {
        match self {
            Zero => 0,
            Successor => xs[0] + 1,
            Projection(i) => xs[*i],
            Composition(parts) => parts[0].value(&[parts[1].value(xs), parts[2].value(xs)]),
            Recursion(parts) => (0..xs[0]).fold(parts[0].value(&xs[1..]), |so_far, n| {
                parts[1].value(&[&[so_far, n], &xs[1..]].concat())
            }),
        }
    }

    /// A term that takes the arguments as one tuple, and is closed at construction.
    fn term(&self, arity: usize) -> String {
        match self {
            Zero => format!(r"(\a. erase[{}] a 0)", tuple_type(arity)),
            Successor => format!(r"(\a. S ({} a))", Projection(0).term(arity)),
            Projection(_) if arity == 1 => "I".to_owned(),
            Projection(0) => {
                format!(r"(\a. let <x, xs> = a in erase[{}] xs x)", tuple_type(arity - 1))
            }
            Projection(i) => {
                let rest = Projection(i - 1).term(arity - 1);
                format!(r"(\a. let <x, xs> = a in erase[Nat] x ({rest} xs))")
            }
            Composition(parts) => {
                let (g, f1, f2) = (parts[0].term(2), parts[1].term(arity), parts[2].term(arity));
                format!(r"(\a. let <b, c> = {} a in {g} <{f1} b, {f2} c>)", copier(arity))
            }
            Recursion(parts) => {
                let (base, step) = (parts[0].term(arity - 1), parts[1].term(arity + 1));
                let (copy_rest, copy_all) = (copier(arity - 1), copier(arity));
                format!(
                    r"(\a. let <n, xs> = a in let <b, c> = {copy_rest} xs in
                           let <r, left> = iter n <{base} b, 0, c>
                               (\p. let <r, e> = p in let <d, i, xs> = {copy_all} e in
                                    <{step} <r, d>, S i, xs>)
                           in erase[{}] left r)",
                    tuple_type(arity)
                )
            }
        }
    }
}

fn tuple_type(arity: usize) -> String {
    vec!["Nat"; arity].join(" * ")
}

fn copier(arity: usize) -> String {
    (1..arity).fold("copy".to_owned(), |rest, _| {
        format!(
            r"(\a. let <x, xs> = a in let <y, z> = copy x in let <ys, zs> = {rest} xs in
                   <<y, ys>, z, zs>)"
        )
    })
}

fn grid() -> impl Iterator<Item = [u64; 2]> {
    (0..3).flat_map(|x| (0..3).map(move |y| [x, y]))
}

#[test]
fn primitive_recursive_functions_are_definable_under_closed_construction() {
    for mut rng in cases(100) {
        let f = Function::random(2, 3, true, &mut rng);
        let (x, y) = (rng.below(4) as u64, rng.below(4) as u64);
        for calculus in LINEAR_CALCULI {
            let call = read(calculus, &format!("{} <{x}, {y}>", f.term(2)));
            assert!(call.is_closed_at_construction());
            assert_eq!(number(&call), f.value(&[x, y]), "{f:?} at {x}, {y}");
        }
    }
}

/// `f` of the least `y` with `g(y, x) = 0`, where `g(y, x)` is `x` less a random function of both.
/// That function sees no `y` above 3, so it is known whether there is a zero.
#[test]
fn functions_in_kleene_normal_form_are_definable_in_lrec_and_lmu() {
    let (mut searched, mut undefined) = (0, 0);
    for mut rng in cases(150) {
        let (f, h) =
            (Function::random(1, 2, true, &mut rng), Function::random(2, 2, true, &mut rng));
        let x = 1 + rng.below(3) as u64;
        let least = (0..=3).find(|&y| h.value(&[y, x]) >= x);
        searched += u32::from(least > Some(0));
        undefined += u32::from(least.is_none());
        for calculus in [Calculus::Lrec, Calculus::Lmu] {
            let g =
                format!(r"\y. iter ({} <iter (iter y 3 pred) 3 pred, {x}>) {x} pred", h.term(2));
            let search = minimise(&read(calculus, &g), calculus, &Limits::DEFAULT).unwrap();
            let call = app(read(calculus, &f.term(1)), search);
            assert!(call.is_closed_at_construction());
            match least {
                Some(y) => assert_eq!(number(&call), f.value(&[y]), "{f:?}, {h:?} at {x}"),
                None => {
                    assert_eq!(deep(&call, 20_000), Err(Halt::OutOfFuel), "{f:?}, {h:?} at {x}")
                }
            }
        }
    }
    assert!(searched >= 20 && undefined >= 20, "{searched}, {undefined}");
}

#[test]
fn without_recursion_a_function_is_a_constant_or_shifts_an_argument() {
    let has_that_form = |f: &Function| {
        let term = read(Calculus::Lmu, &f.term(2));
        let at =
            |[x, y]: [u64; 2]| number(&app(&term, read(Calculus::Lmu, &format!("<{x}, {y}>"))));
        let (k, results) = (at([0, 0]), Vec::from_iter(grid().map(at)));
        let is =
            |expected: &dyn Fn([u64; 2]) -> u64| results.iter().copied().eq(grid().map(expected));
        is(&|_| k) || is(&|xs| xs[0] + k) || is(&|xs| xs[1] + k)
    };
    for mut rng in cases(150) {
        let f = Function::random(2, 3, false, &mut rng);
        assert!(has_that_form(&f), "{f:?}");
    }
    assert!(!has_that_form(&Recursion(Box::new([Projection(0), Successor]))));
}

#[test]
fn without_recursion_minimisation_gives_zero_or_nothing() {
    let least = |f: &Function, x: usize| {
        let g = read(Calculus::Lmu, &format!(r"\y. {} <{x}, y>", f.term(2)));
        let search = minimise(&g, Calculus::Lmu, &Limits::DEFAULT).unwrap();
        deep(&search, 5000).map(|found| found.as_numeral())
    };
    let mut zeros = 0;
    for mut rng in cases(150) {
        let f = Function::random(2, 3, false, &mut rng);
        let found = least(&f, rng.below(3));
        assert!(matches!(found, Ok(Some(0)) | Err(Halt::OutOfFuel)), "{f:?}");
        zeros += u32::from(found.is_ok());
    }
    assert!((30..120).contains(&zeros), "{zeros}");
    // The proof says that the search diverges if the function ignores the searched argument.
    assert_eq!(least(&Projection(0), 0), Ok(Some(0)));
}
