//! Proving that an evaluation never ends, which running out of fuel does not (`spec/divergence.md`).

mod check;
mod pattern;
mod search;

use std::fmt;

pub use check::Certificate;
pub use pattern::{hole, is_hole};

use crate::base::limits::Limits;
use crate::eval::options::{Goal, Options, Strategy};
use crate::term::Term;

/// The rewriter searches from the root at every step, so a deep context is given up on early: the
/// search may do this much work for each step of its fuel, and no more than this in all.
const WORK_PER_STEP: u64 = 50;
const MOST_WORK: u64 = 5_000_000;

/// The characters of a loop's redex that are displayed.
const LONGEST_SHOWN: usize = 600;

/// A proof that an evaluation never ends. `Display` explains it, in three lines.
#[derive(Clone, Debug)]
pub struct Loop(Certificate);

/// Looks for a loop within the first `options.fuel` steps of the closed `term`. Finding none
/// proves nothing.
pub fn prove(term: &Term, options: &Options) -> Option<Loop> {
    let work = options.fuel.saturating_mul(WORK_PER_STEP).min(MOST_WORK).min(options.limits.work);
    let limits = Limits { work, ..options.limits };
    let certificate = search::find(term, &unshared(options).limits(limits))?;
    Loop::checked(term, certificate, options)
}

/// Call-by-need ends on the same terms as call-by-name.
fn unshared(options: &Options) -> Options {
    if options.strategy == Strategy::Need { options.strategy(Strategy::Cbn) } else { *options }
}

impl Loop {
    /// The only way to make a loop is through the checker.
    pub fn checked(term: &Term, certificate: Certificate, options: &Options) -> Option<Self> {
        check::check(term, &certificate, &unshared(options)).then_some(Self(certificate))
    }

    pub fn certificate(&self) -> &Certificate {
        &self.0
    }
}

impl fmt::Display for Loop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Certificate { lead_in, redex, period, goal } = &self.0;
        let steps = |count: &u64| format!("{count} step{}", if *count == 1 { "" } else { "s" });
        let shown = pattern::shown(redex);
        let (what, again) = match shown.has_free() {
            true => ("a term of this form, where each _ is some closed term", "another such term"),
            false => ("this term", "itself"),
        };
        let mut text = shown.to_string();
        if text.len() > LONGEST_SHOWN {
            text.replace_range(text.floor_char_boundary(LONGEST_SHOWN).., " ...");
        }
        writeln!(f, "after {}, evaluation needs {what}:\n  {text}", steps(lead_in))?;
        match goal {
            Goal::Whnf => write!(f, "and in {} that comes to need {again}", steps(period)),
            Goal::Deep => write!(f, "and in {} that has {again} inside its value", steps(period)),
        }
    }
}
