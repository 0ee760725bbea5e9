//! Recursive functions. One parameter counts, and each call permutes and updates the others.

use std::rc::Rc;

use super::composer::ProgramComposer;
use super::named::{apply, constant, infix, lam, num, var};
use super::scope::{Debt, Debts, Kind, Recursion, Variable};
use crate::base::construct::Construct;
use crate::pcf::arithmetic::Operator::Minus;
use crate::pcf::expr::Constant::{Cond, Fix, IsZero, Pred, Succ};
use crate::pcf::syntax::tree::Tree;

/// The plan of `fix (\f p1 ... pk. cond test base step)`.
pub struct Loop<'k> {
    pub parameters: Vec<Kind>,
    pub counter: usize,
    pub result: &'k Kind,
    /// Whether the step is the recursive call, or has work to do after it.
    pub is_tail: bool,
    /// A counter that starts from 0 rises to this.
    pub limit: Option<u64>,
    pub base_size: usize,
    pub step_size: usize,
}

impl ProgramComposer<'_> {
    /// An optimiser may fold a whole closed program, so half are the base of a loop.
    pub fn main_term(&mut self, debts: Debts) -> Tree {
        let (result, base_size) = (&Kind::Wide, self.scale.size);
        if !self.can_count() || self.rng.chance(45) {
            return self.term(result, debts, base_size);
        }
        let parameters = vec![Kind::Small; 2 + self.rng.below(3)];
        let mut arguments = self.terms(&parameters[1..], Vec::new(), 0);
        arguments.insert(0, num(1));
        let plan = Loop {
            parameters,
            counter: 0,
            result,
            is_tail: true,
            limit: None,
            base_size,
            step_size: 0,
        };
        apply(self.fixpoint(&plan, debts), arguments)
    }

    /// A loop of a few turns, with `arity` parameters beside its counter, and its arguments.
    pub fn short_loop(&mut self, arity: usize, kind: &Kind, mut debts: Debts, size: usize) -> Tree {
        let mut parameters = self.parameter_kinds(arity, kind, 1);
        let given = self.take(&mut debts, &Kind::Small, if arity > 0 { 30 } else { 0 });
        let mut arguments = self.terms(&parameters, given, size / 6);
        let (counter, turns) = (
            self.rng.below(arity + 1),
            1 + self.rng.below(if self.scale.by_name { 3 } else { 5 }) as u64,
        );
        let limit = (self.has(Construct::Succ) && self.rng.chance(12)).then_some(turns);
        let start = match limit {
            Some(_) => num(0),
            None if self.rng.chance(15) => self.leaf(&Kind::Small),
            None => num(turns),
        };
        parameters.insert(counter, Kind::Small);
        arguments.insert(counter, start);
        let plan = Loop { limit, ..self.plan(parameters, counter, kind, size - size / 6) };
        apply(self.fixpoint(&plan, debts), arguments)
    }

    pub fn any_loop(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let arity = self.arity() - usize::from(self.rng.chance(30));
        self.short_loop(arity, kind, debts, size)
    }

    /// A recursive function as a value, so that it may be called twice or applied in part.
    pub fn recursive_function(&mut self, kind: &Kind, debts: Debts, size: usize) -> Tree {
        let mut parameters = kind.parameters();
        let counters: Vec<usize> =
            (0..parameters.len()).filter(|&it| parameters[it] == Kind::Small).collect();
        if counters.is_empty() {
            return self.lambda(kind, debts, size);
        }
        let counter = *self.rng.pick(&counters);
        if self.rng.chance(25) {
            parameters.truncate(counter + 1);
        }
        let result = kind.remainders().nth(parameters.len()).expect("it has that many parameters");
        let plan = self.plan(parameters, counter, result, size);
        self.fixpoint(&plan, debts)
    }

    fn plan<'k>(
        &mut self,
        parameters: Vec<Kind>,
        counter: usize,
        result: &'k Kind,
        size: usize,
    ) -> Loop<'k> {
        let (is_tail, step_size) = (self.rng.chance(50), self.rng.below(size.min(12) + 1));
        Loop {
            parameters,
            counter,
            result,
            is_tail,
            limit: None,
            base_size: size - step_size,
            step_size,
        }
    }

    pub fn fixpoint(&mut self, plan: &Loop, mut debts: Debts) -> Tree {
        let outer = self.scope.clone();
        let mut needed = debts.clone();
        let mut declare = |kind: &Kind| {
            let variable = self.declare(kind, &needed);
            needed.push(Debt::Use(variable.clone()));
            variable
        };
        let mut function = declare(&Kind::function(&plan.parameters, plan.result));
        let parameters: Vec<Variable> = plan.parameters.iter().map(declare).collect();
        let (counter, counts_up) = (&parameters[plan.counter], plan.limit.is_some());
        let recursion =
            Recursion { parameters: parameters.clone(), counter: plan.counter, counts_up };
        function.recursion = Some(Rc::new(recursion));
        self.scope
            .iter_mut()
            .filter(|it| it.name == function.name)
            .for_each(|it| *it = function.clone());

        let each_turn = if plan.step_size > 1 { 30 } else { 0 };
        let mut step_debts = self.take(&mut debts, &Kind::Small, each_turn);
        let others = parameters.iter().filter(|it| it.name != counter.name);
        // A parameter that the base leaves out may still reach it, in the place of another.
        let percent = if plan.step_size > 0 && self.rng.chance(30) { 60 } else { 100 };
        debts.extend(others.filter(|_| self.rng.chance(percent)).cloned().map(Debt::Use));
        if counter.kind == Kind::Small && self.rng.chance(50) {
            step_debts.push(Debt::Use(counter.clone()));
        }
        let base = self.term(plan.result, debts, plan.base_size);
        let step = self.step(plan, &function, step_debts);
        self.scope = outer;

        let test = match plan.limit {
            Some(limit) => infix(num(limit), Minus, var(&counter.name)),
            None => match self.rng.below(10) {
                0 => self.if_allowed(IsZero, var(&counter.name)),
                1 => constant(Pred, [var(&counter.name)]),
                _ => var(&counter.name),
            },
        };
        let body = parameters
            .iter()
            .rfold(constant(Cond, [test, base, step]), |body, it| lam(&it.name, body));
        constant(Fix, [lam(&function.name, body)])
    }

    fn step(&mut self, plan: &Loop, function: &Variable, mut debts: Debts) -> Tree {
        let (kind, size) = (plan.result, plan.step_size);
        if plan.is_tail
            && (size < 4 || self.rng.chance(50))
            && (debts.is_empty() || plan.parameters.len() > 1)
        {
            return self.call(function, kind, debts, size);
        }
        let branches = !plan.is_tail && size >= 4 && !kind.is_wide() && self.rng.chance(15);
        debts.extend(std::iter::repeat_n(Debt::Use(function.clone()), 1 + usize::from(branches)));
        match (plan.is_tail, kind.arrow()) {
            (true, _) if self.rng.chance(50) => self.conditional(kind, debts, size),
            (true, _) => self.binding(kind, debts, size),
            // Each turn builds a closure around the next.
            (false, Some(_)) => self.lambda(kind, debts, size.max(2)),
            (false, None)
                if *kind == Kind::Small && size >= 1 && self.can_add() && self.rng.chance(40) =>
            {
                self.operators(debts, 0)
            }
            (false, None) if size >= 2 => self.sum(kind, debts, size),
            (false, None) => {
                let call = self.term(kind, debts, 0);
                self.if_allowed(Succ, call)
            }
        }
    }

    /// The arguments of a recursive call, which are for these `kinds` of parameter.
    pub fn next_arguments(
        &mut self,
        recursion: &Recursion,
        kinds: &[Kind],
        debts: Debts,
        size: usize,
    ) -> Vec<Tree> {
        let Recursion { parameters, counter, counts_up } = recursion;
        let places: Vec<usize> = (0..kinds.len()).filter(|place| place != counter).collect();
        let mut shares: Vec<Debts> = (0..kinds.len())
            .map(|place| Vec::from_iter(parameters.get(place).cloned().map(Debt::Use)))
            .collect();
        let swap_percent = *self.rng.pick(&[0, 60, 100]);
        for &place in &places {
            let other = *self.rng.pick(&places);
            if kinds[place] == kinds[other] && self.rng.chance(swap_percent) {
                shares.swap(place, other);
            }
        }
        for debt in debts {
            let able: Vec<usize> =
                places.iter().copied().filter(|&it| debt.suits(&kinds[it])).collect();
            if !able.is_empty() {
                shares[*self.rng.pick(&able)].push(debt);
            }
        }
        let count = var(&parameters[*counter].name);
        self.uses.push(parameters[*counter].clone());
        let mut argument = |(place, (kind, debts)): (usize, (&Kind, Debts))| {
            let size = self.rng.below(2 * size / places.len().max(1) + 1).min(size);
            match kind {
                _ if place == *counter && *counts_up => constant(Succ, [count.clone()]),
                _ if place == *counter && size > 0 && self.rng.chance(25) => {
                    infix(count.clone(), Minus, num(self.rng.weighted(&[(3, 1), (1, 2)])))
                }
                _ if place == *counter => constant(Pred, [count.clone()]),
                Kind::Function(_) if self.rng.chance(70) => self.lambda(kind, debts, size.max(2)),
                // The number of turns shows in the answer.
                Kind::Wide => {
                    let sum = self.term(kind, debts, size);
                    self.if_allowed(Succ, sum)
                }
                _ => self.term(kind, debts, size),
            }
        };
        kinds.iter().zip(shares).enumerate().map(&mut argument).collect()
    }
}
