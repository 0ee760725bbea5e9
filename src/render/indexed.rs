//! Recognising the prelude terms that are indexed by a type.
//!
//! The type is guessed from the term's shape, then confirmed by building that prelude term.

use crate::base::calculus::Calculus;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Term};
use crate::typing::types::Type;

/// Larger terms are left as they are. That bounds both the guessing and its recursion.
const LARGEST: u64 = 1000;

/// The name and the index under which the prelude has `term`, if that is a function.
pub fn recognise(term: &Term, prelude: Prelude) -> Option<(&'static str, Type)> {
    let Kind::Lam(_, body) = term.kind() else { return None };
    if term.size() > LARGEST {
        return None;
    }
    let confirm = |name, index: Option<Type>, build: &dyn Fn(&Type) -> Term| {
        index.filter(|index| build(index) == *term).map(|index| (name, index))
    };
    match body.kind() {
        Kind::App(..) => confirm("make", made(term), &|a| prelude.make(a)),
        Kind::Rec(_, start, ..) | Kind::Iter(_, start, _) => {
            let half = start.children().next().and_then(made);
            let whole = made(start).filter(|_| prelude.0 == Calculus::Lrec);
            confirm("dup", half, &|a| prelude.dup(a))
                .or_else(|| confirm("fix", whole, &Prelude::fix))
        }
        _ => None,
    }
}

/// The `A` of what looks like `make[A]`.
fn made(term: &Term) -> Option<Type> {
    match term.kind() {
        Kind::Zero => Some(Type::nat()),
        Kind::Pair(a, b) => Some(Type::tensor(made(a)?, made(b)?)),
        Kind::Lam(_, body) => match body.kind() {
            Kind::App(a, b) => Some(Type::lolli(erased(a)?, made(b)?)),
            _ => None,
        },
        _ => None,
    }
}

/// The `A` of what looks like `erase[A] x`.
fn erased(term: &Term) -> Option<Type> {
    let (mut subject, mut ty) = match term.kind() {
        Kind::Iter(t, ..) => (t, Type::nat()),
        Kind::Rec(counter, ..) => (counter.at(&[0])?, Type::nat()),
        Kind::Let(_, _, t, both) => {
            (t, Type::tensor(erased(both.at(&[0])?)?, erased(both.at(&[1])?)?))
        }
        _ => return None,
    };
    while let Kind::App(function, argument) = subject.kind() {
        (subject, ty) = (function, Type::lolli(made(argument)?, ty));
    }
    Some(ty)
}
