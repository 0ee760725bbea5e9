//! The four evaluators, each written separately, and the choice among them.

pub mod bigstep;
pub mod gauge;
pub mod machine;
pub mod options;
pub mod outcome;
pub mod rewriter;
pub mod tracing;
pub mod vm;

use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limit;
use crate::base::named::named_enum;
use crate::term::Term;
use options::{Options, Strategy};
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
        /// Compiled code, tuned for speed. It alone has [`Strategy::Need`].
        Vm = "vm",
    }
}

impl Evaluator {
    /// The evaluator that runs `strategy` unless another is asked for.
    pub fn default_for(strategy: Strategy) -> Self {
        if strategy == Strategy::Need { Evaluator::Vm } else { Evaluator::default() }
    }

    /// Refuses a strategy that this evaluator lacks.
    pub(crate) fn admit(self, strategy: Strategy) -> Result<(), Error> {
        if strategy == Strategy::Need && self != Evaluator::Vm {
            let message = format!("the evaluator `{self}` has no strategy `need`; only `vm` has");
            return Err(Error::new(ErrorKind::Usage, message));
        }
        Ok(())
    }

    /// Evaluates `term`. It is an error if the term is not closed, or the evaluator lacks the strategy.
    pub fn evaluate(self, term: &Term, options: &Options) -> Result<Outcome, Error> {
        self.admit(options.strategy)?;
        term.require_closed()?;
        let mut outcome = match self {
            Evaluator::Rewriter => rewriter::evaluate(term, options),
            Evaluator::Bigstep => bigstep::evaluate(term, options),
            Evaluator::Machine => machine::evaluate(term, options),
            Evaluator::Vm => vm::evaluate(term, options)?,
        };
        // Sharing lets a small evaluation build a value that could never be printed or compared.
        if outcome.result.as_ref().is_ok_and(|value| value.size() > options.limits.output) {
            outcome.result = Err(Halt::TooLarge(Limit::Output));
        }
        Ok(outcome)
    }
}
