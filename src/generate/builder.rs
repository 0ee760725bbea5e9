//! Building a term of a wanted type that uses each given resource once: the typing rules, read upwards.

use std::rc::Rc;

use super::idioms::Idioms;
use super::resource::{Resource, Resources};
use super::{Generator, random_type};
use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::syntax::prelude::Prelude;
use crate::term::{Name, Term};
use crate::typing::types::{Shape, Type};

pub struct Builder<'r> {
    pub settings: Generator,
    pub rng: &'r mut Rng,
    pub idioms: Rc<Idioms>,
    pub favours_open_redexes: bool,
    /// The number of binders around the point being built.
    depth: u32,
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
        let idioms = Idioms::of(settings.calculus);
        Self { settings, rng, idioms, favours_open_redexes: false, depth: 0 }
    }

    pub fn program(&mut self, ty: &Type, resources: Resources) -> Term {
        let size = self.settings.size.div_ceil(2) + self.rng.below(self.settings.size);
        self.term(ty, resources, size)
    }

    pub fn term(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        if let Some(position) = resources.iter().position(|resource| resource.is_doomed) {
            let doomed = resources.swap_remove(position);
            return grow(|| self.discarding(doomed, ty, resources, size));
        }
        let Some(size) = size.checked_sub(2) else { return grow(|| self.smallest(ty, resources)) };
        let when = |holds: bool, weight| if holds { weight } else { 0 };
        let calculus = self.settings.calculus;
        let is_function = matches!(ty.shape(), Shape::Lolli(..));
        // A program that starts with a lambda takes no step.
        let is_root = self.depth == 0 && 2 * size >= self.settings.size;
        let may_be_open = !resources.is_empty() && !self.settings.closed_construction;
        let form = self.rng.weighted(&[
            (if is_function && !is_root { 90 } else { 14 }, Form::Constructor),
            (when(!resources.is_empty(), 40), Form::Consumer),
            (24, Form::Redex),
            (when(may_be_open, if self.favours_open_redexes { 400 } else { 10 }), Form::OpenRedex),
            (6, Form::Application),
            (6, Form::Idiom),
            (14, Form::Let),
            (when(size >= 2, 34), Form::Recursor),
            (when(calculus == Calculus::Lmu && *ty == self.idioms.nat, 24), Form::Minimiser),
            (when(size >= 4, 11), Form::Laziness),
            (when(calculus != Calculus::L, 1), Form::Divergence),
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

    fn bind(&mut self, ty: &Type, is_doomed: bool, resources: &mut Resources) -> Name {
        self.depth += 1;
        let mut variable = Resource::new(Term::var(0), self.depth, ty.clone());
        variable.is_doomed = is_doomed;
        resources.push(variable);
        self.rng.pick(&self.idioms.names).clone()
    }

    fn consumer(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let last = resources.len() - 1;
        resources.swap(self.rng.below(last + 1), last);
        self.consume_last(ty, resources, size)
    }

    /// Uses the last resource in the way that its type offers.
    fn consume_last(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let resource = resources.pop().expect("callers have a resource");
        let its_type = resource.ty.clone();
        let term = resource.spend(self.depth);
        match its_type.shape() {
            Shape::Tensor(a, b) => self.unpack(term, [(a, false), (b, false)], ty, resources, size),
            Shape::Lolli(a, b) => self.applied(term, a, b, ty, resources, size),
            _ if size >= 2 => self.recursor(Some(term), ty, resources, size),
            _ => {
                let adds = *ty == self.idioms.nat && self.rng.chance(60);
                let step = if adds { self.idioms.successor.clone() } else { Prelude::identity() };
                Prelude(self.settings.calculus).iter(term, self.term(ty, resources, 0), step)
            }
        }
    }

    /// Gives `function` an argument, and goes on with the result as a resource.
    fn applied(
        &mut self,
        function: Term,
        domain: &Type,
        range: &Type,
        ty: &Type,
        mut resources: Resources,
        size: usize,
    ) -> Term {
        let (given, given_size) = if range == ty && self.rng.chance(75) {
            (std::mem::take(&mut resources), size)
        } else {
            self.share(&mut resources, size)
        };
        let result = Term::app(function, self.term(domain, given, given_size));
        resources.push(Resource::new(result, self.depth, range.clone()));
        self.term(ty, resources, size - given_size)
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
        match self.rng.below(10) {
            0..3 if ty.size() <= LARGEST => ty.clone(),
            3 if 2 * ty.size() < LARGEST => Type::lolli(ty.clone(), ty.clone()),
            4..7 => random_type(self.rng),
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
