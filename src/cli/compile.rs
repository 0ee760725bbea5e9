//! `lrec compile`.

use crate::encode::closing::close;
use crate::encode::minimisation::minimise;
use crate::encode::translation::{may_lose_termination, translate};
use crate::typing::closed_construction;
use crate::typing::fault::Fault;
use crate::{Calculus, Error, ErrorKind, Limits, Response, Term};
use anyhow::Result;

use super::Common;
use super::flags::one_of;
use super::input::Input;
use super::output::{Exit, print, print_json, remark};

/// Translate a program into another calculus
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The calculus to translate into [default: the program's own, or lrec for PCF]
    #[arg(long, value_name = "CALCULUS", value_parser = one_of(Calculus::ALL, Calculus::name))]
    to: Option<Calculus>,

    /// Allow free variables
    #[arg(long)]
    open: bool,

    /// Take the program as a function, and give the search for its least zero
    #[arg(long, alias = "minimise")]
    minimize: bool,

    /// Close each iterated function whose free variables are numbers or tuples of them
    #[arg(long)]
    closed_construction: bool,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        let reader = self.input.reader(limits).open(self.open);
        let from = match reader.calculus {
            Calculus::Pcf => Calculus::Lrec,
            linear => linear,
        };
        let to = self.to.unwrap_or(from);
        let (result, may_diverge) = reader.read_then(&self.input.source(limits)?, |term, _| {
            Ok((self.compile(term, from, to, limits)?, may_lose_termination(term, to)))
        })?;
        if common.output.json {
            print_json(&Response::value(&result))?;
        } else {
            print(format_args!("{result:#}"))?;
        }
        if may_diverge {
            remark("note: in lmu, a recursor whose counter never reaches 0 has no value");
        }
        Ok(Exit::Success)
    }

    fn compile(
        &self,
        term: &Term,
        from: Calculus,
        to: Calculus,
        limits: &Limits,
    ) -> Result<Term, Fault> {
        // Each step is first tried on the term as it was read, so that a fault points at its text.
        let mut result = translate(term, to, limits)?;
        if self.closed_construction {
            result = translate(&close(term, from, limits)?, to, limits)?;
            if closed_construction::check(&result).is_err() {
                let message = format!(
                    "the translation from {from} into {to} does not keep closed construction"
                );
                return Err(Error::new(ErrorKind::Calculus, message).into());
            }
        }
        if self.minimize {
            result = minimise(&result, to, limits)?;
        }
        Ok(result)
    }
}
