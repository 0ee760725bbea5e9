//! PCF terms as flat prefix lists.

use super::parser::is_free_name;
use super::tree::{Syntax, Tree};
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::pcf::expr::{Constant, Expr, Form};
use crate::term::Token;

pub fn write(expr: &Expr) -> Vec<Token> {
    let token = |expr: &Expr| match expr.form() {
        Form::Var(index) => Token::Var(*index),
        Form::Free(name) => Token::Free(name.to_string()),
        Form::Num(n) => Token::Num(*n),
        Form::Const(constant) => of_constant(*constant),
        Form::Lam(..) => Token::Lam,
        Form::App(..) => Token::App,
    };
    expr.subterms(|_| true).map(token).collect()
}

pub fn of_constant(constant: Constant) -> Token {
    match constant {
        Constant::Succ => Token::Succ,
        Constant::Pred => Token::Pred,
        Constant::IsZero => Token::IsZero,
        Constant::Cond => Token::Cond,
        Constant::Fix => Token::Fix,
    }
}

/// The term that `tokens` spell, with no check of its type.
pub fn read(tokens: &[Token], limits: &Limits) -> Result<Tree, Error> {
    let malformed = |why: String| Error::new(ErrorKind::Syntax, format!("bad tokens: {why}"));
    limits.check(Limit::Term, tokens.len() as u64)?;
    // Each term, with the number of enclosing binders that it reaches.
    let mut built: Vec<(Tree, u64)> = Vec::new();
    for token in tokens.iter().rev() {
        let name = token.name();
        let mut next = || built.pop().ok_or_else(|| malformed(format!("`{name}` lacks a subterm")));
        let (syntax, reach) = match token {
            Token::Var(index) => (Syntax::Var(*index), u64::from(*index) + 1),
            Token::Free(x) if is_free_name(x) => (Syntax::Free(x.as_str().into()), 0),
            Token::Free(x) => return Err(malformed(format!("{x:?} cannot name a free variable"))),
            Token::Num(n) => (limits.check(Limit::Numeral, *n).map(|()| Syntax::Num(*n))?, 0),
            Token::Lam => {
                let (body, reach) = next()?;
                (Syntax::Lam(None, None, body), reach.saturating_sub(1))
            }
            Token::App => {
                let (function, argument) = (next()?, next()?);
                (Syntax::App(function.0, argument.0), function.1.max(argument.1))
            }
            _ => match Constant::named(name) {
                Some(constant) => (Syntax::Const(constant), 0),
                None => return Err(malformed(format!("`{name}` is not part of PCF"))),
            },
        };
        built.push((Tree::new(syntax, 0..0), reach));
    }
    match built.as_slice() {
        [(tree, 0)] => Ok(tree.clone()),
        [_] => Err(malformed("an index points past the outermost binder".to_owned())),
        terms => Err(malformed(format!("they spell {} terms, not one", terms.len()))),
    }
}
