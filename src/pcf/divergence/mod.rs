//! Proving that a program has no value, which running out of fuel does not (`spec/divergence.md`).

mod check;
mod search;

pub use check::{Certificate, check};

use super::eval;
use super::expr::Expr;
use crate::eval::options::Options;
use crate::eval::outcome::Halt;
use search::Watch;

/// The result and the steps of an evaluation of the closed `program`, and any call that it was shown
/// to make and never finish. Finding one ends the evaluation if it `stops`.
pub fn evaluate(
    program: &Expr,
    options: &Options,
    stops: bool,
) -> ((Result<Expr, Halt>, u64), Option<Expr>) {
    let (mut watch, mut looping) = (Some(Watch::default()), None);
    let outcome = eval::evaluate(program, options, |state| {
        if let Some(certificate) = watch.as_mut().and_then(|watch| watch.observe(state)) {
            // A check replays the whole evaluation, so only the first proposal gets one.
            (watch, looping) = (None, check(program, &certificate, options));
        }
        !stops || looping.is_none()
    });
    (outcome, looping)
}
