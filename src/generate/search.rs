//! Finding a normal form of a type, where the fragment makes most ways dead ends.
//!
//! It is a search for a proof without cuts, which tries the rules in a random order.

use super::builder::Builder;
use super::fragment::Fragment;
use super::resource::{Resource, Resources};
use crate::base::construct::Construct;
use crate::base::stack::grow;
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

/// Why the count of its numbers alone leaves `ty` with no term that uses up `resources`.
pub fn imbalance(fragment: Fragment, ty: &Type, resources: &[Resource]) -> Option<&'static str> {
    fn given_out(ty: &Type) -> i64 {
        match ty.shape() {
            Shape::Nat | Shape::Var(_) => 1,
            Shape::Tensor(a, b) => grow(|| given_out(a) + given_out(b)),
            Shape::Lolli(a, b) => grow(|| given_out(b) - given_out(a)),
        }
    }
    let surplus = given_out(ty) - resources.iter().map(|it| given_out(&it.ty)).sum::<i64>();
    if surplus > 0 && !fragment.has(Construct::Num) {
        Some("it gives out more numbers than it takes in, and nothing is left that makes a number")
    } else if surplus < 0 && !fragment.has_recursor() && !fragment.has(Construct::Min) {
        Some("it takes in more numbers than it gives out, and nothing is left that erases a number")
    } else {
        None
    }
}

impl Builder<'_> {
    /// A term of type `ty` that uses each resource once, if one is found while `effort` lasts.
    pub fn search(&mut self, ty: &Type, mut resources: Resources) -> Option<Term> {
        self.effort = self.effort.checked_sub(1)?;
        if imbalance(self.fragment, ty, &resources).is_some() {
            return None;
        }
        if let Shape::Lolli(domain, range) = ty.shape() {
            let x = self.bind(domain, false, &mut resources);
            let body = grow(|| self.search(range, resources));
            self.depth -= 1;
            return Some(Term::lam(x, body?));
        }
        // A pair that can be put together again may as well be taken apart at once.
        let is_pair = |resource: &Resource| matches!(resource.ty.shape(), Shape::Tensor(..));
        if self.fragment.has_tensors()
            && let Some(position) = resources.iter().position(is_pair)
        {
            return grow(|| self.search_using(position, ty, resources));
        }
        let ways = resources.len() + 1;
        let first = self.rng.below(ways);
        (0..ways).find_map(|way| {
            grow(|| match ((first + way) % ways).checked_sub(1) {
                _ if self.effort == 0 => None,
                Some(position) => self.search_using(position, ty, resources.clone()),
                None => self.search_building(ty, resources.clone()),
            })
        })
    }

    /// Starts with the construct that `ty` calls for.
    fn search_building(&mut self, ty: &Type, mut resources: Resources) -> Option<Term> {
        match ty.shape() {
            _ if resources.len() == 1 && resources[0].ty == *ty => {
                Some(resources.remove(0).spend(self.depth))
            }
            Shape::Tensor(a, b) if self.fragment.has(Construct::Pair) => self
                .any_split(&resources, |this, left, right| {
                    Some(Term::pair(this.search(a, left)?, this.search(b, right)?))
                }),
            Shape::Nat if resources.is_empty() => Some(self.numeral()),
            Shape::Nat if self.fragment.has(Construct::Min) => {
                self.any_split(&resources, |this, left, right| {
                    if left.is_empty() || right.is_empty() {
                        return None;
                    }
                    let (tested, start) = (this.search(ty, left)?, this.search(ty, right)?);
                    Some(Term::min(tested, start, Prelude::identity()))
                })
            }
            _ => None,
        }
    }

    /// Starts by using the resource at `position`.
    fn search_using(&mut self, position: usize, ty: &Type, mut rest: Resources) -> Option<Term> {
        let resource = rest.swap_remove(position);
        let its_type = resource.ty.clone();
        let term = resource.spend(self.depth);
        let fragment = self.fragment;
        let erased =
            |counter, base| Term::rec(counter, base, Prelude::identity(), Prelude::identity());
        match its_type.shape() {
            Shape::Lolli(domain, range) => self.any_split(&rest, |this, given, mut rest| {
                let result = Term::app(term.clone(), this.search(domain, given)?);
                rest.push(Resource::new(result, this.depth, range.clone()));
                this.search(ty, rest)
            }),
            Shape::Tensor(a, b) if fragment.has(Construct::Let) => {
                let [x, y] = [a, b].map(|component| self.bind(component, false, &mut rest));
                let body = self.search(ty, rest);
                self.depth -= 2;
                Some(Term::let_pair(x, y, term, body?))
            }
            Shape::Tensor(..)
                if fragment.has(Construct::Rec) && its_type == self.idioms.counter =>
            {
                Some(erased(term, self.search(ty, rest)?))
            }
            Shape::Nat if fragment.has(Construct::Iter) => {
                Some(Term::iter(term, self.search(ty, rest)?, Prelude::identity()))
            }
            Shape::Nat if fragment.has(Construct::Rec) => {
                self.any_split(&rest, |this, given, rest| {
                    let counter = Term::pair(term.clone(), this.search(&its_type, given)?);
                    Some(erased(counter, this.search(ty, rest)?))
                })
            }
            _ => None,
        }
    }

    /// The first term that `attempt` makes of some division of `resources` in two.
    fn any_split(
        &mut self,
        resources: &[Resource],
        mut attempt: impl FnMut(&mut Self, Resources, Resources) -> Option<Term>,
    ) -> Option<Term> {
        let shuffle = self.rng.next_u64();
        for number in 0..1u64 << resources.len().min(63) {
            self.effort = self.effort.checked_sub(1)?;
            let side = |wanted: u64| -> Resources {
                let sides = (0..64).cycle().map(|bit| (number ^ shuffle) >> bit & 1);
                let chosen = resources.iter().zip(sides).filter(|(_, side)| *side == wanted);
                chosen.map(|(resource, _)| resource.clone()).collect()
            };
            if let Some(term) = attempt(self, side(0), side(1)) {
                return Some(term);
            }
        }
        None
    }
}
