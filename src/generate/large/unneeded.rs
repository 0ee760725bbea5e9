//! Parts that call-by-name never evaluates, and that mostly have no value.
//!
//! They are given type variables as their types. So the other forms pass them through parameters,
//! pairs and loops like anything else, and only the forms here make one or drop one.

use super::composer::{TermComposer, UNNEEDED_TYPES};
use crate::generate::resource::{Resource, Resources};
use crate::term::Term;
use crate::typing::types::{Shape, Type};

const SUCCESSOR: u32 = UNNEEDED_TYPES - 1;

impl TermComposer<'_> {
    /// The type that a term which we give `ty` really has.
    pub fn real(&self, ty: &Type) -> Type {
        match ty.shape() {
            Shape::Var(1) if self.builder.fragment.has_tensors() => {
                self.builder.idioms.counter.clone()
            }
            Shape::Var(2) => Type::lolli(Type::nat(), Type::nat()),
            Shape::Nat | Shape::Var(_) => Type::nat(),
            Shape::Tensor(a, b) => Type::tensor(self.real(a), self.real(b)),
            Shape::Lolli(a, b) => Type::lolli(self.real(a), self.real(b)),
        }
    }

    /// A term of an unneeded type. It starts with any form, and the loop lies somewhere in it.
    pub fn unneeded(&mut self, ty: &Type, mut resources: Resources, size: usize) -> Term {
        let real = self.real(ty);
        resources.iter_mut().for_each(|it| it.ty = self.real(&it.ty));
        let term = match self.chance(40) {
            true => self.builder.divergent(&real, resources),
            false => {
                let any = Type::var(self.below(SUCCESSOR as usize) as u32);
                let looping = self.real(&any);
                let endless = self.builder.divergent(&looping, Vec::new());
                resources.push(Resource::new(endless, self.builder.depth, looping));
                self.term(&real, resources, size.min(3).saturating_sub(1))
            }
        };
        if matches!(ty.shape(), Shape::Var(SUCCESSOR)) { Term::succ(term) } else { term }
    }

    /// A term that holds the `unneeded` resource where evaluation does not look.
    pub fn dropping(
        &mut self,
        mut unneeded: Resource,
        ty: &Type,
        mut resources: Resources,
        size: usize,
    ) -> Term {
        if self.chance(25) {
            resources.push(unneeded);
            return self.relay(ty, resources, size);
        }
        let is_successor = matches!(unneeded.ty.shape(), Shape::Var(SUCCESSOR));
        unneeded.ty = self.real(&unneeded.ty);
        let (nat, real) = (Type::nat(), self.real(ty));
        if is_successor || self.chance(25) {
            // The step of this loop does without the later turns, and so without the base.
            let (count, base) = match is_successor {
                true => (unneeded.spend(self.builder.depth), self.numeral()),
                false => {
                    let turns = 1 + self.below(3) as u64;
                    (self.veiled_numeral(turns), self.term(&nat, vec![unneeded], 0))
                }
            };
            let step =
                self.lambdas(&[Type::var(0)], Vec::new(), |this, all| this.term(&nat, all, 0));
            let run = Resource::new(self.iter(count, base, step), self.builder.depth, nat);
            return self.going_on(run, ty, resources, size);
        }
        // With the identity for `w`, no turn reads the second component. The functions need a turn.
        let places = match (self.builder.has_rec(), self.builder.fragment.has_tensors()) {
            (true, has_tensors) => 2 + usize::from(has_tensors),
            (false, _) => 1,
        };
        let mut parts = [self.adding(0), Term::zero(), self.adding(0)];
        let types = [Type::lolli(real.clone(), real), nat, self.builder.update_type()];
        let place = self.below(places);
        parts[place] = self.term(&types[place], vec![unneeded], 0);
        let turns = if place == 1 { self.below(3) as u64 } else { 0 };
        let ([step, second, update], count) = (parts, self.veiled_numeral(turns));
        let base = self.term(ty, resources, size);
        match self.builder.has_rec() {
            true => Term::rec(Term::pair(count, second), base, step, update),
            false => self.iter(count, base, step),
        }
    }

    fn veiled_numeral(&mut self, n: u64) -> Term {
        if self.chance(40) { Term::numeral(n) } else { self.veil(Term::numeral(n)) }
    }
}
