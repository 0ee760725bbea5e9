//! `lrec crosscheck`.

use std::collections::BTreeMap;

use anyhow::Result;
use lrec::{Evaluator, Halt};
use serde::Serialize;

use super::Common;
use super::evaluation::{EvaluationArgs, OutcomeJson, explain};
use super::input::Input;
use super::output::{Exit, print, print_json, remark};

/// Run every evaluator on a program and report whether they agree
///
/// They agree if they give the same value up to alpha, or all run out of fuel, with the same count
/// for each rule. If a limit stops one of them, the check is undecided.
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    evaluation: EvaluationArgs,
}

#[derive(Serialize)]
struct Json {
    #[serde(flatten)]
    outcome: OutcomeJson,
    agree: Option<bool>,
    evaluators: BTreeMap<Evaluator, OutcomeJson>,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        let term = self.input.term(limits)?;
        let check = lrec::crosscheck(&term, &self.evaluation.options(limits))?;
        let (verdict, exit) = match check.agree() {
            Some(true) => ("agree", Exit::Success),
            Some(false) => ("DISAGREE", Exit::Disagreement),
            None => ("undecided", Exit::Undecided),
        };
        if common.output.json {
            let each =
                check.outcomes.iter().map(|(by, outcome)| (*by, OutcomeJson::new(outcome, limits)));
            let outcome = OutcomeJson::new(check.outcome(), limits);
            print_json(&Json { outcome, agree: check.agree(), evaluators: each.collect() })?;
            return Ok(exit);
        }
        for (evaluator, outcome) in &check.outcomes {
            print(format_args!("{evaluator:9} {outcome}"))?;
            if let Err(halt @ Halt::TooLarge(_)) = outcome.result {
                remark(format_args!(
                    "{evaluator}: {}",
                    explain(halt, outcome.steps.total(), limits)
                ));
            }
        }
        print(verdict)?;
        Ok(exit)
    }
}
