//! What the infix operators mean: each abbreviates a closed core term, strict in both operands.

use super::expr::{Expr, Form};
use super::syntax::parser::{self, Definitions};
use super::syntax::tree::Operator;
use super::typing;
use crate::base::limits::Limits;
use crate::syntax::source::Source;

const PLUS: &str = r"fix (\f m n. cond m n (succ (f (pred m) n)))";
const MINUS: &str = r"fix (\f m n. cond n m (pred (f m (pred n))))";

thread_local! {
    static MEANINGS: [Expr; 3] = {
        // `cond n 0 0` makes `0 * n` evaluate `n`.
        let times = format!(r"fix (\f m n. cond m (cond n 0 0) ({PLUS} n (f (pred m) n)))");
        [PLUS, MINUS, &times].map(builtin)
    };
}

fn builtin(text: &str) -> Expr {
    let source = Source::new("<built in>", text);
    parser::file(&source, Definitions::default(), false, &Limits::DEFAULT)
        .and_then(|file| typing::elaborate(&file.main?, None))
        .unwrap_or_else(|error| panic!("{error}"))
}

pub fn meaning(operator: Operator) -> Expr {
    MEANINGS.with(|meanings| meanings[operator as usize].clone())
}

/// The operator that `expr` is the meaning of. It need not have been written as one, so a program
/// and its core syntax are compiled alike.
pub fn operator_of(expr: &Expr) -> Option<Operator> {
    let Form::App(..) = expr.form() else { return None };
    let position = MEANINGS.with(|meanings| meanings.iter().position(|meaning| meaning == expr))?;
    Some(Operator::ALL[position])
}

/// The parts of `expr`, if it is an operator with both its operands.
pub fn as_infix(expr: &Expr) -> Option<(&Expr, Operator, &Expr)> {
    let Form::App(partial, right) = expr.form() else { return None };
    let Form::App(function, left) = partial.form() else { return None };
    Some((left, operator_of(function)?, right))
}
