//! Seeded quickcheck: every run sees the same cases, and a failure prints its shrunk term.

use std::cell::Cell;
use std::fmt;

use lrec::{Calculus, Generator, Rng, Term, WellTypedIn};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

pub const LINEAR_CALCULI: [Calculus; 3] = [Calculus::L, Calculus::Lrec, Calculus::Lmu];

/// Fuel that lets nearly all terminating terms of the default size finish.
pub const FUEL: u64 = 500;

/// Checks `property` on exactly `cases` inputs that it does not discard.
pub fn check(cases: u64, property: impl Testable) {
    NEXT_CASE.set(0);
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(cases)
        .max_tests(10 * cases)
        .min_tests_passed(cases)
        .quickcheck(property);
}

thread_local! {
    static NEXT_CASE: Cell<u64> = const { Cell::new(0) };
}

/// The stream for the test's next case. `#[quickcheck]` draws a seed that it never prints, so the
/// `Arbitrary` instances here ignore quickcheck's own randomness.
pub fn next_rng() -> Rng {
    Rng::for_case(2010, NEXT_CASE.replace(NEXT_CASE.get() + 1))
}

/// A well-typed term of one of the linear calculi; L-rec half the time.
#[derive(Clone)]
pub struct Sample<const OPEN: bool> {
    pub calculus: Calculus,
    pub term: Term,
}

pub type Closed = Sample<false>;
pub type Open = Sample<true>;

impl<const OPEN: bool> fmt::Debug for Sample<OPEN> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--calculus {} -e '{}'", self.calculus, self.term)
    }
}

impl<const OPEN: bool> Arbitrary for Sample<OPEN> {
    fn arbitrary(_: &mut Gen) -> Self {
        let rng = &mut next_rng();
        let calculus = [Calculus::Lrec, Calculus::Lrec, Calculus::L, Calculus::Lmu][rng.below(4)];
        let generator = Generator::new(calculus);
        Self { calculus, term: if OPEN { generator.open_term(rng) } else { generator.term(rng) } }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let smaller = WellTypedIn(self.calculus, self.term.clone()).shrink();
        Box::new(smaller.map(|WellTypedIn(calculus, term)| Self { calculus, term }))
    }
}
