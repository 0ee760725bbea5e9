//! Random well-typed PCF programs.

mod exercises;
mod large;
mod pure;
mod recursion;
mod speller;

use super::expr::parameters;
use super::ill_typed::IllTyped;
use super::program::Program;
use crate::base::construct::{Construct, Constructs};
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::eval::options::Strategy;
use crate::term::Token::{self, App, Cond, Fix, Lam, Num, Succ, Var};
use crate::typing::types::Type;
pub use exercises::exercise;
use pure::{has_pure_term, pure_type};
pub use speller::random_type;
use speller::{Head, Speller, function_type};

/// The caller has checked the size that it asks for.
const UNBOUNDED: Limits = Limits { term: u64::MAX, ..Limits::DEFAULT };

/// What programs to draw.
#[derive(Clone)]
pub struct ProgramGenerator {
    /// About how many constructs a program has.
    pub size: usize,
    pub without: Constructs,
    /// The type of every closed program. If there is none, three in four are numbers.
    pub ty: Option<Type>,
    /// By value, programs [suit such a language](super::expr::Expr::suits_call_by_value).
    pub strategy: Strategy,
}

impl ProgramGenerator {
    pub fn new(size: usize) -> Self {
        Self { size, without: Constructs::NONE, ty: None, strategy: Strategy::Cbn }
    }

    /// Refuses settings that leave nothing to draw. Drawing assumes that they have passed.
    pub fn check(&self) -> Result<(), Error> {
        match &self.ty {
            Some(ty) if self.without.contains(Construct::Num) && !has_pure_term(ty) => {
                let message = format!(
                    "without `num`, no closed PCF program of type `{}` can give a number",
                    ty.render("->", 40)
                );
                Err(Error::new(ErrorKind::Usage, message))
            }
            _ => Ok(()),
        }
    }

    /// A closed program. Its core syntax has the type asked for, with no annotation to say so.
    pub fn program(&self, rng: &mut Rng) -> Program {
        let ty = match &self.ty {
            Some(ty) => ty.clone(),
            None if self.without.contains(Construct::Num) => pure_type(rng),
            None if rng.chance(75) => Type::nat(),
            None => function_type(rng, 2),
        };
        let spelt = self.spell(rng, &ty, Vec::new());
        let program = finish(&spelt);
        if self.ty.is_none() || program.ty() == &ty {
            return program;
        }
        // Part of `ty` was left open. An identity that is written out at that type fixes it.
        let mut fixed = vec![App, Lam];
        expand(0, &ty, &mut fixed);
        fixed.extend(spelt);
        finish(&fixed)
    }

    /// A program of `size` constructs, and if possible a function: a case for one clause of the translation.
    pub fn function(&self, size: usize, rng: &mut Rng) -> Program {
        match self.ty.is_some() || self.without.contains(Construct::Num) {
            true => Self { size, ..self.clone() }.program(rng),
            false => {
                let ty = function_type(rng, 2);
                finish(&Self { size, ..self.clone() }.spell(rng, &ty, Vec::new()))
            }
        }
    }

    /// A small number with a loop as an operand that call-by-name drops, if the fragment has one.
    pub fn looping_operand(&self, rng: &mut Rng) -> Program {
        if self.without.contains(Construct::Fix) || self.without.contains(Construct::Num) {
            return self.program(rng);
        }
        let mut speller = Speller::new(rng, self.without, false);
        speller.unneeded_loop(&Type::nat(), 0);
        finish(&speller.tokens)
    }

    /// A program that may use the free variables `a`, `b` and `c`, any number of times.
    pub fn open_program(&self, rng: &mut Rng) -> Program {
        let mut free = ["a", "b", "c"].map(|name| (Head::Free(name), random_type(rng, 2)));
        if self.without.contains(Construct::Num) {
            free[0].1 = Type::nat();
        }
        let ty = random_type(rng, 2);
        finish(&self.spell(rng, &ty, free.into()))
    }

    /// A closed term with no type: a program with one leaf changed.
    pub fn near_miss(&self, rng: &mut Rng) -> IllTyped {
        let has = |construct| !self.without.contains(construct);
        let by_name = self.strategy != Strategy::Cbv;
        let leaves: [(bool, &[Token]); 8] = [
            (has(Construct::Num), &[Num(0)]),
            (has(Construct::Succ), &[Succ]),
            (has(Construct::Cond) && by_name, &[Cond]),
            (has(Construct::Fix) && by_name, &[Fix]),
            (true, &[Var(0)]),
            (true, &[Var(1)]),
            (true, &[App, Var(0), Var(0)]),
            (has(Construct::Num), &[App, Num(1), Num(0)]),
        ];
        let leaves = leaves.map(|(is_allowed, leaf)| (usize::from(is_allowed), leaf));
        loop {
            let mut spelt = self.program(rng).tokens().0;
            let position = rng.below(spelt.len());
            if matches!(spelt[position], App | Lam) {
                continue;
            }
            spelt.splice(position..=position, rng.weighted(&leaves).iter().cloned());
            if let Ok(Err(near_miss)) = Program::typed_or_not(&spelt, &UNBOUNDED) {
                return near_miss;
            }
        }
    }

    fn spell(&self, rng: &mut Rng, ty: &Type, heads: Vec<(Head, Type)>) -> Vec<Token> {
        let mut speller = Speller::new(rng, self.without, self.strategy == Strategy::Cbv);
        speller.heads = heads;
        speller.term(ty, self.size);
        speller.tokens
    }
}

/// A closed program of about `size` constructs, by name and with every construct.
pub fn program(rng: &mut Rng, size: usize) -> Program {
    ProgramGenerator::new(size).program(rng)
}

/// The same, at the type `ty`.
pub fn program_of(ty: &Type, rng: &mut Rng, size: usize) -> Program {
    ProgramGenerator { ty: Some(ty.clone()), ..ProgramGenerator::new(size) }.program(rng)
}

/// The same, with free variables.
pub fn open_program(rng: &mut Rng, size: usize) -> Program {
    ProgramGenerator::new(size).open_program(rng)
}

/// Adds the variable `index` of the type `ty`, eta-expanded all the way.
fn expand(index: u32, ty: &Type, tokens: &mut Vec<Token>) {
    let arity = parameters(ty).count() as u32;
    tokens.extend((0..arity).map(|_| Lam).chain((0..arity).map(|_| App)));
    tokens.push(Var(index + arity));
    for (index, parameter) in (0..arity).rev().zip(parameters(ty)) {
        grow(|| expand(index, parameter, tokens));
    }
}

fn finish(tokens: &[Token]) -> Program {
    Program::from_tokens(tokens, None, &UNBOUNDED).expect("generated programs are well typed")
}
