//! What the infix operators mean: each abbreviates a closed core term, strict in both operands.

use super::expr::{Constant, Expr, Form};
use crate::typing::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
}

impl Operator {
    pub const ALL: [Self; 3] = [Self::Plus, Self::Minus, Self::Times];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Times => "*",
        }
    }
}

thread_local! {
    static MEANINGS: [Expr; 3] = meanings();
}

/// Each is `fix (\f m n. cond test base step)`.
fn meanings() -> [Expr; 3] {
    let [nat, unary, binary, ternary] = [0, 1, 2, 3]
        .map(|arity| (0..arity).fold(Type::nat(), |range, _| Type::lolli(Type::nat(), range)));
    let call = |head, ty: &Type, arguments: &[&Expr]| {
        arguments.iter().copied().cloned().fold(Expr::new(head, ty.clone()), Expr::app)
    };
    let [m, n, zero] = [Form::Var(1), Form::Var(0), Form::Num(0)].map(|x| call(x, &nat, &[]));
    let f = |t: &Expr, u: &Expr| call(Form::Var(2), &binary, &[t, u]);
    let succ = |t: &Expr| call(Form::Const(Constant::Succ), &unary, &[t]);
    let pred = |t: &Expr| call(Form::Const(Constant::Pred), &unary, &[t]);
    let cond = |operands: [&Expr; 3]| call(Form::Const(Constant::Cond), &ternary, &operands);
    let step = Type::lolli(binary.clone(), binary.clone());
    let fix = |body| {
        let lam = |body, (x, ty): (&str, &Type)| Expr::new(Form::Lam(x.into(), body), ty.clone());
        let function = [("n", &unary), ("m", &binary), ("f", &step)].into_iter().fold(body, lam);
        call(Form::Const(Constant::Fix), &Type::lolli(step.clone(), binary.clone()), &[&function])
    };

    let plus = fix(cond([&m, &n, &succ(&f(&pred(&m), &n))]));
    let minus = fix(cond([&n, &m, &pred(&f(&m, &pred(&n)))]));
    let sum = Expr::app(Expr::app(plus.clone(), n.clone()), f(&pred(&m), &n));
    // `cond n 0 0` makes `0 * n` evaluate `n`.
    [plus, minus, fix(cond([&m, &cond([&n, &zero, &zero]), &sum]))]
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
