//! Cases on which of two numbers is the larger.
//!
//! In each case the larger is written as the smaller plus a new variable. What the two then have in
//! common cancels, from an equation between sums and from a call such as `minus` or `max`. That
//! settles most of what is linear with no induction.

use std::rc::Rc;

use super::Prover;
use super::facts::Case;
use super::instances::General;
use crate::claims::prove::algebra::expr::{Expr, FunctionId, has_name, stock_name};
use crate::claims::prove::algebra::lowering::Lowering;
use crate::claims::prove::algebra::polynomial::Difference;
use crate::claims::prove::algebra::theorem::{Conjecture, Sides, Theorem};
use crate::claims::prove::algebra::{ADD, MULT};
use crate::claims::prove::build::{applied, hypothesis};
use crate::claims::prove::proof::{Derivation, Label, Range, Walk};
use crate::syntax::parser::builtin;

/// The work that the lemmas of the order may take.
const ALLOWANCE: u64 = 500_000;

/// The splits that may stand one inside another.
const MOST_SPLITS: usize = 16;

/// The lemmas about subtraction that justify the three cases.
#[derive(Clone)]
pub struct Order {
    /// `minus x y = S z => x = S (add y z)`
    above: Rc<Theorem>,
    /// `minus x y = 0 => minus y x = 0 => x = y`
    level: Rc<Theorem>,
}

impl Prover {
    /// Proves the lemmas of the order, unless that has been done. They are not charged to the claim.
    pub(super) fn learn_order(&mut self) -> Option<()> {
        if self.order.is_none() && self.algebra.work.get() > 0 {
            let left = self.algebra.work.replace(ALLOWANCE);
            self.order = self.prove_order();
            self.algebra.work.set(left);
        }
        self.order.is_some().then_some(())
    }

    fn prove_order(&mut self) -> Option<Order> {
        let variables = self.algebra.parameters(3);
        let [x, y, z] = &variables[..] else { return None };
        let minus = builtin(r"\m n. iter n m pred", self.algebra.calculus);
        let minus = applied(&minus, [x.term(), y.term()]);
        let minus = Lowering::new(&mut self.algebra, &variables).lower(&minus, &mut Walk::new())?;
        let relevant = self.relevant.clone();
        self.prepare(std::slice::from_ref(&minus));
        self.relevant = relevant;
        let (turned, zero) =
            (minus.with(&[x.clone(), y.clone()], &[y.clone(), x.clone()]), Expr::numeral(0));
        let sum = self.algebra.call(ADD, vec![y.clone(), z.clone()]);
        let above = Conjecture {
            premises: vec![[minus.clone(), z.plus(1)]],
            sides: [x.clone(), sum.plus(1)],
        };
        let level = Conjecture {
            premises: vec![[minus, zero.clone()], [turned, zero]],
            sides: [x.clone(), y.clone()],
        };
        let [above, level] = [above, level].map(|conjecture| {
            let argument = self.argue(&conjecture, 1)?;
            Some(self.algebra.theorem(conjecture, argument))
        });
        Some(Order { above: above?, level: level? })
    }

    /// If `function` only passes on or drops the successors that its two arguments share, proves
    /// that it does so with any common summand.
    pub(super) fn learn_shift(&mut self, function: FunctionId) -> Option<()> {
        let algebra = &self.algebra;
        let [x, y, z] = &algebra.parameters(3)[..] else { return None };
        (algebra.functions[function].arity == 2).then_some(())?;
        let call =
            |change: &dyn Fn(&Expr) -> Expr| algebra.call(function, vec![change(x), change(y)]);
        let shifted = |it: &Expr| algebra.call(ADD, vec![z.clone(), it.clone()]);
        let (plain, stepped) = (call(&Expr::clone), algebra.normal(&call(&|it| it.plus(1)))?);
        let (count, _) = Some(stepped.peeled()).filter(|it| *it.1 == plain)?;
        let conjecture =
            Conjecture::plain([call(&shifted), (0..count).fold(plain, |sum, _| shifted(&sum))]);
        let argument = self.argue(&conjecture, 0)?;
        self.algebra.functions[function].shift = Some(self.algebra.theorem(conjecture, argument));
        Some(())
    }

