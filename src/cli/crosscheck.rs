//! `lrec crosscheck`.

use std::collections::BTreeMap;

use crate::{Evaluator, Halt, Strategy};
use anyhow::Result;
use serde::Serialize;

use super::Common;
use super::crosscheck_pcf::{Comparison, ComparisonJson};
use super::evaluation::{EvaluationArgs, OutcomeJson, Speed, explain};
use super::flags::one_of;
use super::input::Input;
use super::output::{Exit, print, print_json, remark};

/// Run every evaluator on a program and report whether they agree
///
/// They agree if they give the same value up to alpha, or all run out of fuel, with the same count
/// for each rule. If a limit stops one of them, the check is undecided.
///
/// Under call-by-need, the vm's value is compared modulo reduction with the machine's by name.
///
/// A PCF program is compiled, and the result is also compared with PCF's own evaluation. That is
/// undecided where only the fuel stands between the two.
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Accepted so that the flags of `run` serve here too; every evaluator runs whichever is named
    #[arg(long = "evaluator", value_name = "EVALUATOR")]
    #[arg(value_parser = one_of(Evaluator::ALL, Evaluator::name))]
    _evaluator: Option<Evaluator>,

    #[command(flatten)]
    evaluation: EvaluationArgs,

    #[command(flatten)]
    speed: Speed,
}

#[derive(Serialize)]
struct Json {
    #[serde(flatten)]
    outcome: OutcomeJson,
    agree: Option<bool>,
    evaluators: BTreeMap<Evaluator, OutcomeJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pcf: Option<ComparisonJson>,
}

impl Args {
    pub fn execute(mut self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        self.speed.choose_encoding(&mut self.input);
        let encoding = self.input.reader(limits).encoding;
        let program = self.input.pcf(limits)?;
        let term = match &program {
            Some(program) => program.compile(encoding, limits)?,
            None => self.input.term(limits)?,
        };
        let options = self.evaluation.options_over(self.speed.defaults(), limits);
        let check = crate::crosscheck(&term, &options)?;
        let compare = |program| Comparison::new(&program, encoding, check.outcome(), &options);
        let pcf = program.map(compare).transpose()?;
        let linear = check.agree();
        let agree = pcf.as_ref().map_or(linear, |pcf| pcf.agree(linear));
        let (verdict, exit) = match agree {
            Some(true) => ("agree", Exit::Success),
            Some(false) => ("DISAGREE", Exit::Disagreement),
            None => ("undecided", Exit::Undecided),
        };
        if common.output.json {
            let each =
                check.outcomes.iter().map(|(by, outcome)| (*by, OutcomeJson::new(outcome, limits)));
            let outcome = OutcomeJson::new(check.outcome(), limits);
            let pcf = pcf.map(|pcf| pcf.json(&options));
            print_json(&Json { outcome, agree, evaluators: each.collect(), pcf })?;
            return Ok(exit);
        }
        for (evaluator, outcome) in &check.outcomes {
            let strategy = match (options.strategy, evaluator) {
                (Strategy::Need, Evaluator::Vm) => " by need",
                (Strategy::Need, _) => " by name",
                _ => "",
            };
            print(format_args!("{evaluator:9} {outcome}{strategy}"))?;
            if let Err(halt @ Halt::TooLarge(_)) = outcome.result {
                remark(format_args!(
                    "{evaluator}: {}",
                    explain(halt, outcome.steps.total(), limits)
                ));
            }
        }
        pcf.as_ref().map(Comparison::print).transpose()?;
        print(verdict)?;
        Ok(exit)
    }
}
