//! The term of a request or a response, in whichever calculus and whichever form.

use std::fmt;

use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::base::stack::grow;
use crate::pcf;
use crate::query::reader::Reader;
use crate::syntax::cursor::Cursor;
use crate::syntax::parser;
use crate::syntax::source::Source;
use crate::term::{Term, Token, Tokens};

/// A term that need be neither linear nor typed. `==` is alpha-equivalence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Program {
    Linear(Term),
    Pcf(pcf::Program),
    /// A [`pcf::Program`] always has a type, so a term without one stays a prefix list.
    IllTypedPcf(Tokens),
}

impl Program {
    /// The term that `text`, or `tokens`, or both alike spell. An empty form is an absent one.
    pub fn spelt(
        calculus: Calculus,
        text: &str,
        tokens: &Tokens,
        limits: &Limits,
    ) -> Result<Self, Error> {
        require_some(text, tokens)?;
        if tokens.0.is_empty() {
            return Self::from_text(calculus, text, limits);
        }
        let listed = Self::from_tokens(calculus, tokens, limits)?;
        if text.is_empty() {
            return Ok(listed);
        }
        match (Self::from_text(calculus, text, limits), &listed) {
            (Ok(written), _) if written == listed => Ok(written),
            (Ok(_), _) => {
                Err(Error::new(ErrorKind::Syntax, "the text and the tokens are different terms"))
            }
            (Err(error), Self::IllTypedPcf(_)) if error.kind() == ErrorKind::Type => Ok(listed),
            (Err(error), _) => Err(error),
        }
    }

    pub fn from_tokens(
        calculus: Calculus,
        tokens: &Tokens,
        limits: &Limits,
    ) -> Result<Self, Error> {
        if calculus != Calculus::Pcf {
            return Term::from_tokens(tokens, limits).map(Self::Linear);
        }
        match pcf::Program::from_tokens(&tokens.0, None, limits) {
            Err(error) if error.kind() == ErrorKind::Type => Ok(Self::IllTypedPcf(tokens.clone())),
            read => read.map(Self::Pcf),
        }
    }

    fn from_text(calculus: Calculus, text: &str, limits: &Limits) -> Result<Self, Error> {
        let source = Source::new("<term>", text);
        if calculus == Calculus::Pcf {
            return Reader::new(calculus)
                .open(true)
                .limits(*limits)
                .read_pcf(&source)
                .map(Self::Pcf);
        }
        let file = parser::file(Cursor::new(&source, calculus, limits)?, Default::default(), true)?;
        file.main.map(Self::Linear)
    }

    pub fn tokens(&self) -> Tokens {
        match self {
            Self::Linear(term) => term.tokens(),
            Self::Pcf(program) => program.tokens(),
            Self::IllTypedPcf(tokens) => tokens.clone(),
        }
    }
}

pub fn require_some(text: &str, tokens: &Tokens) -> Result<(), Error> {
    if text.is_empty() && tokens.0.is_empty() {
        return Err(Error::new(
            ErrorKind::Syntax,
            "a term is missing; give its text or its tokens",
        ));
    }
    Ok(())
}

/// Core syntax.
impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linear(term) => write!(f, "{term}"),
            Self::Pcf(program) => write!(f, "{program}"),
            Self::IllTypedPcf(tokens) => {
                // Binders are named by their depth, after a stem that no free variable has.
                let longest = tokens.0.iter().map(|token| match token {
                    Token::Free(name) => name.chars().take_while(|&c| c == 'x').count(),
                    _ => 0,
                });
                let stem = "x".repeat(longest.max().unwrap_or(0) + 1);
                write_pcf(f, &mut tokens.0.as_slice(), &stem, 0, &[])
            }
        }
    }
}

/// Writes the first term of `tokens` and moves past it, in parentheses if its root is in `bracketed`.
fn write_pcf(
    f: &mut fmt::Formatter<'_>,
    tokens: &mut &[Token],
    stem: &str,
    depth: u32,
    bracketed: &[Token],
) -> fmt::Result {
    let root = tokens.split_off_first().ok_or(fmt::Error)?;
    let (open, close) = if bracketed.contains(root) { ("(", ")") } else { ("", "") };
    f.write_str(open)?;
    grow(|| match root {
        Token::Var(index) => write!(f, "{stem}{}", depth - 1 - index),
        Token::Free(name) => f.write_str(name),
        Token::Num(n) => write!(f, "{n}"),
        Token::Lam => {
            write!(f, "\\{stem}{depth}. ")?;
            write_pcf(f, tokens, stem, depth + 1, &[])
        }
        Token::App => {
            write_pcf(f, tokens, stem, depth, &[Token::Lam])?;
            f.write_str(" ")?;
            write_pcf(f, tokens, stem, depth, &[Token::Lam, Token::App])
        }
        constant => f.write_str(constant.name()),
    })?;
    f.write_str(close)
}
