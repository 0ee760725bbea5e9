//! The encodings, and which of their clauses applies to a term.

use super::lean;
use crate::base::named::named_enum;
use crate::pcf::arithmetic::{Operator, as_infix, operator_of};
use crate::pcf::expr::{Expr, Form};

named_enum! {
    /// A way to compile PCF into L-rec. Both give a linear, typed term with the program's meaning.
    #[derive(Default)]
    pub enum Encoding: "encoding" {
        /// Exactly the paper's. By name, its `pred` and `iszero` take exponential time.
        #[default]
        Paper = "paper",
        /// Cheap constants, direct arithmetic, and discarding in place of consuming.
        Lean = "lean",
    }
}

#[derive(Clone, Copy)]
pub struct Target {
    pub encoding: Encoding,
    /// Whether an operator is compiled as a whole, or like any other term.
    pub knows_operators: bool,
}

/// The clause of the compilation that applies to a term.
pub enum Clause<'e> {
    Operator(Operator),
    /// `t - k`, for a small numeral `k`, under the lean encoding.
    MinusSmall(&'e Expr, u64),
    Core(&'e Form),
}

impl Target {
    pub fn clause(self, expr: &Expr) -> Clause<'_> {
        if self.encoding == Encoding::Lean
            && let Some((t, Operator::Minus, k)) = as_infix(expr)
            && let Form::Num(k @ ..=lean::SMALL) = k.form()
        {
            return Clause::MinusSmall(t, *k);
        }
        match operator_of(expr) {
            Some(operator) if self.knows_operators => Clause::Operator(operator),
            _ => Clause::Core(expr.form()),
        }
    }
}
