//! Verdicts written as theorems for Coq (`spec/certificates.md`).
//!
//! A file has two parts. Its evidence is data for the checker in `spec/coq/certificates`, and nobody
//! need read it. Its statements are for people. Coq checks that each is what its evidence shows, so a
//! fault in this module can make a file fail, or misstate a claim in plain sight, and no more.

mod evidence;
mod names;
mod proofs;
mod refutations;
mod statements;
mod walks;

use std::fmt;

pub use names::is_identifier;

use super::options::CheckOptions;
use super::verdict::{Checked, Verdict};
use crate::base::calculus::Calculus;
use crate::syntax::claim::{Claim, Statement};
use evidence::Writer;
use names::{Names, comment};
use statements::Statements;

const OPENING: &str = "\
(** Verdicts of lrec check, as theorems. To check them: coqc -R spec/coq Lrec FILE.v

    The statements come after the line `End Evidence.`, and spec/coq/definitions/Phrases.v explains their
    notation. The module Evidence is never imported, so nothing in it can change what they mean. *)
From Lrec Require Certificates.

Module Evidence.
Import Certificates.
";

const MIDDLE: &str = "\
End Evidence.

From Lrec Require Import Terms Typing Claims Phrases.
Import Syntax.
Local Set Warnings \"-abstract-large-number\".
";

/// The most names that a claim may quantify. Coq numbers them in unary.
const MOST_NAMES: u64 = 500;

pub struct CoqFile {
    pub text: String,
    /// The names of its theorems.
    pub theorems: Vec<String>,
    /// A sentence on each verdict that has none.
    pub omissions: Vec<String>,
}

/// Why a verdict has no certificate.
#[derive(Clone, Copy)]
enum Gap {
    Unsettled(Verdict),
    Uncovered(&'static str),
    TooLarge(&'static str, u64),
}

/// Such a proof takes `erase[A] t` for an application, which in Coq it is not.
const ERASING: Gap = Gap::Uncovered("proofs that erase or copy at all types");

impl Gap {
    /// Refuses an `amount` of some `unit` that is over the `most` that Coq is given.
    fn at_most(amount: u64, most: u64, unit: &'static str) -> Result<(), Self> {
        if amount <= most { Ok(()) } else { Err(Self::TooLarge(unit, most)) }
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsettled(verdict) => {
                write!(f, "it is {verdict}, and neither proved nor refuted")
            }
            Self::Uncovered(what) => write!(f, "certificates do not cover {what}"),
            Self::TooLarge(unit, most) => write!(f, "it would need more than {most} {unit}"),
        }
    }
}

/// The theorems for the `results` of one file of claims.
pub fn write(results: &[Checked], options: &CheckOptions) -> CoqFile {
    let titles: Vec<String> = results.iter().map(title).collect();
    let claims = || results.iter().filter_map(|checked| checked.claim.as_ref());
    let definitions = claims().next_back().map_or(&[][..], |claim| &claim.definitions);
    let defined = definitions.iter().map(|(name, _)| name.as_str());
    let mut names = Names::new(titles.iter().map(String::as_str).chain(defined));
    // The names of the theorems are promised, so they are given out first.
    let identifiers: Vec<String> = titles.iter().map(|title| names.global(title)).collect();
    let mut statements = Statements::new(options.calculus, definitions, names);
    let (mut writer, mut theorems, mut omissions) = (Writer::new(options), Vec::new(), Vec::new());
    for ((checked, title), theorem) in results.iter().zip(&titles).zip(identifiers) {
        let written = covered(checked, options).and_then(|claim| {
            let (negation, proof) = match (checked.proof(), checked.refutation()) {
                (_, Some(refutation)) => ("~ ", writer.refutation(claim, refutation)?),
                (Some(lemma), None) => ("", writer.proof(claim, lemma)?),
                (None, None) => return Err(ERASING),
            };
            let (note, statement) = (names::note(title, &theorem), statements.claim(claim)?);
            Ok(format!(
                "{note}Theorem {theorem} :\n  {negation}{statement}.\nProof. exact {proof}. Qed."
            ))
        });
        match written {
            Ok(text) => {
                statements.add(&text);
                theorems.push(theorem);
            }
            Err(gap) => {
                let omission = format!("{} has no certificate: {gap}", checked.name);
                statements.add(&comment(&omission));
                omissions.push(omission);
            }
        }
    }
    let text = [OPENING, writer.text(), MIDDLE, statements.text()].concat();
    CoqFile { text, theorems, omissions }
}

fn title(checked: &Checked) -> String {
    let suffix = if checked.verdict() == Verdict::Refuted { "_refuted" } else { "" };
    format!("{}{suffix}", checked.name)
}

/// The claim, if it is of a kind that Coq has a checker for.
fn covered<'c>(checked: &'c Checked, options: &CheckOptions) -> Result<&'c Claim, Gap> {
    let is_alike = |it: &Statement| matches!(it, Statement::Alike(_));
    match &checked.claim {
        _ if !matches!(checked.verdict(), Verdict::Proved | Verdict::Refuted) => {
            Err(Gap::Unsettled(checked.verdict()))
        }
        _ if !options.relax.is_empty() => Err(Gap::Uncovered("relaxed rules")),
        None if options.calculus == Calculus::Pcf => Err(Gap::Uncovered("claims about PCF")),
        None => Err(Gap::Uncovered("--metatheory")),
        Some(claim) if !claim.types.is_empty() && claim.statements().any(is_alike) => {
            Err(Gap::Uncovered("`~` in a claim over all types"))
        }
        Some(claim) => {
            let names = claim.types.len() + claim.variables.len();
            Gap::at_most(names as u64, MOST_NAMES, "names").map(|()| claim)
        }
    }
}

fn calculus_name(calculus: Calculus) -> &'static str {
    match calculus {
        Calculus::L => "SystemL",
        Calculus::Lrec | Calculus::Pcf => "LRec",
        Calculus::Lmu => "LMu",
    }
}
