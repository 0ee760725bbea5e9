//! Keeping to a language whose functions cannot take functions, or only up to some depth.

use serde::{Deserialize, Serialize};

use crate::base::stack::grow;
use crate::pcf::expr::{Constant, Expr, Form};
use crate::term::Term;
use crate::typing::infer::infer;
use crate::typing::types::{Shape, Type};

/// A bound on the order of the types in a program.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MaxOrder {
    pub order: u32,
    /// Whether a lambda that is applied at once is written as a `let`, and so is no function.
    pub has_let: bool,
}

fn order(ty: &Type) -> u32 {
    grow(|| match ty.shape() {
        Shape::Nat | Shape::Var(_) => 0,
        Shape::Tensor(a, b) => order(a).max(order(b)),
        Shape::Lolli(a, b) => (order(a) + 1).max(order(b)),
    })
}

impl MaxOrder {
    pub fn admits_term(self, term: &Term) -> bool {
        infer(term).is_ok_and(|it| it.subterm_types().iter().all(|ty| order(ty) <= self.order))
    }

    /// A constant is written with its operands, and `fix` as a binder, so neither is a function.
    pub fn admits_pcf(self, expr: &Expr) -> bool {
        order(expr.ty()) <= self.order && grow(|| self.admits_parts(expr))
    }

    fn admits_parts(self, expr: &Expr) -> bool {
        let mut function = expr;
        while let Form::App(head, argument) = function.form() {
            match (head.form(), argument.form()) {
                (Form::Const(Constant::Fix), Form::Lam(_, body)) => return self.admits_pcf(body),
                _ if !self.admits_pcf(argument) => return false,
                (Form::Lam(_, body), _) if self.has_let => return self.admits_pcf(body),
                _ => function = head,
            }
        }
        match function.form() {
            Form::Lam(_, body) => order(function.ty()) <= self.order && self.admits_pcf(body),
            Form::Var(_) | Form::Free(_) | Form::Num(_) | Form::Const(_) | Form::App(..) => true,
        }
    }
}
