//! The equations that define a function, derived by reduction and then made fit for rewriting.

use std::rc::Rc;

use super::expr::{Expr, FunctionId, Head};
use super::lowering::Lowering;
use super::theorem::{Conjecture, Theorem};
use super::{Algebra, Nature};
use crate::claims::prove::build::{by_walk, direct, replace};
use crate::claims::prove::check::head_steps;
use crate::claims::prove::law::mentions;
use crate::claims::prove::parts::Part;
use crate::claims::prove::proof::{Fact, Range, Step, Variable, Walk};
use crate::relax::Relaxed;

/// The new functions that one claim may bring. A recursion that builds ever larger functions as its
/// arguments would bring no end of them.
const MOST_NEW: usize = 48;

/// The times that an equation is split into one for 0 and one for a successor.
const MOST_SPLITS: usize = 4;

impl Algebra {
    /// Derives the equations of the new functions in `exprs`, and of all that those call.
    /// Gives these functions, each after the ones that it calls. They are to be refined in that order.
    pub fn define(&mut self, exprs: &[Expr]) -> Vec<FunctionId> {
        let mut new = Vec::new();
        while new.len() < MOST_NEW {
            let is_new = |it: &FunctionId| self.functions[*it].rank.is_none() && !new.contains(it);
            let Some(function) = self.called_by(exprs).into_iter().find(is_new) else { break };
            new.push(function);
            self.unfolding = Some(self.functions[function].term.clone());
            let nature = self.functions[function].nature;
            let mut equations = self.derive_equations(function);
            if self.functions[function].nature != nature {
                equations = self.derive_equations(function);
            }
            self.functions[function].equations = equations.unwrap_or_default();
        }
        self.unfolding = None;
        let order: Vec<_> =
            self.called_by(exprs).into_iter().filter(|it| new.contains(it)).collect();
        for &function in &order {
            let rank = self.functions.iter().filter_map(|it| it.rank).count();
            let is_selector = self.selects(function);
            let known = &mut self.functions[function];
            (known.rank, known.is_selector) = (Some(rank), is_selector);
            // The equation of a fixpoint applies to its own right side, so it waits to be refined.
            known.is_guarded = known.nature == Nature::Fixpoint;
        }
        order
    }

    fn derive_equations(&mut self, function: FunctionId) -> Option<Vec<Rc<Theorem>>> {
        let (known, parameters) =
            (&self.functions[function], self.parameters(self.functions[function].arity));
        let (call, steps) = (self.call(function, parameters.clone()), known.steps + 1);
        let calls = match known.nature {
            Nature::Opaque => return None,
            Nature::Abbreviation | Nature::Fixpoint => vec![call],
            Nature::Iterator | Nature::Recursor => cases(&call, &parameters[known.counter]).into(),
        };
        let derive = |call: Expr| {
            let mut walk = vec![Step::Reduce(steps)];
            let unfolded = head_steps(&call.term(), steps, Relaxed::NONE)?;
            let result = Lowering::new(self, &parameters).lower_from(unfolded, false, &mut walk)?;
            Some(self.equation(call, result, walk))
        };
        calls.into_iter().map(derive).collect()
    }

    /// The theorem that `walk` proves. A variable that it never needs to be a number ranges over all
    /// terms, so that the equation applies to arguments that are not yet known to end.
    fn equation(&self, call: Expr, result: Expr, walk: Walk) -> Rc<Theorem> {
        let (argument, mut numbers) = (direct(by_walk(walk)), Vec::new());
        argument.visit(&mut |part| {
            if let Part::Citation(citation) = part
                && let Fact::Lemma(lemma) = &citation.fact
            {
                let values = lemma.law.variables.iter().zip(&citation.values);
                numbers.extend(values.filter(|it| it.0.range == Range::Numerals).map(|it| it.1));
            }
        });
        let statement = Conjecture::plain([call, result]).map(|part| {
            let Head::Variable(number, Variable { name, .. }) = part.head() else { return None };
            let is_needed = numbers.iter().any(|term| mentions(term, name));
            let range = if is_needed { Range::Numerals } else { Range::Terms };
            Some(Expr::new(
                Head::Variable(*number, Variable { name: name.clone(), range }),
                Vec::new(),
            ))
        });
        self.theorem(statement, argument)
    }

    fn selects(&self, function: FunctionId) -> bool {
        let known = &self.functions[function];
        let [_, step] = &known.equations[..] else { return false };
        let [call, result] = &step.statement.sides;
        let below = call.arguments()[known.counter].peeled().1;
        !result.calls().any(|it| it.contains(below) && self.leads_to(it, function))
    }

