//! Terms that may have no type, which only a type checker is asked about.

use std::fmt;

use super::expr::{Expr, Form};
use super::program::Program;
use super::syntax::tree::{Syntax, Tree};
use super::syntax::{printer, tokens};
use super::typing;
use crate::base::construct::Constructs;
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::base::stack::grow;
use crate::term::{Token, Tokens};
use crate::typing::types::Type;

/// A PCF term that has no type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IllTyped {
    /// The types in it mean nothing, so it is only ever printed.
    shape: Program,
    pub error: Error,
}

impl IllTyped {
    pub fn tokens(&self) -> Tokens {
        self.shape.tokens()
    }

    pub fn constructs(&self) -> Constructs {
        self.shape.expr().constructs()
    }
}

impl fmt::Display for IllTyped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.shape)
    }
}

/// The core term for a tree that was read from tokens, with `Nat` for every type.
fn shape_of(tree: &Tree) -> Expr {
    let form = grow(|| match tree.syntax() {
        Syntax::Var(index) => Form::Var(*index),
        Syntax::Free(name) => Form::Free(name.clone()),
        Syntax::Num(n) => Form::Num(*n),
        Syntax::Const(constant) => Form::Const(*constant),
        Syntax::Lam(.., body) => Form::Lam("x".into(), shape_of(body)),
        Syntax::App(s, t) => Form::App(shape_of(s), shape_of(t)),
        _ => unreachable!("tokens have no sugar"),
    });
    Expr::new(form, Type::nat())
}

impl Program {
    /// The term that `tokens` spell, with or without a type.
    pub(crate) fn typed_or_not(
        tokens: &[Token],
        limits: &Limits,
    ) -> Result<Result<Self, IllTyped>, Error> {
        let tree = tokens::read(tokens, limits)?;
        let typed = typing::elaborate(&tree, None).map(Self);
        Ok(typed.map_err(|error| IllTyped { shape: Self(shape_of(&tree)), error }))
    }
}

/// The term that `tokens` spell, in core syntax with a type on every binder. Gives `None` if they
/// spell none, or a limit is passed.
pub fn annotated(tokens: &[Token], limits: &Limits) -> Option<String> {
    let (shape, typed) = match Program::typed_or_not(tokens, limits).ok()? {
        Ok(program) => (program.clone(), program),
        Err(IllTyped { shape, .. }) => (shape, nearest_typed(tokens, limits)?),
    };
    let lambdas = typed.0.subterms(|_| true).filter(|it| matches!(it.form(), Form::Lam(..)));
    let types: Vec<Type> = lambdas.map(|lambda| lambda.arrow().0.clone()).collect();
    let size = types.iter().map(Type::size).fold(0, u64::saturating_add);
    (size <= limits.type_size).then(|| printer::print_annotated(&shape.0, types))
}

/// The term with a new variable for each leaf that conflicts with those before it. Any annotations
/// leave an ill-typed term ill typed, and with this one's the fault stays where it was.
fn nearest_typed(tokens: &[Token], limits: &Limits) -> Option<Program> {
    const MOST_CONFLICTS: usize = 8;
    let mut conflicts = Vec::new();
    // With no leaf kept, each variable has one use, and so the term has a type.
    let keeping = |kept: usize, conflicts: &[usize]| {
        let spelt = tokens.iter().enumerate().map(|(position, token)| match token {
            Token::Lam | Token::App => token.clone(),
            _ if position < kept && !conflicts.contains(&position) => token.clone(),
            _ => Token::Free(format!("leaf{position}")),
        });
        Program::from_tokens(&spelt.collect::<Vec<_>>(), None, limits).ok()
    };
    let positions: Vec<usize> = (0..tokens.len()).collect();
    loop {
        let first = positions.partition_point(|last| keeping(last + 1, &conflicts).is_some());
        conflicts.push(first);
        let whole = keeping(tokens.len(), &conflicts);
        if whole.is_some() || conflicts.len() == MOST_CONFLICTS {
            return whole.or_else(|| keeping(first, &conflicts));
        }
    }
}
