//! The forms that loop, discard or diverge.

use super::builder::Builder;
use super::resource::{Resource, Resources};
use crate::base::calculus::Calculus;
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

/// A part of a recursor that is dropped unevaluated when the count is zero.
#[derive(Clone, Copy)]
enum Dropped {
    Second,
    Step,
    Update,
}

impl Builder<'_> {
    fn has_rec(&self) -> bool {
        self.settings.calculus == Calculus::Lrec
    }

    /// Resources for `v` or `w`, which then stays open until a substitution closes it.
    fn take_for_function(&mut self, resources: &mut Resources, percent: usize) -> Resources {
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
        if self.rng.chance(20) {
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
        let (first, first_size) = self.share(&mut resources, size);
        let tested = self.term(&nat, first, first_size);
        Term::min(tested, self.term(&nat, resources, size - first_size), function)
    }

    /// A term with no value. System L has none, so there it is an ordinary term.
    pub fn divergent(&mut self, ty: &Type, resources: Resources) -> Term {
        let base = self.term(ty, resources, 0);
        match self.settings.calculus {
            Calculus::Lrec => {
                let counter = Term::pair(Term::numeral(1), Term::zero());
                Term::rec(counter, base, Prelude::identity(), self.idioms.restore.clone())
            }
            Calculus::Lmu => {
                let endless = |from| Term::min(Term::numeral(1), from, Prelude::identity());
                match *ty == self.idioms.nat {
                    true => endless(base),
                    false => Term::iter(endless(Term::zero()), base, Prelude::identity()),
                }
            }
            _ => base,
        }
    }

    /// Puts a divergent term where call-by-name will not evaluate it.
    pub fn laziness(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let size = size.saturating_sub(4);
        let nat = self.idioms.nat.clone();
        let other = self.type_near(ty);
        let is_pair = matches!(ty.shape(), Shape::Tensor(..));
        match self.rng.below(if is_pair { 11 } else { 8 }) {
            // An argument.
            0 => {
                let function = self.lambda(&other, true, ty, resources, size);
                Term::app(function, self.divergent(&other, Vec::new()))
            }
            // A component of a pair that `let` takes apart.
            1 => {
                let mut parts = [
                    (self.divergent(&other, Vec::new()), true),
                    (self.term(&other, Vec::new(), 0), false),
                ];
                parts.rotate_left(self.rng.below(2));
                let [(left, left_doomed), (right, right_doomed)] = parts;
                let components = [(&other, left_doomed), (&other, right_doomed)];
                self.unpack(Term::pair(left, right), components, ty, resources, size)
            }
            // The base case or the rest of the count, when the step ignores its argument.
            2 | 3 => {
                let for_step = self.take_for_function(&mut resources, 100);
                let step = self.lambda(ty, true, ty, for_step, size);
                let (count, base) = match self.rng.chance(50) {
                    true => (self.positive_but_partial(resources), self.term(ty, Vec::new(), 0)),
                    false => (Term::succ(self.numeral()), self.divergent(ty, resources)),
                };
                Prelude(self.settings.calculus).iter(count, base, step)
            }
            // The function of a minimiser that has found its zero.
            4 if self.settings.calculus == Calculus::Lmu && *ty == nat => {
                let function = self.divergent(&Type::lolli(nat.clone(), nat), Vec::new());
                Term::min(Term::zero(), self.term(ty, resources, size), function)
            }
            // Under a constructor, which only the goal `deep` looks into.
            5 if *ty == nat => Term::succ(self.divergent(ty, resources)),
            7.. if let Shape::Tensor(a, b) = ty.shape() => match self.rng.chance(50) {
                true => Term::pair(self.divergent(a, Vec::new()), self.term(b, resources, size)),
                false => Term::pair(self.term(a, resources, size), self.divergent(b, Vec::new())),
            },
            _ => {
                let dropped = self.pick_dropped();
                let junk = self.divergent(&self.type_of(dropped, ty), Vec::new());
                self.at_zero(dropped, junk, ty, resources, size)
            }
        }
    }

    /// A number that shows one successor and no more.
    fn positive_but_partial(&mut self, resources: Resources) -> Term {
        let nat = self.idioms.nat.clone();
        let rest = self.divergent(&nat, resources);
        if self.settings.calculus != Calculus::Lmu
            || self.settings.closed_construction
            || self.rng.chance(30)
        {
            return Term::succ(rest);
        }
        // The search ends at once, and reads neither how far it was from zero nor its candidate.
        let tested =
            if self.rng.chance(50) { self.divergent(&nat, Vec::new()) } else { self.numeral() };
        Term::min(Term::succ(tested), rest, self.idioms.always_zero.clone())
    }

    /// A term that uses `doomed` only in a part that it drops, where the calculus allows that.
    pub fn discarding(
        &mut self,
        mut doomed: Resource,
        ty: &Type,
        mut resources: Resources,
        size: usize,
    ) -> Term {
        doomed.is_doomed = false;
        let dropped = match (self.settings.closed_construction, self.has_rec()) {
            (false, _) => self.pick_dropped(),
            (true, true) => Dropped::Second,
            (true, false) => {
                resources.push(doomed);
                return self.term(ty, resources, size);
            }
        };
        let junk = self.smallest(&self.type_of(dropped, ty), vec![doomed]);
        self.at_zero(dropped, junk, ty, resources, size)
    }

    fn pick_dropped(&mut self) -> Dropped {
        match self.has_rec() {
            true => *self.rng.pick(&[Dropped::Second, Dropped::Step, Dropped::Update]),
            false => Dropped::Step,
        }
    }

    fn type_of(&self, dropped: Dropped, result: &Type) -> Type {
        match dropped {
            Dropped::Second => self.idioms.nat.clone(),
            Dropped::Step => Type::lolli(result.clone(), result.clone()),
            Dropped::Update => self.update_type(),
        }
    }

    /// A recursor on zero, with `junk` as the `dropped` part.
    fn at_zero(
        &mut self,
        dropped: Dropped,
        junk: Term,
        ty: &Type,
        resources: Resources,
        size: usize,
    ) -> Term {
        let base = self.term(ty, resources, size);
        let (zero, identity) = (Term::zero, Prelude::identity);
        match dropped {
            Dropped::Second => Term::rec(Term::pair(zero(), junk), base, identity(), identity()),
            Dropped::Step => Prelude(self.settings.calculus).iter(zero(), base, junk),
            Dropped::Update => Term::rec(Term::pair(zero(), zero()), base, identity(), junk),
        }
    }
}
