//! Random terms that are linear and typed by construction (`docs/generation.md`).

mod builder;
pub mod enumerate;
mod idioms;
mod near_miss;
mod recursors;
mod redexes;
mod resource;
pub mod shrink;

use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::term::Term;
use crate::typing::types::Type;
use builder::Builder;
use resource::Resource;

/// The size unless it is changed.
pub const DEFAULT_SIZE: usize = 18;

/// A generous estimate of a term's nodes for each unit of size, for checking a size against the limits.
pub const NODES_PER_SIZE: u64 = 10;

/// Fuel that lets nearly all terminating terms of the default size finish.
pub const FUEL: u64 = 500;

/// A source of random well-typed terms of a linear calculus.
///
/// ```
/// use lrec::{Calculus, Generator, Reader};
///
/// let generator = Generator::new(Calculus::Lmu).size(10);
/// let term = generator.case(7, 0);
/// assert_eq!(term, generator.case(7, 0));
/// assert!(Reader::new(Calculus::Lmu).typing(&term).is_ok());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Generator {
    calculus: Calculus,
    size: usize,
    closed_construction: bool,
}

impl Generator {
    /// A generator at the default size. For PCF it gives terms of L-rec, which PCF compiles to.
    pub fn new(calculus: Calculus) -> Self {
        let calculus = if calculus == Calculus::Pcf { Calculus::Lrec } else { calculus };
        Self { calculus, size: DEFAULT_SIZE, closed_construction: false }
    }

    /// Sets the size. Terms grow in proportion to it.
    pub fn size(self, size: usize) -> Self {
        Self { size, ..self }
    }

    /// Sets whether the functions in `rec`, `iter` and `min` must be closed where they are written.
    pub fn closed_construction(self, closed_construction: bool) -> Self {
        Self { closed_construction, ..self }
    }

    /// The closed term numbered `index` for `seed`. It is the same on every platform, but a new
    /// release may draw another.
    pub fn case(&self, seed: u64, index: u64) -> Term {
        self.term(&mut Rng::for_case(seed, index))
    }

    /// A closed term of a random type.
    pub fn term(&self, rng: &mut Rng) -> Term {
        self.term_of(&random_type(rng), rng)
    }

    /// A closed term that has the type `ty`, with `Nat` for any variable in it.
    pub fn term_of(&self, ty: &Type, rng: &mut Rng) -> Term {
        Builder::new(*self, rng).program(&ty.ground(), Vec::new())
    }

    /// A term with one to three free variables, whose names are ones that binders use too.
    pub fn open_term(&self, rng: &mut Rng) -> Term {
        let names = &["x", "y", "z"][..1 + rng.below(3)];
        let free =
            names.iter().map(|&name| Resource::free(name.into(), random_type(rng))).collect();
        let ty = random_type(rng);
        Builder::new(*self, rng).program(&ty, free)
    }
}

#[doc(hidden)]
impl Generator {
    /// A closed function whose body is rich in redexes that its variables block: a case for
    /// normalisation, where side conditions show.
    pub fn function(&self, rng: &mut Rng) -> Term {
        let (domain, range) = (random_type(rng), random_type(rng));
        let mut builder = Builder::new(*self, rng);
        builder.favours_open_redexes = true;
        builder.lambda(&domain, false, &range, Vec::new(), self.size / 2)
    }

    /// A closed number that takes a few hundred unfoldings: a case for deep stacks and large sums.
    pub fn long_run(&self, rng: &mut Rng) -> Term {
        let count = Term::numeral(200 + rng.below(120) as u64);
        Builder::new(*self, rng).recursor(Some(count), &Type::nat(), Vec::new(), 4)
    }

    /// A closed term with one fault of linearity or type, planted without asking the type checker.
    pub fn near_miss(&self, rng: &mut Rng) -> Term {
        near_miss::plant(self, rng)
    }
}

/// A small type without variables; `Nat` about half the time.
pub fn random_type(rng: &mut Rng) -> Type {
    fn nested(rng: &mut Rng, nat_percent: usize) -> Type {
        if rng.chance(nat_percent) {
            return Type::nat();
        }
        let (a, b) = (nested(rng, nat_percent + 25), nested(rng, nat_percent + 25));
        if rng.chance(50) { Type::tensor(a, b) } else { Type::lolli(a, b) }
    }
    nested(rng, 55)
}