    /// Derives `goal` by comparing numbers, if there are any to compare.
    pub(super) fn by_comparing(
        &mut self,
        case: &Case,
        generals: &[General],
        goal: &Sides,
        depth: usize,
    ) -> Option<Derivation> {
        (self.may_compare && self.difference(case, goal).is_some()).then_some(())?;
        let case = Case { is_comparing: true, generals: generals.to_vec(), ..case.branch() };
        self.spending(self.algebra.work.get() / 2, |it| it.solve(case, goal, depth.min(1)))
    }

    /// Derives `goal` by the next comparison or split. Gives none if there is nothing to split on.
    pub(super) fn split_next(
        &mut self,
        case: &Case,
        goal: &Sides,
        depth: usize,
    ) -> Option<Option<Derivation>> {
        Some(
            match self
                .difference(case, goal)
                .or_else(|| self.split_point(case, goal).map(Difference::Factor))?
            {
                Difference::Between(numbers) => self.compare(case, &numbers, goal, depth),
                Difference::Factor(number) => self.split(case, &number, goal, depth),
            },
        )
    }

    /// What keeps the arguments of a call, or else the sides of a fact, from cancelling.
    fn difference(&self, case: &Case, goal: &Sides) -> Option<Difference> {
        (case.splits < MOST_SPLITS).then_some(())?;
        let algebra = &self.algebra;
        let shifts =
            |call: &&Expr| call.function().is_some_and(|it| algebra.functions[it].shift.is_some());
        let exprs = self.in_view(case, goal);
        let calls = exprs.iter().flat_map(Expr::calls).filter(shifts);
        let mut innermost = calls
            .filter(|call| !call.calls().skip(1).any(|it| shifts(&it) || algebra.is_selection(it)));
        let in_call = innermost
            .find_map(|call| algebra.difference(&call.arguments()[0], &call.arguments()[1]));
        let is_unsolved = |from: &Expr, to: &Expr| {
            from.peeled().1.function() == Some(ADD)
                || from.predecessor().is_some()
                || from.function() == Some(MULT) && to.is_numeral()
        };
        let mut facts = case.facts.iter().filter(|it| is_unsolved(it.from(), it.to()));
        in_call.or_else(|| facts.find_map(|it| algebra.difference(it.from(), it.to())))
    }

    fn compare(
        &mut self,
        case: &Case,
        [a, b]: &Sides,
        goal: &Sides,
        depth: usize,
    ) -> Option<Derivation> {
        let Order { above, level } = self.order.clone()?;
        let fixed: Vec<Expr> = case.variables.iter().map(|it| it.0.clone()).collect();
        let name = stock_name(0, |name| has_name(&fixed, name));
        let gap = self.algebra.variable(name.clone(), Range::Numerals);
        let labels = [(); 2].map(|()| self.algebra.label());
        let mut derive = |lemma: &Theorem, values: &[Expr], labels: &[Label]| {
            let mut inner = Case { splits: case.splits + 1, ..case.branch() };
            inner.variables.extend(values.get(2).map(|gap| (gap.clone(), 0)));
            let premises =
                labels.iter().map(|label| Derivation::Cite(hypothesis(*label))).collect();
            let sides = lemma.statement.with(&lemma.variables, values).sides;
            self.assume(&mut inner, sides, Derivation::Cite(lemma.citation(values, premises)))?;
            self.solve(inner, goal, depth)
        };
        let [forth, back] = [[a, b], [b, a]].map(|[x, y]| [x.clone(), y.clone(), gap.clone()]);
        let (more, less) =
            (derive(&above, &forth, &labels[..1])?, derive(&above, &back, &labels[1..])?);
        let same = derive(&level, &forth[..2], &labels)?;
        let cases = |values: &[Expr], label, cases| {
            let number = above.statement.premises[0][0].with(&above.variables, values).term();
            Derivation::Cases { number, predecessor: name.clone(), label, cases: Box::new(cases) }
        };
        Some(cases(&forth, labels[0], [cases(&back, labels[1], [same, less]), more]))
    }
}
