//! The paper's compilation, one clause for each of its own. It takes quadratic time and checks no
//! limit: it serves to test the paper's claims, and to check the one-pass compiler.

use super::compile::{Encoding, compile, paper};
use super::eval::substitute;
use super::expr::{Expr, Form};
use super::program::Program;
use crate::base::limits::Limits;
use crate::base::stack::grow;
use crate::term::{Kind, Name, Term};
use crate::typing::types::Type;

/// Whether `[x]t` has a case for `let`. Without one, a function here may give `None`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Definition {
    /// It has none.
    AsPrinted,
    /// It passes into the body.
    Repaired,
}

impl Definition {
    /// `[x1]...[xn]⟨t⟩`.
    pub fn compile(self, t: &Program) -> Option<Term> {
        let free = t.0.free_variables();
        free.into_iter().try_rfold(self.translate(t)?, |term, (x, ty)| self.linearise(x, ty, &term))
    }

    /// `⟨t⟩`, in which free variables are not yet linear.
    pub fn translate(self, t: &Program) -> Option<Term> {
        self.translate_under(&t.0, 0)
    }

    fn translate_under(self, t: &Expr, binders: u32) -> Option<Term> {
        // A bound variable goes by a name that no program has, until its lambda is built.
        let name_at = |level: u32| Name::from(format!("#{level}").as_str());
        grow(|| match t.form() {
            Form::Num(_) | Form::Const(_) => compile(t, Encoding::Paper, &Limits::DEFAULT).ok(),
            Form::Free(x) => Some(Term::free(x.clone())),
            Form::Var(index) => Some(Term::free(name_at(binders - 1 - index))),
            Form::App(u, v) => Some(Term::app(
                self.translate_under(u, binders)?,
                self.translate_under(v, binders)?,
            )),
            Form::Lam(_, body) => {
                let (x, (a, b)) = (name_at(binders), t.arrow());
                let body = self.translate_under(body, binders + 1)?;
                let body = match occurs(&x, &body) {
                    true => bind(&self.linearise(&x, a, &body)?, &x, 0, 1, 0),
                    false => paper::discard(a, b, body),
                };
                Some(Term::lam("x".into(), body))
            }
        })
    }

    /// `[x]t`, where `x` has the type `ty` and is free in `t`.
    pub fn linearise(self, x: &Name, ty: &Type, t: &Term) -> Option<Term> {
        let inside = |part: &Term| grow(|| self.linearise(x, ty, part));
        Some(match t.kind() {
            Kind::Succ(n, u) => Term::succs(*n, inside(u)?),
            Kind::Free(_) => t.clone(),
            Kind::Lam(y, u) => Term::lam(y.clone(), inside(u)?),
            Kind::App(s, u) if !occurs(x, u) => Term::app(inside(s)?, u.clone()),
            Kind::App(s, u) if !occurs(x, s) => Term::app(s.clone(), inside(u)?),
            Kind::App(s, u) => {
                let both = Term::app(bind(&inside(s)?, x, 1, 2, 0), bind(&inside(u)?, x, 0, 2, 0));
                let copies = Term::app(paper::PRELUDE.dup(ty), Term::free(x.clone()));
                Term::let_pair("x1".into(), "x2".into(), copies, both)
            }
            Kind::Let(y, z, copies, u) if self == Self::Repaired && !occurs(x, copies) => {
                Term::let_pair(y.clone(), z.clone(), copies.clone(), inside(u)?)
            }
            _ => return None,
        })
    }
}

/// `t[u/x]`, given `\x. t` and `u`, which must have the type of `x`. Gives `None` for no lambda.
pub fn instantiate(lambda: &Program, u: &Program) -> Option<Program> {
    let Form::Lam(_, t) = lambda.0.form() else { return None };
    Some(Program(substitute(t, 0, &u.0, &mut 0)))
}

fn occurs(x: &Name, t: &Term) -> bool {
    t.has_free() && t.free_names().any(|name| name == x)
}

/// Puts `t` under `count` new binders, of which the one with `index` binds `x`.
fn bind(t: &Term, x: &Name, index: u32, count: u32, depth: u32) -> Term {
    grow(|| match t.kind() {
        _ if t.is_closed() => t.clone(),
        Kind::Free(name) if name == x => Term::var(depth + index),
        Kind::Var(loose) if *loose >= depth => Term::var(loose + count),
        _ => t.map_children(|child, binders| bind(child, x, index, count, depth + binders)),
    })
}
