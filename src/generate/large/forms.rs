//! The forms of a large term. None erases a resource, so each reaches the answer.

use super::composer::{TermComposer, function_type, is_nat, is_unneeded};
use crate::base::stack::grow;
use crate::generate::resource::{Resource, Resources};
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

type Form<'r> = fn(&mut TermComposer<'r>, &Type, Resources, usize) -> Term;

/// The parts of `ty` that are not pairs, from left to right.
fn components(ty: &Type) -> Vec<Type> {
    match ty.shape() {
        Shape::Tensor(a, b) => [components(a), components(b)].concat(),
        _ => vec![ty.clone()],
    }
}

fn tuple(ty: &Type, parts: &mut impl Iterator<Item = Term>) -> Term {
    match ty.shape() {
        Shape::Tensor(a, b) => Term::pair(tuple(a, parts), tuple(b, parts)),
        _ => parts.next().expect("there is one for each component"),
    }
}

impl<'r> TermComposer<'r> {
    /// A term of about `size` forms that uses each resource.
    pub fn term(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let term = grow(|| match size {
            _ if is_unneeded(ty)
                && resources.len() == 1
                && resources[0].ty == *ty
                && self.chance(70) =>
            {
                resources.remove(0).spend(self.builder.depth)
            }
            _ if is_unneeded(ty) => self.unneeded(ty, resources, size),
            0 | 1 => self.least(ty, resources),
            _ => self.form(ty, &resources, size)(self, ty, resources, size - 1),
        });
        self.perhaps_veil(term, if is_nat(ty) { 1 } else { 2 })
    }

    fn form(&mut self, ty: &Type, resources: &Resources, size: usize) -> Form<'r> {
        let is_all_needed =
            !ty.has_variables() && resources.iter().all(|it| !it.ty.has_variables());
        let when = |holds: bool, weight| if holds { weight } else { 0 };
        let (has_tensors, may_be_open) =
            (self.builder.fragment.has_tensors(), !self.builder.settings.closed_construction);
        let forms: [(usize, Form<'r>); 8] = [
            (when(!resources.is_empty(), 6), Self::relay),
            (when(size >= 3, 12), Self::redex),
            (when(size >= 3, 7), Self::application),
            (when(has_tensors, 10), Self::let_pair),
            (when(size >= 4, 14), Self::any_loop),
            (when(has_tensors && may_be_open && !resources.is_empty(), 7), Self::copy),
            (when(is_nat(ty), 5), Self::successors),
            (
                when(is_all_needed && size < 10 && resources.len() < 3, 3),
                |this, ty, resources, size| this.builder.term(ty, resources, size),
            ),
        ];
        let mut forms: Vec<_> = forms
            .into_iter()
            .zip(self.emphasis)
            .map(|((weight, form), by)| (weight * by, form))
            .collect();
        forms.push((when(resources.iter().any(|it| !is_nat(&it.ty)), 25), Self::take_apart));
        forms.push((if is_nat(ty) { 14 } else { 60 }, Self::constructor));
        self.builder.rng.weighted(&forms)
    }

    /// Spends no more than it takes to use the resources. A number may grow by one.
    fn least(&mut self, ty: &Type, mut resources: Resources) -> Term {
        let is_pair = |it: &Resource| matches!(it.ty.shape(), Shape::Tensor(..));
        match (resources.as_slice(), ty.shape()) {
            ([], Shape::Nat) => self.numeral(),
            ([only], Shape::Nat) if is_nat(&only.ty) => {
                Term::succs(self.below(2) as u64, resources.remove(0).spend(self.builder.depth))
            }
            ([only], _) if only.ty == *ty && self.chance(15) => {
                resources.remove(0).spend(self.builder.depth)
            }
            (_, Shape::Nat) if resources.iter().any(|it| !is_nat(&it.ty)) => {
                self.take_apart(ty, resources, 0)
            }
            (_, Shape::Tensor(..)) if resources.iter().any(is_pair) => {
                resources.sort_by_key(is_pair);
                let pair = resources.pop().expect("there is a pair");
                self.using(pair, ty, resources, 0)
            }
            _ => self.constructor(ty, resources, 0),
        }
    }

