//! `lrec type`.

use anyhow::Result;

use super::Common;
use super::answering::settle;
use super::derivation::DerivationArgs;
use super::input::Input;
use super::output::Exit;
use crate::Calculus;
use crate::query::method::Method;
use crate::query::question::{Query, Question};
use crate::typing::closed_construction;

/// Print the principal type of a program
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Allow free variables, and print their types below the term's
    #[arg(long)]
    open: bool,

    /// Also check that each function in `iter`, `rec` and `min` is closed where it is written
    #[arg(long)]
    closed_construction: bool,

    #[command(flatten)]
    derivation: DerivationArgs,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        // A type is the very thing asked for, so --untyped cannot waive it.
        let reader = self.input.reader(&common.limits).open(self.open).untyped(false);
        let source = self.input.source(&reader)?;
        let is_of_compiled = self.closed_construction || self.derivation.wanted();
        let method = Method::within(&common.limits);
        if reader.calculus == Calculus::Pcf && !is_of_compiled {
            let query = Query::new(Question::Type, Calculus::Pcf, reader.read_pcf(&source)?);
            return settle(&query, &method, common);
        }
        let (term, definitions) = reader.read_then(&source, |term, definitions| {
            if self.closed_construction {
                closed_construction::check(term)?;
            }
            Ok((term.clone(), definitions))
        })?;
        if self.derivation.wanted() {
            return self.derivation.print(&term, &definitions, &reader, common);
        }
        settle(&Query::new(Question::Type, reader.linear_calculus(), term), &method, common)
    }
}
