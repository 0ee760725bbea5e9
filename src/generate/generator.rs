//! What a generator is set to draw.

use super::fragment::Fragment;
use crate::base::calculus::Calculus;
use crate::base::construct::Constructs;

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
    pub(super) fragment: Fragment,
    pub(super) size: usize,
    pub(super) closed_construction: bool,
    /// Whether terms may be given a lambda to apply, a count to unfold, and a divergent part.
    pub(super) applies: bool,
    pub(super) unfolds: bool,
    pub(super) diverges: bool,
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

    /// Leaves these constructs out. Then [`Self::term_of`] needs a type that passes [`Self::check_type`].
    #[doc(hidden)]
    pub fn without(self, left_out: Constructs) -> Self {
        Self { fragment: self.fragment.without(left_out), ..self }
    }
}
