//! Random terms that are linear and typed by construction (`docs/generation.md`).

mod builder;
mod consumers;
mod draft;
pub mod enumerate;
mod expand;
pub mod fragment;
mod idioms;
mod laziness;
mod near_miss;
mod recursors;
mod redexes;
mod resource;
mod schema;
mod search;
pub mod shrink;
mod special;
pub mod swarm;
pub mod ticket;

use crate::base::calculus::Calculus;
use crate::base::construct::{Construct, Constructs};
use crate::base::error::{Error, ErrorKind};
use crate::base::random::Rng;
use crate::term::Term;
use crate::typing::types::Type;
use builder::Builder;
use fragment::{Fragment, Purpose};
use resource::{Resource, Resources};

/// The steps of a search for one term among many, and of the search that decides if there is any.
const BRIEF_SEARCH: u32 = 1_000;
const FULL_SEARCH: u32 = 300_000;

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
    fragment: Fragment,
    size: usize,
    closed_construction: bool,
    /// Whether terms may be given a lambda to apply, a count to unfold, and a divergent part.
    applies: bool,
    unfolds: bool,
    diverges: bool,
}

impl Generator {
    /// A generator at the default size. For PCF it gives terms of L-rec, which PCF compiles to.
    pub fn new(calculus: Calculus) -> Self {
        let calculus = if calculus == Calculus::Pcf { Calculus::Lrec } else { calculus };
        Self {
            fragment: Fragment::whole(calculus),
            size: DEFAULT_SIZE,
            closed_construction: false,
            applies: true,
            unfolds: true,
            diverges: true,
        }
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
        self.using(&[], rng)
    }

    /// A closed term that has the type `ty`, with `Nat` for any variable in it.
    pub fn term_of(&self, ty: &Type, rng: &mut Rng) -> Term {
        let ty = &ty.ground();
        let mut builder = Builder::new(*self, rng);
        let size = builder.random_size();
        if self.can_make(ty) {
            return builder.term(ty, Vec::new(), size);
        }
        builder.effort = BRIEF_SEARCH;
        let found = builder.search(ty, Vec::new()).or_else(|| self.inhabitant(ty).ok());
        builder.expanded(found.expect("the type has been checked"), size / 2)
    }

    /// A term with one to three free variables, whose names are ones that binders use too.
    pub fn open_term(&self, rng: &mut Rng) -> Term {
        self.using(&["x", "y", "z"][..1 + rng.below(3)], rng)
    }
}

#[doc(hidden)]
impl Generator {
    /// Leaves these constructs out. Then [`Self::term_of`] needs a type that passes [`Self::check_type`].
    pub fn without(self, left_out: Constructs) -> Self {
        Self { fragment: self.fragment.without(left_out), ..self }
    }

    /// Refuses a type for which no closed term is found.
    pub fn check_type(&self, ty: &Type) -> Result<(), Error> {
        if self.can_make(ty) { Ok(()) } else { self.inhabitant(ty).map(drop) }
    }

    /// A term of a random type whose free variables are `names`.
    pub fn using(&self, names: &[&str], rng: &mut Rng) -> Term {
        let fragment = self.fragment;
        let free = |ty: &mut dyn FnMut() -> Type| -> Resources {
            names.iter().map(|&name| Resource::free(name.into(), ty())).collect()
        };
        if fragment.is_plentiful() {
            let free = free(&mut || fragment.random_type(rng, Purpose::ERASE));
            let ty = fragment.random_type(rng, Purpose::MAKE);
            let mut builder = Builder::new(*self, rng);
            let size = builder.random_size();
            return builder.term(&ty, free, size);
        }
        // Most types have no term here, and counting their numbers shows that at once.
        let nat_percent = if fragment.has(Construct::Num) { 35 } else { 10 };
        let mut builder = Builder::new(*self, rng);
        loop {
            let free = free(&mut || fragment.nested_type(builder.rng, Purpose::NONE, 35));
            let ty = fragment.nested_type(builder.rng, Purpose::NONE, nat_percent);
            builder.effort = BRIEF_SEARCH;
            if let Some(found) = builder.search(&ty, free) {
                let size = builder.random_size();
                return builder.expanded(found, size / 2);
            }
        }
    }

    fn can_make(&self, ty: &Type) -> bool {
        self.fragment.is_plentiful() && self.fragment.suits(ty, Purpose::MAKE)
    }

    /// The same normal form of `ty` each time, or why there is none.
    fn inhabitant(&self, ty: &Type) -> Result<Term, Error> {
        let rng = &mut Rng::new(0);
        let mut builder = Builder::new(*self, rng);
        builder.effort = FULL_SEARCH;
        builder.search(ty, Vec::new()).ok_or_else(|| {
            let wanted = format!("closed term of type `{ty}` without {}", self.fragment.left_out());
            let message = match search::imbalance(self.fragment, ty, &[]) {
                Some(why) => format!("there is no {wanted}: {why}"),
                None if builder.effort == 0 => format!("the type is too large to search for a {wanted}"),
                None => format!("found no {wanted}: what is left cannot use each argument once and build the result"),
            };
            Error::new(ErrorKind::Usage, message)
        })
    }
}

/// A small type without variables; `Nat` about half the time.
pub fn random_type(rng: &mut Rng) -> Type {
    Fragment::whole(Calculus::Lrec).random_type(rng, Purpose::BOTH)
}
