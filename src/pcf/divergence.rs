//! Proving that a program has no value, which running out of fuel does not.

use super::eval::Evaluation;
use super::expr::{Constant, Expr, Form};

/// Calls that are larger than this are not compared, so that each comparison is quick.
const LARGEST_CALL: u64 = 2_000;

/// A call `fix f t1 ... tn` whose evaluation has begun and not ended.
struct Call {
    arguments: Vec<Expr>,
    /// The number of frames that wait for its value.
    waiting: usize,
}

/// Looks for a call that needs its own value. Evaluation is deterministic, so that call would need
/// itself again for ever. Finding none proves nothing.
#[derive(Default)]
pub struct Watch {
    pub found_loop: bool,
    watched: Option<Call>,
    calls: u64,
}

impl Watch {
    /// It must be shown every state of one evaluation.
    pub fn observe(&mut self, evaluation: &Evaluation) {
        let frames = evaluation.stack.len();
        match evaluation.term.form() {
            Form::Num(_) => drop(self.watched.take_if(|call| call.waiting >= frames)),
            Form::Const(Constant::Fix) if !self.found_loop && is_small(evaluation) => {
                let is_repeated = |call: &Call| evaluation.arguments().eq(&call.arguments);
                self.found_loop = self.watched.as_ref().is_some_and(is_repeated);
                // The watch moves ever more rarely, so a loop is found wherever it starts.
                self.calls += 1;
                if self.watched.is_none() || self.calls.is_power_of_two() {
                    let arguments: Vec<Expr> = evaluation.arguments().cloned().collect();
                    self.watched = Some(Call { waiting: frames - arguments.len(), arguments });
                }
            }
            _ => {}
        }
    }
}

fn is_small(evaluation: &Evaluation) -> bool {
    let mut sizes = evaluation.arguments().map(Expr::size);
    sizes.try_fold(LARGEST_CALL, u64::checked_sub).is_some()
}