    /// Terms of these types. Each resource goes to one of its own type that has none yet, if it can.
    pub fn terms(&mut self, types: &[Type], resources: Resources, size: usize) -> Vec<Term> {
        let mut shares = vec![(Resources::new(), 0); types.len()];
        for resource in resources {
            let is_vacant =
                |&place: &usize| shares[place].0.is_empty() && types[place] == resource.ty;
            let vacant: Vec<usize> = (0..types.len()).filter(is_vacant).collect();
            let needed: Vec<usize> =
                (0..types.len()).filter(|&it| !is_unneeded(&types[it])).collect();
            let place = match [vacant, needed].iter().find(|places| !places.is_empty()) {
                Some(places) => *self.builder.rng.pick(places),
                None => self.below(types.len()),
            };
            shares[place].0.push(resource);
        }
        for _ in 0..size {
            shares[self.below(types.len())].1 += 1;
        }
        types
            .iter()
            .zip(shares)
            .map(|(ty, (resources, size))| self.term(ty, resources, size))
            .collect()
    }

    /// A lambda, a tuple or a sum.
    pub fn constructor(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        match ty.shape() {
            Shape::Lolli(a, b) => self.lambdas(std::slice::from_ref(a), resources, |this, all| {
                let body = this.term(b, all, size + usize::from(size > 0));
                // With work between two lambdas, a call goes past the function's arity.
                this.perhaps_veil(body, 2 * usize::from(matches!(b.shape(), Shape::Lolli(..))))
            }),
            Shape::Tensor(..) => {
                tuple(ty, &mut self.terms(&components(ty), resources, size).into_iter())
            }
            Shape::Nat | Shape::Var(_) => {
                // Each side gets a resource, if there are two.
                let ends = [resources.pop(), resources.pop()];
                let (mut counted, share) = self.builder.share(&mut resources, size);
                let [first, second] =
                    if self.chance(50) { ends } else { [ends[1].clone(), ends[0].clone()] };
                counted.extend(first);
                resources.extend(second);
                // Unequal weights show a swap of two parts.
                let weight = if counted.len() <= 1 && share < 3 { 1 + self.below(3) } else { 1 };
                let (count, base) =
                    (self.term(ty, counted, share), self.term(ty, resources, size - share));
                self.iter(count, base, self.adding(weight as u64))
            }
        }
    }

    fn successors(&mut self, ty: &Type, resources: Resources, size: usize) -> Term {
        Term::succs(1 + self.below(4) as u64, self.term(ty, resources, size))
    }

    /// Uses a resource that is a pair or a function.
    fn take_apart(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let compound: Vec<usize> =
            (0..resources.len()).filter(|&it| !is_nat(&resources[it].ty)).collect();
        let resource = resources.remove(*self.builder.rng.pick(&compound));
        self.using(resource, ty, resources, size)
    }

    fn using(
        &mut self,
        resource: Resource,
        ty: &Type,
        mut resources: Resources,
        size: usize,
    ) -> Term {
        if is_unneeded(&resource.ty) {
            return self.dropping(resource, ty, resources, size);
        }
        let (its_type, depth) = (resource.ty.clone(), self.builder.depth);
        let term = resource.spend(depth);
        match its_type.shape() {
            Shape::Tensor(a, b) => {
                self.unpacking(term, [a, b], resources, |this, all| this.term(ty, all, size))
            }
            Shape::Lolli(a, b) => {
                let percent = if is_nat(b) { 50 } else { 10 };
                let share = self.below(size / 2 + 1);
                let argument = match resources.iter().position(|it| it.ty == *a) {
                    Some(place) if self.chance(40) => resources.remove(place).spend(depth),
                    _ => {
                        let given = self.builder.take(&mut resources, percent);
                        self.term(a, given, share)
                    }
                };
                // As the step of a loop, a closure or a partial application is called more than once.
                let result =
                    match a == b && !self.builder.settings.closed_construction && self.chance(40) {
                        true => {
                            let turns = Term::numeral(2 + self.below(2) as u64);
                            self.iter(turns, argument, term)
                        }
                        false => Term::app(term, argument),
                    };
                self.going_on(Resource::new(result, depth, b.clone()), ty, resources, size - share)
            }
            Shape::Nat | Shape::Var(_) => unreachable!("callers give a pair or a function"),
        }
    }

