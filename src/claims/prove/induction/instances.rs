//! Choosing the instances of induction hypotheses, and of conditional claims, that a case may need.

use std::cmp::Reverse;
use std::rc::Rc;

use super::Prover;
use super::facts::Case;
use crate::claims::prove::algebra::expr::{Expr, FunctionId, distinct};
use crate::claims::prove::algebra::polynomial::is_arithmetic;
use crate::claims::prove::algebra::theorem::{Conjecture, Sides, Theorem};
use crate::claims::prove::algebra::{ADD, Algebra, MULT};
use crate::claims::prove::build::rewrite;
use crate::claims::prove::proof::{Citation, Derivation, Fact, Walk};

/// For one law: the partial matches that are kept, the instances that are tried, and those that are used.
const MOST_MATCHES: usize = 40;
const MOST_TRIED: usize = 24;
const MOST_USED: usize = 8;

/// A law whose variables are still to be given values.
#[derive(Clone)]
pub struct General {
    theorem: Rc<Theorem>,
    /// For an induction hypothesis, the fixed variable that each of its own stands for in the goal.
    counterparts: Option<Vec<Expr>>,
}

impl General {
    pub fn stated(theorem: &Rc<Theorem>) -> Self {
        Self { theorem: theorem.clone(), counterparts: None }
    }

    /// Whether it calls only `functions`, besides `add` and `mult`.
    pub fn is_about(&self, functions: &[FunctionId]) -> bool {
        let mut called = self.theorem.statement.parts().filter_map(Expr::function);
        called.all(|it| it <= MULT || functions.contains(&it))
    }

    /// The hypothesis gets variables of its own, so that no fact about the goal's applies to them.
    pub fn hypothesis(
        algebra: &Algebra,
        fact: Fact,
        statement: &Conjecture,
        others: &[Expr],
    ) -> Self {
        let own = others
            .iter()
            .filter_map(Expr::variable)
            .map(|it| algebra.variable(it.name.clone(), it.range));
        let variables: Vec<Expr> = own.collect();
        let statement = statement.with(others, &variables);
        Self {
            theorem: Rc::new(Theorem { fact, variables, statement }),
            counterparts: Some(others.to_vec()),
        }
    }
}

impl Prover {
    /// The instances whose premises hold in `case` and whose conclusions say something new.
    pub(super) fn instances(&self, case: &mut Case, goal: &Sides) -> Vec<Rc<Theorem>> {
        let mut found: Vec<Rc<Theorem>> = Vec::new();
        for general in case.generals.clone() {
            let most = found.len() + MOST_USED;
            for values in self.choices(&general, case, goal).unwrap_or_default() {
                if found.len() < most
                    && let Some((sides, proof)) = self.instance(&general.theorem, values, case)
                    && sides[0] != sides[1]
                    && found.iter().all(|it| it.statement.sides != sides)
                {
                    found.push(self.record(case, sides, proof));
                }
            }
        }
        found
    }

    fn instance(
        &self,
        theorem: &Theorem,
        values: Vec<Expr>,
        case: &Case,
    ) -> Option<(Sides, Derivation)> {
        let (sides, citation) = self.citation(theorem, values, case)?;
        self.reduced(&case.facts, &sides, Derivation::Cite(citation))
    }

    /// The sides of an instance whose premises hold in `case`, and its citation.
    pub(super) fn citation(
        &self,
        theorem: &Theorem,
        mut values: Vec<Expr>,
        case: &Case,
    ) -> Option<(Sides, Citation)> {
        for [left, right] in &theorem.statement.premises {
            self.meet(theorem, [left, right], &mut values, case)
                .or_else(|| self.meet(theorem, [right, left], &mut values, case));
        }
        let values = &values[..];
        self.algebra.admits(theorem, values).then_some(())?;
        let instance = theorem.statement.with(&theorem.variables, values);
        let derive = |premise: &Sides| {
            let ([left, right], walks) = self.algebra.simplify(premise, &case.facts)?;
            (left == right).then(|| rewrite(walks, Derivation::Evident))
        };
        let premises = instance.premises.iter().map(derive).collect::<Option<_>>()?;
        Some((instance.sides, theorem.citation(values, premises)))
    }

    /// In a premise such as `f n = S (add n x)`, where `x` is in no call, chooses the `x` that meets it.
    fn meet(
        &self,
        theorem: &Theorem,
        [whole, sum]: [&Expr; 2],
        values: &mut [Expr],
        case: &Case,
    ) -> Option<()> {
        let Theorem { variables, statement, .. } = theorem;
        let is_in_call = |x: &Expr| {
            statement.parts().any(|it| it.function().is_some_and(|it| it != ADD) && it.contains(x))
        };
        let index = variables
            .iter()
            .rposition(|x| sum.contains(x) && !whole.contains(x) && !is_in_call(x))?;
        let mut without = values.to_vec();
        without[index] = Expr::numeral(0);
        let simplify = |values: &[Expr]| {
            self.algebra.simplify(&[whole, sum].map(|it| it.with(variables, values)), &case.facts)
        };
        simplify(values).filter(|it| it.0[0] != it.0[1])?;
        let ([whole, part], _) = simplify(&without)?;
        values[index] = self.algebra.remainder(&whole, &part)?;
        Some(())
    }

    /// Values that make calls of the law the same as calls in the case. A variable that no call
    /// settles gets what its counterpart is, or the predecessor of that.
    fn choices(&self, general: &General, case: &Case, goal: &Sides) -> Option<Vec<Vec<Expr>>> {
        let Theorem { variables, statement, .. } = &*general.theorem;
        let normal = |expr| self.algebra.normalise(expr, &case.facts, &mut Walk::new());
        let sides: Vec<Expr> = statement.exprs().map(normal).collect::<Option<_>>()?;
        let is_trigger = |call: &&Expr| !is_arithmetic(call) || general.counterparts.is_none();
        let mut triggers = distinct(sides.iter().flat_map(Expr::calls).filter(is_trigger));
        triggers.sort_by_key(|it| Reverse(it.size()));
        let known = goal.iter().chain(case.facts.iter().flat_map(|it| [it.from(), it.to()]));
        let targets = distinct(known.flat_map(Expr::calls));

        let mut matches: Vec<Vec<Option<Expr>>> = vec![vec![None; variables.len()]];
        for trigger in triggers {
            for index in 0..matches.len() {
                for target in targets.iter().filter(|it| it.has_head_of(trigger)) {
                    self.algebra.spend(1)?;
                    let mut values = matches[index].clone();
                    if matches.len() < MOST_MATCHES
                        && trigger.bind(target, variables, &mut values)
                        && !matches.contains(&values)
                    {
                        matches.push(values);
                    }
                }
            }
        }
        let Some(counterparts) = &general.counterparts else {
            return Some(matches.into_iter().filter_map(|it| it.into_iter().collect()).collect());
        };
        let same: Vec<Expr> = counterparts.iter().map(normal).collect::<Option<_>>()?;
        let below: Vec<Expr> =
            same.iter().map(|it| it.predecessor().unwrap_or(it).clone()).collect();
        let complete = |values: &[Option<Expr>], defaults: &[Expr]| -> Vec<Expr> {
            values
                .iter()
                .zip(defaults)
                .map(|(value, default)| value.as_ref().unwrap_or(default).clone())
                .collect()
        };
        let all =
            matches.iter().flat_map(|values| [complete(values, &below), complete(values, &same)]);
        Some(distinct(all).into_iter().take(MOST_TRIED).collect())
    }
}
