//! The typing rules as data, from which tests of a type checker are derived.

use super::fragment::Fragment;
use super::resource::under_binders;
use crate::base::construct::Construct;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

/// A typing rule. A premise under binders is written as a function of their variables.
#[derive(Clone, Copy, PartialEq)]
pub enum Schema {
    Zero,
    Succ,
    LolliIntro,
    LolliElim,
    TensorIntro,
    TensorElim,
    Rec,
    /// Rec, with the two components of the counter as premises.
    RecOnPair,
    Iter,
    Min,
}

/// A place in a rule's types: which of them, then 0 or 1 for each part that is entered.
pub type Place = Vec<u8>;

impl Schema {
    /// The rules of `fragment`.
    pub fn all(fragment: Fragment) -> impl Iterator<Item = Self> {
        let needs = [
            (Self::Zero, Some(Construct::Num)),
            (Self::Succ, Some(Construct::Num)),
            (Self::LolliIntro, None),
            (Self::LolliElim, None),
            (Self::TensorIntro, Some(Construct::Pair)),
            (Self::TensorElim, Some(Construct::Let)),
            (Self::Rec, Some(Construct::Rec)),
            (Self::RecOnPair, Some(Construct::Rec)),
            (Self::Iter, Some(Construct::Iter)),
            (Self::Min, Some(Construct::Min)),
        ];
        let has = move |need: Option<Construct>| need.is_none_or(|it| fragment.has(it));
        needs.into_iter().filter(move |(_, need)| has(*need)).map(|(schema, _)| schema)
    }

    /// The types of the premises, and last that of the conclusion.
    pub fn types(self) -> Vec<Type> {
        let (nat, a, b, c) = (Type::nat, || Type::var(0), || Type::var(1), || Type::var(2));
        let (lolli, tensor) = (Type::lolli, Type::tensor);
        let counter = || tensor(nat(), nat());
        match self {
            Self::Zero => vec![nat()],
            Self::Succ => vec![nat(), nat()],
            Self::LolliIntro => vec![lolli(a(), b()), lolli(a(), b())],
            Self::LolliElim => vec![lolli(a(), b()), a(), b()],
            Self::TensorIntro => vec![a(), b(), tensor(a(), b())],
            Self::TensorElim => vec![tensor(a(), b()), lolli(a(), lolli(b(), c())), c()],
            Self::Rec => vec![counter(), a(), lolli(a(), a()), lolli(counter(), counter()), a()],
            Self::RecOnPair => {
                vec![nat(), nat(), a(), lolli(a(), a()), lolli(counter(), counter()), a()]
            }
            Self::Iter => vec![nat(), a(), lolli(a(), a()), a()],
            Self::Min => vec![nat(), nat(), lolli(nat(), nat()), nat()],
        }
    }

    pub fn premises(self) -> usize {
        self.types().len() - 1
    }

    /// Whether the rule's construct copies that premise as a function.
    pub fn copies(self, premise: usize) -> bool {
        matches!(
            (self, premise),
            (Self::Rec | Self::Iter | Self::Min, 2..) | (Self::RecOnPair, 3..)
        )
    }

    /// The rule's conclusion, from a term for each premise.
    pub fn conclude(self, premises: &[Term]) -> Term {
        let p = |premise: usize| premises[premise].clone();
        match self {
            Self::Zero => Term::zero(),
            Self::Succ => Term::succ(p(0)),
            Self::LolliIntro => {
                Term::lam("x".into(), Term::app(under_binders(&p(0), 1), Term::var(0)))
            }
            Self::LolliElim => Term::app(p(0), p(1)),
            Self::TensorIntro => Term::pair(p(0), p(1)),
            Self::TensorElim => {
                let body =
                    [1, 0].map(Term::var).into_iter().fold(under_binders(&p(1), 2), Term::app);
                Term::let_pair("x".into(), "y".into(), p(0), body)
            }
            Self::Rec => Term::rec(p(0), p(1), p(2), p(3)),
            Self::RecOnPair => Term::rec(Term::pair(p(0), p(1)), p(2), p(3), p(4)),
            Self::Iter => Term::iter(p(0), p(1), p(2)),
            Self::Min => Term::min(p(0), p(1), p(2)),
        }
    }

    /// The places whose type a term of `fragment` can fix, each with the type that the rule has there.
    pub fn places(self, fragment: Fragment) -> Vec<(Place, Type)> {
        let mut places: Vec<(Place, Type)> =
            (0..).map(|part| vec![part]).zip(self.types()).collect();
        let mut next = 0;
        while let Some((place, ty)) = places.get(next).cloned() {
            if let Shape::Tensor(a, b) | Shape::Lolli(a, b) = ty.shape()
                && can_pin(fragment, &ty)
            {
                places.extend(
                    [(0, a), (1, b)].map(|(to, ty)| ([&place[..], &[to]].concat(), ty.clone())),
                );
            }
            next += 1;
        }
        places
    }
}

/// Whether a term of `fragment` can force the outermost construct of `ty` on another.
pub fn can_pin(fragment: Fragment, ty: &Type) -> bool {
    match ty.shape() {
        Shape::Nat => fragment.has(Construct::Num),
        Shape::Tensor(..) => fragment.has_tensors(),
        Shape::Lolli(..) => true,
        Shape::Var(_) => false,
    }
}

/// Wraps `term` so that its type must be `ty`, with anything for each variable.
pub fn pinned(fragment: Fragment, term: Term, ty: &Type) -> Term {
    let variable = |index, ty| pinned(fragment, Term::var(index), ty);
    match ty.shape() {
        _ if !can_pin(fragment, ty) => term,
        Shape::Tensor(a, b) => {
            Term::let_pair("x".into(), "y".into(), term, Term::pair(variable(1, a), variable(0, b)))
        }
        Shape::Lolli(a, b) => {
            let applied = Term::app(under_binders(&term, 1), variable(0, a));
            Term::lam("x".into(), pinned(fragment, applied, b))
        }
        Shape::Nat | Shape::Var(_) => Term::succ(term),
    }
}
