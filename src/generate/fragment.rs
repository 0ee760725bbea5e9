//! A linear calculus with some constructs left out, and the types that it can still deal with.

use crate::base::calculus::Calculus;
use crate::base::construct::{Construct, Constructs};
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fragment {
    pub calculus: Calculus,
    constructs: Constructs,
}

/// What has to be done with the terms of a type.
#[derive(Clone, Copy)]
pub struct Purpose {
    make: bool,
    erase: bool,
}

impl Purpose {
    /// Nothing has to be done with them.
    pub const NONE: Self = Self { make: false, erase: false };
    /// One is built from nothing.
    pub const MAKE: Self = Self { make: true, erase: false };
    /// One is used up.
    pub const ERASE: Self = Self { make: false, erase: true };
    pub const BOTH: Self = Self { make: true, erase: true };

    /// To make a function is to use up its argument, and the other way round.
    fn of_domain(self) -> Self {
        Self { make: self.erase, erase: self.make }
    }
}

impl Fragment {
    pub fn whole(calculus: Calculus) -> Self {
        Self { calculus, constructs: Constructs::of(calculus) }
    }

    pub fn without(self, left_out: Constructs) -> Self {
        Self { constructs: self.constructs.minus(left_out), ..self }
    }

    pub fn left_out(self) -> Constructs {
        Constructs::of(self.calculus).minus(self.constructs)
    }

    pub fn has(self, construct: Construct) -> bool {
        self.constructs.contains(construct)
    }

    pub fn admits(self, term: &Term) -> bool {
        term.constructs().minus(self.constructs).is_empty()
    }

    pub fn has_recursor(self) -> bool {
        self.has(Construct::Rec) || self.has(Construct::Iter)
    }

    /// Whether pairs can be both built and taken apart.
    pub fn has_tensors(self) -> bool {
        self.has(Construct::Pair) && self.has(Construct::Let)
    }

    /// Whether numbers can be both made and erased. If not, most types have no closed term.
    pub fn is_plentiful(self) -> bool {
        self.has(Construct::Num) && self.has_recursor()
    }

    /// Whether `ty` serves `purpose` however the term around it is built, in a plentiful fragment.
    pub fn suits(self, ty: &Type, purpose: Purpose) -> bool {
        let parts = |(a, for_a), b| grow(|| self.suits(a, for_a) && self.suits(b, purpose));
        match ty.shape() {
            _ if self.has_tensors() => true,
            Shape::Nat | Shape::Var(_) => true,
            Shape::Lolli(a, b) => parts((a, purpose.of_domain()), b),
            Shape::Tensor(a, b) if self.suits_any_tensor(purpose) => parts((a, purpose), b),
            Shape::Tensor(a, b) => self.suits_counter(purpose) && is_nat(a) && is_nat(b),
        }
    }

    fn suits_any_tensor(self, purpose: Purpose) -> bool {
        (self.has(Construct::Pair) || !purpose.make) && (self.has(Construct::Let) || !purpose.erase)
    }

    /// `rec` uses up a pair of numbers with no `let`.
    fn suits_counter(self, purpose: Purpose) -> bool {
        (self.has(Construct::Pair) || !purpose.make) && self.has(Construct::Rec)
    }

    /// A small type that suits `purpose`; `Nat` about half the time.
    pub fn random_type(self, rng: &mut Rng, purpose: Purpose) -> Type {
        self.nested_type(rng, purpose, 55)
    }

    /// A type that is `Nat` with the chance of `nat_percent`. Its parts are likelier to be.
    pub fn nested_type(self, rng: &mut Rng, purpose: Purpose, nat_percent: usize) -> Type {
        if rng.chance(nat_percent) {
            return Type::nat();
        }
        if self.has_tensors() {
            let [a, b] = [(); 2].map(|()| self.nested_type(rng, purpose, nat_percent + 25));
            return if rng.chance(50) { Type::tensor(a, b) } else { Type::lolli(a, b) };
        }
        let is_tensor = rng.chance(50) && (self.has(Construct::Pair) || self.has(Construct::Let));
        let mut part = |purpose| self.nested_type(rng, purpose, nat_percent + 25);
        match is_tensor {
            true if self.suits_any_tensor(purpose) => Type::tensor(part(purpose), part(purpose)),
            true if self.suits_counter(purpose) => Type::tensor(Type::nat(), Type::nat()),
            _ => Type::lolli(part(purpose.of_domain()), part(purpose)),
        }
    }
}

fn is_nat(ty: &Type) -> bool {
    matches!(ty.shape(), Shape::Nat)
}
