//! The forms that give a number. Parts are added up, so that a wrong one shows in the answer.

use super::composer::ProgramComposer;
use super::named::{apply, constant, infix, lam, num, var};
use super::scope::{Debt, Debts, Kind, Variable};
use crate::base::construct::Construct;
use crate::base::scale::Quantity;
use crate::pcf::arithmetic::Operator::{Minus, Plus, Times};
use crate::pcf::expr::Constant::{self, Cond, IsZero, Pred, Succ};
use crate::pcf::syntax::tree::Tree;
use crate::term::Name;

/// Just past 16 bits. Only a program that is about literals has a larger one.
const SIXTEEN_BITS: u64 = 70_000;

impl ProgramComposer<'_> {
    /// Spends no more than it takes to pay the debts.
    pub fn least_number(&mut self, kind: &Kind, mut debts: Debts) -> Tree {
        if debts.len() > 1 {
            return self.sum(kind, debts, 0);
        }
        match debts.pop() {
            Some(Debt::Use(variable))
                if variable.kind.parameters().len() > 1 && self.rng.chance(15) =>
            {
                self.partial_application(kind, vec![Debt::Use(variable)], 0)
            }
            Some(Debt::Use(variable)) => self.call(&variable, kind, debts, 0),
            Some(Debt::Stretch) => self.stretched(debts, 0),
            None => self.leaf(kind),
        }
    }

    pub fn leaf(&mut self, kind: &Kind) -> Tree {
        let fits = |it: &&Variable| it.kind.arguments_to(kind) == Some(0);
        let numbers: Vec<&Variable> = self.scope.iter().filter(fits).collect();
        let percent = if *kind == Kind::Wide && self.widest().is_some() { 15 } else { 50 };
        if numbers.is_empty() || !self.rng.chance(percent) {
            return num(self.literal(kind));
        }
        let variable = (*self.rng.pick(&numbers)).clone();
        self.call(&variable, kind, Vec::new(), 0)
    }

    /// The largest literal, if this program is about literals.
    fn widest(&self) -> Option<u64> {
        self.scale.stretch.filter(|it| it.0 == Quantity::Literal).map(|it| it.1)
    }

    fn literal(&mut self, kind: &Kind) -> u64 {
        let usual = if self.scale.by_name { 4 } else { 9 };
        let n = match (kind, self.widest(), self.scale.stretch) {
            // Just below a boundary, a little more crosses it.
            (Kind::Wide, Some(most), _) if self.rng.chance(70) => {
                most.saturating_sub(self.rng.weighted(&[(4, 0), (2, 1), (1, 2), (1, 20)]))
            }
            (Kind::Wide, Some(most), _) => self.rng.long_tail(most),
            (Kind::Wide, _, Some((Quantity::Branch, _))) => {
                self.rng.below(SIXTEEN_BITS as usize) as u64
            }
            (Kind::Wide, ..) if self.rng.chance(45) => {
                self.rng.long_tail(self.scale.literal.min(SIXTEEN_BITS))
            }
            _ if self.rng.chance(20) => self.rng.below(2) as u64,
            _ => 1 + self.rng.below(usual) as u64,
        };
        n.min(self.scale.literal)
    }

    /// Two numbers added up, or just one if all the debts are wide.
    pub fn sum(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let small: Vec<usize> = (0..debts.len()).filter(|&it| !debts[it].is_wide()).collect();
        if small.is_empty() && debts.len() > 1 {
            return self.threaded(debts, size);
        }
        let mut left = Debts::new();
        if !small.is_empty() && (debts.len() > 1 || self.rng.chance(50)) {
            left.push(debts.remove(*self.rng.pick(&small)));
        }
        // Long sums are trees, which nest less and cost less than chains.
        if debts.len() > 5 || !self.scale.by_name && debts.len() > 1 && self.rng.chance(40) {
            let last = debts.pop();
            left.extend(self.take(&mut debts, &Kind::Small, 35));
            debts.extend(last);
        }
        let share = self.rng.below(if self.scale.by_name { size.min(3) } else { size } + 1);
        let is_single = left.len() == 1 && share < 2;
        let mut left = self.term(&Kind::Small, left, share);
        // Unequal weights show a swap of two parts.
        if is_single && !self.scale.by_name && self.can_add() && self.rng.chance(35) {
            left = self.multiple(left);
        }
        let right = self.term(kind, debts, size - share);
        self.join(left, right)
    }

    /// Pays wide debts by passing one through another, and drops those that are left over.
    fn threaded(&mut self, mut debts: Debts, size: usize) -> Tree {
        let takes_wide = |it: &Variable| it.kind.parameters().iter().any(Kind::is_wide);
        let place = (debts.iter().position(|debt| debt.variable().is_some_and(takes_wide)))
            .or_else(|| debts.iter().position(|debt| debt.variable().is_none()));
        match debts.remove(place.unwrap_or(debts.len() - 1)) {
            Debt::Use(callee) => self.call(&callee, &Kind::Wide, debts, size),
            Debt::Stretch => self.stretched(debts, size),
        }
    }

    /// A number that depends on both, as far as the fragment allows. The first must be small.
    pub fn join(&mut self, small: Tree, other: Tree) -> Tree {
        if self.can_add() {
            return infix(small, Plus, other);
        }
        let sum = Name::from("sum");
        match self.has(Construct::Cond) {
            true => {
                let choice = constant(Cond, [small, var(&sum), self.if_allowed(Succ, var(&sum))]);
                apply(lam(&sum, choice), [other])
            }
            false => apply(lam(&sum, self.if_allowed(Succ, other)), [small]),
        }
    }

    pub fn if_allowed(&self, operation: Constant, operand: Tree) -> Tree {
        if self.has(operation.construct()) { constant(operation, [operand]) } else { operand }
    }

    pub fn unary(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let forgets = usize::from(debts.is_empty());
        let count = self.rng.weighted(&[(5, 1), (3, 2), (1, 3), (1, 4)]);
        let operand = self.term(kind, debts, size.saturating_sub(count / 2));
        (0..count).fold(operand, |operand, _| {
            let operation = self.rng.weighted(&[(4, Succ), (3, Pred), (forgets, IsZero)]);
            self.if_allowed(operation, operand)
        })
    }

    fn multiple(&mut self, small: Tree) -> Tree {
        let factor = num(self.rng.weighted(&[(6, 2), (4, 3), (2, 4), (1, 5), (1, 8)]));
        if self.rng.chance(50) { infix(factor, Times, small) } else { infix(small, Times, factor) }
    }

    pub fn arithmetic(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let paid = self.take(&mut debts, &Kind::Small, 30);
        let share = if self.scale.by_name { 0 } else { self.rng.below(size.min(4)) };
        let tree = self.operators(paid, share);
        if debts.is_empty() && size - share < 3 {
            return tree;
        }
        let rest = self.term(kind, debts, size - share);
        match *kind == Kind::Wide && self.rng.chance(15) {
            true => infix(rest, Minus, tree),
            false => self.join(tree, rest),
        }
    }

    /// Operators beside constants, one another, and the same operand twice: what a compiler simplifies.
    pub fn operators(&mut self, debts: Debts, size: usize) -> Tree {
        let first = match debts.is_empty() && size < 2 {
            // Where two branches join, a peephole optimiser must not look across.
            true if self.rng.chance(12) => {
                let [then, otherwise] = [(); 2].map(|()| self.operators(Vec::new(), 0));
                constant(Cond, [self.unknown_test(), then, otherwise])
            }
            true => self.unknown_number(),
            false => self.term(&Kind::Small, debts, size),
        };
        let mut tree = first.clone();
        for _ in 0..self.rng.weighted(&[(4, 1), (4, 2), (1, 3)]) {
            let other = match self.rng.below(10) {
                0 if first.size() < 10 => first.clone(),
                0..4 => self.unknown_number(),
                _ if self.rng.chance(self.byte_percent) => {
                    num(self.rng.long_tail(300).min(self.scale.literal))
                }
                4..6 => num(self.rng.below(3) as u64),
                _ => num(self.literal(&Kind::Small)),
            };
            tree = match self.rng.weighted(&[
                (3, Ok(Plus)),
                (4, Ok(Minus)),
                (2, Ok(Times)),
                (1, Err(Succ)),
                (1, Err(Pred)),
            ]) {
                Ok(operator) if self.rng.chance(60) => infix(tree, operator, other),
                Ok(operator) => infix(other, operator, tree),
                Err(operation) => constant(operation, [tree]),
            };
        }
        tree
    }

    /// A small number that a compiler is unlikely to know.
    pub fn unknown_number(&mut self) -> Tree {
        let small: Vec<&Variable> = self.scope.iter().filter(|it| it.kind == Kind::Small).collect();
        if small.is_empty() || self.rng.chance(10) {
            let literal = num(self.literal(&Kind::Small));
            return if self.scale.by_name { literal } else { self.veil(literal) };
        }
        let variable = (*self.rng.pick(&small)).clone();
        self.call(&variable, &Kind::Small, Vec::new(), 0)
    }

    fn unknown_test(&mut self) -> Tree {
        infix(self.unknown_number(), Minus, num(self.literal(&Kind::Small)))
    }

    /// A number that is zero about as often as not.
    pub fn test(&mut self, size: usize) -> Tree {
        let operand = match self.rng.below(12) {
            0 => {
                let wide = self.leaf(&Kind::Wide);
                self.veil(wide)
            }
            1 | 2 if self.can_add() => self.operators(Vec::new(), 0),
            _ if size < 2 => self.unknown_number(),
            _ => self.term(&Kind::Small, Vec::new(), size),
        };
        let test = match self.rng.below(13) {
            0..3 => operand,
            10.. if self.has(Construct::Cond) => {
                let [then, otherwise] = [(); 2].map(|()| match self.rng.chance(75) {
                    true => num(self.rng.weighted(&[(4, 0), (4, 1), (2, 2), (1, 3)])),
                    false => self.unknown_number(),
                });
                constant(Cond, [self.test(0), then, otherwise])
            }
            3..7 if self.can_count() => infix(operand, Minus, self.leaf(&Kind::Small)),
            7 if self.can_count() => infix(self.leaf(&Kind::Small), Minus, self.unknown_number()),
            _ => (0..=self.rng.below(3)).fold(operand, |it, _| self.if_allowed(Pred, it)),
        };
        if self.rng.chance(20) { self.if_allowed(IsZero, test) } else { test }
    }
}
