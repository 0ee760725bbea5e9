//! Terms with one planted fault. Each is wrong by construction, so refusing it tests the checker.

use super::resource::under_binders;
use super::{Generator, random_type};
use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::syntax::parser::builtin;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Term};
use crate::typing::types::{Shape, Type};

pub fn plant(generator: &Generator, rng: &mut Rng) -> Term {
    let mut planter = Planter { generator: generator.size(generator.size / 6), rng };
    let ty = random_type(planter.rng);
    let faulty = match planter.rng.below(100) {
        0..15 => return planter.misuse_variable(generator, &ty),
        15..30 => return planter.ignore_variable(&ty),
        30..38 => return planter.infinite_type(),
        _ => planter.break_one_premise(&ty),
    };
    // Any term around an untypable closed one is untypable.
    match planter.rng.chance(60) {
        true => Term::app(planter.term(&Type::lolli(ty, Type::nat())), faulty),
        false => faulty,
    }
}

struct Planter<'r> {
    generator: Generator,
    rng: &'r mut Rng,
}

impl Planter<'_> {
    fn term(&mut self, ty: &Type) -> Term {
        self.generator.term_of(ty, self.rng)
    }

    /// A term that has the type `ty` and no other.
    fn exactly(&mut self, ty: &Type) -> Term {
        pinned(self.term(ty), ty)
    }

    /// A term whose only type differs from `ty` in one place.
    fn not_quite(&mut self, ty: &Type) -> Term {
        let other = self.alter(ty);
        self.exactly(&other)
    }

    fn alter(&mut self, ty: &Type) -> Type {
        match (ty.shape(), self.rng.below(4)) {
            (Shape::Tensor(a, b), 0) => Type::tensor(self.alter(a), b.clone()),
            (Shape::Tensor(a, b), 1) => Type::tensor(a.clone(), self.alter(b)),
            (Shape::Tensor(a, b), 2) => Type::lolli(a.clone(), b.clone()),
            (Shape::Lolli(a, b), 0) => Type::lolli(self.alter(a), b.clone()),
            (Shape::Lolli(a, b), 1) => Type::lolli(a.clone(), self.alter(b)),
            (Shape::Lolli(a, b), 2) => Type::tensor(a.clone(), b.clone()),
            (Shape::Tensor(..) | Shape::Lolli(..), _) => Type::nat(),
            (_, 0 | 1) => Type::tensor(Type::nat(), Type::nat()),
            _ => Type::lolli(Type::nat(), Type::nat()),
        }
    }

    /// One term for each of `types`, of which one is not quite right. Only the base case, part 1,
    /// depends on another part to be wrong, so the other functions may be left to fit anything.
    fn one_wrong<const N: usize>(&mut self, types: [&Type; N], wrong: usize) -> [Term; N] {
        std::array::from_fn(|part| match part {
            _ if part == wrong => self.not_quite(types[part]),
            2.. if wrong != 1 && self.rng.chance(70) => Prelude::identity(),
            _ => self.exactly(types[part]),
        })
    }

    /// A construct that would have the type `ty`, but for one of its rule's premises.
    fn break_one_premise(&mut self, ty: &Type) -> Term {
        let calculus = self.generator.calculus;
        let endo = |ty: &Type| Type::lolli(ty.clone(), ty.clone());
        let (nat, step) = (Type::nat(), endo(ty));
        let counter = Type::tensor(nat.clone(), nat.clone());
        let counted = |this: &mut Self, count| {
            Prelude(calculus).iter(count, this.term(ty), Prelude::identity())
        };
        let (choice, of_three, of_four) =
            (self.rng.below(10), self.rng.below(3), self.rng.below(4));
        match choice {
            0 => {
                let count = Term::succ(self.not_quite(&nat));
                counted(self, count)
            }
            1 => {
                let domain = random_type(self.rng);
                Term::app(
                    self.exactly(&Type::lolli(domain.clone(), ty.clone())),
                    self.not_quite(&domain),
                )
            }
            2 => {
                Term::app(self.exactly(if of_three == 0 { &counter } else { &nat }), self.term(ty))
            }
            3 => {
                let no_pair = self.exactly(if of_three == 0 { &step } else { &nat });
                let body = Prelude(calculus).iter(
                    Term::var(1),
                    counted(self, Term::var(0)),
                    Prelude::identity(),
                );
                Term::let_pair("x".into(), "y".into(), no_pair, body)
            }
            4..7 if calculus == Calculus::Lmu => {
                let [t, u, f] = self.one_wrong([&nat, &nat, &endo(&nat)], of_three);
                counted(self, Term::min(t, u, f))
            }
            _ if calculus == Calculus::Lrec => {
                let [t, u, v, w] = self.one_wrong([&counter, ty, &step, &endo(&counter)], of_four);
                Term::rec(t, u, v, w)
            }
            _ => {
                let [t, u, v] = self.one_wrong([&nat, ty, &step], of_three);
                Term::iter(t, u, v)
            }
        }
    }

    /// A linear term that only the occurs check refuses.
    fn infinite_type(&mut self) -> Term {
        let step = self.rng.pick(&[
            r"\y. <y, 0>",
            r"\y. y 0",
            r"\y. \z. z y",
            r"\y. let <y, z> = y in iter z y I",
            r"\y. \z. y z 0",
        ]);
        let cyclic = builtin(&format!(r"\x. iter 1 x ({step})"), self.generator.calculus);
        match self.rng.chance(50) {
            true => Term::pair(self.generator.term(self.rng), cyclic),
            false => cyclic,
        }
    }

    /// A term that would be typed if a lambda or a `let` could ignore a variable.
    fn ignore_variable(&mut self, ty: &Type) -> Term {
        let ignored = random_type(self.rng);
        let (function, kept, dropped) =
            (self.term(&Type::lolli(ty.clone(), ty.clone())), self.term(ty), self.term(&ignored));
        let (pair, index) = match self.rng.below(3) {
            0 => return Term::app(Term::lam("x".into(), kept), dropped),
            1 => (Term::pair(kept, dropped), 1),
            _ => (Term::pair(dropped, kept), 0),
        };
        Term::let_pair("x".into(), "y".into(), pair, Term::app(function, Term::var(index)))
    }

    /// Leaves a variable unused, or uses one twice, or both.
    fn misuse_variable(&mut self, generator: &Generator, ty: &Type) -> Term {
        let term = generator.term_of(ty, self.rng);
        let (mut path, mut scope, mut leaf) = (Vec::new(), 0, &term);
        while leaf.as_numeral().is_none() && leaf.children().len() > 0 {
            let mut children = Vec::new();
            leaf.kind().for_each_child(|child, binders| children.push((child, binders)));
            let index = self.rng.below(children.len());
            path.push(index as u8);
            (leaf, scope) = (children[index].0, scope + children[index].1);
        }
        let other = self.rng.below(scope as usize) as u32;
        let replacement = match leaf.kind() {
            Kind::Var(index) if *index == other || self.rng.chance(50) => Term::zero(),
            // Whichever variable this is, it already has its use.
            _ if scope > 0 => Term::var(other),
            _ if self.rng.chance(50) => {
                Term::app(Term::lam("x".into(), leaf.clone()), Term::zero())
            }
            _ => {
                let twice = Prelude(self.generator.calculus).iter(
                    Term::var(0),
                    Term::var(0),
                    Prelude::identity(),
                );
                Term::app(Term::lam("x".into(), twice), leaf.clone())
            }
        };
        term.edit_at(&path, |_| Some(replacement)).expect("the path was just walked")
    }
}

/// Wraps `term` so that `ty` is its only type.
fn pinned(term: Term, ty: &Type) -> Term {
    match ty.shape() {
        Shape::Tensor(a, b) => {
            let pair = Term::pair(pinned(Term::var(1), a), pinned(Term::var(0), b));
            Term::let_pair("x".into(), "y".into(), term, pair)
        }
        Shape::Lolli(a, b) => {
            let applied = Term::app(under_binders(&term, 1), pinned(Term::var(0), a));
            Term::lam("x".into(), pinned(applied, b))
        }
        _ => Term::succ(term),
    }
}
