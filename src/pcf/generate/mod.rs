//! Random well-typed PCF programs.

mod speller;

use super::expr::{Expr, Form, arrow, parameters};
use super::program::Program;
use super::syntax::tree::{Syntax, Tree};
use super::syntax::{printer, tokens};
use super::typing::elaborate;
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::term::Token::{self, App, Cond, Fix, Lam, Num, Succ, Var};
use crate::term::Tokens;
use crate::typing::types::Type;
pub use speller::random_type;
use speller::{Head, function_type, spell};

/// The caller has checked the size that it asks for.
const UNBOUNDED: Limits = Limits { term: u64::MAX, ..Limits::DEFAULT };

/// A closed program of about `size` constructs. Three in four are numbers.
pub fn program(rng: &mut Rng, size: usize) -> Program {
    let ty = if rng.chance(75) { Type::nat() } else { function_type(rng, 2) };
    finish(&spell(rng, &ty, size, Vec::new()))
}

/// A closed program whose core syntax has the type `ty`, with no annotation to say so.
pub fn program_of(ty: &Type, rng: &mut Rng, size: usize) -> Program {
    let spelt = spell(rng, ty, size, Vec::new());
    let program = finish(&spelt);
    if program.ty() == ty {
        return program;
    }
    // Part of `ty` was left open. A branch that is never taken fixes it.
    let mut fixed = [vec![App, App, App, Cond, Num(0)], spelt].concat();
    witness(ty, &mut fixed);
    finish(&fixed)
}

/// Adds a closed term with no type but `ty`: `0`, or `\x. cond (x w1 ... wn) w (fix (\y. y))`.
fn witness(ty: &Type, tokens: &mut Vec<Token>) {
    let Some((a, b)) = arrow(ty) else { return tokens.push(Num(0)) };
    tokens.extend([Lam, App, App, App, Cond]);
    tokens.extend(parameters(a).map(|_| App).chain([Var(0)]));
    parameters(a).chain([b]).for_each(|part| grow(|| witness(part, tokens)));
    tokens.extend([App, Fix, Lam, Var(0)]);
}

/// A program that may use the free variables `a`, `b` and `c`, any number of times.
pub fn open_program(rng: &mut Rng, size: usize) -> Program {
    let free = ["a", "b", "c"].map(|name| (Head::Free(name), random_type(rng, 2)));
    let ty = random_type(rng, 2);
    finish(&spell(rng, &ty, size, free.into()))
}

/// A closed term with no type, as core syntax and as tokens: a program with one leaf changed.
pub fn near_miss(rng: &mut Rng, size: usize) -> (String, Tokens) {
    loop {
        let mut spelt = program(rng, size).tokens().0;
        let position = rng.below(spelt.len());
        if matches!(spelt[position], App | Lam) {
            continue;
        }
        let leaves: [&[Token]; 8] = [
            &[Num(0)],
            &[Succ],
            &[Cond],
            &[Fix],
            &[Var(0)],
            &[Var(1)],
            &[App, Var(0), Var(0)],
            &[App, Num(1), Num(0)],
        ];
        spelt.splice(position..=position, rng.pick(&leaves).iter().cloned());
        if let Ok(tree) = tokens::read(&spelt, &UNBOUNDED)
            && elaborate(&tree, None).is_err()
        {
            return (printer::print(&for_printing(&tree), false), Tokens(spelt));
        }
    }
}

/// The core term for a tree that was read from closed tokens, with types that mean nothing.
fn for_printing(tree: &Tree) -> Expr {
    let form = grow(|| match tree.syntax() {
        Syntax::Var(index) => Form::Var(*index),
        Syntax::Num(n) => Form::Num(*n),
        Syntax::Const(constant) => Form::Const(*constant),
        Syntax::Lam(.., body) => Form::Lam("x".into(), for_printing(body)),
        Syntax::App(s, t) => Form::App(for_printing(s), for_printing(t)),
        _ => unreachable!("tokens have no sugar"),
    });
    Expr::new(form, Type::nat())
}

fn finish(tokens: &[Token]) -> Program {
    Program::from_tokens(tokens, None, &UNBOUNDED).expect("generated programs are well typed")
}
