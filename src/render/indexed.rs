//! Recognising the prelude terms that are indexed by a type.
//!
//! The type is guessed from the term's shape, then confirmed by building that prelude term.

use crate::base::calculus::Calculus;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Name, Term};
use crate::typing::types::Type;

/// Larger terms are left as they are. That bounds both the guessing and its recursion.
const LARGEST: u64 = 1000;

/// The name and the index under which the prelude has `term`, if that is a function or is made at
/// one of the `opaque` types.
pub fn recognise(term: &Term, prelude: Prelude, opaque: &[Name]) -> Option<(&'static str, Type)> {
    let body = match term.kind() {
        Kind::Free(_) => return Some(("make", made(term, opaque)?)),
        Kind::Lam(_, body) if term.size() <= LARGEST => body,
        _ => return None,
    };
    let confirm = |name, index: Option<Type>, build: &dyn Fn(&Type) -> Term| {
        index.filter(|index| build(index) == *term).map(|index| (name, index))
    };
    let indexed = prelude.with_opaque(opaque);
    match body.kind() {
        Kind::App(..) => confirm("make", made(term, opaque), &|a| indexed.make(a)),
        Kind::Rec(_, start, ..) | Kind::Iter(_, start, _) => {
            let half = start.children().next().and_then(|half| made(half, opaque));
            let whole = made(start, opaque).filter(|_| prelude.0 == Calculus::Lrec);
            confirm("dup", half, &|a| indexed.dup(a))
                .or_else(|| confirm("fix", whole, &|a| indexed.fix(a)))
        }
        _ => None,
    }
}

/// The `A` and the `t`, if `term` is `erase[A] t`.
pub fn erasure<'t>(term: &'t Term, prelude: Prelude, opaque: &[Name]) -> Option<(Type, &'t Term)> {
    let is_it =
        |(ty, t): &(Type, &Term)| prelude.with_opaque(opaque).erase(ty, (*t).clone()) == *term;
    // However large the term is, this one form must be recognised, since its name means nothing alone.
    let plain = || match term.kind() {
        Kind::App(eraser, t) => Some((index_of("erase", eraser, opaque)?, t)),
        _ => None,
    };
    (term.size() <= LARGEST).then(|| erased(term, opaque).filter(is_it)).flatten().or_else(plain)
}

/// The opaque `A`, if `term` is the name `word[A]`.
fn index_of(word: &str, term: &Term, opaque: &[Name]) -> Option<Type> {
    let Kind::Free(name) = term.kind() else { return None };
    let indexed = Prelude(Calculus::Lrec).with_opaque(opaque);
    (0..opaque.len() as u32).map(Type::var).find(|ty| indexed.name(word, ty).as_ref() == Some(name))
}

/// The `A` of what looks like `make[A]`.
fn made(term: &Term, opaque: &[Name]) -> Option<Type> {
    match term.kind() {
        Kind::Zero => Some(Type::nat()),
        Kind::Pair(a, b) => Some(Type::tensor(made(a, opaque)?, made(b, opaque)?)),
        Kind::Lam(_, body) => match body.kind() {
            Kind::App(a, b) => Some(Type::lolli(erased(a, opaque)?.0, made(b, opaque)?)),
            _ => None,
        },
        _ => index_of("make", term, opaque),
    }
}

/// The `A` and the `t` of what looks like `erase[A] t`.
fn erased<'t>(term: &'t Term, opaque: &[Name]) -> Option<(Type, &'t Term)> {
    let (mut subject, mut ty) = match term.kind() {
        Kind::Iter(t, ..) => (t, Type::nat()),
        Kind::Rec(counter, ..) => (counter.at(&[0])?, Type::nat()),
        Kind::App(eraser, t) => (t, index_of("erase", eraser, opaque)?),
        Kind::Let(_, _, t, both) => {
            let half = |number| Some(erased(both.at(&[number])?, opaque)?.0);
            (t, Type::tensor(half(0)?, half(1)?))
        }
        _ => return None,
    };
    while let Kind::App(function, argument) = subject.kind()
        && let Some(domain) = made(argument, opaque)
    {
        (subject, ty) = (function, Type::lolli(domain, ty));
    }
    Some((ty, subject))
}