    pub fn going_on(
        &mut self,
        result: Resource,
        ty: &Type,
        mut resources: Resources,
        size: usize,
    ) -> Term {
        if resources.is_empty() && result.ty == *ty && size < 4 {
            return result.spend(self.builder.depth);
        }
        resources.push(result);
        self.term(ty, resources, size)
    }

    fn parameter_types(&mut self) -> Vec<Type> {
        let arity = self.builder.rng.weighted(&[(8, 1), (6, 2), (4, 3), (2, 4), (1, 5), (1, 6)]);
        (0..arity).map(|_| self.random_type(2)).collect()
    }

    /// `(\x y z. u) r s t`.
    fn redex(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let types = self.parameter_types();
        let (given, share) = self.builder.share(&mut resources, size / 2);
        let function =
            self.lambdas(&types, resources, |this, all| this.term(ty, all, size - share));
        self.terms(&types, given, share).into_iter().fold(function, Term::app)
    }

    /// `(\x f y. f y x) s (\y x. u) t`: some resources reach `u` through a function that only passes them on.
    pub fn relay(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let mut passed = Vec::from_iter(resources.pop());
        passed.extend(self.builder.take(&mut resources, 30));
        let mut types: Vec<Type> = passed.iter().map(|it| it.ty.clone()).collect();
        let mut operands: Vec<Term> =
            passed.into_iter().map(|it| it.spend(self.builder.depth)).collect();
        if self.chance(50) {
            types.push(Type::nat());
            operands.push(self.numeral());
        }
        let receiver = self.lambdas(&types, resources, |this, all| this.term(ty, all, size));
        // Each operand, the receiver first, is the parameter at one of these places.
        let mut waiting: Vec<(usize, Term)> =
            [receiver].into_iter().chain(operands).enumerate().collect();
        let shuffled: Vec<(usize, Term)> =
            (1..=waiting.len()).rev().map(|left| waiting.remove(self.below(left))).collect();
        let parameter = |number| {
            Term::var(shuffled.iter().rev().take_while(|it| it.0 != number).count() as u32)
        };
        let call = (1..shuffled.len()).map(parameter).fold(parameter(0), Term::app);
        let relay = shuffled.iter().fold(call, |body, _| Term::lam(self.builder.name(), body));
        let relay = if self.chance(60) { self.veil(relay) } else { relay };
        shuffled.into_iter().map(|(_, operand)| operand).fold(relay, Term::app)
    }

    /// A call whose head has work to do first.
    fn application(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let types = self.parameter_types();
        let (given, share) = self.builder.share(&mut resources, size / 3);
        let function = function_type(&types, ty);
        let head = match self.below(4) {
            0 if self.builder.fragment.has_tensors() => {
                self.let_pair(&function, resources, size - share)
            }
            1 | 2 => self.any_loop(&function, resources, size - share),
            _ => self.redex(&function, resources, size - share),
        };
        self.terms(&types, given, share).into_iter().fold(head, Term::app)
    }

    fn let_pair(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let (a, b) = (self.random_type(2), self.random_type(2));
        let (given, share) = self.builder.share(&mut resources, size / 2 + 1);
        let pair = self.term(&Type::tensor(a.clone(), b.clone()), given, share);
        self.unpacking(pair, [&a, &b], resources, |this, all| {
            this.term(ty, all, size.saturating_sub(share))
        })
    }

    /// Uses a resource twice, by the paper's `dup`.
    fn copy(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let resource = resources.swap_remove(self.below(resources.len()));
        let its_type = resource.ty.clone();
        let dup = Prelude(self.builder.fragment.calculus).dup(&self.real(&its_type));
        let copies = Term::app(dup, resource.spend(self.builder.depth));
        self.unpacking(copies, [&its_type; 2], resources, |this, all| {
            this.term(ty, all, size.saturating_sub(2))
        })
    }
}
