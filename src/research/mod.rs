//! Public functions that build and generate terms. They check their arguments, which the internal
//! functions behind them do not.

#[cfg(feature = "quickcheck")]
pub mod arbitrary;
pub mod build;

use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::term::Term;
use crate::typing::{closed_construction, linearity};
use crate::{encode, generate, pcf};

/// Every closed linear term of `calculus` with exactly `size` nodes, typed or not, whose numerals
/// are 0 and 1. It is an error if the calculus is PCF, or the size above 10: there are too many.
pub fn enumerate(calculus: Calculus, size: usize) -> Result<Vec<Term>, Error> {
    require_linear(calculus)?;
    if size > 10 {
        let message = format!("terms are enumerated up to 10 nodes, not {size}");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    Ok(generate::enumerate::terms(calculus, size).to_vec())
}

/// Rewrites a term of `calculus` so that it [is closed at construction](Term::is_closed_at_construction),
/// with the same type. It is an error unless the open functions are all iterated ones, whose free
/// variables are numbers or tuples of them. Outside System L, the result may lose a value.
pub fn close(term: &Term, calculus: Calculus, limits: &Limits) -> Result<Term, Error> {
    require_linear(calculus)?;
    linearity::check(term)?;
    Ok(encode::closing::close(term, calculus, limits)?)
}

impl Term {
    /// Whether the functions in each `rec`, `iter` and `min` are closed where they are written.
    pub fn is_closed_at_construction(&self) -> bool {
        closed_construction::check(self).is_ok()
    }
}

impl pcf::Program {
    /// A random closed program of about `size` constructs. Most are numbers, the rest functions.
    pub fn random(size: usize, rng: &mut Rng) -> Self {
        pcf::generate::program(rng, size)
    }
}

fn require_linear(calculus: Calculus) -> Result<(), Error> {
    match calculus {
        Calculus::L | Calculus::Lrec | Calculus::Lmu => Ok(()),
        Calculus::Pcf => Err(Error::new(ErrorKind::Usage, "a linear calculus is needed, not pcf")),
    }
}
