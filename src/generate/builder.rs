//! Building a term of a wanted type that uses each given resource once: the typing rules, read upwards.
//!
//! The fragment is plentiful, the wanted type can be made, and each resource can be erased. So no
//! choice is a dead end. The one other type that is ever wanted is `A -o A`, for a recursor.

use std::rc::Rc;

use super::fragment::{Fragment, Purpose};
use super::generator::Generator;
use super::idioms::Idioms;
use super::resource::{Resource, Resources};
use crate::base::construct::Construct;
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::term::{Name, Term};
use crate::typing::types::{Shape, Type};

pub struct Builder<'r> {
    pub settings: Generator,
    pub fragment: Fragment,
    pub rng: &'r mut Rng,
    pub idioms: Rc<Idioms>,
    pub favours_open_redexes: bool,
    /// The number of binders around the point being built.
    pub depth: u32,
    /// The steps that [`Self::search`] may still take.
    pub effort: u32,
}

#[derive(Clone, Copy)]
enum Form {
    Constructor,
    Consumer,
    Redex,
    OpenRedex,
    Application,
    Idiom,
    Let,
    Recursor,
    Minimiser,
    Laziness,
    Divergence,
}

impl<'r> Builder<'r> {
    pub fn new(settings: Generator, rng: &'r mut Rng) -> Self {
        let (fragment, idioms) = (settings.fragment, Idioms::of(settings.fragment));
        Self { settings, fragment, rng, idioms, favours_open_redexes: false, depth: 0, effort: 0 }
    }

    /// The size of one whole term, which varies around the generator's.
    pub fn random_size(&mut self) -> usize {
        self.settings.size.div_ceil(2) + self.rng.below(self.settings.size)
    }

    pub fn term(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        if let Some(position) = resources.iter().position(|resource| resource.is_doomed) {
            let doomed = resources.swap_remove(position);
            return grow(|| self.discarding(doomed, ty, resources, size));
        }
        let size = size.checked_sub(2).filter(|_| self.fragment.suits(ty, Purpose::MAKE));
        let Some(size) = size else { return grow(|| self.smallest(ty, resources)) };
        let when = |holds: bool, weight| if holds { weight } else { 0 };
        let Generator { fragment, applies, unfolds, .. } = self.settings;
        let is_function = matches!(ty.shape(), Shape::Lolli(..));
        // A program that starts with a lambda takes no step.
        let is_root = self.depth == 0 && 2 * size >= self.settings.size;
        let may_be_open = !resources.is_empty() && !self.settings.closed_construction;
        let form = self.rng.weighted(&[
            (if is_function && !is_root { 90 } else { 14 }, Form::Constructor),
            (when(!resources.is_empty(), 40), Form::Consumer),
            (when(applies, 24), Form::Redex),
            (when(may_be_open, if self.favours_open_redexes { 400 } else { 10 }), Form::OpenRedex),
            (when(applies, 6), Form::Application),
            (when(unfolds, 6), Form::Idiom),
            (when(fragment.has_tensors(), 14), Form::Let),
            (when(size >= 2, 34), Form::Recursor),
            (when(fragment.has(Construct::Min) && *ty == self.idioms.nat, 24), Form::Minimiser),
            (when(size >= 4 && unfolds, 11), Form::Laziness),
            (when(self.can_diverge(), 1), Form::Divergence),
        ]);
        grow(|| match form {
            Form::Constructor => self.constructor(ty, resources, size),
            Form::Consumer => self.consumer(ty, resources, size),
            Form::Redex => self.redex(ty, resources, size),
            Form::OpenRedex => self.open_redex(ty, resources, size),
            Form::Application => self.application(ty, resources, size),
            Form::Idiom => self.idiom(ty, resources, size),
            Form::Let => self.let_pair(ty, resources, size),
            Form::Recursor => self.recursor(None, ty, resources, size),
            Form::Minimiser => self.minimiser(resources, size),
            Form::Laziness => self.laziness(ty, resources, size),
            Form::Divergence => self.divergent(ty, resources),
        })
    }

    /// Spends no more nodes than it takes to use the resources up. Each call shrinks the types involved.
    pub fn smallest(&mut self, ty: &Type, mut resources: Resources) -> Term {
        if resources.len() == 1 && resources[0].ty == *ty {
            return resources.remove(0).spend(self.depth);
        }
        match ty.shape() {
            _ if !self.fragment.suits(ty, Purpose::MAKE) => self.passing_on(resources),
            _ if resources.iter().any(|resource| resource.ty != self.idioms.nat) => {
                resources.sort_by_key(|resource| resource.ty.size());
                self.consume_last(ty, resources, 0)
            }
            Shape::Tensor(..) | Shape::Lolli(..) => self.constructor(ty, resources, 0),
            _ if resources.is_empty() => self.numeral(),
            _ => self.consume_last(ty, resources, 0),
        }
    }

