//! `lrec run`.

use anyhow::{Context, Result, ensure};
use lrec::{Evaluator, Response, Strategy};

use super::Common;
use super::evaluation::{EvaluationArgs, explain, report};
use super::flags::one_of;
use super::input::Input;
use super::output::{Exit, print, print_json, remark};

/// Evaluate a program and print its value
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The evaluator to use
    #[arg(long, default_value_t, value_parser = one_of(Evaluator::ALL, Evaluator::name))]
    evaluator: Evaluator,

    /// Evaluate PCF by its own rules, without compiling it, and print a PCF value
    #[arg(long, conflicts_with_all = ["evaluator", "encoding"])]
    direct: bool,

    #[command(flatten)]
    evaluation: EvaluationArgs,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        if self.direct {
            return self.evaluate_pcf(common);
        }
        let term = self.input.term(&common.limits)?;
        let outcome = self.evaluator.evaluate(&term, &self.evaluation.options(&common.limits))?;
        report(&outcome, common)
    }

    fn evaluate_pcf(&self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        let options = self.evaluation.options(limits);
        ensure!(options.strategy == Strategy::Cbn, "--direct evaluates by name only");
        let program = self.input.pcf(limits)?;
        let program = program.context("--direct is for PCF: pass --calculus pcf")?;
        let outcome = program.evaluate(options.fuel, limits)?;
        if common.output.json {
            print_json(&Response::of_pcf_outcome(&outcome, limits))?;
        } else if let Ok(value) = &outcome.result {
            print(format_args!("{value:#}"))?;
        }
        let Err(halt) = outcome.result else { return Ok(Exit::Success) };
        remark(explain(halt, outcome.steps, limits));
        Ok(Exit::Undecided)
    }
}
