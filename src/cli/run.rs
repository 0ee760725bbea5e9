//! `lrec run`.

use anyhow::Result;
use lrec::Evaluator;

use super::Common;
use super::evaluation::{EvaluationArgs, report};
use super::flags::one_of;
use super::input::Input;
use super::output::Exit;

/// Evaluate a program and print its value
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The evaluator to use
    #[arg(long, default_value_t, value_parser = one_of(Evaluator::ALL, Evaluator::name))]
    evaluator: Evaluator,

    #[command(flatten)]
    evaluation: EvaluationArgs,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let term = self.input.term(&common.limits)?;
        let outcome = self.evaluator.evaluate(&term, &self.evaluation.options(&common.limits))?;
        report(&outcome, common)
    }
}
