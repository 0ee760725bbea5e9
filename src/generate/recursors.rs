//! The forms that loop.

use super::builder::Builder;
use super::resource::Resources;
use crate::base::construct::Construct;
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::Type;

impl Builder<'_> {
    pub fn has_rec(&self) -> bool {
        self.fragment.has(Construct::Rec)
    }

    /// Resources for `v` or `w`, which then stays open until a substitution closes it.
    pub fn take_for_function(&mut self, resources: &mut Resources, percent: usize) -> Resources {
        self.take(resources, if self.settings.closed_construction { 0 } else { percent })
    }

    /// A `rec` or an `iter` that likely unfolds. It counts on `count`, if that is given.
    pub fn recursor(
        &mut self,
        count: Option<Term>,
        ty: &Type,
        mut resources: Resources,
        size: usize,
    ) -> Term {
        if !self.settings.unfolds {
            return self.dropping_some(ty, resources, size);
        }
        let part = |builder: &mut Self| builder.rng.below(size / 3 + 1);
        let (counter_size, update_size, step_size) =
            (part(self), part(self), part(self) + size / 3);
        let base_size = size.saturating_sub(counter_size + update_size + step_size);

        let for_counter = self.take(&mut resources, 25);
        let counter = self.counter(count, for_counter, counter_size);
        let for_step = self.take_for_function(&mut resources, 35);
        // A step that adds makes the number of unfoldings show in the value.
        let step = match *ty == self.idioms.nat && for_step.is_empty() && self.rng.chance(40) {
            true => self.idioms.successor.clone(),
            false => self.term(&Type::lolli(ty.clone(), ty.clone()), for_step, step_size),
        };
        if !self.has_rec() {
            return Term::iter(counter, self.term(ty, resources, base_size), step);
        }
        let for_update = self.take_for_function(&mut resources, 10);
        let update = self.update(for_update, update_size);
        Term::rec(counter, self.term(ty, resources, base_size), step, update)
    }

    /// The first argument of a `rec` or an `iter`.
    fn counter(&mut self, count: Option<Term>, mut resources: Resources, size: usize) -> Term {
        let nat = self.idioms.nat.clone();
        if let Some(count) = count {
            return match self.has_rec() {
                true => Term::pair(count, self.term(&nat, resources, size)),
                false if resources.is_empty() => count,
                false => Term::iter(
                    count,
                    self.term(&nat, resources, size),
                    self.idioms.successor.clone(),
                ),
            };
        }
        if !self.has_rec() {
            return self.term(&nat, resources, size);
        }
        if self.rng.chance(20) && self.fragment.has(Construct::Pair) {
            return self.term(&self.idioms.counter.clone(), resources, size + 2);
        }
        let (first, first_size) = self.share(&mut resources, size);
        Term::pair(
            self.term(&nat, first, first_size),
            self.term(&nat, resources, size - first_size),
        )
    }

    fn update(&mut self, resources: Resources, size: usize) -> Term {
        match self.rng.below(100) {
            0..38 if resources.is_empty() => Prelude::identity(),
            38..92 if resources.is_empty() => self.rng.pick(&self.idioms.updates).clone(),
            _ => self.term(&self.update_type(), resources, size + 2),
        }
    }

    pub fn update_type(&self) -> Type {
        Type::lolli(self.idioms.counter.clone(), self.idioms.counter.clone())
    }

    pub fn minimiser(&mut self, mut resources: Resources, size: usize) -> Term {
        let nat = self.idioms.nat.clone();
        let for_function = self.take_for_function(&mut resources, 15);
        let function = if for_function.is_empty() && self.rng.chance(88) {
            self.rng.pick(&self.idioms.searches).clone()
        } else {
            self.term(&Type::lolli(nat.clone(), nat.clone()), for_function, size / 3)
        };
        let size = size - size / 3;
        if !self.settings.unfolds {
            return Term::min(Term::zero(), self.term(&nat, resources, size), function);
        }
        let (first, first_size) = self.share(&mut resources, size);
        let tested = self.term(&nat, first, first_size);
        Term::min(tested, self.term(&nat, resources, size - first_size), function)
    }
}
