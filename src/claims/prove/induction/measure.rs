//! Induction on a measure, for functions that recurse on a difference and not on a predecessor.
//!
//! It is ordinary induction on a bound `k`, with the premise `S (add measure gap) = k`. The hypothesis
//! is then about everything of a smaller measure.

use std::rc::Rc;

use super::Prover;
use super::case::MOST_SPLITS;
use super::facts::Case;
use crate::claims::prove::algebra::expr::{Expr, FunctionId, has_name, stock_name};
use crate::claims::prove::algebra::theorem::{Conjecture, Sides, Theorem};
use crate::claims::prove::algebra::{ADD, MULT, Nature};
use crate::claims::prove::build::{direct, have, hypothesis, rewrite};
use crate::claims::prove::proof::{
    Argument, Citation, Derivation, Fact, Formula, Law, Range, Walk,
};

/// The work that the proof that a function ends may take, for one measure.
const ALLOWANCE: u64 = 100_000;

/// The premise that bounds a measure.
struct Bound {
    gap: Expr,
    k: Expr,
    premise: Sides,
}

impl Bound {
    /// The citation of a law with this premise last, for any value of the measure.
    fn lifted(&self, fact: Fact, variables: &[Expr], mut premises: Vec<Derivation>) -> Citation {
        let tight = self.premise[0].with(std::slice::from_ref(&self.gap), &[Expr::numeral(0)]);
        let values = variables.iter().cloned().chain([Expr::numeral(0), tight]).map(|it| it.term());
        premises.push(Derivation::Evident);
        Citation { fact, values: values.collect(), premises }
    }
}

impl Prover {
    /// A bound on each of `counted`, and one on their sum.
    fn bounds(&self, variables: &[Expr], counted: &[Expr]) -> Vec<Bound> {
        let mut taken = variables.to_vec();
        let [gap, k] = [(); 2].map(|()| {
            let fresh =
                self.algebra.variable(stock_name(0, |it| has_name(&taken, it)), Range::Numerals);
            taken.push(fresh.clone());
            fresh
        });
        let add = |a, b| self.algebra.call(ADD, vec![a, b]);
        let sum = counted.iter().cloned().reduce(add).filter(|_| counted.len() > 1);
        let bound = |measure| Bound {
            premise: [add(measure, gap.clone()).plus(1), k.clone()],
            gap: gap.clone(),
            k: k.clone(),
        };
        counted.iter().cloned().chain(sum).map(bound).collect()
    }

    /// Whether `conjecture` calls a function that is no iterator, so that a measure may help.
    pub(super) fn may_need_measure(&self, conjecture: &Conjecture) -> bool {
        let is_general = |it: &FunctionId| {
            matches!(self.algebra.functions[*it].nature, Nature::Fixpoint | Nature::Recursor)
        };
        self.may_compare && self.algebra.called_by(conjecture.exprs()).iter().any(is_general)
    }

    /// Proves `conjecture` by induction on one of `counted`, or on their sum.
    pub(super) fn by_measure(
        &mut self,
        conjecture: &Conjecture,
        counted: &[Expr],
        depth: usize,
    ) -> Option<Argument> {
        let variables = conjecture.variables();
        self.bounds(&variables, counted).into_iter().find_map(|bound| {
            let mut bounded = conjecture.clone();
            bounded.premises.push(bound.premise.clone());
            let all = bounded.variables();
            let share = self.algebra.work.get() / 2;
            let argument =
                self.spending(share, |it| it.induct(&bounded, &all, &bound.k, 1, depth))?;
            let fact = self.algebra.theorem(bounded, argument).fact.clone();
            let labels: Vec<_> = conjecture.premises.iter().map(|_| self.algebra.label()).collect();
            let premises =
                labels.iter().map(|label| Derivation::Cite(hypothesis(*label))).collect();
            Some(Argument::Direct(
                labels,
                Derivation::Cite(bound.lifted(fact, &variables, premises)),
            ))
        })
    }

