//! Claims about the linear calculi and PCF: refuting them with evidence, testing them, and proving them.
//!
//! [`check`] is the way in. The language of claims is defined in `spec/claims.md`.

pub(crate) mod coq;
mod counterexample;
pub(crate) mod evidence;
mod language;
mod metatheory;
mod names;
mod options;
pub(crate) mod prove;
mod reach;
mod read;
mod testing;
mod types;
mod verdict;

pub use counterexample::Counterexample;
pub use options::CheckOptions;
pub use verdict::{Checked, Counts, Verdict};
#[doc(hidden)]
pub use {metatheory::Property, names::fill, reach::head_step, read::read};

use crate::base::calculus::Calculus;
use crate::base::error::{Error, usage};
use crate::pcf::{self, Program};
use crate::query::reader::Reader;
use crate::syntax::claim::Claim;
use crate::syntax::parser::Definitions;
use crate::syntax::source::Source;
use crate::term::Term;
use evidence::Refutation;
use language::Language;
use prove::Theory;
use testing::Effort;

/// Reads the definitions and claims of `source`, and gives a verdict on each claim.
///
/// ```
/// use lrec::claims::Verdict;
/// use lrec::{Calculus, CheckOptions, Source};
///
/// let text = "claim unit: forall (n : Num). add n 0 = n;
///             claim square: forall (n : Num). mult n n = n;";
/// let options = CheckOptions::new(Calculus::Lrec, 1).cases(50);
/// let checked: Vec<_> = lrec::check(&Source::new("laws", text), &options)?.collect();
///
/// assert_eq!(checked[0].to_string(), "unit: proved");
/// assert_eq!(checked[1].verdict(), Verdict::Refuted);
/// assert_eq!(checked[1].counterexample().unwrap().values, [("n".into(), "2".into())]);
/// # Ok::<(), lrec::Error>(())
/// ```
pub fn check(source: &Source, options: &CheckOptions) -> Result<Checks, Error> {
    check_after(&Definitions::new(), &pcf::Definitions::default(), source, options)
}

/// As [`check`], for claims that may use earlier definitions: the `linear` ones, or those of `pcf`.
pub(crate) fn check_after(
    linear: &Definitions,
    pcf: &pcf::Definitions,
    source: &Source,
    options: &CheckOptions,
) -> Result<Checks, Error> {
    if options.calculus == Calculus::Pcf && !options.relax.is_empty() {
        return Err(usage("PCF has no side conditions to relax"));
    }
    let claims = |reader: &Reader, source: &Source| match reader.calculus {
        Calculus::Pcf => {
            read::read_pcf(pcf, source, &reader.limits).map(|it| Claims::Pcf(it.into_iter()))
        }
        _ => read(reader, linear, source).map(|it| Claims::Linear(it.into_iter())),
    };
    let reader = Reader::new(options.calculus).limits(options.limits);
    // Claims have no free variables, so any closed term can stand for valid ones.
    let valid = |reader: &_, source: &_| claims(reader, source).ok().map(|_| Term::zero().into());
    Ok(Checks {
        claims: claims(&reader, source)?,
        warnings: reader.warnings(source, valid),
        theory: Theory::new(&options.for_prover()),
        options: *options,
    })
}

/// The claims of a source, in order. Each is checked when the iterator comes to it, and its proof may
/// use the earlier ones that were proved.
pub struct Checks {
    claims: Claims,
    warnings: Vec<Error>,
    theory: Theory,
    options: CheckOptions,
}

enum Claims {
    Linear(std::vec::IntoIter<Claim>),
    Pcf(std::vec::IntoIter<Claim<Program>>),
}

impl Checks {
    /// The places in the source that are valid, but may not mean what their author thinks.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// Lets these claims use what `earlier` has proved, if that is about the same calculus.
    pub(crate) fn follow(&mut self, earlier: Self) {
        if earlier.options.calculus == self.options.calculus {
            self.theory = earlier.theory;
        }
    }
}

impl Iterator for Checks {
    type Item = Checked;

    fn next(&mut self) -> Option<Checked> {
        let Self { theory, options, .. } = self;
        Some(match &mut self.claims {
            Claims::Pcf(claims) => judge(&claims.next()?, theory, options).0,
            Claims::Linear(claims) => {
                let claim = claims.next()?;
                let (checked, refutation) = judge(&claim, theory, options);
                Checked { claim: Some(claim), refutation, ..checked }
            }
        })
    }
}

/// A quick test spares most false claims the search for a proof, and is the only test of a proved one.
fn judge<T: Language>(
    claim: &Claim<T>,
    theory: &mut Theory,
    options: &CheckOptions,
) -> (Checked, Option<Refutation<T>>) {
    let mut tested = testing::test(claim, Effort::Quick, options);
    let search = tested.is_ok().then(|| T::prove(claim, theory, options));
    if search.as_ref().is_some_and(|search| !search.is_proof) {
        tested = testing::test(claim, Effort::Thorough, options);
    }
    match tested {
        Ok(counts) => (Checked { search, ..Checked::new(&claim.name, Ok(counts)) }, None),
        Err(found) => {
            let counterexample = Counterexample::new(claim, &found, options);
            (Checked::new(&claim.name, Err(counterexample)), Some(found.refutation))
        }
    }
}
