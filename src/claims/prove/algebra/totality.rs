//! That a function with a general recursion ends, by induction along the patterns of its equations.

use super::Algebra;
use super::expr::{Expr, FunctionId};
use crate::claims::prove::build::{direct, have, rewrite};
use crate::claims::prove::proof::{
    Argument, Citation, Derivation, Fact, Formula, Label, Law, Walk,
};
use crate::term::Term;

/// The longest stride of an induction.
const LONGEST_STRIDE: usize = 3;

/// That `call` is a number, for all values of `variables`.
#[derive(Clone)]
struct Hypothesis {
    label: Label,
    variables: Vec<Expr>,
    call: Expr,
}

impl Algebra {
    pub fn prove_total(&mut self, function: FunctionId) {
        if self.functions[function].total.is_some() {
            return;
        }
        let parameters = self.parameters(self.functions[function].arity);
        let (call, mut numbers) = (self.call(function, parameters.clone()), Vec::new());
        let argument = self.number(&call, &parameters, &[], &mut numbers);
        let variables: Vec<_> = parameters.iter().filter_map(Expr::variable).cloned().collect();
        let law = Law::plain(&variables, Formula::Number(call.term()));
        self.functions[function].total = argument.map(|it| self.lemma(law, it, &numbers));
    }

    /// Proves that `call` is a number for all `variables`. It notes the terms that must be evident.
    fn number(
        &self,
        call: &Expr,
        variables: &[Expr],
        hypotheses: &[Hypothesis],
        numbers: &mut Vec<Term>,
    ) -> Option<Argument> {
        let mut walk = Walk::new();
        let result = self.normalise(call, &[], &mut walk)?;
        let mut found = Vec::new();
        if self.is_number(&result, hypotheses, &mut found) {
            numbers.push(result.term());
            let rest =
                found.into_iter().rev().fold(Derivation::Evident, |rest, (call, citation)| {
                    have(
                        self.label(),
                        Formula::Number(call.term()),
                        Derivation::Cite(citation),
                        rest,
                    )
                });
            return Some(direct(rewrite([walk], rest)));
        }
        let partial = result.calls().filter(|it| !self.is_total(it));
        let n =
            partial.filter_map(|it| self.awaited_variable(it)).find(|it| variables.contains(it))?;
        let others: Vec<Expr> = variables.iter().filter(|it| *it != n).cloned().collect();
        let at = |value| call.with(std::slice::from_ref(n), &[value]);
        (1..=LONGEST_STRIDE).find_map(|stride| {
            let first = (0..stride)
                .map(|it| self.number(&at(Expr::numeral(it)), &others, hypotheses, numbers));
            let mut cases: Vec<Argument> = first.collect::<Option<_>>()?;
            let below = |it| Hypothesis {
                label: self.label(),
                variables: others.clone(),
                call: at(n.plus(it)),
            };
            let below: Vec<Hypothesis> = (0..stride).map(below).collect();
            cases.push(self.number(
                &at(n.plus(stride)),
                &others,
                &[hypotheses, &below].concat(),
                numbers,
            )?);
            let hypotheses = below.iter().map(|it| it.label).collect();
            Some(Argument::Induction { variable: n.variable()?.name.clone(), hypotheses, cases })
        })
    }

    /// Whether `expr` is evidently a number, given the instances of hypotheses that this lists.
    fn is_number(
        &self,
        expr: &Expr,
        hypotheses: &[Hypothesis],
        found: &mut Vec<(Expr, Citation)>,
    ) -> bool {
        let instance = |Hypothesis { label, variables, call }: &Hypothesis| {
            let mut values = vec![None; variables.len()];
            call.bind(expr, variables, &mut values).then_some(())?;
            let values =
                values.iter().map(|it| it.as_ref().map(Expr::term)).collect::<Option<_>>()?;
            Some((
                expr.clone(),
                Citation { fact: Fact::Hypothesis(*label), values, premises: Vec::new() },
            ))
        };
        expr.arguments().iter().all(|it| self.is_number(it, hypotheses, found))
            && (expr.function().is_none_or(|it| self.functions[it].total.is_some())
                || hypotheses.iter().find_map(instance).map(|it| found.push(it)).is_some())
    }
}
