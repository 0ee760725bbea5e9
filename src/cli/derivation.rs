//! The flags with which `lrec type` prints a derivation.

use crate::render::derivation::Outline;
use crate::render::latex::Proof;
use crate::render::notation::Notation;
use crate::render::typing::derive;
use crate::syntax::parser::Definitions;
use crate::{Reader, Response, Term};
use anyhow::{Result, ensure};

use super::Common;
use super::output::{Exit, print};
use super::showing::{Folding, JsonStream, exclude_json};

#[derive(clap::Args)]
pub struct DerivationArgs {
    /// Print the typing derivation, with premises above their conclusion
    #[arg(long)]
    derivation: bool,

    /// Print the derivation as a LaTeX document (bussproofs)
    #[arg(long)]
    latex: bool,

    #[command(flatten)]
    folding: Folding,
}

impl DerivationArgs {
    pub fn wanted(&self) -> bool {
        self.derivation || self.latex || self.folding.fold
    }

    /// Prints the derivation of `term`, which was read with `definitions`.
    pub fn print(
        &self,
        term: &Term,
        definitions: &Definitions,
        reader: &Reader,
        common: &Common,
    ) -> Result<Exit> {
        exclude_json(self.latex, "--latex", common)?;
        exclude_json(self.folding.fold, "--fold", common)?;
        let notation = self.folding.notation(reader, definitions, common);
        if self.latex {
            let mut proof = Proof::default();
            derive(term, &notation, &common.limits, |line| proof.add(&line))?;
            print(proof.document())?;
            return Ok(Exit::Success);
        }
        list(term, reader, &notation, common.output.json)
    }
}

/// Prints a typing derivation as text, or as one JSON object.
pub fn list(term: &Term, reader: &Reader, notation: &Notation, json: bool) -> Result<Exit> {
    let limits = &reader.limits;
    let typing = reader.typing(term)?;
    if json {
        let mut stream = JsonStream::new("derivation");
        derive(term, notation, limits, |line| stream.push(&line))?;
        stream.finish(&Response::from(&typing))?;
    } else {
        let mut outline = Outline::default();
        derive(term, notation, limits, |line| {
            ensure!(!limits.is_interrupted(), "interrupted");
            print(outline.draw(&line))
        })?;
    }
    Ok(Exit::Success)
}
