//! Translations between the linear calculi, and the paper's other encodings (`spec/translations.md`).

pub mod closing;
pub mod minimisation;
pub mod translation;

use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::term::Term;
use crate::typing::closed_construction;
use crate::typing::fault::Fault;
use translation::translate;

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
    Ok(translate(term, to, limits)?)
}

/// What a term is to be compiled into.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub to: Calculus,
    /// Whether iterated functions are to be closed.
    pub closed_construction: bool,
    /// Whether the result is to be the search for the term's least zero.
    pub minimize: bool,
}

impl Target {
    pub fn plain(to: Calculus) -> Self {
        Self { to, closed_construction: false, minimize: false }
    }

    pub fn reach(self, term: &Term, from: Calculus, limits: &Limits) -> Result<Term, Fault> {
        let to = self.to;
        // Each step is first tried on the term as it was read, so that a fault points at its text.
        let mut result = translate(term, to, limits)?;
        if self.closed_construction {
            result = translate(&closing::close(term, from, limits)?, to, limits)?;
            if closed_construction::check(&result).is_err() {
                let message = format!(
                    "the translation from {from} into {to} does not keep closed construction"
                );
                return Err(Error::new(ErrorKind::Calculus, message).into());
            }
        }
        if self.minimize { Ok(minimisation::minimise(&result, to, limits)?) } else { Ok(result) }
    }
}
