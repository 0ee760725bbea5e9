//! Terms that reach the corners of the compiler, which small typed terms do not.

use lrec::internal::Name;
use lrec::internal::Rng;
use lrec::{Calculus, Generator, Term};

use crate::support::property::LINEAR_CALCULI;

/// Typed terms of each calculus, up to many times the default size, and untyped ones.
pub fn samples(count: u64) -> impl Iterator<Item = Term> {
    (0..count).map(|case| {
        let rng = &mut Rng::for_case(6, case);
        let size = [10, 40, 150, 600][case as usize / 2 % 4];
        if case % 2 == 0 {
            let calculus: Calculus = LINEAR_CALCULI[case as usize / 8 % 3];
            Generator::new(calculus).size(size).term(rng)
        } else {
            Untyped { rng }.applied(Vec::new(), 0, size as u64)
        }
    })
}

/// Makes linear terms with many variables in scope. It leans to redexes, so that they run for a while.
struct Untyped<'r> {
    rng: &'r mut Rng,
}

/// The levels of the variables that a term must use.
type Owed = Vec<u32>;

impl Untyped<'_> {
    fn below(&mut self, bound: u64) -> u64 {
        self.rng.below(bound as usize) as u64
    }

    fn name(&mut self) -> Name {
        ["x", "y", "z"][self.below(3) as usize].into()
    }

    fn split<const N: usize>(&mut self, owed: Owed) -> [Owed; N] {
        let mut parts = std::array::from_fn(|_| Vec::new());
        let favourite = self.below(N as u64);
        for level in owed {
            let part = if self.below(2) == 0 { favourite } else { self.below(N as u64) };
            parts[part as usize].push(level);
        }
        parts
    }

    /// Several lambdas, with about as many arguments.
    fn applied(&mut self, owed: Owed, depth: u32, size: u64) -> Term {
        let binders = 1 + self.below(size.min(12) + 1) as u32;
        let [mut inner, mut outer] = self.split(owed);
        inner.extend(depth..depth + binders);
        let mut term = self.any(inner, depth + binders, size * 2 / 3);
        for _ in 0..binders {
            term = Term::lam(self.name(), term);
        }
        for _ in 1..binders + (self.below(8) != 0) as u32 {
            let owed = outer.pop().into_iter().collect();
            term = Term::app(term, self.any(owed, depth, size / 3 / u64::from(binders)));
        }
        outer.into_iter().fold(term, |term, level| Term::pair(term, Term::var(depth - 1 - level)))
    }

    fn lambda(&mut self, mut owed: Owed, depth: u32, size: u64) -> Term {
        owed.push(depth);
        Term::lam(self.name(), self.any(owed, depth + 1, size))
    }

    fn pair(&mut self, owed: Owed, depth: u32, size: u64) -> Term {
        let [left, right] = self.split(owed);
        Term::pair(self.any(left, depth, size / 2), self.any(right, depth, size / 2))
    }

    fn counter(&mut self, owed: Owed, depth: u32, size: u64) -> Term {
        match self.below(4) {
            n if owed.is_empty() => Term::numeral(n),
            n => Term::succs(n, self.any(owed, depth, size)),
        }
    }

    fn any(&mut self, owed: Owed, depth: u32, size: u64) -> Term {
        let Some(size) = size.checked_sub(1) else {
            return match owed[..] {
                [] if self.below(3) == 0 => self.lambda(owed, depth, 0),
                [] => Term::numeral(self.below(3)),
                [level] => Term::var(depth - 1 - level),
                _ => self.pair(owed, depth, 0),
            };
        };
        match self.below(9) {
            0 => self.lambda(owed, depth, size),
            1 => self.pair(owed, depth, size),
            2 => Term::succs(1 + self.below(2), self.any(owed, depth, size)),
            3 | 4 => self.applied(owed, depth, size),
            5 => {
                let [outer, mut inner] = self.split(owed);
                inner.extend([depth, depth + 1]);
                let pair = match self.below(4) {
                    0 => self.any(outer, depth, size / 8),
                    _ => self.pair(outer, depth, size / 3),
                };
                let body = self.any(inner, depth + 2, size * 2 / 3);
                Term::let_pair(self.name(), self.name(), pair, body)
            }
            construct => {
                let [t, u, v, w] = self.split(owed);
                let t = self.counter(t, depth, size / 8);
                let u = self.any(u, depth, size / 3);
                match construct {
                    6 => Term::iter(t, u, self.lambda([v, w].concat(), depth, size / 2)),
                    7 => Term::min(t, u, self.lambda([v, w].concat(), depth, size / 2)),
                    _ => {
                        let counter = Term::pair(t, self.any(w, depth, size / 8));
                        let v = self.lambda(v, depth, size / 2);
                        let size = self.below(3);
                        Term::rec(counter, u, v, self.lambda(Vec::new(), depth, size))
                    }
                }
            }
        }
    }
}

/// `(\x1 ... xn. body) 1 ... n`, where `body` joins the variables from the right.
pub fn telescope(n: u32, join: impl Fn(Term, Term) -> Term) -> Term {
    let x: Name = "x".into();
    let body = (1..n).fold(Term::var(0), |rest, index| join(Term::var(index), rest));
    let function = (0..n).fold(body, |body, _| Term::lam(x.clone(), body));
    (1..=n).fold(function, |function, i| Term::app(function, Term::numeral(i.into())))
}

/// `<1, ..., n>`.
pub fn tuple(n: u32) -> Term {
    (1..n).rev().fold(Term::numeral(n.into()), |rest, i| Term::pair(Term::numeral(i.into()), rest))
}
