//! Closing iterated functions, by passing their free variables along with the result
//! (`spec/closed-construction.md`).

mod captures;

use std::collections::HashMap;

use crate::base::calculus::Calculus;
use crate::base::limits::{Limit, Limits};
use crate::base::stack::grow;
use crate::syntax::parser::builtin;
use crate::syntax::prelude::Prelude;
use crate::term::{Kind, Name, Term};
use crate::typing::fault::Fault;
use crate::typing::types::{Shape, Type};
use captures::{Capture, needs_closing};

/// Copies a pair, given a function that copies each component.
const COPY_BOTH: &str = r"\f g p. let <a, b> = p in
                                  let <a1, a2> = f a in let <b1, b2> = g b in <<a1, b1>, <a2, b2>>";

/// Gives a typed term of `calculus` the form that closed construction asks for.
pub fn close(term: &Term, calculus: Calculus, limits: &Limits) -> Result<Term, Fault> {
    let prelude = Prelude(calculus);
    let mut closer = Closer {
        captures: captures::find(term, limits)?.into_iter(),
        bound: Vec::new(),
        free: HashMap::new(),
        prelude,
        copy: builtin("copy", calculus),
        copy_both: builtin(COPY_BOTH, calculus),
    };
    let result = closer.rewrite(term, 0);
    limits.check(Limit::Output, result.size())?;
    Ok(result)
}

/// Variables are tracked by level, the number of binders outside their own, which new binders
/// further in do not change.
struct Closer {
    captures: std::vec::IntoIter<Vec<Capture>>,
    /// For each binder in scope in the source, the level that stands for it in the result.
    bound: Vec<u32>,
    /// The same for the free variables that have been captured.
    free: HashMap<Name, u32>,
    prelude: Prelude,
    copy: Term,
    copy_both: Term,
}

impl Closer {
    /// Rewrites `term`, whose result will stand under `depth` binders.
    fn rewrite(&mut self, term: &Term, depth: u32) -> Term {
        let at = |level: u32| Term::var(depth - 1 - level);
        grow(|| match term.kind() {
            Kind::Var(index) => at(self.bound[self.bound.len() - 1 - *index as usize]),
            Kind::Free(name) => {
                self.free.get(name).map_or_else(|| term.clone(), |&level| at(level))
            }
            _ if needs_closing(term) => self.iterator(term, depth),
            _ => term.map_children(|child, binders| {
                let outer = self.bound.len();
                self.bound.extend(depth..depth + binders);
                let result = self.rewrite(child, depth + binders);
                self.bound.truncate(outer);
                result
            }),
        })
    }

    /// `iter t u v` becomes `let <r, xs> = iter t <u, <x1, ..., xk>> W in erase xs r`, and `rec` likewise.
    #[inline(never)]
    fn iterator(&mut self, term: &Term, depth: u32) -> Term {
        let captures = self.captures.next().expect("each open iterator has its captures");
        let types = captures.iter().rev().map(|capture| capture.ty.clone());
        let ty = types.reduce(|rest, ty| Type::tensor(ty, rest)).expect("the function is open");
        let mut position = 0;
        let iterator = term.map_children(|operand, _| {
            position += 1;
            match position {
                2 => Term::pair(self.rewrite(operand, depth), self.tuple(&captures, depth)),
                3 => self.function(operand, &captures, &ty, depth),
                _ => self.rewrite(operand, depth),
            }
        });
        let first = Term::app(self.prelude.erase(&ty, Term::var(0)), Term::var(1));
        Term::let_pair("r".into(), "xs".into(), iterator, first)
    }

    /// `<x1, ..., xk>`.
    fn tuple(&mut self, captures: &[Capture], depth: u32) -> Term {
        let variables = captures.iter().rev().map(|capture| {
            let variable = match capture.level {
                Some(level) => Term::var((self.bound.len() - 1 - level) as u32),
                None => Term::free(capture.name.clone()),
            };
            self.rewrite(&variable, depth)
        });
        variables.reduce(|rest, x| Term::pair(x, rest)).expect("the function is open")
    }

    /// W is `\p. let <r, xs> = p in let <ys, zs> = copy xs in let <x1, ..., xk> = zs in <v r, ys>`.
    fn function(&mut self, v: &Term, captures: &[Capture], ty: &Type, depth: u32) -> Term {
        let (r, ys, zs) = (depth + 1, depth + 3, depth + 4);
        let lets = captures.len() as u32 - 1;
        // Each variable's only use is in `v`, so its old level is never needed again.
        for (i, capture) in (0..).zip(captures) {
            let level = if i < lets { zs + 2 * i + 1 } else { zs + 2 * lets };
            match capture.level {
                Some(source) => self.bound[source] = level,
                None => _ = self.free.insert(capture.name.clone(), level),
            }
        }
        let innermost = zs + 2 * lets;
        let v = self.rewrite(v, innermost + 1);
        let mut body =
            Term::pair(Term::app(v, Term::var(innermost - r)), Term::var(innermost - ys));
        let (last, leading) = captures.split_last().expect("the function is open");
        let mut rest = last.name.clone();
        for capture in leading.iter().rev() {
            body = Term::let_pair(capture.name.clone(), rest, Term::var(0), body);
            rest = "zs".into();
        }
        let copied =
            Term::let_pair("ys".into(), rest, Term::app(self.copier(ty), Term::var(0)), body);
        Term::lam("p".into(), Term::let_pair("r".into(), "xs".into(), Term::var(0), copied))
    }

    /// Copies numbers and tuples of them. `dup` would not do, since its own function is open.
    fn copier(&self, ty: &Type) -> Term {
        match ty.shape() {
            Shape::Tensor(a, b) => grow(|| {
                Term::app(Term::app(self.copy_both.clone(), self.copier(a)), self.copier(b))
            }),
            _ => self.copy.clone(),
        }
    }
}
