//! For each quantity, a part that has much of it.

use super::composer::ProgramComposer;
use super::loops::Loop;
use super::named::{apply, constant, infix, lam, num, var};
use super::scope::Kind::{self, Small, Wide};
use super::scope::{Debt, Debts};
use crate::base::construct::Construct;
use crate::base::scale::Quantity;
use crate::pcf::arithmetic::Operator::{Minus, Plus, Times};
use crate::pcf::expr::Constant::{Cond, IsZero, Pred, Succ};
use crate::pcf::syntax::tree::Tree;
use crate::term::Name;

/// What to build once some variables are bound.
type Body<'b, 'r> = &'b dyn Fn(&mut ProgramComposer<'r>, Debts) -> Tree;

impl<'r> ProgramComposer<'r> {
    /// A wide number that pays `debts`, with the stretched quantity in it.
    pub fn stretched(&mut self, debts: Debts, size: usize) -> Tree {
        let Some((quantity, amount)) = self.scale.stretch else {
            return self.term(&Wide, debts, size);
        };
        let (count, size) = (amount as usize, size.min(8));
        match quantity {
            Quantity::Literal => {
                let literal = self.disguised(amount);
                if !self.has(Construct::Cond) || self.rng.chance(70) {
                    return self.going_on(literal, debts, self.scale.size / 2);
                }
                let operation = *self.rng.pick(&[Succ, Pred, IsZero]);
                let tested =
                    if self.rng.chance(50) { literal } else { self.if_allowed(operation, literal) };
                constant(Cond, [tested, self.leaf(&Small), self.term(&Wide, debts, size)])
            }
            Quantity::Number if self.can_add() => {
                let mut operation = self.operation(amount);
                for _ in 0..if amount < 600 && !self.scale.by_name { 2 } else { 0 } {
                    operation = infix(self.operation(amount), Plus, operation);
                }
                self.going_on(operation, debts, size)
            }
            Quantity::Depth | Quantity::Turns
                if self.can_count()
                    && self.rng.chance(if self.scale.by_name { 50 } else { 90 }) =>
            {
                self.long_loop(amount, quantity == Quantity::Turns, debts)
            }
            Quantity::Number | Quantity::Depth | Quantity::Turns => self.doublings(amount, debts),
            Quantity::Parameters if self.can_count() && self.rng.chance(40) => {
                self.short_loop(count.saturating_sub(1), &Wide, debts, size)
            }
            Quantity::Parameters | Quantity::Operands => {
                let result =
                    if self.scale.by_name { Wide } else { self.rng.pick(&[Small, Wide]).clone() };
                let depth = usize::from(self.rng.chance(30));
                let kind = Kind::function(&self.parameter_kinds(count, &result, depth), &result);
                let function = match self.can_count() && self.rng.chance(15) {
                    true => self.recursive_function(&kind, Vec::new(), size),
                    false => self.lambda(&kind, Vec::new(), size),
                };
                let is_partial = quantity == Quantity::Operands;
                self.with_function(function, &kind, debts, &|this, debts| match is_partial {
                    true => this.partial_application(&Wide, debts, 0),
                    false => this.term(&Wide, debts, 0),
                })
            }
            Quantity::Captured => self.gathering(count, debts, &|this, debts| {
                let kind = Kind::function(&[Small], &Wide);
                let closure = match this.can_count() && this.rng.chance(30) {
                    true => this.recursive_function(&kind, debts, 2),
                    false => this.lambda(&kind, debts, 0),
                };
                this.with_function(closure, &kind, Vec::new(), &|this, debts| {
                    this.term(&Wide, debts, 0)
                })
            }),
            Quantity::Distance => {
                self.gathering(count, debts, &|this, debts| this.term(&Wide, debts, size))
            }
            Quantity::Branch if self.has(Construct::Cond) => {
                // Several calls take several paths, but only small results can all be added up.
                let result = self.rng.pick(&[Small, Wide]).clone();
                let switch = self
                    .lambdas(&[Small, Small], Vec::new(), |this, _| this.switch(&result, count));
                let kind = Kind::function(&[Small, Small], &result);
                self.with_function(switch, &kind, debts, &|this, mut debts| {
                    debts.extend_from_within(..2);
                    this.term(&Wide, debts, 0)
                })
            }
            Quantity::Branch | Quantity::Nesting => {
                let layers = [self.rng.below(8), self.rng.below(8)];
                let layers = if self.rng.chance(70) { &layers[..1] } else { &layers };
                self.nested(count.min(self.scale.nesting), layers, debts)
            }
        }
    }

