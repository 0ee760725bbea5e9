//! A term of a linear calculus or of PCF.

use std::fmt;

use crate::base::construct::Constructs;
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::pcf::{self, Encoding};
use crate::syntax::layout::lay_out;
use crate::syntax::printer;
use crate::term::{Term, Tokens};

/// A term that need be neither linear nor typed. `==` is alpha-equivalence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyTerm {
    Linear(Term),
    Pcf(pcf::Program),
    IllTypedPcf(pcf::IllTyped),
}

impl AnyTerm {
    pub fn tokens(&self) -> Tokens {
        match self {
            Self::Linear(term) => term.tokens(),
            Self::Pcf(program) => program.tokens(),
            Self::IllTypedPcf(term) => term.tokens(),
        }
    }

    pub fn constructs(&self) -> Constructs {
        match self {
            Self::Linear(term) => term.constructs(),
            Self::Pcf(program) => program.expr().constructs(),
            Self::IllTypedPcf(term) => term.constructs(),
        }
    }

    /// The form `{:#}`, in indented lines of at most `width` columns as far as its names allow.
    pub fn laid_out(&self, width: usize) -> String {
        lay_out(width, |page| match self {
            Self::Linear(term) => printer::write(term, page),
            Self::Pcf(program) => pcf::write(program.expr(), page),
            Self::IllTypedPcf(term) => page.word(&[&format!("{term:#}")]),
        })
    }

    /// The PCF term that `tokens` spell, whether or not it has a type.
    pub fn from_pcf_tokens(tokens: &Tokens, limits: &Limits) -> Result<Self, Error> {
        let typed = pcf::Program::typed_or_not(&tokens.0, limits)?;
        Ok(typed.map_or_else(Self::IllTypedPcf, Self::Pcf))
    }

    /// The term itself, or for PCF the compiled one.
    pub fn linear(&self, encoding: Encoding, limits: &Limits) -> Result<Term, Error> {
        match self {
            Self::Linear(term) => Ok(term.clone()),
            Self::Pcf(program) => program.compile(encoding, limits),
            Self::IllTypedPcf(term) => Err(term.error.clone()),
        }
    }
}

impl From<Term> for AnyTerm {
    fn from(term: Term) -> Self {
        Self::Linear(term)
    }
}

impl From<pcf::Program> for AnyTerm {
    fn from(program: pcf::Program) -> Self {
        Self::Pcf(program)
    }
}

/// Core syntax. The form `{:#}` is for people.
impl fmt::Display for AnyTerm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linear(term) => term.fmt(f),
            Self::Pcf(program) => program.fmt(f),
            Self::IllTypedPcf(term) => term.fmt(f),
        }
    }
}
