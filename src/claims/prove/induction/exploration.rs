//! The simple laws of a function, guessed from its values and then proved: what it is in terms of
//! the functions before it, and what it gives when an argument is 0, 1 or a successor.

use std::rc::Rc;

use super::Prover;
use super::guess::Guess;
use crate::claims::prove::algebra::equations::cases;
use crate::claims::prove::algebra::expr::{Expr, FunctionId, distinct, stock_name};
use crate::claims::prove::algebra::polynomial::is_arithmetic;
use crate::claims::prove::algebra::theorem::{Conjecture, Theorem};
use crate::claims::prove::algebra::values::samples;
use crate::claims::prove::algebra::{MULT, Nature};
use crate::claims::prove::proof::Range;

/// The work that one guess and its proof may take.
const ALLOWANCE: u64 = 60_000;

/// A call with more variables than this is not explored.
const MOST_VARIABLES: usize = 4;

/// The calls of open goals that are explored after one round.
const MOST_NESTED_CALLS: usize = 8;

impl Prover {
    /// Makes the functions of a claim ready for its proof.
    pub(super) fn prepare(&mut self, exprs: &[Expr]) {
        let new = self.algebra.define(exprs);
        let known = self.algebra.called_by(exprs);
        self.relevant = known.into_iter().filter(|it| *it > MULT && !new.contains(it)).collect();
        for function in new {
            self.algebra.refine(function);
            self.algebra.prove_total(function);
            self.prove_total_by_measure(function);
            self.relevant.push(function);
            let known = &self.algebra.functions[function];
            if known.total.is_some() && known.nature != Nature::Abbreviation {
                let call = self.algebra.call(function, self.algebra.parameters(known.arity));
                self.simplify_call(&call);
                if self.algebra.normal(&call).is_some_and(|it| it.has_head_of(&call)) {
                    self.replace_tests(function);
                    self.learn_shift(function);
                    self.explore(&call);
                }
            }
        }
        let normal: Vec<Expr> = exprs.iter().filter_map(|it| self.algebra.normal(it)).collect();
        self.explore_calls(&normal, false);
    }