    /// `let x = number in t`, or the number with the debts added to it.
    fn going_on(&mut self, number: Tree, mut debts: Debts, size: usize) -> Tree {
        debts.retain(|debt| debt.variable().is_some_and(|it| it.kind != Wide));
        if self.rng.chance(50) {
            debts.retain(|debt| !debt.is_wide());
            if debts.is_empty() {
                return number;
            }
            let rest = self.term(&Small, debts, 0);
            return self.join(rest, number);
        }
        apply(self.lambdas(&[Wide], debts, |this, debts| this.term(&Wide, debts, size)), [number])
    }

    /// Binds `function` for a `body` that calls it twice, so that it is not merely inlined.
    fn with_function(
        &mut self,
        function: Tree,
        kind: &Kind,
        debts: Debts,
        body: Body<'_, 'r>,
    ) -> Tree {
        let user = self.lambdas(std::slice::from_ref(kind), debts, |this, mut debts| {
            let function = this.scope.last().cloned().expect("it was just bound");
            debts.retain(|it| it.variable().is_none_or(|it| it.name != function.name));
            debts.splice(0..0, [Debt::Use(function.clone()), Debt::Use(function)]);
            body(this, debts)
        });
        apply(user, [if self.rng.chance(40) { self.veil(function) } else { function }])
    }

    /// The number `n`, often in a form that is known only when the program runs.
    fn disguised(&mut self, n: u64) -> Tree {
        let literal = num(n.min(self.scale.literal));
        match self.rng.below(10) {
            0..5 if !self.scale.by_name => self.veil(literal),
            5 if n > 0 => self.if_allowed(Succ, num((n - 1).min(self.scale.literal))),
            _ => literal,
        }
    }

    /// An operator that counts to about `amount`, and perhaps another of a constant after it.
    fn operation(&mut self, amount: u64) -> Tree {
        let other = self.rng.long_tail(amount);
        let (operator, left, right) = match self.rng.below(7) {
            0 => (Plus, amount, other),
            1 => (Plus, amount, self.rng.below(3) as u64),
            2 => (Minus, amount + other, amount),
            3 => (Minus, other, amount),
            4 => (
                Times,
                other.min(1 + amount / 4),
                amount.div_ceil(other.min(1 + amount / 4).max(1)),
            ),
            5 => (Times, amount.isqrt() + 1, amount.isqrt() + 1),
            _ => (Times, 1 + amount / other.max(1), other),
        };
        let first = infix(self.disguised(left), operator, self.disguised(right));
        let constant = num(self.rng.long_tail(amount.min(300)).min(self.scale.literal));
        match self.rng.below(6) {
            0 => infix(first, Minus, constant),
            1 if amount < 2_000 => infix(first, Plus, constant),
            _ => first,
        }
    }

    /// The longer the loop, the less each turn does.
    fn long_loop(&mut self, turns: u64, is_tail: bool, debts: Debts) -> Tree {
        let room = match turns {
            _ if self.scale.size < 2 => 0,
            ..700 => 6,
            700..5_000 => 4,
            5_000..12_000 => 2,
            _ => 0,
        };
        let result = match self.rng.chance(25) {
            true => Kind::function(&[Wide], &Wide),
            false => Wide,
        };
        let mut parameters = vec![Small; self.rng.below(room.min(3) + 1)];
        if is_tail || self.rng.chance(20) {
            let builds_closures = result == Wide && self.rng.chance(35);
            parameters.push(Kind::function(&[Wide][..usize::from(builds_closures)], &Wide));
        }
        let mut arguments = self.terms(&parameters, Vec::new(), 0);
        let counter = self.rng.below(parameters.len() + 1);
        parameters.insert(counter, Wide);
        arguments.insert(counter, num(turns.min(self.scale.literal)));
        arguments.extend(self.terms(&result.parameters(), Vec::new(), 0));
        let step_size = self.rng.below(room + 1);
        let plan = Loop {
            parameters,
            counter,
            result: &result,
            is_tail,
            limit: None,
            base_size: 0,
            step_size,
        };
        // What is owed stays alive through the loop, whether its base or a later term pays it.
        match self.rng.chance(50) {
            true => apply(self.fixpoint(&plan, debts), arguments),
            false => {
                let run = apply(self.fixpoint(&plan, Vec::new()), arguments);
                self.going_on(run, debts, 0)
            }
        }
    }

