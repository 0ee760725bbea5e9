//! The search for a call that needs its own value. It only proposes: the checker decides.

use super::check::{Certificate, hole};
use crate::pcf::eval::Evaluation;
use crate::pcf::expr::{Constant, Expr, Form};

/// Calls that are larger than this are not compared, so that each comparison is quick.
const LARGEST_CALL: u64 = 2_000;

/// A call `fix f t1 ... tn` whose evaluation has begun and not ended.
struct Call {
    /// `f` and each `ti`, with whether the evaluation has turned to it since.
    arguments: Vec<(Expr, bool)>,
    /// The number of frames that wait for its value.
    waiting: usize,
    /// The steps taken before it.
    time: u64,
}

impl Call {
    /// A loop, if the call that `evaluation` has come to must go the way that this one went.
    fn repeated_by(&self, evaluation: &Evaluation) -> Option<Certificate> {
        if self.arguments.len() != evaluation.arguments().count() {
            return None;
        }
        let pairs = || self.arguments.iter().zip(evaluation.arguments());
        // Where arguments change, the others must be the very same nodes: one that is only equal
        // may have been built from one that changes.
        let has_holes = pairs().all(|((old, is_needed), new)| !is_needed || old.is(new));
        (has_holes || pairs().all(|((old, _), new)| old == new)).then(|| {
            let arguments = self.arguments.iter().map(|(argument, is_needed)| {
                if has_holes && !is_needed { hole(argument.ty()) } else { argument.clone() }
            });
            let call = arguments.fold(evaluation.term.clone(), Expr::app);
            Certificate { lead_in: self.time, call, period: evaluation.steps - self.time }
        })
    }
}

#[derive(Default)]
pub struct Watch {
    watched: Option<Call>,
    calls: u64,
}

impl Watch {
    /// It must be shown every state of one evaluation.
    pub fn observe(&mut self, evaluation: &Evaluation) -> Option<Certificate> {
        let (term, frames) = (&evaluation.term, evaluation.stack.len());
        self.watched.take_if(|call| frames < call.waiting);
        for (argument, is_needed) in self.watched.iter_mut().flat_map(|call| &mut call.arguments) {
            *is_needed |= argument.is(term);
        }
        if !matches!(term.form(), Form::Const(Constant::Fix)) || !is_small_call(evaluation) {
            return None;
        }
        let found = self.watched.as_ref().and_then(|call| call.repeated_by(evaluation));
        // The watch moves ever more rarely, so a loop is found wherever it starts.
        self.calls += 1;
        if self.watched.is_none() || self.calls.is_power_of_two() {
            let arguments: Vec<_> = evaluation.arguments().map(|t| (t.clone(), false)).collect();
            let waiting = frames - arguments.len();
            self.watched = Some(Call { arguments, waiting, time: evaluation.steps });
        }
        found
    }
}

fn is_small_call(evaluation: &Evaluation) -> bool {
    let mut sizes = evaluation.arguments().map(Expr::size);
    sizes.try_fold(LARGEST_CALL, u64::checked_sub).is_some_and(|left| left < LARGEST_CALL)
}
