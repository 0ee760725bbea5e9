//! Recursion theory: random definitions are computed directly, and as terms of each calculus.

use lrec::internal::Rng;
use lrec::internal::closed_construction;
use lrec::internal::minimise;
use lrec::{Calculus, Limits, Term};

use crate::support::property::LINEAR_CALCULI;
use crate::terms::{cases, number, read};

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
    fn at(&self, xs: &[u64]) -> u64 {
        match self {
            Zero => 0,
            Successor => xs[0] + 1,
            Projection(i) => xs[*i],
            Composition(parts) => parts[0].at(&[parts[1].at(xs), parts[2].at(xs)]),
            Recursion(parts) => (0..xs[0]).fold(parts[0].at(&xs[1..]), |so_far, n| {
                parts[1].at(&[&[so_far, n], &xs[1..]].concat())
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
    (0..5).flat_map(|x| (0..5).map(move |y| [x, y]))
}

#[test]
fn primitive_recursive_functions_are_definable_under_closed_construction() {
    for mut rng in cases(100) {
        let f = Function::random(2, 3, true, &mut rng);
        let (x, y) = (rng.below(4) as u64, rng.below(4) as u64);
        for calculus in LINEAR_CALCULI {
            let call = read(calculus, &format!("{} <{x}, {y}>", f.term(2)));
            assert!(closed_construction::check(&call).is_ok());
            assert_eq!(number(&call), f.at(&[x, y]), "{f:?} at {x}, {y}");
        }
    }
}

/// `f` of the least `y` with `g(y, x) = 0`, where `g(y, x)` is `x` less a random function of both.
#[test]
fn functions_in_kleene_normal_form_are_definable_in_lrec_and_lmu() {
    let mut searched = 0;
    for mut rng in cases(150) {
        let (f, h) =
            (Function::random(1, 2, true, &mut rng), Function::random(2, 2, true, &mut rng));
        let x = 1 + rng.below(4) as u64;
        let Some(least) = (0..6).find(|&y| h.at(&[y, x]) >= x) else { continue };
        searched += u32::from(least > 0);
        for calculus in [Calculus::Lrec, Calculus::Lmu] {
            let g = read(calculus, &format!(r"\y. iter ({} <y, {x}>) {x} pred", h.term(2)));
            let search = minimise(&g, calculus, &Limits::DEFAULT).unwrap();
            let call = Term::app(read(calculus, &f.term(1)), search);
            assert!(closed_construction::check(&call).is_ok());
            assert_eq!(number(&call), f.at(&[least]), "{f:?}, {h:?} at {x}");
        }
    }
    assert!(searched >= 30, "{searched}");
}

#[test]
fn without_recursion_a_function_is_a_constant_or_shifts_an_argument() {
    let has_that_form = |f: &Function| {
        let k = f.at(&[0, 0]);
        let is = |expected: &dyn Fn([u64; 2]) -> u64| grid().all(|xs| f.at(&xs) == expected(xs));
        is(&|_| k) || is(&|xs| xs[0] + k) || is(&|xs| xs[1] + k)
    };
    for mut rng in cases(2000) {
        let f = Function::random(2, 4, false, &mut rng);
        assert!(has_that_form(&f), "{f:?}");
    }
    assert!(!has_that_form(&Recursion(Box::new([Projection(0), Successor]))));
}

#[test]
fn without_recursion_minimisation_gives_zero_or_nothing() {
    let least = |f: &Function, x: u64| (0..20).find(|&y| f.at(&[x, y]) == 0);
    for mut rng in cases(2000) {
        let f = Function::random(2, 4, false, &mut rng);
        assert!((0..5).all(|x| matches!(least(&f, x), None | Some(0))), "{f:?}");
    }
    // The proof says that the search diverges if the function ignores the searched argument.
    assert_eq!(least(&Projection(0), 0), Some(0));
}
