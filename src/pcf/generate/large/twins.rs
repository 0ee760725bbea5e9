//! Terms that are alike or nearly so, which a compiler may share, merge or hoist.

use super::composer::ProgramComposer;
use super::named::{apply, constant, infix, lam, node, num, var};
use super::scope::{Debt, Debts, Kind, Variable};
use crate::base::stack::grow;
use crate::pcf::arithmetic::Operator;
use crate::pcf::expr::Constant::{Cond, Pred, Succ};
use crate::pcf::syntax::tree::{Syntax, Tree};
use crate::term::Name;

impl ProgramComposer<'_> {
    /// Two small numbers that are written alike, of which either may be bound to a name. A new
    /// binder between them may give the same text another meaning.
    pub fn twins(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let first_use = self.uses.len();
        let first = match self.rng.below(10) {
            0..3 if self.can_add() => {
                let operator = self.rng.weighted(&[
                    (1, Operator::Plus),
                    (2, Operator::Minus),
                    (1, Operator::Times),
                ]);
                infix(self.unknown_number(), operator, self.unknown_number())
            }
            0..6 if self.can_add() => self.operators(Vec::new(), 0),
            0..8 => self.any_call(&Kind::Small, Vec::new(), 1),
            _ => self.term(&Kind::Small, Vec::new(), size.min(4)),
        };
        let second = if self.rng.chance(60) { self.varied(&first) } else { first.clone() };
        let mut needed = debts.clone();
        let hidden = self.small_used_since(first_use);
        let hidden =
            hidden.filter(|_| self.rng.chance(35)).map(|it| (it.name, self.leaf(&Kind::Small)));
        needed.extend(self.uses[first_use..].iter().cloned().map(Debt::Use));

        let outer = self.scope.clone();
        let [x, y] = [(); 2].map(|()| {
            let variable = self.declare(&Kind::Small, &needed);
            needed.push(Debt::Use(variable.clone()));
            variable
        });
        let [binds_first, binds_second] = [70, 35].map(|percent| self.rng.chance(percent));
        let mut second = match binds_second {
            true => apply(lam(&y.name, self.join(var(&y.name), var(&y.name))), [second]),
            false => second,
        };
        if let Some((name, value)) = hidden {
            second = apply(lam(&name, second), [self.veil(value)]);
        }
        self.scope.retain(|it| it.name != y.name && (binds_first || it.name != x.name));
        debts.extend(std::iter::repeat_n(Debt::Use(x.clone()), 2 * usize::from(binds_first)));
        let rest = self.term(kind, debts, size.saturating_sub(3));
        self.scope = outer;
        let both = self.join(second, rest);
        if binds_first { apply(lam(&x.name, both), [first]) } else { self.join(first, both) }
    }

    /// A conditional whose branches differ in one place.
    pub fn twin_branches(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let is_number = kind.arrow().is_none();
        let (inner, paid) = match is_number {
            true => (&Kind::Small, self.take(&mut debts, &Kind::Small, 40)),
            false => (kind, std::mem::take(&mut debts)),
        };
        let share = self.rng.below(size.min(5) + 1);
        let then = match self.rng.below(3) {
            0 => self.term(inner, paid, share),
            _ => self.any_call(inner, paid, 1),
        };
        let choice = constant(Cond, [self.test(0), then.clone(), self.varied(&then)]);
        if !is_number {
            return choice;
        }
        let rest = self.term(kind, debts, size - share);
        self.join(choice, rest)
    }

    /// A number that was written before, or nearly so. Its names may have other binders by now.
    pub fn repetition(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let is_in_scope = |used| self.is_in_scope(used);
        let recent = self.earlier.iter().rev().take(12);
        let fitting: Vec<_> =
            recent.filter(|(_, uses)| self.uses[uses.clone()].iter().all(is_in_scope)).collect();
        if fitting.is_empty() {
            return self.sum(kind, debts, size);
        }
        let (tree, uses) = (*self.rng.pick(&fitting)).clone();
        self.uses.extend_from_within(uses);
        let again = if self.rng.chance(35) { self.varied(&tree) } else { tree };
        let rest = self.term(kind, debts, size);
        self.join(again, rest)
    }

    /// `tree` with one slight change, if a few tries find a place for one.
    fn varied(&mut self, tree: &Tree) -> Tree {
        let small = self.scope.iter().filter(|it| it.kind == Kind::Small);
        let small: Vec<Variable> = small.cloned().collect();
        (0..12).find_map(|_| self.changed(tree, &small)).unwrap_or_else(|| tree.clone())
    }

    /// Walks down at random until something can change. `small` are variables that can stand for one another.
    fn changed(&mut self, tree: &Tree, small: &[Variable]) -> Option<Tree> {
        let is_small = |name: &Name| small.iter().any(|it| it.name == *name);
        grow(|| match tree.syntax() {
            Syntax::Num(n) => Some(num(if *n > 0 && self.rng.chance(30) { n - 1 } else { n + 1 })),
            Syntax::Free(name) if is_small(name) => {
                let other = self.rng.pick(small).clone();
                self.uses.push(other.clone());
                Some(if other.name == *name {
                    num(self.rng.below(5) as u64)
                } else {
                    var(&other.name)
                })
            }
            Syntax::Operator(operator) => Some(*self.rng.pick(&Operator::ALL))
                .filter(|it| it != operator)
                .map(|it| node(Syntax::Operator(it))),
            Syntax::Const(Succ) => self.has(Pred.construct()).then(|| constant(Pred, [])),
            Syntax::Lam(Some(name), _, body) => {
                let visible: Vec<Variable> =
                    small.iter().filter(|it| it.name != *name).cloned().collect();
                Some(lam(name, self.changed(body, &visible)?))
            }
            Syntax::App(t, u) => match t.syntax() {
                Syntax::App(head, first) if takes_two_alike(head) && self.rng.chance(40) => {
                    Some(apply(head.clone(), [u.clone(), first.clone()]))
                }
                _ if self.rng.chance(45) => Some(apply(self.changed(t, small)?, [u.clone()])),
                _ => Some(apply(t.clone(), [self.changed(u, small)?])),
            },
            _ => None,
        })
    }
}

/// Whether `head` is an operator, or a conditional with its test.
fn takes_two_alike(head: &Tree) -> bool {
    match head.syntax() {
        Syntax::App(head, _) => matches!(head.syntax(), Syntax::Const(Cond)),
        syntax => matches!(syntax, Syntax::Operator(_)),
    }
}
