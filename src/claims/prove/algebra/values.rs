//! The values of expressions on small numbers. They suggest lemmas and reject false ones.

use super::expr::{Expr, FunctionId, Head};
use super::theorem::Conjecture;
use super::{ADD, Algebra, MULT, Nature};
use crate::base::random::Rng;
use crate::base::stack::grow;

pub const MOST_ARGUMENTS: usize = 8;

pub type Arguments = [u64; MOST_ARGUMENTS];

/// The largest counter that a function is run on, and the calls that may stand one inside another.
const LARGEST_COUNTER: u64 = 130;
const DEEPEST: usize = 400;

/// A conjecture passes when it has held this often, or has been tried this often.
const ENOUGH_HELD: usize = 70;
const MOST_TRIES: usize = 400;

/// The values that are remembered.
const MOST_REMEMBERED: usize = 200_000;

/// The numbers of a sample are below one of these, in turn.
const BOUNDS: [usize; 9] = [4, 3, 6, 2, 5, 3, 8, 4, 13];

/// The samples for `count` variables. They depend on no seed, so neither does any proof.
pub fn samples(count: usize) -> impl Iterator<Item = Vec<u64>> {
    let mut rng = Rng::new(0);
    BOUNDS.iter().cycle().map(move |&bound| (0..count).map(|_| rng.below(bound) as u64).collect())
}

impl Algebra {
    /// The value of `expr` with `values` for its `variables`, unless it is too large to find.
    pub fn value(&self, expr: &Expr, variables: &[Expr], values: &[u64]) -> Option<u64> {
        self.value_within(expr, variables, values, 0)
    }

    fn value_within(
        &self,
        expr: &Expr,
        variables: &[Expr],
        values: &[u64],
        depth: usize,
    ) -> Option<u64> {
        match expr.head() {
            Head::Zero => Some(0),
            Head::Succ => {
                let (count, base) = expr.peeled();
                self.value_within(base, variables, values, depth)?.checked_add(count as u64)
            }
            Head::Variable(..) => Some(values[variables.iter().position(|it| it == expr)?]),
            Head::Call(function, _) => {
                let mut arguments = Arguments::default();
                let known = &self.functions[*function];
                let value = |index: usize| {
                    expr.deeper(|| {
                        self.value_within(&expr.arguments()[index], variables, values, depth)
                    })
                };
                arguments[known.counter] = value(known.counter)?;
                // The branch that a test does not take may be a recursion that never ends.
                let taken = known.equations.get(usize::from(arguments[known.counter] > 0));
                let taken = taken
                    .filter(|_| known.is_selector && known.equations.len() == 2)
                    .map(|it| &it.statement.sides);
                for index in (0..known.arity).filter(|it| *it != known.counter) {
                    if taken.is_none_or(|[call, result]| result.contains(&call.arguments()[index]))
                    {
                        arguments[index] = value(index)?;
                    }
                }
                self.apply(*function, arguments, depth)
            }
        }
    }

    pub fn apply(&self, function: FunctionId, arguments: Arguments, depth: usize) -> Option<u64> {
        match function {
            ADD => return arguments[0].checked_add(arguments[1]),
            MULT => return arguments[0].checked_mul(arguments[1]),
            _ if let Some(known) = self.remembered.borrow().get(&(function, arguments)) => {
                return *known;
            }
            _ => self.spend(2)?,
        }
        let value = grow(|| self.unfold(function, arguments, depth + 1));
        self.spend(1)?;
        let mut remembered = self.remembered.borrow_mut();
        if remembered.len() == MOST_REMEMBERED {
            remembered.clear();
        }
        remembered.insert((function, arguments), value);
        value
    }

    fn unfold(&self, function: FunctionId, arguments: Arguments, depth: usize) -> Option<u64> {
        let known = &self.functions[function];
        if known.nature == Nature::Opaque {
            // Any function will do for a quantified one, if it obeys no law.
            let mix = |seed, argument| Rng::for_case(seed, argument).next_u64();
            return Some(arguments.into_iter().fold(function as u64, mix) % 7);
        }
        let is_long = arguments[known.counter] > LARGEST_COUNTER
            && !known.is_selector
            && known.equations.len() > 1;
        (depth < DEEPEST && !is_long).then_some(())?;
        let (equation, values) = known.equations.iter().find_map(|equation| {
            let mut values = Arguments::default();
            for (pattern, argument) in equation.statement.sides[0].arguments().iter().zip(arguments)
            {
                let (successors, base) = pattern.peeled();
                let rest = argument.checked_sub(successors as u64)?;
                match equation.variables.iter().position(|it| it == base) {
                    Some(index) => values[index] = rest,
                    None => (rest == 0).then_some(())?,
                }
            }
            Some((equation, values))
        })?;
        self.value_within(&equation.statement.sides[1], &equation.variables, &values, depth)
    }

    /// Whether no sample makes the premises of `conjecture` true and its conclusion false.
    pub fn is_plausible(&self, conjecture: &Conjecture) -> bool {
        let (variables, cost, mut held) = (conjecture.variables(), 1 + conjecture.size() / 8, 0);
        let tries = if variables.is_empty() { 1 } else { MOST_TRIES };
        for mut values in samples(variables.len()).take(tries) {
            // Chance alone would seldom meet a premise such as `f x = S y`.
            for [left, right] in &conjecture.premises {
                for (known, (successors, unknown)) in
                    [(left, right.peeled()), (right, left.peeled())]
                {
                    if let Some(index) = variables.iter().position(|it| it == unknown)
                        && let Some(value) = self.value(known, &variables, &values)
                        && let Some(rest) = value.checked_sub(successors as u64)
                    {
                        values[index] = rest;
                        break;
                    }
                }
            }
            let holds = |[left, right]: &[Expr; 2]| {
                Some(
                    self.value(left, &variables, &values)?
                        == self.value(right, &variables, &values)?,
                )
            };
            if conjecture.premises.iter().all(|premise| holds(premise) == Some(true)) {
                match holds(&conjecture.sides) {
                    Some(false) => return false,
                    outcome => held += usize::from(outcome.is_some()),
                }
            }
            if held == ENOUGH_HELD || self.spend(cost).is_none() {
                break;
            }
        }
        true
    }
}