    /// Whether the function that `call` calls is `function`, or comes to call it.
    pub fn leads_to(&self, call: &Expr, function: FunctionId) -> bool {
        let bare = Expr::new(call.head().clone(), Vec::new());
        self.called_by([&bare]).contains(&function)
    }

    /// Simplifies the equations of `function`, and splits them where they only wait to see whether an
    /// argument is 0. A test inside a definition so becomes a pattern.
    pub fn refine(&mut self, function: FunctionId) {
        let mut refined = Vec::new();
        let is_whole = self.functions[function].equations.iter().all(|equation| {
            let mut counted =
                |part: &Expr| Some(self.variable(part.variable()?.name.clone(), Range::Numerals));
            let call = equation.statement.sides[0].map(&mut counted);
            self.refine_at(equation, call, MOST_SPLITS, &mut refined).is_some()
        });
        let is_guarded = refined.iter().any(|it| {
            let [call, result] = &it.statement.sides;
            !self.is_structural(call, result)
                && (self.is_guarded(result, function)
                    || !call.arguments().iter().any(Expr::is_constructor))
        });
        let known = &mut self.functions[function];
        if is_whole && let Some(first) = refined.first() {
            let pattern =
                first.statement.sides[0].arguments().iter().position(Expr::is_constructor);
            if known.nature == Nature::Fixpoint {
                (known.counter, known.is_guarded) = (pattern.unwrap_or(0), is_guarded);
            }
            known.equations = refined;
        }
        if self.functions[function].nature == Nature::Iterator {
            self.functions[function].is_selector |= self.selects(function);
        }
    }

    fn refine_at(
        &self,
        equation: &Rc<Theorem>,
        call: Expr,
        splits: usize,
        refined: &mut Vec<Rc<Theorem>>,
    ) -> Option<()> {
        let [pattern, result] = &equation.statement.sides;
        let values = equation.values([pattern], [&call])?;
        let mut walk = vec![replace(equation.citation(&values, Vec::new()), false)];
        let result = self.normalise(&result.with(&equation.variables, &values), &[], &mut walk)?;
        match self.tested_variable(&call, &result).filter(|_| splits > 0) {
            Some(variable) => {
                let refine = |case| self.refine_at(equation, case, splits - 1, refined);
                return cases(&call, &variable).into_iter().try_for_each(refine);
            }
            None if splits == MOST_SPLITS && walk.len() == 1 => refined.push(equation.clone()),
            None => refined.push(self.equation(call, result, walk)),
        }
        Some(())
    }

    /// Whether each recursive call in `result` has an argument that is a part of that of `call`.
    fn is_structural(&self, call: &Expr, result: &Expr) -> bool {
        let is_smaller = |inner: &Expr| {
            let mut pairs = inner.arguments().iter().zip(call.arguments());
            inner.has_head_of(call)
                && pairs.any(|(part, whole)| part != whole && whole.contains(part))
        };
        call.function()
            .is_some_and(|own| result.calls().all(|it| is_smaller(it) || !self.leads_to(it, own)))
    }

    /// The variable on which the equation from `call` to `result` is best split.
    fn tested_variable(&self, call: &Expr, result: &Expr) -> Option<Expr> {
        let known = &self.functions[call.function()?];
        let mut tests = result.calls().filter(|it| self.is_selection(it));
        match known.nature {
            _ if known.is_selector => None,
            Nature::Abbreviation | Nature::Opaque => None,
            Nature::Fixpoint | Nature::Recursor if !self.is_structural(call, result) => tests
                .find_map(|test| {
                    // No splitting settles a comparison of two variables.
                    let (tested, variable) = (self.awaited(test)?, self.awaited_variable(test)?);
                    tested
                        .parts()
                        .all(|it| !it.is_variable() || it == variable)
                        .then(|| variable.clone())
                }),
            _ => {
                let is_argument = |it: &&Expr| it.is_variable() && call.arguments().contains(it);
                tests.filter_map(|test| self.awaited(test)).find(is_argument).cloned()
            }
        }
    }
}

/// `expr` with 0 for `variable`, and with its successor.
pub fn cases(expr: &Expr, variable: &Expr) -> [Expr; 2] {
    [Expr::numeral(0), variable.plus(1)]
        .map(|value| expr.with(std::slice::from_ref(variable), &[value]))
}
