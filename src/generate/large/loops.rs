//! Loops over numbers, tuples and functions.

use super::composer::TermComposer;
use crate::base::construct::Construct;
use crate::generate::resource::{Resource, Resources};
use crate::generate::shrink::binders::inline;
use crate::term::Term;
use crate::typing::types::Type;

impl TermComposer<'_> {
    pub fn any_loop(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let state = if ty.size() < 8 && self.chance(50) { ty.clone() } else { self.random_type(2) };
        let counted = self.builder.take(&mut resources, 25);
        let count = match counted.is_empty() && self.chance(65) {
            true => Term::numeral(self.builder.rng.weighted(&[
                (1, 0),
                (3, 1),
                (5, 2),
                (4, 3),
                (2, 4),
                (1, 5),
            ])),
            false => self.term(&Type::nat(), counted, size.min(5)),
        };
        let (given, share) =
            (self.builder.take(&mut resources, 60), size / 2 + self.below(size / 2 + 1));
        let run = self.recursor(count, &state, given, share);
        self.going_on(
            Resource::new(run, self.builder.depth, state),
            ty,
            resources,
            size.saturating_sub(share),
        )
    }

    /// A loop over `state`. A step on a tuple permutes it, and a step on a function wraps it.
    pub fn recursor(
        &mut self,
        count: Term,
        state: &Type,
        mut resources: Resources,
        size: usize,
    ) -> Term {
        let (captured, share) =
            (self.builder.take_for_function(&mut resources, 40), self.below(size.min(10) + 1));
        let step = self.constructor(&Type::lolli(state.clone(), state.clone()), captured, share);
        let step = self.perhaps_veil(step, 2);
        if !self.builder.fragment.has(Construct::Rec) || self.chance(50) {
            let base = self.term(state, resources, size - share);
            return self.iter(count, base, step);
        }
        let idioms = self.builder.idioms.clone();
        let (for_update, for_second) = (
            self.builder.take_for_function(&mut resources, 15),
            self.builder.take(&mut resources, 10),
        );
        let update = match &idioms.open_update {
            Some(update) if !for_update.is_empty() => {
                inline(update, 0, &self.term(&idioms.nat, for_update, 0))
            }
            _ => {
                resources.extend(for_update);
                let all = [idioms.updates.as_slice(), &idioms.further_updates].concat();
                self.builder.rng.pick(&all).clone()
            }
        };
        let counter = Term::pair(count, self.term(&idioms.nat, for_second, 0));
        let has_tensors = self.builder.fragment.has_tensors();
        let (counter, update) = (
            self.perhaps_veil(counter, 3 * usize::from(has_tensors)),
            self.perhaps_veil(update, 2),
        );
        Term::rec(counter, self.term(state, resources, size - share), step, update)
    }
}
