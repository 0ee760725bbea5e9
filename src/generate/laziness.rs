//! The forms that discard or diverge.

use super::builder::Builder;
use super::fragment::Purpose;
use super::resource::{Resource, Resources};
use crate::base::construct::Construct;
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
    /// System L has no divergent term, and nor has L-rec if `w` cannot build a pair.
    pub fn can_diverge(&self) -> bool {
        let has = |construct| self.fragment.has(construct);
        self.settings.diverges
            && (has(Construct::Min) || has(Construct::Rec) && has(Construct::Pair))
    }

    /// A term with no value, or an ordinary term where there can be none.
    pub fn divergent(&mut self, ty: &Type, resources: Resources) -> Term {
        let base = self.term(ty, resources, 0);
        let endless = |from| Term::min(Term::numeral(1), from, Prelude::identity());
        if !self.can_diverge() {
            base
        } else if self.has_rec() {
            let counter = Term::pair(Term::numeral(1), Term::zero());
            Term::rec(counter, base, Prelude::identity(), self.idioms.restore.clone())
        } else if *ty == self.idioms.nat {
            endless(base)
        } else {
            Term::iter(endless(Term::zero()), base, Prelude::identity())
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
            1 if self.fragment.has_tensors() => {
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
            2 | 3 if self.fragment.suits(ty, Purpose::ERASE) => {
                let for_step = self.take_for_function(&mut resources, 100);
                let step = self.lambda(ty, true, ty, for_step, size);
                let (count, base) = match self.rng.chance(50) {
                    true => (self.positive_but_partial(resources), self.term(ty, Vec::new(), 0)),
                    false => (Term::succ(self.numeral()), self.divergent(ty, resources)),
                };
                Prelude(self.fragment.calculus).iter(count, base, step)
            }
            // The function of a minimiser that has found its zero.
            4 if self.fragment.has(Construct::Min) && *ty == nat => {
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
        if !self.fragment.has(Construct::Min)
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
        // What is dropped never unfolds, so it may count on a number.
        let unfolds = std::mem::replace(&mut self.settings.unfolds, true);
        let junk = self.smallest(&self.type_of(dropped, ty), vec![doomed]);
        self.settings.unfolds = unfolds;
        self.at_zero(dropped, junk, ty, resources, size)
    }

    /// A recursor on zero, with some of the resources in a part that it drops.
    pub fn dropping_some(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let (dropped, given) = (self.pick_dropped(), self.take(&mut resources, 50));
        let junk = self.term(&self.type_of(dropped, ty), given, size / 3);
        self.at_zero(dropped, junk, ty, resources, size - size / 3)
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
            Dropped::Step => Prelude(self.fragment.calculus).iter(zero(), base, junk),
            Dropped::Update => Term::rec(Term::pair(zero(), zero()), base, identity(), junk),
        }
    }
}
