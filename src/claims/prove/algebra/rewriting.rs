//! Normal forms of expressions, under the equations of the functions and the lemmas about them.
//!
//! A lemma such as commutativity is used only where it makes an expression smaller in a lexicographic
//! path order. With the laws of `add` and `mult`, that sorts sums and products, so polynomials that are
//! equal have one normal form.

use std::cmp::Ordering;
use std::rc::Rc;

use super::Algebra;
use super::expr::{Expr, Head, LARGEST};
use super::theorem::{Rule, Sides, Theorem};
use crate::base::stack::grow;
use crate::claims::prove::build::{replace, within};
use crate::claims::prove::proof::Walk;

/// The rewrites that may stand one inside another. Past it, the rules are taken to loop.
const DEEPEST: usize = 1_000;

struct Normaliser<'a> {
    algebra: &'a Algebra,
    /// Rules with no variables, which hold in the case in hand.
    facts: &'a [Rule],
    depth: usize,
    /// Whether a guarded call is being unfolded on trial.
    is_unfolding: bool,
}

impl Algebra {
    pub fn normalise(&self, expr: &Expr, facts: &[Rule], walk: &mut Walk) -> Option<Expr> {
        Normaliser { algebra: self, facts, depth: 0, is_unfolding: false }.instance(
            expr,
            &[],
            &[],
            walk,
        )
    }

    /// The normal form, with no word of how it is reached.
    pub fn normal(&self, expr: &Expr) -> Option<Expr> {
        self.normalise(expr, &[], &mut Walk::new())
    }

    /// Lets the normaliser use `theorem` in each direction in which it can make a call smaller.
    pub fn add_ordered(&mut self, theorem: &Rc<Theorem>) {
        let [left, right] = &theorem.statement.sides;
        let is_symmetric = theorem.values([left, right], [right, left]).is_some();
        for backwards in [false, true].into_iter().take(if is_symmetric { 1 } else { 2 }) {
            let rule = Rule { theorem: theorem.clone(), backwards, is_ordered: true };
            let binds_all = theorem.variables.iter().all(|it| rule.from().contains(it));
            if let Some(function) = rule.from().function().filter(|_| binds_all) {
                self.functions[function].rules.push(rule);
            }
        }
    }

    /// Lets the normaliser use `theorem` from left to right, before the rules that it has.
    pub fn add_rule(&mut self, theorem: &Rc<Theorem>) {
        if let Some(function) = theorem.statement.sides[0].function() {
            self.functions[function].rules.insert(0, Rule::forwards(theorem.clone()));
        }
    }

    /// Whether the variables of `theorem` may have `values`.
    pub fn admits(&self, theorem: &Theorem, values: &[Expr]) -> bool {
        theorem
            .variables
            .iter()
            .zip(values)
            .all(|(it, value)| !it.is_counted() || self.is_total(value))
    }

    /// The lexicographic path order, in which variables are constants above the numerals. A function
    /// is above those that it calls, and its counter is compared first.
    pub fn compare(&self, left: &Expr, right: &Expr) -> Ordering {
        left.deeper(|| right.deeper(|| self.compare_here(left, right)))
    }

    fn compare_here(&self, left: &Expr, right: &Expr) -> Ordering {
        let precedence = |expr: &Expr| match expr.head() {
            Head::Zero => (0, 0, 0),
            Head::Succ => (1, 0, 0),
            Head::Variable(number, _) => (2, *number, 0),
            Head::Call(function, _) => {
                (3, self.functions[*function].rank.unwrap_or(usize::MAX), *function)
            }
        };
        if left == right {
            return Ordering::Equal;
        }
        // Running out here is noticed by the caller's next step.
        self.spend(usize::from(left.size() + right.size() > 24));
        let (lefts, rights) = (left.arguments(), right.arguments());
        let mut settled = None;
        let leaning = precedence(left).cmp(&precedence(right)).then_with(|| {
            let counter = left.function().map_or(0, |it| self.functions[it].counter);
            settled =
                [counter].into_iter().chain(0..lefts.len()).find(|&it| lefts[it] != rights[it]);
            settled.map_or(Ordering::Equal, |it| self.compare(&lefts[it], &rights[it]))
        });
        let (greater, others) = if leaning.is_gt() { (left, rights) } else { (right, lefts) };
        let is_below =
            |(index, other)| settled == Some(index) || self.compare(greater, other).is_gt();
        if self.work.get() == 0 || others.iter().enumerate().all(is_below) {
            leaning
        } else {
            leaning.reverse()
        }
    }

    /// Both sides in normal form, and the walks to there.
    pub fn simplify(&self, sides: &Sides, facts: &[Rule]) -> Option<(Sides, [Walk; 2])> {
        let mut walks = [Walk::new(), Walk::new()];
        let [left, right] =
            [0, 1].map(|side| self.simplify_side(&sides[side], facts, &mut walks[side]));
        Some(([left?, right?], walks))
    }
}

