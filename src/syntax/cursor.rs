//! What every parser needs: one lexeme of lookahead, the limits, and errors that point at the text.

use super::italics;
use super::lexer::{self, Lexeme};
use super::source::{Source, Span};
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};

#[derive(Clone)]
pub struct Cursor<'a> {
    pub source: &'a Source,
    pub calculus: Calculus,
    pub limits: &'a Limits,
    /// The source's text, or the same in upright letters.
    text: &'a str,
    current: Lexeme<'a>,
    span: Span,
    previous_end: usize,
    depth: u64,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Source, calculus: Calculus, limits: &'a Limits) -> Result<Self, Error> {
        limits.check(Limit::Input, source.text().len() as u64)?;
        Ok(Self::over(source.text(), source, calculus, limits))
    }

    fn over(text: &'a str, source: &'a Source, calculus: Calculus, limits: &'a Limits) -> Self {
        let (current, span) = lexer::next(text, 0, calculus);
        Self { source, calculus, limits, text, current, span, previous_end: 0, depth: 0 }
    }

    /// Gives `read` the text as it was written. Italic letters make good names, so they are set
    /// upright only if it does not parse that way.
    pub fn or_upright<T>(self, read: impl Fn(Cursor) -> Result<T, Error>) -> Result<T, Error> {
        read(self.clone()).or_else(|error| match italics::upright(self.text) {
            Some(text) if matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Scope) => {
                read(Cursor::over(&text, self.source, self.calculus, self.limits))
            }
            _ => Err(error),
        })
    }

    /// The text before the next lexeme, and the text from it on.
    pub fn halves(&self) -> (&'a str, &'a str) {
        self.text.split_at(self.span.start)
    }

    /// The lexemes from the next one on, without taking them.
    pub fn ahead(&self) -> impl Iterator<Item = (Lexeme<'a>, Span)> + Clone + use<'a> {
        lexer::all(self.text, self.span.start, self.calculus)
    }

    /// How far its line is indented, if the next lexeme is the first on it.
    pub fn indentation(&self) -> Option<usize> {
        let gap = &self.text[self.previous_end..self.span.start];
        match self.previous_end {
            0 => lexer::indentation(&format!("\n{gap}"), self.calculus),
            _ => lexer::indentation(gap, self.calculus),
        }
    }

    pub fn peek(&self) -> Lexeme<'a> {
        self.current
    }

    /// The span of the lexeme that [`Self::peek`] gives.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// From `start` to the end of the last lexeme taken.
    pub fn span_from(&self, start: usize) -> Span {
        start..self.previous_end.max(start)
    }

    pub fn advance(&mut self) {
        self.advance_by(self.span.len());
    }

    /// Takes only the first `bytes` of the next lexeme.
    pub fn advance_by(&mut self, bytes: usize) {
        self.previous_end = self.span.start + bytes;
        (self.current, self.span) = lexer::next(self.text, self.previous_end, self.calculus);
    }

    /// A cursor whose next lexeme is the earlier one at `span`.
    #[cold]
    pub fn back_at(&self, span: &Span) -> Self {
        let (current, span) = lexer::next(self.text, span.start, self.calculus);
        Self { current, previous_end: span.start, span, ..self.clone() }
    }

    /// Whether the next lexeme is the symbol or keyword `text`.
    #[inline]
    pub fn is_at(&self, text: &str) -> bool {
        matches!(self.current, Lexeme::Symbol(found) | Lexeme::Word(found) if found == text)
    }

    /// Takes the symbol or keyword `text` if it comes next.
    #[inline]
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.is_at(text);
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Error> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// Takes the bracket `closer`, which matches the one at the byte `opener`.
    pub fn close(&mut self, closer: &str, opener: usize) -> Result<(), Error> {
        self.expect(closer).map_err(|error| {
            let (_, span) = lexer::next(self.text, opener, self.calculus);
            error.at(self.source.excerpt(&span, "opened here"))
        })
    }

    /// Takes the next lexeme, whose text is `digits`, as a numeral.
    pub fn numeral(&mut self, digits: &str) -> Result<u64, Error> {
        let n = digits.parse().unwrap_or(u64::MAX);
        self.within(Limit::Numeral, n)?;
        let end = self.span.end;
        self.advance();
        if matches!(self.current, Lexeme::Word(word) if word != "in") && self.span.start == end {
            return Err(self.expected("a space after the numeral"));
        }
        Ok(n)
    }

    /// Enters one level of nesting; [`Self::leave`] undoes it.
    pub fn enter(&mut self) -> Result<(), Error> {
        self.depth += 1;
        self.within(Limit::Depth, self.depth)
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Refuses, at the next lexeme, an `amount` that is past `limit`.
    pub fn within(&self, limit: Limit, amount: u64) -> Result<(), Error> {
        self.limits.check(limit, amount).map_err(|error| self.point(error, &self.span))
    }

    /// The error for a next lexeme that is not `what`.
    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let message = format!("expected {what}, found {}", self.current);
        self.error(ErrorKind::Syntax, &self.span, message)
    }

    #[cold]
    pub fn error(&self, kind: ErrorKind, span: &Span, message: impl Into<String>) -> Error {
        self.point(Error::new(kind, message), span)
    }

    #[cold]
    fn point(&self, error: Error, span: &Span) -> Error {
        error.at(self.source.excerpt(span, ""))
    }
}
