//! PCF: its own typing and evaluation, and its compilation into L-rec.
//!
//! ```
//! use lrec::pcf::{self, Encoding};
//! use lrec::{Evaluator, Limits, Options};
//!
//! let limits = Limits::default();
//! let program = pcf::parse("let rec f n = ifz n then 1 else n * f (n - 1) in f 3")?;
//! assert_eq!(pcf::show_type(&program.typing(&limits)?.ty), "Nat");
//!
//! // PCF's own evaluator and the compiled term give the same number.
//! assert_eq!(program.evaluate(100_000, &limits)?.result, Ok(pcf::parse("6")?));
//! let term = program.compile(Encoding::Lean, &limits)?;
//! let outcome = Evaluator::default().evaluate(&term, &Options::default())?;
//! assert_eq!(outcome.result, Ok(lrec::parse("6")?));
//! # Ok::<(), lrec::Error>(())
//! ```
//!
//! [`Reader::read_pcf`](crate::Reader::read_pcf) also reads open programs, and takes limits.

pub(crate) mod arithmetic;
pub(crate) mod compile;
pub(crate) mod eval;
mod extent;
mod ill_typed;
mod need;
mod program;
mod syntax;
mod typing;

pub(crate) mod check;
pub(crate) mod claims;
pub(crate) mod divergence;
pub(crate) mod expr;
pub(crate) mod generate;
pub(crate) mod literal;
pub(crate) mod shrink;
pub(crate) mod strictness;

pub use compile::Encoding;
pub(crate) use ill_typed::{IllTyped, annotated};
pub use program::{Outcome, Program, show_type};
pub(crate) use syntax::parser::claims::read as parse_claims;
pub(crate) use syntax::parser::{Definitions, parse_type};
pub(crate) use syntax::{parser::read, printer::write, tree::Tree};
pub(crate) use typing::principal_type;

use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::syntax::source::Source;

/// Reads a closed, well-typed PCF program.
pub fn parse(text: &str) -> Result<Program, Error> {
    let source = Source::new("<input>", text);
    Program::read_after(&Definitions::default(), &source, false, &Limits::DEFAULT)?.1
}
