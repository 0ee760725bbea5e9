//! What `lrec crosscheck` adds for PCF: the comparison with PCF's own evaluator.

use crate::pcf::check::{Finding, Reference};
use crate::pcf::{Encoding, Program};
use crate::{Options, Outcome, Response};
use anyhow::Result;
use serde::Serialize;

use super::output::{print, remark};

pub struct Comparison {
    reference: Reference,
    finding: Finding,
}

#[derive(Serialize)]
pub struct ComparisonJson {
    #[serde(flatten)]
    response: Response,
    diverges: bool,
    agree: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

impl Comparison {
    /// Compares `program` with the outcome of its compiled term.
    pub fn new(program: &Program, by: Encoding, run: &Outcome, options: &Options) -> Result<Self> {
        let reference = Reference::new(program, options.fuel, &options.limits)?;
        Ok(Self { finding: reference.judge(run, by, options), reference })
    }

    /// The verdict on the whole, given that of the linear evaluators.
    pub fn agree(&self, evaluators: Option<bool>) -> Option<bool> {
        match (evaluators, self.finding.decided()) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (linear, own) => linear.and(own),
        }
    }

    pub fn json(&self, options: &Options) -> ComparisonJson {
        ComparisonJson {
            response: Response::of_pcf_outcome(&self.reference.outcome, &options.limits),
            diverges: self.reference.diverges,
            agree: self.finding.decided(),
            reason: self.finding.reason().map(str::to_owned),
        }
    }

    pub fn print(&self) -> Result<()> {
        let proof = if self.reference.diverges { " (diverges: a call needs itself)" } else { "" };
        print(format_args!("{:9} {}{proof}", "pcf", self.reference.outcome))?;
        if let Some(reason) = self.finding.reason() {
            remark(format_args!("pcf: {reason}"));
        }
        Ok(())
    }
}