    /// Explores the calls in `exprs` as they are made there: with their numerals and their repeated
    /// arguments, and if `is_nested`, with the calls that are their arguments.
    pub(super) fn explore_calls<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e Expr>,
        is_nested: bool,
    ) {
        let calls = exprs.into_iter().flat_map(Expr::calls);
        let calls = distinct(calls.filter(|it| !is_arithmetic(it) && self.algebra.is_total(it)));
        if is_nested {
            let shapes = calls
                .into_iter()
                .flat_map(|call| [2, 3].map(|levels| self.shape(call, levels)))
                .flatten();
            let mut shapes: Vec<Expr> =
                shapes.filter(|it| !self.explored.contains(&key(it))).collect();
            shapes.sort_by_key(Expr::size);
            let keys = distinct(shapes.iter().map(key));
            for shape in keys
                .iter()
                .take(MOST_NESTED_CALLS)
                .filter_map(|it| shapes.iter().find(|shape| key(shape) == *it))
            {
                self.simplify_call(shape);
            }
        } else {
            let shapes: Vec<Expr> =
                calls.into_iter().filter_map(|call| self.shape(call, 1)).collect();
            shapes.iter().for_each(|shape| self.explore(shape));
        }
    }

    /// `expr` with a new variable for each different part below so many `levels` of calls.
    pub(super) fn shape(&self, expr: &Expr, levels: usize) -> Option<Expr> {
        fn cut(prover: &Prover, expr: &Expr, levels: usize, parts: &mut Vec<(Expr, Expr)>) -> Expr {
            if expr.is_constructor() || expr.function().is_some() && levels > 0 {
                let levels = levels - usize::from(!expr.is_constructor());
                return expr.with_arguments(
                    expr.arguments().iter().map(|it| cut(prover, it, levels, parts)).collect(),
                );
            } else if let Some((_, variable)) = parts.iter().find(|it| it.0 == *expr) {
                return variable.clone();
            }
            let variable =
                prover.algebra.variable(stock_name(parts.len(), |_| false), Range::Numerals);
            parts.push((expr.clone(), variable.clone()));
            variable
        }
        let mut parts = Vec::new();
        let shape = cut(self, expr, levels, &mut parts);
        (parts.len() <= MOST_VARIABLES).then_some(shape)
    }

    fn explore(&mut self, call: &Expr) {
        let variables = distinct(call.parts().filter(|it| it.is_variable()).cloned());
        if variables.len() > MOST_VARIABLES {
            return;
        }
        self.simplify_call(call);
        if self.algebra.is_selection(call) {
            return;
        }
        let at = |variable: &Expr, value| call.with(std::slice::from_ref(variable), &[value]);
        let zeros = variables.iter().map(|it| at(it, Expr::numeral(0)));
        let successors = variables.iter().map(|it| at(it, it.plus(1)));
        let ones = variables.iter().map(|it| at(it, Expr::numeral(1)));
        let twice = if let [x, y] = &variables[..] { Some(at(y, x.clone())) } else { None };
        zeros.chain(successors).chain(ones).chain(twice).for_each(|it| self.simplify_call(&it));
    }

    /// Gives the normaliser a rule for `call`, if it has none and one can be found.
    fn simplify_call(&mut self, call: &Expr) {
        let Some(normal) =
            self.algebra.normal(call).filter(|it| it.has_head_of(call) && it.size() == call.size())
        else {
            return;
        };
        if self.explored.insert(key(call))
            && let Some(theorem) = self.simpler(&normal)
        {
            let [left, right] = &theorem.statement.sides;
            match right
                .parts()
                .any(|it| it.function().is_some_and(|it| it > MULT && !self.is_before(it, left)))
            {
                true => self.algebra.add_ordered(&theorem),
                false => self.algebra.add_rule(&theorem),
            }
            self.forget_failures();
        }
    }

    /// Whether `function` ranks below the one that `call` calls.
    fn is_before(&self, function: FunctionId, call: &Expr) -> bool {
        let rank = |function: FunctionId| self.algebra.functions[function].rank;
        call.function().is_some_and(|it| rank(function) < rank(it))
    }

    /// The lemma that `call` equals something smaller.
    fn simpler(&mut self, call: &Expr) -> Option<Rc<Theorem>> {
        let (own, algebra) = (call.function()?, &self.algebra);
        let is_selection = algebra.is_selection(call);
        let generic = |function: FunctionId| {
            algebra.call(function, algebra.parameters(algebra.functions[function].arity))
        };
        let is_usable = |function: &FunctionId| {
            let generic = generic(*function);
            algebra.is_total(&generic)
                && algebra.is_selection(&generic) == is_selection
                && algebra.normal(&generic).is_some_and(|it| it.has_head_of(&generic))
                && call.calls().any(|it| self.is_before(*function, it) || it.has_head_of(&generic))
        };
        let others = self.relevant.iter().copied().filter(|it| *it != own).filter(is_usable);
        // Sums and products of comparisons are true of much, and make nothing simpler.
        let (alone, functions): (Vec<_>, Vec<_>) = others
            .partition(|&it| self.is_bounded(&generic(it)) || algebra.leads_to(&generic(it), own));
        self.spending(ALLOWANCE, |prover| {
            // No call of its own function; then those with one variable, which are the most use; then any.
            let tiers: &[usize] = if is_selection {
                &[0]
            } else if call.arguments().len() > 2 {
                &[0, 1, usize::MAX]
            } else {
                &[0, usize::MAX]
            };
            tiers.iter().find_map(|&variables| {
                let algebra = &prover.algebra;
                let guess = algebra
                    .normal(&Guess::new(algebra, call, variables)?.find(&functions, &alone)?)?;
                let conjecture = Conjecture::plain([call.clone(), guess.clone()]);
                (algebra.compare(call, &guess).is_gt() && algebra.is_plausible(&conjecture))
                    .then_some(())?;
                let found = prover.found.len();
                let theorem = (0..=2).find_map(|depth| prover.lemma(&conjecture, depth));
                prover.found.truncate(found);
                theorem
            })
        })
    }

    /// Whether `call` never gives more than its largest argument, or 1.
    fn is_bounded(&self, call: &Expr) -> bool {
        samples(call.arguments().len()).take(24).all(|values| {
            let most = values.iter().copied().fold(1, u64::max);
            self.algebra.value(call, call.arguments(), &values).is_some_and(|it| it <= most)
        })
    }

    /// Replaces an equation that tests the result of its own recursion, as `minus m (S n) = pred (minus m n)`
    /// does, by two that look at another argument, as `minus (S m) (S n) = minus m n` does.
    fn replace_tests(&mut self, function: FunctionId) {
        for equation in self.algebra.functions[function].equations.clone() {
            let [pattern, result] = &equation.statement.sides;
            let has_test =
                |prover: &Self, expr: &Expr| expr.calls().any(|it| prover.algebra.is_selection(it));
            let Some(call) = self
                .shape(pattern, 1)
                .filter(|it| has_test(self, result) && !self.algebra.is_selection(it))
            else {
                continue;
            };
            let pair = call.arguments().iter().filter(|it| it.is_variable()).find_map(|variable| {
                let [zero, successor] = cases(&call, variable);
                let mut plain =
                    |case| self.simpler(&case).filter(|it| !has_test(self, &it.statement.sides[1]));
                Some([plain(successor)?, plain(zero)?])
            });
            if let Some(pair) = pair {
                let equations = &mut self.algebra.functions[function].equations;
                equations.retain(|it| !Rc::ptr_eq(it, &equation));
                equations.extend(pair.into_iter().rev());
                self.forget_failures();
            }
        }
    }
}

fn key(call: &Expr) -> Conjecture {
    Conjecture::plain([call.clone(), call.clone()]).key()
}
