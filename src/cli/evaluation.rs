//! The flags and the reporting that the evaluating commands share.

use crate::pcf::Encoding;
use crate::{Goal, Halt, Limits, Options, Outcome, Response, Steps, Strategy};
use anyhow::Result;
use serde::Serialize;

use super::Common;
use super::flags::{count, one_of};
use super::input::Input;
use super::output::{Exit, print, print_json, remark};

#[derive(clap::Args)]
pub struct EvaluationArgs {
    /// When arguments are evaluated: by name, by value, or by need (on the vm) [default: cbn]
    #[arg(long, value_parser = one_of(Strategy::ALL, Strategy::name))]
    strategy: Option<Strategy>,

    /// Stop at the paper's values (whnf), or go on under S and through pairs (deep)
    #[arg(long, default_value_t, value_parser = one_of(Goal::ALL, Goal::name))]
    goal: Goal,

    /// The number of steps allowed [default: 10000000]
    #[arg(long, value_name = "STEPS", value_parser = count)]
    fuel: Option<u64>,
}

impl EvaluationArgs {
    pub fn options(&self, limits: &Limits) -> Options {
        self.options_over(Options::default(), limits)
    }

    /// The `defaults`, but for the flags that were given.
    pub fn options_over(&self, defaults: Options, limits: &Limits) -> Options {
        defaults
            .strategy(self.strategy.unwrap_or(defaults.strategy))
            .goal(self.goal)
            .fuel(self.fuel.unwrap_or(defaults.fuel))
            .limits(*limits)
    }
}

#[derive(clap::Args)]
pub struct Speed {
    /// Use the vm, call-by-need, the lean encoding of PCF and fuel 10^9, unless a flag says otherwise
    #[arg(long)]
    pub fast: bool,
}

impl Speed {
    pub fn defaults(&self) -> Options {
        if self.fast { Options::fast() } else { Options::default() }
    }

    pub fn choose_encoding(&self, input: &mut Input) {
        if self.fast {
            input.default_to(Encoding::Lean);
        }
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
    Ok(conclude(outcome, &common.limits))
}

/// The value has been shown, if there is one. Says why there is none.
pub fn conclude(outcome: &Outcome, limits: &Limits) -> Exit {
    let Err(halt) = outcome.result else { return Exit::Success };
    remark(explain(halt, outcome.steps.total(), limits));
    Exit::Undecided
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
