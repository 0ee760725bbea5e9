//! One case of a proof: rewriting, the use of hypotheses, and splits on whether a number is 0.

use std::rc::Rc;

use super::Prover;
use super::facts::Case;
use super::speculation::Plan;
use crate::claims::prove::algebra::expr::{Expr, stock_name};
use crate::claims::prove::algebra::theorem::{Conjecture, Rule, Sides, Theorem};
use crate::claims::prove::build::{hypothesis, rewrite};
use crate::claims::prove::proof::{Derivation, Range, Walk};
use crate::term::Name;

/// The splits that may stand one inside another, and those among them that peel one variable.
pub const MOST_SPLITS: usize = 10;
const MOST_PEELS: usize = 2;

/// The instances of hypotheses that are also tried one at a time, in each direction.
const MOST_TRIED_ALONE: usize = 5;

impl Prover {
    /// Derives `goal` in `case`, with up to `depth` levels of lemmas.
    pub(super) fn solve(
        &mut self,
        mut case: Case,
        goal: &Sides,
        depth: usize,
    ) -> Option<Derivation> {
        let derivation = match case.absurd.take() {
            Some(absurd) => absurd,
            None if let Some(descent) = &case.descent => {
                self.solve_number(&case, descent, &goal[0])?
            }
            None => match self.algebra.simplify(goal, &case.facts)? {
                ([left, right], walks) if left == right => rewrite(walks, Derivation::Evident),
                (goal, walks) => rewrite(walks, self.solve_normal(&mut case, &goal, depth)?),
            },
        };
        Some(case.close(derivation))
    }

    fn solve_normal(&mut self, case: &mut Case, goal: &Sides, depth: usize) -> Option<Derivation> {
        if case.is_comparing {
            let settled = self.split_next(case, goal, depth);
            return settled.unwrap_or_else(|| {
                self.solve(Case { is_comparing: false, ..case.branch() }, goal, depth)
            });
        }
        let instances = self.instances(case, goal);
        let mut informed = case.branch();
        informed.generals.clear();
        for instance in &instances {
            if self
                .assume(&mut informed, instance.statement.sides.clone(), instance.cited())
                .is_none()
            {
                informed.facts.clone_from(&case.facts);
            }
        }
        case.derived.append(&mut informed.derived);
        if informed.absurd.is_some() {
            return informed.absurd;
        }
        let mut plans = self.plans(case, &informed, &instances, goal);
        if let Some(index) = plans.iter().position(|plan| plan.goal[0] == plan.goal[1]) {
            return Some(rewrite(plans.swap_remove(index).walks, Derivation::Evident));
        }
        let number = self.split_point(case, goal);
        if (case.splits == 0 || number.is_none() && !instances.is_empty())
            && let Some(derivation) = self.by_comparing(&informed, &case.generals, goal, depth)
        {
            return Some(derivation);
        }
        let split = match number {
            Some(number) => self.split(case, &number, goal, depth),
            None if !instances.is_empty() => self
                .split_point(&informed, goal)
                .and_then(|number| self.split(&informed, &number, goal, 0)),
            None => None,
        };
        if split.is_none() && self.ancestors.len() == 1 {
            self.open.extend(plans.first().map(Plan::conjecture));
        }
        split.or_else(|| self.speculate(plans, depth.checked_sub(1)?))
    }

    /// The ways to use the instances of the hypotheses: all as rewrites, one as a rewrite, or all as premises.
    fn plans(
        &self,
        case: &Case,
        informed: &Case,
        instances: &[Rc<Theorem>],
        goal: &Sides,
    ) -> Vec<Plan> {
        let premises = |facts: &[Rule]| -> Vec<Rc<Theorem>> {
            facts
                .iter()
                .filter(|it| !it.from().is_variable())
                .map(|it| it.theorem.clone())
                .collect()
        };
        let mut plans = Vec::new();
        if !instances.is_empty()
            && let Some((goal, walks)) = self.algebra.simplify(goal, &informed.facts)
        {
            plans.push(Plan { goal, walks, premises: premises(&informed.facts) });
        }
        for (theorem, backwards) in
            instances.iter().take(MOST_TRIED_ALONE).flat_map(|it| [(it, false), (it, true)])
        {
            let rule = Rule { theorem: theorem.clone(), backwards, is_ordered: false };
            if rule.from().peeled().1.function().is_none() {
                continue;
            }
            let mut walks = [Walk::new(), Walk::new()];
            let used =
                [0, 1].map(|side| self.algebra.substitute(&goal[side], &rule, &mut walks[side]));
            if used != *goal
                && let [Some(left), Some(right)] = [0, 1].map(|side| {
                    self.algebra.simplify_side(&used[side], &case.facts, &mut walks[side])
                })
            {
                plans.push(Plan { goal: [left, right], walks, premises: premises(&case.facts) });
            }
        }
        let premises = [&premises(&case.facts), instances].concat();
        plans.push(Plan { goal: goal.clone(), walks: Default::default(), premises });
        plans
    }