    /// Proves that `function` ends, by a measure that its recursive calls lower.
    pub(super) fn prove_total_by_measure(&mut self, function: FunctionId) -> Option<()> {
        let known = &self.algebra.functions[function];
        (known.total.is_none() && matches!(known.nature, Nature::Fixpoint | Nature::Recursor))
            .then_some(())?;
        let parameters = self.algebra.parameters(known.arity);
        let call = self.algebra.call(function, parameters.clone());
        self.learn_order()?;
        let law = |variables: &[Expr], premises: Vec<Sides>| Law {
            conclusion: Formula::Number(call.term()),
            ..Conjecture { premises, sides: [call.clone(), call.clone()] }.law(variables)
        };
        let (bound, argument) =
            self.bounds(&parameters, &parameters).into_iter().find_map(|bound| {
                let argument = self.spending(ALLOWANCE, |it| it.descend(&call, &bound))?;
                Some((bound, argument))
            })?;
        // Any total function may be called in what the cases end with.
        let algebra = &self.algebra;
        let generic = |it: FunctionId| {
            algebra.call(it, algebra.parameters(algebra.functions[it].arity)).term()
        };
        let numbers: Vec<_> =
            self.relevant.iter().copied().chain([ADD, MULT]).map(generic).collect();
        let all = [&parameters[..], &[bound.gap.clone(), bound.k.clone()]].concat();
        let bounded = algebra.lemma(law(&all, vec![bound.premise.clone()]), argument, &numbers);
        let cited =
            direct(Derivation::Cite(bound.lifted(Fact::Lemma(bounded), &parameters, Vec::new())));
        self.algebra.functions[function].total =
            Some(algebra.lemma(law(&parameters, Vec::new()), cited, &[]));
        Some(())
    }

    /// The induction which shows that `call`, whose arguments are variables, is a number under `bound`.
    fn descend(&mut self, call: &Expr, bound: &Bound) -> Option<Argument> {
        let (variables, label) =
            ([call.arguments(), std::slice::from_ref(&bound.gap)].concat(), self.algebra.label());
        let goal = [call.clone(), call.clone()];
        let statement = Conjecture { premises: vec![bound.premise.clone()], sides: goal.clone() };
        let fixed = [&variables[..], std::slice::from_ref(&bound.k)].concat();
        let descent = Rc::new(Theorem { fact: Fact::Hypothesis(label), variables, statement });
        let cases = [Expr::numeral(0), bound.k.plus(1)].map(|k| {
            let (mut case, premise) = (Case::new(&fixed, None, Vec::new()), self.algebra.label());
            case.descent = Some(descent.clone());
            self.assume(
                &mut case,
                [bound.premise[0].clone(), k],
                Derivation::Cite(hypothesis(premise)),
            )?;
            Some(Argument::Direct(vec![premise], self.solve(case, &goal, 0)?))
        });
        let cases = cases.into_iter().collect::<Option<_>>()?;
        Some(Argument::Induction {
            variable: bound.k.variable()?.name.clone(),
            hypotheses: vec![label],
            cases,
        })
    }

    /// Derives that `expr` is a number. `descent` says so of each call with a smaller measure.
    pub(super) fn solve_number(
        &mut self,
        case: &Case,
        descent: &Theorem,
        expr: &Expr,
    ) -> Option<Derivation> {
        let mut walk = Walk::new();
        let expr = self.algebra.simplify_side(expr, &case.facts, &mut walk)?;
        let is_partial = |call: &&Expr| {
            call.function().is_some_and(|it| self.algebra.functions[it].total.is_none())
        };
        let by_descent =
            expr.calls().filter(is_partial).try_fold(Derivation::Evident, |rest, call| {
                call.has_head_of(&descent.statement.sides[0]).then_some(())?;
                let (_, citation) =
                    self.citation(descent, [call.arguments(), &[Expr::numeral(0)]].concat(), case)?;
                Some(have(
                    self.algebra.label(),
                    Formula::Number(call.term()),
                    Derivation::Cite(citation),
                    rest,
                ))
            });
        if let Some(rest) = by_descent {
            return Some(rewrite([walk], rest));
        }
        let awaited =
            expr.calls().filter(is_partial).find_map(|it| self.algebra.awaited(it)).cloned();
        let case = Case { guards: self.algebra.guards(&expr), ..case.branch() };
        let goal = [expr.clone(), expr];
        let rest = match self.split_next(&case, &goal, 0) {
            Some(settled) => settled?,
            None => self.split(
                &case,
                &awaited.filter(|it| it.is_counted() && case.splits < MOST_SPLITS)?,
                &goal,
                0,
            )?,
        };
        Some(rewrite([walk], rest))
    }
}
