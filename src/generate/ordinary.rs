//! Terms of any shape, by whichever method the fragment allows.
//!
//! With numerals and a recursor, every type has a term and every variable can be used up, so the
//! [`Builder`] meets no dead end. Without them, we search for a normal form of the type and then
//! run the reduction rules backwards.

use super::builder::Builder;
use super::fragment::{Fragment, Purpose};
use super::generator::Generator;
use super::resource::{Resource, Resources};
use super::search;
use crate::base::calculus::Calculus;
use crate::base::construct::Construct;
use crate::base::error::{Error, ErrorKind};
use crate::base::random::Rng;
use crate::term::Term;
use crate::typing::types::Type;

/// The steps of a search for one term among many, and of the search that decides if there is any.
const BRIEF_SEARCH: u32 = 1_000;
const FULL_SEARCH: u32 = 300_000;

impl Generator {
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

    pub(super) fn can_make(&self, ty: &Type) -> bool {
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
