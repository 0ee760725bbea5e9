//! Translations between the linear calculi, and the paper's other encodings (`spec/translations.md`).

pub mod closing;
pub mod minimisation;
pub mod translation;

use crate::base::calculus::Calculus;
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::term::Term;

/// Translates a term, open or closed, into the linear calculus `to`. The result has the same type.
///
/// It is an error if `to` is PCF, or if it is System L and the term needs unbounded recursion.
/// A recursor whose counter never reaches zero may have a value, yet has none in L-mu.
///
/// ```
/// use lrec::{Calculus, Limits, Reader};
///
/// let term = Reader::new(Calculus::L).parse(r"iter 2 0 (\x. S x)")?;
/// let compiled = lrec::compile(&term, Calculus::Lrec, &Limits::default())?;
/// assert_eq!(compiled.to_string(), r"rec <2, 0> 0 (\x. S x) (\x. x)");
/// # Ok::<(), lrec::Error>(())
/// ```
pub fn compile(term: &Term, to: Calculus, limits: &Limits) -> Result<Term, Error> {
    Ok(translation::translate(term, to, limits)?)
}
