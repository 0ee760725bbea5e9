//! The evaluators, and the check that they agree.

pub mod bigstep;
pub mod crosscheck;
pub mod gauge;
pub mod machine;
pub mod options;
pub mod outcome;
pub mod rewriter;

use crate::error::Error;
use crate::limits::Limit;
use crate::named::named_enum;
use crate::term::Term;
use options::Options;
use outcome::{Halt, Outcome};

named_enum! {
    /// One of the separately written evaluators.
    #[derive(Default)]
    pub enum Evaluator: "evaluator" {
        /// The reduction rules, searched for from the root at every step.
        Rewriter = "rewriter",
        /// The evaluation relation `t ⇓ V`.
        Bigstep = "bigstep",
        /// The paper's stack machine.
        #[default]
        Machine = "machine",
    }
}

impl Evaluator {
    /// Evaluates `term`. It is an error if the term is not closed.
    pub fn evaluate(self, term: &Term, options: &Options) -> Result<Outcome, Error> {
        term.require_closed()?;
        let mut outcome = match self {
            Evaluator::Rewriter => rewriter::evaluate(term, options),
            Evaluator::Bigstep => bigstep::evaluate(term, options),
            Evaluator::Machine => machine::evaluate(term, options),
        };
        // Sharing lets a small evaluation build a value that could never be printed or compared.
        if outcome.result.as_ref().is_ok_and(|value| value.size() > options.limits.output) {
            outcome.result = Err(Halt::TooLarge(Limit::Output));
        }
        Ok(outcome)
    }
}
