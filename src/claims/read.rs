//! From text to claims that are linear and typed.

use std::collections::{HashMap, HashSet};

use super::names::fill;
use super::types::identities;
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::pcf::{self, Program};
use crate::query::reader::Reader;
use crate::syntax::claim::{Claim, Quantified};
use crate::syntax::cursor::Cursor;
use crate::syntax::parser::Definitions;
use crate::syntax::parser::claims::{Reading, claims_file};
use crate::syntax::prelude::Prelude;
use crate::syntax::source::Source;
use crate::syntax::spans::Spans;
use crate::term::Term;
use crate::typing::fault::{Fault, Site};
use crate::typing::infer::infer;
use crate::typing::linearity;
use crate::typing::types::{Shape, Type};

/// Terms are drawn for a claim's types, and a `~` has an observation for each `Nat` in its own.
const LARGEST_TYPE: u64 = 1_000;

/// Two ways to choose a claim's types. In each they differ from one another, and the two give no type
/// the same outermost construct. So a claim that is typed in both is typed at every choice.
const CHOICES: [fn(u32) -> Type; 2] =
    [|number| chain(Type::tensor, number), |number| chain(Type::lolli, number + 1)];

fn chain(join: fn(Type, Type) -> Type, links: u32) -> Type {
    (0..links).fold(Type::nat(), |rest, _| join(Type::nat(), rest))
}

/// Reads the claims of `source`, which are about a linear calculus and may use `definitions`.
pub fn read(
    reader: &Reader,
    definitions: &Definitions,
    source: &Source,
) -> Result<Vec<Claim>, Error> {
    let cursor = Cursor::new(source, reader.calculus, &reader.limits)?;
    let parse = |reading| claims_file(cursor.clone(), definitions, reading);
    // The checks are made on readings with witnesses for names, so that faults have their places.
    let term = match reader.calculus {
        Calculus::Lrec => |it: &Quantified| witness(it, Calculus::Lrec),
        _ => |it: &Quantified| witness(it, Calculus::L),
    };
    for ty in CHOICES {
        let file = parse(Reading { ty, term })?;
        for root in &file.unused {
            reader.check(root).map_err(|fault| file.spans.locate(fault, root, source))?;
        }
        for claim in &file.claims {
            check(claim, reader, &file.spans, source).map_err(|it| at_choice(it, claim, ty))?;
        }
        if file.claims.iter().all(|claim| claim.types.is_empty()) {
            break;
        }
    }
    Ok(parse(Reading { ty: Type::var, term: |it| Term::free(it.name.clone()) })?.claims)
}

/// Reads claims about PCF.
pub fn read_pcf(
    definitions: &pcf::Definitions,
    source: &Source,
    limits: &Limits,
) -> Result<Vec<Claim<Program>>, Error> {
    let claims = pcf::claims::read(definitions, source, limits)?;
    for claim in &claims {
        check_sizes(claim, claim.statements().map(|it| it.sides()[0].ty().clone()))?;
    }
    Ok(claims)
}

fn check(claim: &Claim, reader: &Reader, spans: &Spans, source: &Source) -> Result<(), Error> {
    let mut types = Vec::new();
    for sides in claim.statements().map(|statement| statement.sides()) {
        let checked = sides.iter().try_for_each(|side| reader.check(side));
        types.push(checked.and_then(|()| common_type(sides)).map_err(|fault| {
            let root = sides.iter().cloned().reduce(Term::pair).expect("there is a side");
            spans.locate(fault, &root, source)
        })?);
    }
    check_sizes(claim, types.into_iter())
}

fn check_sizes<T>(claim: &Claim<T>, of_sides: impl Iterator<Item = Type>) -> Result<(), Error> {
    let mut types = claim.variables.iter().map(|it| it.domain.ty()).chain(of_sides);
    if types.any(|ty| ty.size() > LARGEST_TYPE) {
        let message = format!("a type in claim {} has over {LARGEST_TYPE} nodes", claim.name);
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    Ok(())
}

/// Tells at which types a claim was found to have a type error.
fn at_choice(error: Error, claim: &Claim, choice: fn(u32) -> Type) -> Error {
    if claim.types.is_empty() || error.kind() != ErrorKind::Type {
        return error;
    }
    let chosen =
        claim.types.iter().zip(0..).map(|(name, k)| format!("`{name}` is `{}`", choice(k)));
    let chosen = chosen.collect::<Vec<_>>().join(", and ");
    error.with_help(format!("the claim must be typed at every type; here {chosen}"))
}

/// A closed, linear term that has the type of a quantified name, and no other.
fn witness(quantified: &Quantified, calculus: Calculus) -> Term {
    let (prelude, ty) = (Prelude(calculus), quantified.domain.ty());
    match ty.shape() {
        Shape::Lolli(erased, left) if *left == identities() => {
            Term::lam("x".into(), prelude.erase(erased, Term::var(0)))
        }
        _ => prelude.make(&ty),
    }
}

/// The one type of `terms`, if they are linear and have one, with `Nat` wherever it could be anything.
/// Their names are `variables`.
pub fn type_of(terms: &[Term], variables: &[Quantified]) -> Option<Type> {
    let names: HashSet<_> = terms.iter().flat_map(Term::free_names).collect();
    let used = variables.iter().rev().filter(|it| names.contains(&it.name));
    let witnesses: HashMap<_, _> = used.map(|it| (&it.name, witness(it, Calculus::L))).collect();
    let filled = |term| fill(term, &|name| witnesses.get(name).cloned());
    let terms: Vec<Term> = terms.iter().map(filled).collect();
    terms.iter().try_for_each(linearity::check).ok()?;
    common_type(&terms).ok().filter(|ty| ty.size() <= LARGEST_TYPE).map(|ty| ty.ground())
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
