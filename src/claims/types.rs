//! Claims about every type: the types at which they are tested, and the form in which they are proved.

use super::language::Language;
use super::testing::instances::by_sum;
use crate::base::calculus::Calculus;
use crate::base::stack::grow;
use crate::syntax::claim::{Claim, Domain, Quantified, Statement, Visible};
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Name, Term};
use crate::typing::types::{Shape, Type};

/// The most arrows and products in a type that is tried. There are 1,619 such types.
const LARGEST: usize = 5;

/// The first `most` ways to choose `count` types, smallest first.
pub fn choices(count: usize, most: usize) -> impl Iterator<Item = Vec<Type>> {
    let mut by_size = vec![vec![Type::nat()]];
    for _ in 0..if count == 0 { 0 } else { LARGEST } {
        let mut next = Vec::new();
        for (lefts, rights) in by_size.iter().zip(by_size.iter().rev()) {
            for (a, b) in lefts.iter().flat_map(|a| rights.iter().map(move |b| (a, b))) {
                next.extend([Type::tensor, Type::lolli].map(|join| join(a.clone(), b.clone())));
            }
        }
        by_size.push(next);
    }
    let all = by_size.concat();
    let places = by_sum(&vec![all.len(); count], most);
    places.into_iter().map(move |places| places.iter().map(|&at| all[at].clone()).collect())
}

/// `claim` with `types` in place of those that it quantifies.
pub fn at_types<T: Language>(claim: &Claim<T>, types: &[Type], calculus: Calculus) -> Claim<T> {
    let ground = |it: &Statement<T>| {
        Ok::<_, ()>(it.map(|side| side.at_types(&claim.types, types, calculus)))
    };
    let mut ground = claim.try_map(Visible::default(), ground).expect("nothing fails");
    for variable in &mut ground.variables {
        if let Domain::Terms(ty) = &mut variable.domain {
            *ty = substitute(ty, types);
        }
    }
    ground
}

/// `ty` with `types[k]` for the variable `k`.
pub fn substitute(ty: &Type, types: &[Type]) -> Type {
    grow(|| match ty.shape() {
        Shape::Nat => ty.clone(),
        Shape::Var(number) => types[*number as usize].clone(),
        Shape::Tensor(a, b) => Type::tensor(substitute(a, types), substitute(b, types)),
        Shape::Lolli(a, b) => Type::lolli(substitute(a, types), substitute(b, types)),
    })
}

/// `term` as it would have been read with `types` in place of their `names`.
pub fn instantiate(term: &Term, names: &[Name], types: &[Type], prelude: Prelude) -> Term {
    let index_of = |word, name: &Name| {
        let is_named = |number: &u32| opaque_name(word, names, *number) == *name;
        (0..names.len() as u32).find(is_named).map(|number| &types[number as usize])
    };
    let inside = |part: &Term| grow(|| instantiate(part, names, types, prelude));
    match term.kind() {
        _ if !term.has_free() || names.is_empty() => term.clone(),
        Kind::Free(name) if let Some(ty) = index_of("make", name) => prelude.make(ty),
        Kind::App(function, erased)
            if let Kind::Free(name) = function.kind()
                && let Some(ty) = index_of("erase", name) =>
        {
            prelude.erase(ty, inside(erased))
        }
        _ => term.map_children(|child, _| inside(child)),
    }
}

/// A claim without types that implies `claim`: `make[A]` and `erase[A]` are names of any closed terms.
///
/// `erase[A] t` is in truth no application, but a term around `t`. That makes no difference to
/// evaluation, nor to a reduction that works whatever `erase[A]` is. But a premise that equates code
/// could be true of one and false of the other, so such a premise is dropped.
pub fn opaque(claim: &Claim) -> Claim {
    let mut opaque = Claim { types: Vec::new(), ..claim.clone() };
    for number in 0..claim.types.len() as u32 {
        let [make, erase] = ["make", "erase"].map(|word| opaque_name(word, &claim.types, number));
        opaque.premises.retain(|premise| match premise {
            Statement::Equal(sides) | Statement::Reduces(sides) => {
                !sides.iter().flat_map(Term::free_names).any(|name| *name == erase)
            }
            Statement::Alike(_) | Statement::Halts(_) | Statement::Diverges(_) => true,
        });
        let ty = Type::var(number);
        opaque.variables.extend([
            Quantified {
                name: erase,
                domain: Domain::Terms(Type::lolli(ty.clone(), identities())),
            },
            Quantified { name: make, domain: Domain::Terms(ty) },
        ]);
    }
    opaque
}

/// The one fact that a proof may know of each type that `claim` erases: `erase[A] make[A] = I`.
pub fn erasures(claim: &Claim) -> Vec<Statement> {
    let erasure = |number| {
        let [make, erase] = ["make", "erase"].map(|word| opaque_name(word, &claim.types, number));
        let mut names = claim.conclusion.sides().iter().flat_map(Term::free_names);
        names.any(|name| *name == erase).then(|| {
            Statement::Equal([Term::app(Term::free(erase), Term::free(make)), Prelude::identity()])
        })
    };
    (0..claim.types.len() as u32).filter_map(erasure).collect()
}

/// The type of what `erase[A] t` leaves. Its variable is none of a claim's, and is any type at each use.
pub fn identities() -> Type {
    Type::lolli(Type::var(u32::MAX), Type::var(u32::MAX))
}

pub fn opaque_name(word: &str, names: &[Name], number: u32) -> Name {
    let indexed = Prelude(Default::default()).with_opaque(names);
    indexed.name(word, &Type::var(number)).expect("the type is one of these")
}