    /// The expressions in which a split may let a rule apply.
    pub(super) fn in_view(&self, case: &Case, goal: &Sides) -> Vec<Expr> {
        let guards = case
            .guards
            .iter()
            .filter_map(|it| self.algebra.normalise(it, &case.facts, &mut Walk::new()));
        let facts = case.facts.iter().flat_map(|it| [it.from(), it.to()]);
        guards.chain(goal.iter().chain(facts).cloned()).collect()
    }

    /// The number of which it would help most to know whether it is 0.
    pub(super) fn split_point(&self, case: &Case, goal: &Sides) -> Option<Expr> {
        let algebra = &self.algebra;
        (case.splits < MOST_SPLITS).then_some(())?;
        let exprs = self.in_view(case, goal);
        let calls = exprs
            .iter()
            .flat_map(Expr::calls)
            .filter(|it| algebra.is_selection(it) || algebra.is_half_matched(it));
        let waits: Vec<(&Expr, &Expr)> =
            calls.filter_map(|call| Some((call, algebra.awaited(call)?))).collect();
        let has_peels = |n: &Expr, most| {
            n.is_counted() && case.variables.iter().any(|it| it.0 == *n && it.1 < most)
        };
        let (tests, recursions): (Vec<_>, Vec<_>) =
            waits.iter().partition(|it| algebra.is_selection(it.0));
        let variable = waits.iter().map(|it| it.1).find(|n| has_peels(n, MOST_PEELS));
        let test = || {
            let compound =
                tests.iter().map(|it: &(&Expr, &Expr)| it.1).filter(|it| !it.is_variable());
            compound.filter(|it| algebra.is_total(it)).min_by_key(|it| it.size())
        };
        let deep = || {
            recursions
                .iter()
                .filter_map(|it| algebra.awaited_variable(it.1))
                .find(|n| has_peels(n, 1))
        };
        variable.or_else(test).or_else(deep).cloned()
    }

    pub(super) fn split(
        &mut self,
        case: &Case,
        number: &Expr,
        goal: &Sides,
        depth: usize,
    ) -> Option<Derivation> {
        let is_taken = |name: &Name| {
            case.variables.iter().any(|it| it.0.variable().is_some_and(|it| it.name == *name))
        };
        let primed = number.variable().map(|it| Name::from(format!("{}'", it.name).as_str()));
        let name = primed.filter(|it| !is_taken(it)).unwrap_or_else(|| stock_name(0, is_taken));
        let (below, label) =
            (self.algebra.variable(name.clone(), Range::Numerals), self.algebra.label());
        let is_so = || Derivation::Cite(hypothesis(label));
        let [mut zero, mut successor] =
            [(); 2].map(|()| Case { splits: case.splits + 1, ..case.branch() });

        self.assume(&mut zero, [number.clone(), Expr::numeral(0)], is_so())?;
        let first = self.solve(zero, goal, depth)?;

        let peels = case.variables.iter().find(|it| it.0 == *number).map_or(0, |it| it.1);
        successor.variables.push((below.clone(), peels + 1));
        let is_one = Conjecture {
            premises: vec![[number.clone(), below.plus(1)]],
            sides: [below.clone(), Expr::numeral(0)],
        };
        if let Some(cited) =
            self.is_truth_value(number).and_then(|it| it.applied_to(&is_one, vec![is_so()]))
        {
            self.assume(&mut successor, is_one.sides, Derivation::Cite(cited))?;
        }
        self.assume(&mut successor, [number.clone(), below.plus(1)], is_so())?;
        let cases = Box::new([first, self.solve(successor, goal, depth)?]);
        Some(Derivation::Cases { number: number.term(), predecessor: name, label, cases })
    }

    /// The lemma that a call such as `number` is 1 if it is not 0.
    fn is_truth_value(&mut self, number: &Expr) -> Option<Rc<Theorem>> {
        let call = self.shape(number, 1).filter(|it| it.function().is_some())?;
        let below = self.algebra.variable("k".into(), Range::Numerals);
        let conjecture =
            Conjecture { premises: vec![[call, below.plus(1)]], sides: [below, Expr::numeral(0)] };
        let is_known = self.table.contains_key(&conjecture.key());
        (is_known || self.algebra.is_plausible(&conjecture)).then(|| self.lemma(&conjecture, 1))?
    }
}
