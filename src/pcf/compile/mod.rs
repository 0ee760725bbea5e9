//! The compilation into L-rec (`spec/pcf-encodings.md`).
//!
//! The paper makes one variable linear at a time, with `[x]t`, which takes quadratic time. Here a
//! [`Plan`] finds every copy first, and one more pass builds the same term.

mod lean;
pub mod paper;
mod plan;
mod target;

use super::arithmetic::{Operator, meaning};
use super::expr::{Constant, Expr, Form};
use crate::base::error::{Error, ErrorKind};
use crate::base::hash::HashMap;
use crate::base::limits::{Limit, Limits};
use crate::base::stack::grow_for;
use crate::syntax::parser::{is_free_name, is_name};
use crate::syntax::prelude::Prelude;
use crate::term::{Name, Term};
use crate::typing::types::Type;
use plan::Plan;
pub use target::Encoding;
use target::{Clause, Target};

pub fn compile(expr: &Expr, encoding: Encoding, limits: &Limits) -> Result<Term, Error> {
    build(expr, Target { encoding, knows_operators: true }, limits)
}

fn build(expr: &Expr, target: Target, limits: &Limits) -> Result<Term, Error> {
    let plan = Plan::of(expr, target, limits)?;
    let mut variables = Vec::new();
    for &(name, ty) in &plan.free {
        if !is_free_name(name.as_str()) {
            let message = format!("`{name}` cannot name a free variable in L-rec; rename it");
            return Err(Error::new(ErrorKind::Scope, message));
        }
        variables.push(Variable { name: name.clone(), ty, level: None });
    }
    let mut builder = Builder { plan, target, variables, seen: 0, pieces: HashMap::default() };
    let term = builder.term(expr, 0);
    limits.check(Limit::Term, term.size())?;
    Ok(term)
}

struct Variable<'e> {
    name: Name,
    ty: &'e Type,
    /// The number of L-rec binders around the one that now stands for it; none if it is still free.
    level: Option<u32>,
}

/// A closed term that depends on a type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Piece {
    Dup,
    Cond,
    Fix,
}

struct Builder<'e> {
    plan: Plan<'e>,
    target: Target,
    /// The variables in scope, by rank.
    variables: Vec<Variable<'e>>,
    /// The number of subterms met, which numbers them as the plan does.
    seen: usize,
    pieces: HashMap<(Piece, usize), Term>,
}

impl<'e> Builder<'e> {
    /// Compiles `expr` to stand under `depth` binders.
    fn term(&mut self, expr: &'e Expr, depth: u32) -> Term {
        self.seen += 1;
        grow_for(expr.size(), || match self.target.clause(expr) {
            Clause::Operator(operator) => self.operator(operator),
            Clause::MinusSmall(t, k) => lean::minus_small(self.term(t, depth), k),
            Clause::Core(Form::Num(n)) => Term::numeral(*n),
            Clause::Core(Form::Const(constant)) => self.constant(*constant, expr),
            Clause::Core(Form::Var(index)) => {
                self.variable(self.variables.len() - 1 - *index as usize, depth)
            }
            Clause::Core(Form::Free(name)) => self.variable(self.plan.free_ranks[name], depth),
            Clause::Core(Form::Lam(x, body)) => self.lambda(x, expr.arrow().0, body, depth),
            Clause::Core(Form::App(s, u)) => self.application(s, u, depth),
        })
    }

    fn variable(&self, rank: usize, depth: u32) -> Term {
        match &self.variables[rank] {
            Variable { level: Some(level), .. } => Term::var(depth - 1 - level),
            Variable { name, .. } => Term::free(name.clone()),
        }
    }

    #[inline(never)]
    fn lambda(&mut self, x: &Name, ty: &'e Type, body: &'e Expr, depth: u32) -> Term {
        let is_unused = self.plan.unused.contains(&self.seen);
        // PCF allows names, such as `min`, that are keywords in L-rec.
        let name = if is_name(x.as_str()) { x.clone() } else { "x".into() };
        self.variables.push(Variable { name: name.clone(), ty, level: Some(depth) });
        let compiled = self.term(body, depth + 1);
        self.variables.pop();
        let compiled = match self.target.encoding {
            _ if !is_unused => compiled,
            Encoding::Paper => paper::discard(ty, body.ty(), compiled),
            Encoding::Lean => lean::discard(ty, Term::var(0), compiled),
        };
        Term::lam(name, compiled)
    }

    /// Each variable of both `s` and `u` is copied just outside, the innermost variable first.
    #[inline(never)]
    fn application(&mut self, s: &'e Expr, u: &'e Expr, depth: u32) -> Term {
        let shared = self.plan.shared.remove(&self.seen).unwrap_or_default();
        let levels = || shared.iter().copied().zip((depth..).step_by(2));
        let originals: Vec<Term> = levels().map(|(x, level)| self.variable(x, level)).collect();
        let [s, u] = [(s, 0), (u, 1)].map(|(part, copy)| {
            levels().for_each(|(x, level)| self.variables[x].level = Some(level + copy));
            self.term(part, depth + 2 * shared.len() as u32)
        });
        shared.iter().zip(originals).rfold(Term::app(s, u), |body, (&x, original)| {
            let copies = Term::app(self.piece(Piece::Dup, self.variables[x].ty), original);
            let name = &self.variables[x].name;
            Term::let_pair(name.clone(), name.clone(), copies, body)
        })
    }

    #[inline(never)]
    fn constant(&mut self, constant: Constant, expr: &Expr) -> Term {
        match (constant, self.target.encoding) {
            (Constant::Fix, _) => self.piece(Piece::Fix, expr.arrow().1),
            (Constant::Cond, _) => self.piece(Piece::Cond, plan::branch_type(expr)),
            (_, Encoding::Paper) => paper::named(constant.name()),
            (_, Encoding::Lean) => lean::named(constant.name()),
        }
    }

    #[inline(never)]
    fn operator(&self, operator: Operator) -> Term {
        thread_local! {
            static PAPER: [Term; 3] = Operator::ALL.map(|operator| {
                let target = Target { encoding: Encoding::Paper, knows_operators: false };
                build(&meaning(operator), target, &Limits::DEFAULT).expect("it is small and closed")
            });
        }
        match self.target.encoding {
            Encoding::Paper => PAPER.with(|terms| terms[operator as usize].clone()),
            Encoding::Lean => lean::named(["plus", "minus", "times"][operator as usize]),
        }
    }

    fn piece(&mut self, piece: Piece, ty: &Type) -> Term {
        let make = || match (piece, self.target.encoding) {
            (Piece::Fix, _) => Prelude::fix(ty),
            (Piece::Dup, Encoding::Paper) => paper::PRELUDE.dup(ty),
            (Piece::Dup, Encoding::Lean) => lean::dup(ty),
            (Piece::Cond, Encoding::Paper) => paper::cond(ty),
            (Piece::Cond, Encoding::Lean) => lean::cond(ty),
        };
        self.pieces.entry((piece, ty.address())).or_insert_with(make).clone()
    }
}
