//! Functions whose recursion only a test keeps from going on, as in `if x < y then 0 else S (div (x - y) y)`.
//!
//! Such an equation applies to its own right side, so a call is unfolded only once the test is settled.

use super::Algebra;
use super::expr::{Expr, FunctionId};
use super::theorem::Theorem;

impl Algebra {
    /// Whether `result` has a recursive call of `function` behind a test that is still open.
    pub(super) fn is_guarded(&self, result: &Expr, function: FunctionId) -> bool {
        let mut tests = result.calls().filter(|it| self.is_selection(it));
        tests.any(|test| {
            test.calls().any(|it| !self.is_total_here(it, function) && self.leads_to(it, function))
        })
    }

    /// Whether `call` is of a total function other than `function`, which then cannot lead to it.
    fn is_total_here(&self, call: &Expr, function: FunctionId) -> bool {
        call.function().is_some_and(|it| it != function && self.functions[it].total.is_some())
    }

    /// The equation that applies to `call`, if its function is guarded, and the values of its variables.
    pub(super) fn guarded_equation(&self, call: &Expr) -> Option<(&Theorem, Vec<Expr>)> {
        let function = Some(&self.functions[call.function()?]).filter(|it| it.is_guarded)?;
        function.equations.iter().find_map(|equation| {
            let [pattern, result] = &equation.statement.sides;
            // With neither a pattern nor a test, nothing would ever stop the unfolding.
            let has_pattern = pattern.arguments().iter().any(Expr::is_constructor);
            (has_pattern || result.calls().any(|it| self.is_selection(it))).then_some(())?;
            let values = equation.values([pattern], [call])?;
            self.admits(equation, &values).then_some((&**equation, values))
        })
    }

    /// What the guarded calls in `expr` unfold to, with 0 for their recursive calls. It shows their tests.
    pub fn guards(&self, expr: &Expr) -> Vec<Expr> {
        let unfolded = |call: &Expr| {
            let (equation, values) = self.guarded_equation(call)?;
            let mut recursion = |it: &Expr| it.has_head_of(call).then(|| Expr::numeral(0));
            let result = equation.statement.sides[1].map(&mut recursion);
            Some(result.with(&equation.variables, &values))
        };
        expr.calls().filter_map(unfolded).collect()
    }
}
