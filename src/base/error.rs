//! Why input was refused, and where.

use std::fmt;

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text or the tokens are not a term.
    Syntax,
    /// A name is not bound, or a closed term was needed.
    Scope,
    /// A construct is outside the chosen calculus or discipline.
    Calculus,
    /// A variable is used twice or not at all.
    Linearity,
    /// The term has no type.
    Type,
    /// One of the [`Limits`](crate::Limits) was passed.
    TooLarge,
    /// An option or a request makes no sense.
    Usage,
}

/// A refusal of input. `Display` gives the message, the source lines concerned and any advice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    excerpts: Vec<Excerpt>,
    help: Option<String>,
}

/// A place in a source text, with the part of its line that an error shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub text: String,
    /// Terminal cells before the marked part of `text`.
    pub indent: usize,
    /// Terminal cells in the marked part.
    pub width: usize,
    pub note: String,
}

impl Error {
    #[doc(hidden)]
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), excerpts: Vec::new(), help: None }))
    }

    pub(crate) fn at(mut self, excerpt: Excerpt) -> Self {
        self.0.excerpts.push(excerpt);
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// The places that the error points at.
    #[cfg(feature = "playground")]
    pub(crate) fn excerpts(&self) -> &[Excerpt] {
        &self.0.excerpts
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line and column of the cause, counted from 1, if it lies in a source text.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.excerpts.first().map(|excerpt| (excerpt.line, excerpt.column))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)?;
        let digits = self.0.excerpts.iter().map(|excerpt| excerpt.line.to_string().len()).max();
        let gutter = " ".repeat(digits.unwrap_or(1));
        for Excerpt { file, line, column, text, indent, width, note } in &self.0.excerpts {
            let marks = format!("{}{} {note}", " ".repeat(*indent), "^".repeat(*width));
            write!(f, "\n{gutter}--> {file}:{line}:{column}")?;
            write!(f, "\n{line:>0$} | {text}", gutter.len())?;
            write!(f, "\n{gutter} | {}", marks.trim_end())?;
        }
        match &self.0.help {
            Some(help) => write!(f, "\nhelp: {help}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}

/// The error for an option, a request or a stored file that makes no sense.
pub fn usage(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Usage, message)
}
