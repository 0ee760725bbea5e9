//! `lrec serve`.

use std::io;

use crate::oracle::serve::serve;
use crate::{Evaluator, Reference};
use anyhow::Result;

use super::Common;
use super::flags::one_of;
use super::output::Exit;

/// Answer the protocol on standard input and output
///
/// Each line is a JSON request, such as {"id": 1, "op": "eval", "term": "add 2 3"}, and gets one
/// line of JSON in response. oracle/protocol.md has the rest.
#[derive(clap::Args)]
pub struct Args {
    /// The evaluator that answers `eval` by name and by value
    #[arg(long, default_value_t, value_parser = one_of(Evaluator::ALL, Evaluator::name))]
    evaluator: Evaluator,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let reference = Reference { evaluator: self.evaluator, limits: common.limits };
        serve(reference, io::stdin().lock(), io::stdout().lock())?;
        Ok(Exit::Success)
    }
}
