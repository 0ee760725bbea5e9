//! From text to claims that are linear and typed.

use super::names::fill;
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::base::stack::grow;
use crate::query::reader::Reader;
use crate::syntax::claim::{Claim, Quantified};
use crate::syntax::cursor::Cursor;
use crate::syntax::parser::{Definitions, claims::claims_file};
use crate::syntax::prelude::Prelude;
use crate::syntax::source::Source;
use crate::term::Term;
use crate::typing::fault::{Fault, Site};
use crate::typing::infer::infer;
use crate::typing::linearity;
use crate::typing::types::{Shape, Type};

/// Terms are drawn for a claim's types, and a `~` has an observation for each `Nat` in its own.
const LARGEST_TYPE: u64 = 1_000;

/// Reads the claims of `source`, which may use `definitions`.
pub fn read(
    reader: &Reader,
    definitions: &Definitions,
    source: &Source,
) -> Result<Vec<Claim>, Error> {
    if reader.calculus == Calculus::Pcf {
        let message = "claims are about the calculi l, lrec and lmu, and not about PCF";
        return Err(Error::new(ErrorKind::Usage, message));
    }
    let cursor = || Cursor::new(source, reader.calculus, &reader.limits);
    // The checks are made on a reading with witnesses for names, so that faults have their places.
    let file = claims_file(cursor()?, definitions, &|it| witness(it, reader.calculus))?;
    for root in &file.unused {
        reader.check(root).map_err(|fault| file.spans.locate(fault, root, source))?;
    }
    for claim in &file.claims {
        let located = |fault, sides: &[Term]| {
            let root = sides.iter().cloned().reduce(Term::pair).expect("there is a side");
            file.spans.locate(fault, &root, source)
        };
        let mut types: Vec<Type> = claim.variables.iter().map(|it| it.domain.ty()).collect();
        for sides in claim.statements().map(|statement| statement.sides()) {
            sides
                .iter()
                .try_for_each(|side| reader.check(side))
                .map_err(|it| located(it, sides))?;
            types.push(common_type(sides).map_err(|fault| located(fault, sides))?);
        }
        if types.iter().any(|ty| ty.size() > LARGEST_TYPE) {
            let message = format!("a type in claim {} has over {LARGEST_TYPE} nodes", claim.name);
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
    }
    Ok(claims_file(cursor()?, definitions, &|it| Term::free(it.name.clone()))?.claims)
}

/// A closed, linear term that has the type of a quantified name, and no other.
fn witness(quantified: &Quantified, calculus: Calculus) -> Term {
    Prelude(calculus).make(&quantified.domain.ty())
}

/// The one type of `terms`, if they are linear and have one, with `Nat` wherever it could be anything.
/// Their names are `variables`.
pub fn type_of(terms: &[Term], variables: &[Quantified]) -> Option<Type> {
    let value =
        |name: &_| Some(witness(variables.iter().find(|it| it.name == *name)?, Calculus::L));
    let terms: Vec<Term> = terms.iter().map(|term| fill(term, &value)).collect();
    terms.iter().try_for_each(linearity::check).ok()?;
    common_type(&terms).ok().filter(|ty| ty.size() <= LARGEST_TYPE).map(|ty| ground(&ty))
}

fn common_type(terms: &[Term]) -> Result<Type, Fault> {
    let ty = |term: &Term| Ok::<_, Fault>(infer(term)?.typing(&Limits::DEFAULT)?.ty);
    let [left, right] = terms else { return ty(&terms[0]) };
    // An iterator asks one type of its base and of what its function returns.
    let both = Term::iter(Term::zero(), left.clone(), Term::lam("x".into(), right.clone()));
    ty(&both).or_else(|_| {
        let [a, b] = [ty(left)?, ty(right)?].map(|ty| ty.render("-o", 40));
        let message = format!("the two sides must have one type, but have `{a}` and `{b}`");
        let sites = [left, right].map(|side| (Site::Subterm(side.clone()), "")).into();
        Err(Fault { error: Error::new(ErrorKind::Type, message), sites })
    })
}

fn ground(ty: &Type) -> Type {
    grow(|| match ty.shape() {
        Shape::Nat | Shape::Var(_) => Type::nat(),
        Shape::Tensor(a, b) => Type::tensor(ground(a), ground(b)),
        Shape::Lolli(a, b) => Type::lolli(ground(a), ground(b)),
    })
}
