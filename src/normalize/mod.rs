//! Normal forms under closed reduction, in any context (`spec/equality.md`).
//!
//! Leftmost-outermost finds the normal form whenever there is one. That would fail if a step to the
//! right of a blocked redex could unblock it. But a step changes no subterm's free variables unless
//! it substitutes into that subterm, so only an enclosing redex can unblock one. And the left side
//! of each rule has all its constructors to the left of its arbitrary parts. So a term that is no
//! redex can become one only by head steps, which are leftmost. When the leftmost redex is off the
//! head path, the root above it is rigid, and no later step can discard the child that holds it.
//! By standardisation head steps reach a rigid root if any steps do, and the children follow in turn.

pub(crate) mod meter;
mod orders;
pub(crate) mod zipper;

use crate::base::limits::{Limit, Limits};
use crate::base::named::named_enum;
use crate::base::random::Rng;
use crate::eval::options::Options;
use crate::eval::outcome::{Halt, Outcome};
use crate::relax::Relaxed;
use crate::term::Term;
use meter::Meter;

named_enum! {
    /// Which redex is contracted next. The orders that finish give the same normal form.
    #[derive(Default)]
    pub enum Order: "order" {
        /// The one that starts first. This finds the normal form whenever there is one.
        #[default]
        LeftmostOutermost = "leftmost-outermost",
        /// The leftmost of those that contain no other.
        Innermost = "innermost",
        /// Any, each with the same chance.
        Random = "random",
    }
}

/// The settings of [`normalize`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NormalizeOptions {
    /// Which redex is contracted next.
    pub order: Order,
    /// Fixes the choices of [`Order::Random`].
    pub seed: u64,
    /// The number of steps allowed.
    pub fuel: u64,
    /// The bounds on memory, work and the size of the normal form.
    pub limits: Limits,
    /// The rules whose side conditions are dropped.
    pub relax: Relaxed,
}

impl NormalizeOptions {
    /// Sets the order.
    pub fn order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// Sets the seed.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the fuel.
    pub fn fuel(self, fuel: u64) -> Self {
        Self { fuel, ..self }
    }

    /// Sets the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets the rules whose side conditions are dropped.
    pub fn relax(self, relax: Relaxed) -> Self {
        Self { relax, ..self }
    }
}

impl Default for NormalizeOptions {
    fn default() -> Self {
        let Options { fuel, limits, .. } = Options::default();
        Self { order: Order::default(), seed: 0, fuel, limits, relax: Relaxed::NONE }
    }
}

/// Reduces `term`, which may be open, until it has no redex, under binders either.
///
/// ```
/// use lrec::{NormalizeOptions, normalize, parse};
///
/// let outcome = normalize(&parse("\\x. <x, add 2 3>")?, &NormalizeOptions::default());
/// assert_eq!(outcome.result, Ok(parse("\\x. <x, 5>")?));
/// assert_eq!(outcome.steps.total(), 9);
/// # Ok::<(), lrec::Error>(())
/// ```
pub fn normalize(term: &Term, options: &NormalizeOptions) -> Outcome {
    let mut meter = Meter::start(options.fuel, options.relax, &options.limits);
    let normal = match options.order {
        Order::LeftmostOutermost => orders::leftmost_outermost(term, &mut meter),
        Order::Innermost => orders::innermost(term, &mut meter),
        Order::Random => orders::random(term, &mut Rng::new(options.seed), &mut meter),
    };
    let result = match normal {
        Ok(term) if term.size() > options.limits.output => Err(Halt::TooLarge(Limit::Output)),
        result => result,
    };
    Outcome { result, steps: meter.steps }
}
