//! `lrec crosscheck`.

use std::collections::BTreeMap;

use anyhow::Result;
use serde::Serialize;

use super::Common;
use super::evaluation::{EvaluationArgs, Speed};
use super::flags::one_of;
use super::input::Input;
use super::output::{Exit, print, print_json, remark};
use crate::query::answer::Answer;
use crate::query::crosscheck::WholeCheck;
use crate::{Calculus, Evaluator, Limits, Response};

/// Run every evaluator on a program and report whether they agree
///
/// They agree if they give the same value up to alpha, or all run out of fuel, with the same count
/// for each rule. If a limit stops one of them, the check is undecided.
///
/// Under call-by-need, the vm's value is compared modulo reduction with the machine's by name.
///
/// A PCF program is compiled, and the result is also compared with PCF's own evaluation. That is
/// undecided where only the fuel stands between the two. With --fast, just two run: the vm on the
/// lean encoding, and PCF's own evaluator by need.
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
struct Json<'a> {
    #[serde(flatten)]
    response: Response,
    agree: Option<bool>,
    evaluators: BTreeMap<Evaluator, Response>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pcf: Option<PcfJson<'a>>,
}

#[derive(Serialize)]
struct PcfJson<'a> {
    #[serde(flatten)]
    response: Response,
    diverges: bool,
    agree: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
}

impl Args {
    pub fn execute(mut self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        self.speed.choose_encoding(&mut self.input);
        let reader = self.input.reader(limits);
        let term = reader.read_any(&self.input.source(&reader)?)?;
        let options = self.evaluation.options_over(self.speed.defaults(), limits);
        let check = WholeCheck::run(&term, reader.encoding, &options)?;
        let exit = match check.agree() {
            Some(true) => Exit::Success,
            Some(false) => Exit::Disagreement,
            None => Exit::Undecided,
        };
        if common.output.json {
            print_json(&json(&check, limits))?;
            return Ok(exit);
        }
        for (line, why) in check.lines() {
            print(line)?;
            why.into_iter().for_each(remark);
        }
        Ok(exit)
    }
}

fn json<'a>(check: &'a WholeCheck, limits: &Limits) -> Json<'a> {
    let printed = |outcome| Response::printed(&Answer::of_outcome(outcome, limits), Calculus::Lrec);
    let each = check.linear.outcomes.iter().map(|(by, outcome)| (*by, printed(outcome)));
    let pcf = check.pcf.as_ref().map(|(direct, agreement)| PcfJson {
        response: Response::printed(
            &Answer::of_pcf_outcome(&direct.outcome, limits),
            Calculus::Pcf,
        ),
        diverges: direct.diverges,
        agree: agreement.decided(),
        reason: agreement.reason(),
    });
    let response = printed(check.linear.outcome());
    Json { response, agree: check.agree(), evaluators: each.collect(), pcf }
}
