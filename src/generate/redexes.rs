//! Redexes written out, with their variables all in one part: what side conditions are about.

use super::builder::Builder;
use super::resource::Resources;
use crate::base::construct::Construct;
use crate::term::Term;
use crate::typing::types::Type;

impl Builder<'_> {
    /// A redex of some rule, with one part open. If the rule needs that part closed, the redex
    /// waits for a substitution.
    pub fn open_redex(&mut self, ty: &Type, resources: Resources, size: usize) -> Term {
        let nat = self.idioms.nat.clone();
        let endo = |ty: &Type| Type::lolli(ty.clone(), ty.clone());
        let choice = self.rng.below(10);
        if choice < 2 && self.fragment.has_tensors() {
            let [left, right] = self.one_open([&nat, &nat], 0, resources, size / 2);
            return self.unpack(
                Term::pair(left, right),
                [(&nat, false); 2],
                ty,
                Vec::new(),
                size / 2,
            );
        }
        // Successors around the count choose the rule; for zero there is no count to be open.
        let turns = self.rng.below(1 + usize::from(self.settings.unfolds));
        let count = |rest: Term| if turns == 0 { Term::zero() } else { Term::succ(rest) };
        let first_open = usize::from(turns == 0);
        if self.has_rec() {
            let types = [&nat, &nat, ty, &endo(ty), &self.update_type()];
            let [t, second, u, v, w] = self.one_open(types, first_open, resources, size);
            Term::rec(Term::pair(count(t), second), u, v, w)
        } else if self.fragment.has(Construct::Min) && *ty == nat && choice >= 4 {
            let [t, u, f] = self.one_open([&nat, &nat, &endo(&nat)], first_open, resources, size);
            Term::min(count(t), u, f)
        } else {
            let [t, u, v] = self.one_open([&nat, ty, &endo(ty)], first_open, resources, size);
            Term::iter(count(t), u, v)
        }
    }

    /// A term of each type. One, from `first_open` on, takes all the resources; the rest are plain.
    fn one_open<const N: usize>(
        &mut self,
        types: [&Type; N],
        first_open: usize,
        mut resources: Resources,
        size: usize,
    ) -> [Term; N] {
        let open = first_open + self.rng.below(N - first_open);
        std::array::from_fn(|part| match part == open {
            true => self.term(types[part], std::mem::take(&mut resources), size / 2),
            false => self.term(types[part], Vec::new(), 0),
        })
    }
}
