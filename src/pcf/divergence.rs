//! Proving that a program has no value, which running out of fuel does not.

use super::eval::Evaluation;
use super::expr::{Constant, Expr, Form};
use crate::limits::Limits;

/// Calls that are larger than this are not compared, so that each comparison is quick.
const LARGEST_CALL: u64 = 2_000;

/// A call `fix f t1 ... tn` whose evaluation has begun and not ended.
struct Call {
    arguments: Vec<Expr>,
    /// The number of frames that wait for its value.
    waiting: usize,
}

/// Whether, within `fuel` steps, some call is seen to need its own value. Evaluation is
/// deterministic, so that call would need itself again for ever. `false` proves nothing.
pub fn loops(term: &Expr, fuel: u64, limits: &Limits) -> bool {
    let mut evaluation = Evaluation::start(term, fuel, limits);
    let mut watched: Option<Call> = None;
    let mut calls = 0u64;
    while let Ok(None) = evaluation.advance() {
        let frames = evaluation.stack.len();
        match evaluation.term.form() {
            Form::Num(_) => watched = watched.filter(|call| call.waiting < frames),
            Form::Const(Constant::Fix) if is_small(&evaluation) => {
                if watched.as_ref().is_some_and(|call| evaluation.arguments().eq(&call.arguments)) {
                    return true;
                }
                // The watch moves ever more rarely, so a loop is found wherever it starts.
                calls += 1;
                if watched.is_none() || calls.is_power_of_two() {
                    let arguments: Vec<Expr> = evaluation.arguments().cloned().collect();
                    watched = Some(Call { waiting: frames - arguments.len(), arguments });
                }
            }
            _ => {}
        }
    }
    false
}

fn is_small(evaluation: &Evaluation) -> bool {
    let mut sizes = evaluation.arguments().map(Expr::size);
    sizes.try_fold(LARGEST_CALL, u64::checked_sub).is_some()
}
