//! A stuck term, with the numbers in it taken out.

use std::vec::IntoIter;

use super::Nature;
use super::expr::{FunctionId, stock_name};
use super::tuples::Split;
use super::values::MOST_ARGUMENTS;
use crate::base::stack::grow;
use crate::claims::prove::build::reduce_fully;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Name, Path, Term};
use crate::typing::infer::infer;
use crate::typing::types::{Shape, Type};

/// What the instances of a template are turned into.
#[derive(Clone)]
pub enum Folding {
    /// A call, with the number of the hole that gives each argument.
    Call(FunctionId, Vec<usize>),
    Tuple(Split),
}

pub struct Template {
    /// It has the stock names `x`, `y`, ... for its holes. A counter is the first.
    pub term: Term,
    pub holes: Vec<Term>,
    pub nature: Nature,
    pub ty: Type,
}

/// Where a subterm of a stuck term stands.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// The stuck construct, or an application of it.
    Spine,
    /// The pair in an iteration by `rec`.
    Counter,
    /// What changes from call to call. A number here is a hole, even if it is a constant.
    Argument,
    /// Anywhere else. A number here is a hole if it has a name in it.
    Inside,
}

impl Template {
    /// The template of a recursion or a name that is applied to arguments.
    pub fn of(stuck: &Term) -> Option<Self> {
        let (here, path) = focus(stuck);
        let is_applied =
            |depth| stuck.at(&path[..depth]).is_some_and(|it| matches!(it.kind(), Kind::App(..)));
        (0..path.len()).all(is_applied).then_some(())?;
        let types = types(stuck)?;
        let (nature, ty) = (nature(here)?, types[0].clone());
        let mut template = Self { term: Term::zero(), holes: Vec::new(), nature, ty };
        template.term = template.cut(stuck, Place::Spine, &mut types.into_iter());
        (1..=MOST_ARGUMENTS).contains(&template.holes.len()).then_some(template)
    }

    fn cut(&mut self, term: &Term, place: Place, types: &mut IntoIter<Type>) -> Term {
        let is_number = types.next().is_some_and(|ty| is_atomic(&ty)) && term.reach() == 0;
        let is_hole = match place {
            _ if matches!(term.kind(), Kind::Free(_)) => true,
            Place::Spine | Place::Counter => false,
            Place::Argument => is_number,
            Place::Inside => is_number && term.has_free(),
        };
        if is_hole || place == Place::Inside && !term.has_free() {
            types.take(term.subterms().count() - 1).for_each(drop);
            self.holes.extend(is_hole.then(|| term.clone()));
            return if is_hole { Term::free(hole(self.holes.len() - 1)) } else { term.clone() };
        }
        let mut children = 0..;
        term.map_children(|child, _| {
            let is_first = children.next() == Some(0);
            let place = match (place, term.kind(), self.nature) {
                (Place::Spine, Kind::App(..), _) if is_first => Place::Spine,
                (Place::Spine, Kind::App(..), _) | (Place::Argument, Kind::Pair(..), _) => {
                    Place::Argument
                }
                (Place::Spine, _, Nature::Fixpoint) => Place::Inside,
                (Place::Spine, Kind::Rec(..), Nature::Iterator) if is_first => Place::Counter,
                (Place::Spine | Place::Counter, ..) if is_first => Place::Argument,
                (Place::Spine, Kind::Min(..), _) if !matches!(child.kind(), Kind::Lam(..)) => {
                    Place::Argument
                }
                _ => Place::Inside,
            };
            grow(|| self.cut(child, place, types))
        })
    }

    /// The closed function that takes the holes to the term.
    pub fn function(&self) -> Term {
        self.abstracted(&self.term)
    }

    /// The closed function that takes the holes to `body`.
    pub fn abstracted(&self, body: &Term) -> Term {
        let names: Vec<Name> = (0..self.holes.len()).rev().map(hole).collect();
        names.iter().fold(bind(body, &names, 0), |body, name| Term::lam(name.clone(), body))
    }
}

fn hole(index: usize) -> Name {
    stock_name(index, |_| false)
}

/// `term`, under `depth` binders, with the variable of each of `names`, the innermost first.
fn bind(term: &Term, names: &[Name], depth: u32) -> Term {
    match term.kind() {
        _ if !term.has_free() => term.clone(),
        Kind::Free(name) if let Some(index) = names.iter().position(|it| it == name) => {
            Term::var(depth + index as u32)
        }
        _ => grow(|| term.map_children(|child, binders| bind(child, names, depth + binders))),
    }
}

/// The redex, recursion or name on which the evaluation of `term` first turns, and its position.
pub fn focus(term: &Term) -> (&Term, Path) {
    let (mut here, mut path) = (term, Path::new());
    loop {
        here = match here.kind() {
            Kind::App(first, _) if !matches!(first.kind(), Kind::Lam(..)) => first,
            Kind::Let(_, _, first, _) | Kind::Rec(first, ..)
                if !matches!(first.kind(), Kind::Pair(..)) =>
            {
                first
            }
            _ => return (here, path),
        };
        path.push(0);
    }
}

/// The kind of function that a focus gives, if it is a recursion or a name.
pub fn nature(focus: &Term) -> Option<Nature> {
    Some(match focus.kind() {
        Kind::Free(_) => Nature::Opaque,
        Kind::Iter(..) => Nature::Iterator,
        Kind::Rec(.., w) if *w == Prelude::identity() => Nature::Iterator,
        Kind::Rec(counter, .., w) if !counter.has_free() && refills(counter, w) => Nature::Fixpoint,
        Kind::Rec(..) | Kind::Min(..) => Nature::Recursor,
        _ => return None,
    })
}

/// Whether `w` puts `counter` back as it was.
fn refills(counter: &Term, w: &Term) -> bool {
    let Kind::Pair(first, second) = counter.kind() else { return false };
    let Kind::Succ(count, base) = first.kind() else { return false };
    let lowered = Term::pair(Term::succs(count - 1, base.clone()), second.clone());
    reduce_fully(&Term::app(w.clone(), lowered), 16, &mut Vec::new()).as_ref() == Some(counter)
}

/// The principal type of each subterm. Each occurrence of a name may have any type.
pub fn types(term: &Term) -> Option<Vec<Type>> {
    Some(infer(term).ok()?.subterm_types())
}

/// A term of a variable type cannot be taken apart, so it may be treated as a number is.
pub fn is_atomic(ty: &Type) -> bool {
    matches!(ty.shape(), Shape::Nat | Shape::Var(_))
}

/// Whether `function`, if its result on `arity` arguments is a number, has only numbers for them.
pub fn is_first_order(function: &Term, arity: usize) -> bool {
    let Some(mut ty) = types(function).map(|mut all| all.swap_remove(0)) else { return false };
    let mut domains = Vec::new();
    for _ in 0..arity {
        let Shape::Lolli(domain, range) = ty.shape().clone() else { return false };
        domains.push(domain);
        ty = range;
    }
    arity <= MOST_ARGUMENTS
        && is_atomic(&ty)
        && domains.iter().all(|it| *it == Type::nat() || *it == ty)
}
