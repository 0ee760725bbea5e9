//! What the commands that show traces, derivations and graphs share.

use std::env;
use std::io::{self, IsTerminal, Write};

use crate::render::notation::Notation;
use crate::syntax::parser::Definitions;
use crate::{Reader, Source, Term};
use anyhow::{Result, ensure};
use serde::Serialize;

use super::Common;
use super::output::print;
use super::progress::Stdout;

#[derive(clap::Args)]
pub struct Folding {
    /// Show prelude terms and the program's definitions by name
    #[arg(long)]
    pub fold: bool,
}

impl Folding {
    /// The program, and how to show the terms that come from it. Both are from one reading, so
    /// that a definition is recognised by its address, however large it is.
    pub fn read(
        &self,
        reader: &Reader,
        source: &Source,
        common: &Common,
    ) -> Result<(Term, Notation)> {
        exclude_json(self.fold, "--fold", common)?;
        let file = reader.read_after(&Definitions::new(), source)?;
        Ok((file.main?, self.notation(reader, &file.definitions, common)))
    }

    /// How to show the terms of a program that was read with `definitions`.
    pub fn notation(
        &self,
        reader: &Reader,
        definitions: &Definitions,
        common: &Common,
    ) -> Notation {
        match (self.fold, common.output.json) {
            (true, _) => Notation::folded(reader.calculus, definitions),
            (false, true) => Notation::Core,
            (false, false) => Notation::Plain,
        }
    }
}

/// Refuses `flag` beside `--json`, which clap would miss when that precedes the command's name.
pub fn exclude_json(given: bool, flag: &str, common: &Common) -> Result<()> {
    ensure!(!(given && common.output.json), "{flag} cannot be used with --json");
    Ok(())
}

/// Whether standard output is a terminal on which text may be underlined.
pub fn can_underline() -> bool {
    io::stdout().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Prints one JSON object whose first field is a list, without holding the list.
pub struct JsonStream {
    /// What precedes the first item, until that is printed.
    opening: Option<String>,
}

impl JsonStream {
    pub fn new(field: &str) -> Self {
        Self { opening: Some(format!("{{\"{field}\":[")) }
    }

    pub fn push(&mut self, item: &impl Serialize) -> Result<()> {
        let before = self.opening.take().unwrap_or_else(|| ",".to_owned());
        Ok(write!(Stdout, "{before}{}", serde_json::to_string(item)?)?)
    }

    /// Ends the object with the fields of `rest`, which must have some.
    pub fn finish(self, rest: &impl Serialize) -> Result<()> {
        let rest = serde_json::to_string(rest)?;
        print(format_args!("{}],{}", self.opening.unwrap_or_default(), &rest[1..]))
    }
}
