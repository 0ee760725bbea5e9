//! The forms that use a resource up.

use super::builder::Builder;
use super::resource::{Resource, Resources};
use crate::base::construct::Construct;
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

impl Builder<'_> {
    pub fn consumer(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let last = resources.len() - 1;
        resources.swap(self.rng.below(last + 1), last);
        self.consume_last(ty, resources, size)
    }

    /// Uses the last resource in the way that its type offers.
    pub fn consume_last(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let resource = resources.pop().expect("callers have a resource");
        let its_type = resource.ty.clone();
        let term = resource.spend(self.depth);
        match its_type.shape() {
            Shape::Tensor(a, b) if self.fragment.has(Construct::Let) => {
                self.unpack(term, [(a, false), (b, false)], ty, resources, size)
            }
            Shape::Lolli(a, b) => self.applied(term, a, b, ty, resources, size),
            _ if !self.settings.unfolds => {
                self.discarding(Resource::new(term, self.depth, its_type), ty, resources, size)
            }
            Shape::Nat if size >= 2 => self.recursor(Some(term), ty, resources, size),
            shape => {
                let adds = *ty == self.idioms.nat && self.rng.chance(60);
                let step = if adds { self.idioms.successor.clone() } else { Prelude::identity() };
                match shape {
                    Shape::Tensor(..) => {
                        Term::rec(term, self.term(ty, resources, size), step, Prelude::identity())
                    }
                    _ => Prelude(self.fragment.calculus).iter(
                        term,
                        self.term(ty, resources, 0),
                        step,
                    ),
                }
            }
        }
    }

    /// Gives `function` an argument, and goes on with the result as a resource.
    pub fn applied(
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

    /// A function that gives its argument back: all that can be done with a type that cannot be erased.
    pub fn passing_on(&mut self, resources: Resources) -> Term {
        if resources.is_empty() {
            return Prelude::identity();
        }
        self.depth += 1;
        let count = self.term(&self.idioms.nat.clone(), resources, 0);
        self.depth -= 1;
        let body = Prelude(self.fragment.calculus).iter(count, Term::var(0), Prelude::identity());
        Term::lam(self.name(), body)
    }
}
