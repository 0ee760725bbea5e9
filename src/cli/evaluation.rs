//! The flags and the reporting that the evaluating commands share.

use anyhow::Result;
use lrec::{Goal, Halt, Limits, Options, Outcome, Response, Steps, Strategy};
use serde::Serialize;

use super::Common;
use super::flags::{count, one_of};
use super::output::{Exit, print, print_json, remark};

#[derive(clap::Args)]
pub struct EvaluationArgs {
    /// When arguments are evaluated: by name or by value
    #[arg(long, default_value_t, value_parser = one_of(Strategy::ALL, Strategy::name))]
    strategy: Strategy,

    /// Stop at the paper's values (whnf), or go on under S and through pairs (deep)
    #[arg(long, default_value_t, value_parser = one_of(Goal::ALL, Goal::name))]
    goal: Goal,

    /// The number of steps allowed
    #[arg(long, value_name = "STEPS", default_value_t = Options::DEFAULT_FUEL, value_parser = count)]
    fuel: u64,
}

impl EvaluationArgs {
    pub fn options(&self, limits: &Limits) -> Options {
        Options::default().strategy(self.strategy).goal(self.goal).fuel(self.fuel).limits(*limits)
    }
}

/// An outcome in JSON: the protocol's response, and the count of each rule.
#[derive(Serialize)]
pub struct OutcomeJson {
    #[serde(flatten)]
    response: Response,
    rules: Steps,
}

impl OutcomeJson {
    pub fn new(outcome: &Outcome, limits: &Limits) -> Self {
        Self { response: Response::of_outcome(outcome, limits), rules: outcome.steps }
    }
}

/// Prints the value alone, or says why there is none.
pub fn report(outcome: &Outcome, common: &Common) -> Result<Exit> {
    if common.output.json {
        print_json(&OutcomeJson::new(outcome, &common.limits))?;
    } else if let Ok(value) = &outcome.result {
        print(format_args!("{value:#}"))?;
    }
    let Err(halt) = outcome.result else { return Ok(Exit::Success) };
    remark(explain(halt, outcome.steps.total(), &common.limits));
    Ok(Exit::Undecided)
}

/// Why an evaluation has no value, and what can be done about it.
pub fn explain(halt: Halt, steps: u64, limits: &Limits) -> String {
    match halt {
        Halt::OutOfFuel => {
            format!("out of fuel after {steps} steps: the program diverges, or needs more --fuel")
        }
        Halt::Stuck => {
            format!("stuck after {steps} steps: no rule applies, and the term is no value")
        }
        Halt::TooLarge(limit) => {
            format!("too large after {steps} steps: {}", limits.exceeded(limit))
        }
        _ => format!("{halt} after {steps} steps"),
    }
}
