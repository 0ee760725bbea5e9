//! A term's parts, each made to stand on its own.

use super::binders::abstracted;
use crate::base::calculus::Calculus;
use crate::base::stack::grow;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Term};
use crate::typing::infer::infer;
use crate::typing::types::{Shape, Type};

/// Makes plain terms of the types that one term's subterms have.
pub struct Maker {
    /// That of the term's calculus, if its constructs tell which that is.
    pub prelude: Option<Prelude>,
    types: Vec<Type>,
    largest: u64,
}

impl Maker {
    pub fn of(term: &Term) -> Self {
        let prelude = term.subterms().find_map(|subterm| match subterm.kind() {
            Kind::Rec(..) => Some(Prelude(Calculus::Lrec)),
            Kind::Iter(..) | Kind::Min(..) => Some(Prelude(Calculus::L)),
            _ => None,
        });
        let types = infer(term).map(|inferred| inferred.subterm_types()).unwrap_or_default();
        Self { prelude, types, largest: term.size() }
    }

    /// A plain term of the type of the subterm with that place in [`Term::subterms`].
    pub fn make(&self, number: usize) -> Option<Term> {
        let ty = self.types.get(number).filter(|ty| ty.size() < self.largest)?;
        let needs_prelude = matches!(ty.shape(), Shape::Tensor(..) | Shape::Lolli(..));
        if needs_prelude { Some(self.prelude?.make(ty)) } else { Some(Term::zero()) }
    }

    /// The subterms of `term`, with made-up terms or with lambdas for the variables that they lose.
    pub fn parts(&self, term: &Term) -> Vec<Term> {
        let make = |number| self.make(number);
        let mut parts = Vec::new();
        for (number, part) in term.subterms().enumerate() {
            parts.extend(cut_out(part, 0, &mut { number }, &make));
            parts.extend((part.reach() > 0).then(|| abstracted(part)));
        }
        parts
    }
}

/// `part` on its own, with a made-up term for each variable that was bound outside it.
/// `number` is its place among the root's subterms, and is moved past its descendants.
fn cut_out(
    part: &Term,
    inner: u32,
    number: &mut usize,
    make: &impl Fn(usize) -> Option<Term>,
) -> Option<Term> {
    if part.reach() <= inner {
        *number += part.subterms().count();
        return Some(part.clone());
    }
    *number += 1;
    if let Kind::Var(_) = part.kind() {
        return make(*number - 1);
    }
    let mut is_whole = true;
    let cut = part.map_children(|child, binders| {
        let cut = grow(|| cut_out(child, inner + binders, number, make));
        is_whole &= cut.is_some();
        cut.unwrap_or_else(Term::zero)
    });
    is_whole.then_some(cut)
}
