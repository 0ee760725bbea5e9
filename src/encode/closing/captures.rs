//! Which variables each iterated function takes from outside, and whether they can be passed to it.

use crate::base::error::ErrorKind;
use crate::base::limits::{Limit, Limits};
use crate::base::stack::grow;
use crate::term::{Kind, Name, Term};
use crate::typing::closed_construction::{binders, copied_operand};
use crate::typing::fault::Fault;
use crate::typing::infer::infer;
use crate::typing::types::{Shape, Type};

/// The position of `v` in `iter t u v` and in `rec t u v w`.
const ITERATED: usize = 2;

/// No more than the nodes that closing adds for each node of a captured variable's type.
const NODES_PER_TYPE_NODE: u64 = 16;

/// A variable that is free in an iterated function.
#[derive(Clone)]
pub struct Capture {
    pub name: Name,
    /// The number of binders outside its own, or none if it is free in the whole term.
    pub level: Option<usize>,
    pub ty: Type,
}

/// The captures of each subterm that [`needs_closing`], in the order of [`Term::subterms`].
/// It is an error if one cannot be closed over, or if the result would be too large.
pub fn find(term: &Term, limits: &Limits) -> Result<Vec<Vec<Capture>>, Fault> {
    limits.check(Limit::Output, term.size())?;
    let mut search = Search {
        types: infer(term)?.subterm_types().into_iter(),
        scope: Vec::new(),
        enclosing: Vec::new(),
        found: Vec::new(),
        size: term.size(),
        limits,
    };
    search.visit(term).map_err(|fault| *fault)?;
    Ok(search.found)
}

/// An operand that closed construction wants closed.
struct Enclosing {
    role: &'static str,
    /// The number of binders around it.
    level: usize,
    /// Its place in [`Search::found`], if it is an iterated function.
    slot: Option<usize>,
}

struct Search<'a> {
    types: std::vec::IntoIter<Type>,
    scope: Vec<&'a Name>,
    enclosing: Vec<Enclosing>,
    found: Vec<Vec<Capture>>,
    /// A lower bound on the size of the result.
    size: u64,
    limits: &'a Limits,
}

impl<'a> Search<'a> {
    fn visit(&mut self, term: &'a Term) -> Result<(), Box<Fault>> {
        let ty = self.types.next().expect("each subterm has a type");
        let level = self.scope.len();
        match term.kind() {
            Kind::Var(index) => {
                let level = level - 1 - *index as usize;
                let name = self.scope[level].clone();
                return self.occurs(term, &Capture { name, level: Some(level), ty });
            }
            Kind::Free(name) => {
                return self.occurs(term, &Capture { name: name.clone(), level: None, ty });
            }
            _ => {}
        }
        let slot = needs_closing(term).then(|| {
            self.found.push(Vec::new());
            self.found.len() - 1
        });
        let outer = self.enclosing.len();
        for (position, operand) in term.children().enumerate() {
            if let Some(role) = copied_operand(term.kind(), position) {
                let slot = slot.filter(|_| position == ITERATED);
                self.enclosing.push(Enclosing { role, level, slot });
            }
            self.scope.extend(binders(term.kind(), position));
            grow(|| self.visit(operand))?;
            self.scope.truncate(level);
            self.enclosing.truncate(outer);
        }
        Ok(())
    }

    /// Adds a variable to the captures of each function between it and its binder.
    fn occurs(&mut self, variable: &Term, capture: &Capture) -> Result<(), Box<Fault>> {
        let is_crossed = |function: &&Enclosing| capture.level < Some(function.level);
        for function in self.enclosing.iter().rev().take_while(is_crossed) {
            let added = capture.ty.size().saturating_mul(NODES_PER_TYPE_NODE);
            self.size = self.size.saturating_add(added);
            self.limits.check(Limit::Output, self.size).map_err(Fault::from)?;
            match function.slot {
                Some(slot) if is_data(&capture.ty) => self.found[slot].push(capture.clone()),
                _ => return Err(cannot_close(variable, capture, function)),
            }
        }
        Ok(())
    }
}

/// Whether `term` is an `iter` or a `rec` whose iterated function is open.
pub fn needs_closing(term: &Term) -> bool {
    matches!(term.kind(), Kind::Iter(_, _, v) | Kind::Rec(_, _, v, _) if !v.is_closed())
}

/// Whether `ty` is made of `Nat` and `*` alone.
fn is_data(ty: &Type) -> bool {
    match ty.shape() {
        Shape::Nat => true,
        Shape::Tensor(a, b) => grow(|| is_data(a) && is_data(b)),
        Shape::Var(_) | Shape::Lolli(..) => false,
    }
}

#[cold]
fn cannot_close(variable: &Term, capture: &Capture, function: &Enclosing) -> Box<Fault> {
    let reason = match function.slot {
        Some(_) => format!("has type `{}`", capture.ty.render("-o", 40)),
        None => "cannot be passed along with the result".to_owned(),
    };
    let message =
        format!("cannot close {}: its free variable `{}` {reason}", function.role, capture.name);
    let help = "only the iterated function of `iter` or `rec` can be closed, and only over numbers and tuples of them";
    Box::new(Fault::in_subterm(ErrorKind::Calculus, message, variable).with_help(help))
}
