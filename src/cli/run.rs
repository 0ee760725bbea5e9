//! `lrec run`.

use crate::{Evaluator, Halt, Response, Strategy};
use anyhow::{Context, Result, ensure};

use super::Common;
use super::evaluation::{EvaluationArgs, Speed, explain, report};
use super::flags::one_of;
use super::input::Input;
use super::output::{Exit, print, print_json, remark};

/// Evaluate a program and print its value
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The evaluator to use [default: machine, or vm for call-by-need]
    #[arg(long, value_parser = one_of(Evaluator::ALL, Evaluator::name))]
    evaluator: Option<Evaluator>,

    /// Evaluate PCF by its own rules, without compiling it, and print a PCF value
    #[arg(long, conflicts_with_all = ["evaluator", "encoding", "fast"])]
    direct: bool,

    #[command(flatten)]
    evaluation: EvaluationArgs,

    #[command(flatten)]
    speed: Speed,
}

impl Args {
    pub fn execute(mut self, common: &Common) -> Result<Exit> {
        if self.direct {
            return self.evaluate_pcf(common);
        }
        let mut defaults = self.speed.defaults();
        // An evaluator that was asked for wins over a strategy that was only implied.
        if self.evaluator.is_some_and(|evaluator| evaluator.admit(defaults.strategy).is_err()) {
            defaults.strategy = Strategy::default();
        }
        let options = self.evaluation.options_over(defaults, &common.limits);
        let implied =
            if self.speed.fast { Evaluator::Vm } else { Evaluator::default_for(options.strategy) };

        self.speed.choose_encoding(&mut self.input);
        let term = self.input.term(&common.limits)?;
        let outcome = self.evaluator.unwrap_or(implied).evaluate(&term, &options)?;
        let exit = report(&outcome, common)?;
        if outcome.result == Err(Halt::OutOfFuel) && !self.speed.fast {
            remark("help: try --fast, which shares work and allows 10^9 steps");
        }
        Ok(exit)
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