    /// `twice (twice (... f)) t`, which makes about `calls` calls with no recursion, and is cheap by name.
    fn doublings(&mut self, calls: u64, debts: Debts) -> Tree {
        let [twice, f, x] = ["twice", "step", "sum"].map(Name::from);
        let step = lam(&x, self.if_allowed(Succ, var(&x)));
        let power = (0..calls.max(2).ilog2()).fold(step, |step, _| apply(var(&twice), [step]));
        let definition = lam(&f, lam(&x, apply(var(&f), [apply(var(&f), [var(&x)])])));
        apply(lam(&twice, apply(power, [self.term(&Wide, debts, 0)])), [definition])
    }

    /// Binds `count` small numbers, which `body` owes.
    fn gathering(&mut self, count: usize, debts: Debts, body: Body<'_, 'r>) -> Tree {
        if count == 0 {
            return body(self, debts);
        }
        // A `let` nests twice as deep as a parameter.
        if 2 * count > self.scale.nesting || self.rng.chance(30) {
            let kinds = vec![Small; count];
            let function = self.lambdas(&kinds, debts, body);
            let kind = Kind::function(&kinds, &Wide);
            return self.with_function(function, &kind, Vec::new(), &|this, debts| {
                this.term(&Wide, debts, 0)
            });
        }
        self.bindings(count, debts, body)
    }

    fn bindings(&mut self, count: usize, debts: Debts, body: Body<'_, 'r>) -> Tree {
        let Some(rest) = count.checked_sub(1) else { return body(self, debts) };
        let operand = self.unknown_number();
        let operation = *self.rng.pick(&[Succ, Succ, Pred]);
        let value = self.if_allowed(operation, operand);
        apply(
            self.lambdas(&[Small], debts, |this, debts| this.bindings(rest, debts, body)),
            [value],
        )
    }

    /// A tree of conditionals with about `nodes` nodes, of which a run visits few.
    fn switch(&mut self, kind: &Kind, nodes: usize) -> Tree {
        if nodes < 32 {
            return self.term(kind, Vec::new(), nodes / 8);
        }
        let share = nodes * self.rng.weighted(&[(1, 0), (3, 2), (3, 5), (3, 8), (1, 10)]) / 10;
        let test = self.test(0);
        let [then, otherwise] =
            [share, nodes - share].map(|part| self.switch(kind, part.saturating_sub(5)));
        let choice = constant(Cond, [test, then, otherwise]);
        // After a conditional that is not a tail, its first branch must jump over its second.
        if self.rng.chance(30) { self.if_allowed(Succ, choice) } else { choice }
    }

    /// About `levels` constructs inside one another, each of one of the numbered `layers`.
    fn nested(&mut self, levels: usize, layers: &[usize], debts: Debts) -> Tree {
        if levels == 0 {
            return self.term(&Wide, debts, 0);
        }
        let inner = |this: &mut Self, used: usize, debts| {
            this.nested(levels.saturating_sub(used), layers, debts)
        };
        match *self.rng.pick(layers) {
            // Each left operand waits in a temporary.
            0..3 => {
                let size = self.rng.below(3);
                let (left, right) = (self.term(&Small, Vec::new(), size), inner(self, 1, debts));
                self.join(left, right)
            }
            3 if self.has(Construct::Cond) => {
                let nonzero = self.unknown_number();
                let test = self.if_allowed(Succ, nonzero);
                constant(Cond, [test, self.leaf(&Wide), inner(self, 1, debts)])
            }
            4 => {
                let function = self.lambda(&Kind::function(&[Wide], &Wide), Vec::new(), 2);
                apply(function, [inner(self, 1, debts)])
            }
            // Each closure is defined inside the last.
            5 | 6 => {
                let closure = self.lambdas(&[Small], debts, |this, debts| inner(this, 2, debts));
                let kind = Kind::function(&[Small], &Wide);
                self.with_function(closure, &kind, Vec::new(), &|this, debts| {
                    this.term(&Wide, debts, 0)
                })
            }
            _ => {
                let operand = inner(self, 1, debts);
                self.if_allowed(Succ, operand)
            }
        }
    }
}
