//! Calls with all, too few or more than all of a function's arguments.

use super::composer::ProgramComposer;
use super::named::{apply, lam, var};
use super::scope::{Debt, Debts, Kind, Variable};
use crate::base::construct::Construct;
use crate::pcf::syntax::tree::Tree;

impl ProgramComposer<'_> {
    /// A call whose head is any term, such as a conditional.
    pub fn application(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let arity = self.arity();
        let parameters = self.parameter_kinds(arity, kind, 1);
        let given = self.take(&mut debts, &Kind::Small, 50);
        let function = Kind::function(&parameters, kind);
        let head = match self.has(Construct::Cond) && self.rng.chance(40) {
            true => self.conditional(&function, debts, size - size / 4),
            false => self.binding(&function, debts, size - size / 4),
        };
        apply(head, self.terms(&parameters, given, size / 4))
    }

    /// A call of a variable that is owed, or else of any. A function may be left short of arguments.
    pub fn any_call(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let can_take = |variable: &Variable, place: usize| {
            let Some(count) = variable.kind.arguments_to(kind) else { return false };
            let parameters = &variable.kind.parameters()[..count];
            let is_whole = variable.recursion.as_ref().is_none_or(|it| it.counter < count);
            let mut others = debts.iter().enumerate().filter(|(other, _)| *other != place);
            is_whole
                && (count > 0 || kind.arrow().is_some())
                && others.all(|(_, debt)| parameters.iter().any(|it| debt.suits(it)))
        };
        let owed: Vec<usize> = (0..debts.len())
            .filter(|&place| debts[place].variable().is_some_and(|it| can_take(it, place)))
            .collect();
        let others: Vec<&Variable> = self
            .scope
            .iter()
            .filter(|it| it.recursion.is_none() && can_take(it, usize::MAX))
            .collect();
        let callee = match (owed.is_empty(), others.is_empty()) {
            (false, _) => debts.remove(*self.rng.pick(&owed)).variable().cloned(),
            (true, false) if size > 0 || debts.is_empty() => {
                Some((*self.rng.pick(&others)).clone())
            }
            _ => None,
        };
        match callee {
            Some(callee) => self.call(&callee, kind, debts, size),
            None if kind.arrow().is_some() => self.lambda(kind, debts, size),
            None => self.sum(kind, debts, size),
        }
    }

    /// `callee` with the arguments that make it a `kind`.
    pub fn call(&mut self, callee: &Variable, kind: &Kind, debts: Debts, size: usize) -> Tree {
        self.uses.push(callee.clone());
        let count = callee.kind.arguments_to(kind).expect("the callee gives that type");
        // With no size left, an argument must not call for arguments of its own for ever.
        let outer = (size == 0).then(|| self.scope.clone());
        self.scope.retain(|it| size > 0 || it.name != callee.name || it.recursion.is_some());
        let parameters = &callee.kind.parameters()[..count];
        let arguments = match &callee.recursion {
            Some(recursion) => self.next_arguments(recursion, parameters, debts, size),
            None => self.terms(parameters, debts, size),
        };
        self.scope = outer.unwrap_or_else(|| std::mem::take(&mut self.scope));
        apply(var(&callee.name), arguments)
    }

    /// `let p = f s t in u`, where `f` is owed and takes more arguments, and `u` mostly calls `p` twice.
    pub fn partial_application(&mut self, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let is_curried = |it: &Variable| it.recursion.is_none() && it.kind.parameters().len() > 1;
        let Some(place) = debts.iter().position(|it| it.variable().is_some_and(is_curried)) else {
            return self.any_call(kind, debts, size);
        };
        let Debt::Use(callee) = debts.remove(place) else { unreachable!("it is a variable") };
        let given = 1 + self.rng.below(callee.kind.parameters().len() - 1);
        let rest = callee.kind.remainders().nth(given).expect("it has that many parameters");
        let count = if size > 0 && self.rng.chance(30) { 2 } else { 1 };
        self.bind_partials(&callee, rest, count, kind, debts, size)
    }

    /// `let make = \k. closure in let a = make s in let b = make t in u`: both are alive when either is called.
    pub fn two_closures(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let arity = self.arity().min(3);
        let closure = Kind::function(&vec![Kind::Small; arity], &Kind::Small);
        let share = self.rng.below(size.min(8));
        let maker =
            self.lambdas(&[Kind::Small], Vec::new(), |this, debts| match this.rng.below(4) {
                0 | 1 if this.can_count() => this.recursive_function(&closure, debts, share),
                2 => this.binding(&closure, debts, share),
                _ => this.term(&closure, debts, share),
            });
        let outer = self.scope.clone();
        let make = self.declare(&Kind::function(&[Kind::Small], &closure), &debts);
        let body = self.bind_partials(&make, &closure, 2, kind, debts, size - share);
        self.scope = outer;
        apply(lam(&make.name, body), [if self.rng.chance(40) { self.veil(maker) } else { maker }])
    }

    /// Binds `count` calls of `callee` that each leave a function of type `rest`, and calls each of those.
    fn bind_partials(
        &mut self,
        callee: &Variable,
        rest: &Kind,
        count: usize,
        kind: &Kind,
        mut debts: Debts,
        size: usize,
    ) -> Tree {
        let Some(later) = count.checked_sub(1) else { return self.term(kind, debts, size) };
        let paid = self.take(&mut debts, &Kind::Small, 20);
        let mut partial = self.call(callee, rest, paid, size.min(8) / 4);
        if self.rng.chance(30) {
            partial = self.veil(partial);
        }
        let outer = self.scope.clone();
        let needed = [debts.as_slice(), &[Debt::Use(callee.clone())]].concat();
        let bound = self.declare(rest, &needed);
        let uses = if size > 0 && self.rng.chance(40) || later == 0 && self.rng.chance(70) {
            2
        } else {
            1
        };
        debts.extend(std::iter::repeat_n(Debt::Use(bound.clone()), uses));
        let body = self.bind_partials(callee, rest, later, kind, debts, size - size / 4);
        self.scope = outer;
        apply(lam(&bound.name, body), [partial])
    }
}
