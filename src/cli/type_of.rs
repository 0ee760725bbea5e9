//! `lrec type`.

use crate::typing::closed_construction;
use crate::{Calculus, Response, Type, Typing, pcf};
use anyhow::Result;

use super::Common;
use super::derivation::DerivationArgs;
use super::input::Input;
use super::output::{Exit, print, print_json};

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
        let source = self.input.source(&common.limits)?;
        let is_of_compiled = self.closed_construction || self.derivation.wanted();
        if reader.calculus == Calculus::Pcf && !is_of_compiled {
            let typing = reader.read_pcf(&source)?.typing(&common.limits)?;
            return report(&typing, pcf::show_type, common);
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
        report(&reader.typing(&term)?, Type::to_string, common)
    }
}

pub fn report(typing: &Typing, show: fn(&Type) -> String, common: &Common) -> Result<Exit> {
    if common.output.json {
        print_json(&Response::of_typing(typing, show))?;
    } else {
        print(show(&typing.ty))?;
        for (name, ty) in &typing.context {
            print(format_args!("  {name} : {}", show(ty)))?;
        }
    }
    Ok(Exit::Success)
}