    /// Mostly tiny, so that programs end; sometimes at a boundary of machine integers.
    pub fn numeral(&mut self) -> Term {
        let n = match self.rng.below(200) {
            0..2 => *self.rng.pick(&[127, 128, 254, 255, 256, 257, 1000]),
            2..6 => 5 + self.rng.below(76) as u64,
            _ => self.rng.weighted(&[(5, 0), (6, 1), (5, 2), (3, 3), (1, 4)]),
        };
        Term::numeral(n)
    }

    /// Succ, TensorIntro or LolliIntro.
    fn constructor(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        match ty.shape() {
            Shape::Tensor(a, b) => {
                let (first, first_size) = self.share(&mut resources, size);
                Term::pair(
                    self.term(a, first, first_size),
                    self.term(b, resources, size - first_size),
                )
            }
            Shape::Lolli(a, b) => self.lambda(a, false, b, resources, size),
            _ => Term::succ(self.term(ty, resources, size)),
        }
    }

    pub fn lambda(
        &mut self,
        domain: &Type,
        is_doomed: bool,
        range: &Type,
        mut resources: Resources,
        size: usize,
    ) -> Term {
        let x = self.bind(domain, is_doomed, &mut resources);
        let body = self.term(range, resources, size);
        self.depth -= 1;
        Term::lam(x, body)
    }

    /// `let <x, y> = pair in ...`. Each component comes with whether it is doomed.
    pub fn unpack(
        &mut self,
        pair: Term,
        components: [(&Type, bool); 2],
        ty: &Type,
        mut resources: Resources,
        size: usize,
    ) -> Term {
        let [x, y] = components.map(|(ty, is_doomed)| self.bind(ty, is_doomed, &mut resources));
        let body = self.term(ty, resources, size);
        self.depth -= 2;
        Term::let_pair(x, y, pair, body)
    }

    pub fn bind(&mut self, ty: &Type, is_doomed: bool, resources: &mut Resources) -> Name {
        self.depth += 1;
        let mut variable = Resource::new(Term::var(0), self.depth, ty.clone());
        variable.is_doomed = is_doomed;
        resources.push(variable);
        self.name()
    }

    pub fn name(&mut self) -> Name {
        self.rng.pick(&self.idioms.names).clone()
    }

    fn redex(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let domain = self.type_near(ty);
        let (given, given_size) = self.share(&mut resources, size);
        let function = self.lambda(&domain, false, ty, resources, size - given_size);
        Term::app(function, self.term(&domain, given, given_size))
    }

    fn application(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let domain = self.type_near(ty);
        let (given, given_size) = self.share(&mut resources, size);
        let function =
            self.term(&Type::lolli(domain.clone(), ty.clone()), resources, size - given_size);
        Term::app(function, self.term(&domain, given, given_size))
    }

    fn idiom(&mut self, ty: &Type, resources: Resources, size: usize) -> Term {
        let (function, domain, range) = self.rng.pick(&self.idioms.functions).clone();
        self.applied(function, &domain, &range, ty, resources, size.saturating_sub(3))
    }

    fn let_pair(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let (a, b) = (self.type_near(ty), self.type_near(ty));
        let (given, given_size) = self.share(&mut resources, size);
        let pair = self.term(&Type::tensor(a.clone(), b.clone()), given, given_size);
        self.unpack(pair, [(&a, false), (&b, false)], ty, resources, size - given_size)
    }

    /// A type whose terms are likely to be of use in a term of type `ty`.
    pub fn type_near(&mut self, ty: &Type) -> Type {
        const LARGEST: u64 = 5;
        let is_erasable = self.fragment.suits(ty, Purpose::ERASE);
        match self.rng.below(10) {
            _ if !self.settings.applies => self.idioms.nat.clone(),
            0..3 if ty.size() <= LARGEST && is_erasable => ty.clone(),
            3 if 2 * ty.size() < LARGEST && is_erasable => Type::lolli(ty.clone(), ty.clone()),
            4..7 => self.fragment.random_type(self.rng, Purpose::BOTH),
            _ => self.idioms.nat.clone(),
        }
    }

    /// Takes about half of the resources and of the size, for one premise.
    pub fn share(&mut self, resources: &mut Resources, size: usize) -> (Resources, usize) {
        (self.take(resources, 50), self.rng.below(size + 1))
    }

    /// Takes each resource with the chance of `percent`.
    pub fn take(&mut self, resources: &mut Resources, percent: usize) -> Resources {
        resources.extract_if(.., |_| self.rng.chance(percent)).collect()
    }
}
