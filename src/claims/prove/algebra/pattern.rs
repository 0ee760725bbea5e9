//! What a call is waiting for, before one of its equations can apply.

use super::Algebra;
use super::expr::Expr;

impl Algebra {
    pub fn is_selection(&self, expr: &Expr) -> bool {
        expr.function().is_some_and(|function| self.functions[function].is_selector)
    }

    /// The part of `call` of which an equation needs to know whether it is 0.
    pub fn awaited<'e>(&self, call: &'e Expr) -> Option<&'e Expr> {
        let function = &self.functions[call.function()?];
        let order = [function.counter].into_iter().chain(0..function.arity);
        function.equations.iter().find_map(|equation| {
            let patterns = equation.statement.sides[0].arguments();
            let waits = order.clone().map(|index| wait(&patterns[index], &call.arguments()[index]));
            waits.collect::<Option<Vec<_>>>()?.into_iter().flatten().next()
        })
    }

    /// The variable at the end of the calls that wait for one another.
    pub fn awaited_variable<'e>(&self, mut expr: &'e Expr) -> Option<&'e Expr> {
        while !expr.is_variable() {
            expr = self.awaited(expr)?;
        }
        Some(expr)
    }

    /// Whether `call` has one of the successors that an equation asks for, and so lacks only another.
    pub fn is_half_matched(&self, call: &Expr) -> bool {
        let Some(function) = call.function().map(|it| &self.functions[it]) else { return false };
        function.equations.iter().any(|equation| {
            let mut pairs =
                equation.statement.sides[0].arguments().iter().zip(call.arguments()).enumerate();
            pairs.any(|(index, (pattern, argument))| {
                pattern.predecessor().and(argument.predecessor()).is_some()
                    && (index == function.counter || !argument.is_numeral())
            })
        })
    }
}

/// None if `pattern` can never match. Otherwise, the part of `expr` that keeps it from matching, if any.
fn wait<'e>(pattern: &Expr, expr: &'e Expr) -> Option<Option<&'e Expr>> {
    match (pattern.predecessor(), expr.predecessor()) {
        _ if !pattern.is_constructor() => Some(None),
        _ if !expr.is_constructor() => Some(Some(expr)),
        (Some(pattern), Some(expr)) => wait(pattern, expr),
        (None, None) => Some(None),
        _ => None,
    }
}
