//! Random terms for quickcheck.

use quickcheck::{Arbitrary, Gen};

use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::generate::shrink::candidates;
use crate::generate::{DEFAULT_SIZE, Generator};
use crate::query::reader::Reader;
use crate::term::Term;
use crate::typing::types::Type;

/// A closed, well-typed L-rec term, for quickcheck. It may diverge, so evaluate it with fuel.
///
/// It is drawn from quickcheck's `Gen` and grows with its size. It shrinks to terms that are still
/// closed and typed, though perhaps at another type. This needs the feature `quickcheck`.
///
/// ```
/// use lrec::WellTyped;
///
/// fn reads_back(WellTyped(term): WellTyped) -> bool {
///     lrec::parse(&term.to_string()) == Ok(term)
/// }
/// quickcheck::quickcheck(reads_back as fn(_) -> _);
/// ```
#[derive(Clone, Debug)]
pub struct WellTyped(pub Term);

/// As [`WellTyped`], but of type `Nat`, also when shrunk.
#[derive(Clone, Debug)]
pub struct WellTypedNat(pub Term);

/// As [`WellTyped`], but with free variables. Shrinking may remove them.
#[derive(Clone, Debug)]
pub struct WellTypedOpen(pub Term);

/// As [`WellTyped`], but of System L, L-rec or L-mu.
#[derive(Clone, Debug)]
pub struct WellTypedIn(pub Calculus, pub Term);

/// quickcheck's default size, 100, stands for ours.
fn source(calculus: Calculus, g: &mut Gen) -> (Generator, Rng) {
    // Its integers lean to edge values, which would repeat terms.
    let seed = (0..64).fold(0, |seed, _| seed << 1 | u64::from(bool::arbitrary(g)));
    (Generator::new(calculus).size(g.size().saturating_mul(DEFAULT_SIZE) / 100), Rng::new(seed))
}

impl Arbitrary for WellTyped {
    fn arbitrary(g: &mut Gen) -> Self {
        let (generator, mut rng) = source(Calculus::Lrec, g);
        Self(generator.term(&mut rng))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(candidates(&self.0).map(Self))
    }
}

impl Arbitrary for WellTypedNat {
    fn arbitrary(g: &mut Gen) -> Self {
        let (generator, mut rng) = source(Calculus::Lrec, g);
        Self(generator.term_of(&Type::nat(), &mut rng))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let is_nat =
            |term: &Term| Reader::default().typing(term).is_ok_and(|it| it.ty == Type::nat());
        Box::new(candidates(&self.0).filter(is_nat).map(Self))
    }
}

impl Arbitrary for WellTypedOpen {
    fn arbitrary(g: &mut Gen) -> Self {
        let (generator, mut rng) = source(Calculus::Lrec, g);
        Self(generator.open_term(&mut rng))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(candidates(&self.0).map(Self))
    }
}

impl Arbitrary for WellTypedIn {
    fn arbitrary(g: &mut Gen) -> Self {
        let calculus = *g.choose(&[Calculus::L, Calculus::Lrec, Calculus::Lmu]).expect("not empty");
        let (generator, mut rng) = source(calculus, g);
        Self(calculus, generator.term(&mut rng))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let calculus = self.0;
        Box::new(candidates(&self.1).map(move |term| Self(calculus, term)))
    }
}
