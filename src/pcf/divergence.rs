//! Proving that a program has no value, which running out of fuel does not.

use super::eval::Evaluation;
use super::expr::{Constant, Expr, Form};

/// Calls that are larger than this are not compared, so that each comparison is quick.
const LARGEST_CALL: u64 = 2_000;

/// A call `fix f t1 ... tn` whose evaluation has begun and not ended.
struct Call {
    /// `f` and each `ti`, with whether the evaluation has turned to it since.
    arguments: Vec<(Expr, bool)>,
    /// The number of frames that wait for its value.
    waiting: usize,
}

impl Call {
    /// Whether the call that `evaluation` has come to must go the way that this one went.
    fn is_repeated(&self, evaluation: &Evaluation) -> bool {
        let pairs = || self.arguments.iter().zip(evaluation.arguments());
        // Where arguments change, the others must be the very same nodes: one that is only equal
        // may have been built from one that changes.
        self.arguments.len() == evaluation.arguments().count()
            && (pairs().all(|((old, is_needed), new)| !is_needed || old.is(new))
                || pairs().all(|((old, _), new)| old == new))
    }
}

/// Looks for a call that needs its own value. Evaluation is deterministic, so that call would need
/// itself again for ever. Finding none proves nothing.
#[derive(Default)]
pub struct Watch {
    /// The call, once it is found.
    pub looping: Option<Expr>,
    watched: Option<Call>,
    calls: u64,
}

impl Watch {
    /// It must be shown every state of one evaluation.
    pub fn observe(&mut self, evaluation: &Evaluation) {
        if self.looping.is_some() {
            return;
        }
        let (term, frames) = (&evaluation.term, evaluation.stack.len());
        self.watched.take_if(|call| frames < call.waiting);
        for (argument, is_needed) in self.watched.iter_mut().flat_map(|call| &mut call.arguments) {
            *is_needed |= argument.is(term);
        }
        if matches!(term.form(), Form::Const(Constant::Fix)) && is_small_call(evaluation) {
            let repeated = self.watched.as_ref().filter(|call| call.is_repeated(evaluation));
            self.looping = repeated.map(|call| {
                call.arguments.iter().map(|(t, _)| t.clone()).fold(term.clone(), Expr::app)
            });
            // The watch moves ever more rarely, so a loop is found wherever it starts.
            self.calls += 1;
            if self.watched.is_none() || self.calls.is_power_of_two() {
                let arguments: Vec<_> =
                    evaluation.arguments().map(|t| (t.clone(), false)).collect();
                self.watched = Some(Call { waiting: frames - arguments.len(), arguments });
            }
        }
    }
}

fn is_small_call(evaluation: &Evaluation) -> bool {
    let mut sizes = evaluation.arguments().map(Expr::size);
    sizes.try_fold(LARGEST_CALL, u64::checked_sub).is_some_and(|left| left < LARGEST_CALL)
}