impl Normaliser<'_> {
    /// The normal form of `pattern` with `values`, which are normal, for its `variables`.
    fn instance(
        &mut self,
        pattern: &Expr,
        variables: &[Expr],
        values: &[Expr],
        walk: &mut Walk,
    ) -> Option<Expr> {
        if let Some(index) = variables.iter().position(|it| it == pattern) {
            return Some(values[index].clone());
        }
        let mut arguments = Vec::with_capacity(pattern.arguments().len());
        for (index, argument) in pattern.arguments().iter().enumerate() {
            let normalise = |walk: &mut Walk| self.instance(argument, variables, values, walk);
            arguments.push(pattern.deeper(|| within(walk, pattern.entry(index), normalise))?);
        }
        self.root(pattern.with_arguments(arguments), walk)
    }

    /// The normal form of `expr`, whose arguments are normal.
    fn root(&mut self, expr: Expr, walk: &mut Walk) -> Option<Expr> {
        let algebra = self.algebra;
        algebra.spend(1).filter(|()| expr.size() <= LARGEST && self.depth < DEEPEST)?;
        let fact = self.facts.iter().find(|fact| *fact.from() == expr);
        let fact = fact.map(|it| (&*it.theorem, it.backwards, Vec::new()));
        let found = fact.or_else(|| {
            let function = &algebra.functions[expr.function()?];
            let equations = function.equations.iter().filter(|_| !function.is_guarded);
            let rules = |is_ordered| {
                let rules = function.rules.iter().filter(move |it| it.is_ordered == is_ordered);
                rules.map(move |it| (&*it.theorem, it.backwards, is_ordered))
            };
            let mut all =
                rules(false).chain(equations.map(|it| (&**it, false, false))).chain(rules(true));
            all.find_map(|(theorem, backwards, is_ordered)| {
                let [from, to] =
                    [backwards, !backwards].map(|it| &theorem.statement.sides[usize::from(it)]);
                let mut pairs = from.arguments().iter().zip(expr.arguments());
                pairs.all(|(part, it)| part.is_variable() || part.has_head_of(it)).then_some(())?;
                let values =
                    theorem.values([from], [&expr]).filter(|it| algebra.admits(theorem, it))?;
                let is_smaller = || {
                    algebra.spend(2);
                    algebra.compare(&expr, &to.with(&theorem.variables, &values)).is_gt()
                };
                (!is_ordered || is_smaller()).then_some((theorem, backwards, values))
            })
        });
        let Some((theorem, backwards, values)) = found else {
            return match algebra.guarded_equation(&expr).filter(|_| !self.is_unfolding) {
                Some((equation, values)) => self.unfold(expr, equation, &values, walk),
                None => self.shift(expr, walk),
            };
        };
        walk.push(replace(theorem.citation(&values, Vec::new()), backwards));
        let to = &theorem.statement.sides[usize::from(!backwards)];
        self.depth += 1;
        let result = grow(|| self.instance(to, &theorem.variables, &values, walk));
        self.depth -= 1;
        result
    }

    /// The normal form of a guarded `call`, which stays as it is if its tests are still open.
    fn unfold(
        &mut self,
        call: Expr,
        equation: &Theorem,
        values: &[Expr],
        walk: &mut Walk,
    ) -> Option<Expr> {
        let mut steps = vec![replace(equation.citation(values, Vec::new()), false)];
        self.is_unfolding = true;
        let result =
            self.instance(&equation.statement.sides[1], &equation.variables, values, &mut steps)?;
        self.is_unfolding = false;
        self.algebra.spend(result.size())?;
        if self.algebra.is_guarded(&result, call.function()?) {
            return Some(call);
        }
        walk.extend(steps);
        self.depth += 1;
        let result = grow(|| self.instance(&result, &[], &[], walk));
        self.depth -= 1;
        result
    }

    /// The normal form of `expr`, to which no rule applies as its arguments are arranged.
    fn shift(&mut self, expr: Expr, walk: &mut Walk) -> Option<Expr> {
        let algebra = self.algebra;
        if let Some(lemma) = expr.function().and_then(|it| algebra.functions[it].shift.as_ref())
            && let [left, right] = expr.arguments()
            && algebra.is_total(&expr)
            && let Some((sums, walks)) = algebra.common_part(&[left.clone(), right.clone()])
        {
            let [from, to] = &lemma.statement.sides;
            let values = lemma.values(from.arguments(), &sums)?;
            for (index, there) in walks.into_iter().enumerate() {
                within(walk, expr.entry(index), |walk| walk.extend(there));
            }
            walk.push(replace(lemma.citation(&values, Vec::new()), false));
            return grow(|| self.instance(&to.with(&lemma.variables, &values), &[], &[], walk));
        }
        Some(expr)
    }
}
