//! Deciding which lines make one entry.

use super::commands::{self, Command};
use super::nesting::Nesting;
use crate::syntax::lexer::{self, Lexeme, UNCLOSED_COMMENT};
use crate::{Calculus, Source};

/// A term, some definitions or a command, over one line or more.
pub struct Entry {
    pub text: String,
    /// Its first line's number in the input.
    pub line: usize,
    calculus: Calculus,
    nesting: Nesting,
    /// Where a comment starts that has yet to end.
    open_comment: Option<usize>,
    /// Whether the last line held only blanks and comments.
    ends_in_gap: bool,
    /// Whether a blank line has come since the last lexeme.
    is_broken: bool,
    /// Whether there is anything but blanks and whole comments.
    pub has_content: bool,
}

impl Entry {
    pub fn new(first: &str, line: usize, calculus: Calculus) -> Self {
        let command = commands::split(first);
        let nesting = Nesting::new(calculus);
        let mut entry = Self {
            text: first.to_owned(),
            line,
            calculus,
            nesting: if command.is_some() { nesting.begun() } else { nesting },
            open_comment: None,
            ends_in_gap: false,
            is_broken: false,
            has_content: command.is_some(),
        };
        match command {
            None => entry.scan(0),
            Some((word, rest)) if Command::named(word).is_ok_and(Command::takes_terms) => {
                entry.scan(first.trim_end().len() - rest.len());
            }
            Some(_) => {}
        }
        entry
    }

    pub fn extend(&mut self, line: &str) {
        let end = self.text.len();
        self.text.extend(["\n", line]);
        self.ends_in_gap = true;
        self.is_broken |= line.trim().is_empty() && self.open_comment.is_none();
        if self.open_comment.is_none() || line.contains("*)") {
            let from = self.open_comment.take().unwrap_or(end);
            self.scan(from);
        }
    }

    fn scan(&mut self, from: usize) {
        for (lexeme, span) in lexer::all(&self.text, from, self.calculus) {
            self.has_content = true;
            if lexeme == UNCLOSED_COMMENT {
                self.open_comment = Some(span.start);
            } else {
                self.nesting.pass(lexeme);
                (self.ends_in_gap, self.is_broken) = (false, false);
            }
        }
    }

    /// Whether to read another line before running the entry. Only a pipe is asked for more of a
    /// `def` that lacks nothing but its `;`.
    pub fn waits(&self, is_piped: bool) -> bool {
        self.open_comment.is_some()
            || self.nesting.is_unfinished()
            || self.nesting.is_whole_let()
            || self.nesting.in_def && is_piped
    }

    /// Whether `line` belongs to the entry. A command or a blank line ends it, so that one stray
    /// bracket cannot swallow a script. Only a piped definition goes on after a blank line.
    pub fn takes(&self, line: &str, is_piped: bool) -> bool {
        let is_definition = self.nesting.in_def || self.nesting.is_whole_let();
        let first = lexer::next(line, 0, self.calculus).0;
        match first {
            _ if self.open_comment.is_some() => true,
            _ if line.starts_with(':') => false,
            _ if line.trim().is_empty() => is_definition && is_piped,
            Lexeme::End | UNCLOSED_COMMENT => is_definition || self.nesting.is_unfinished(),
            Lexeme::Symbol(";") if is_definition => true,
            _ if self.is_broken => self.is_indented_less_than(line),
            _ if self.nesting.is_unfinished() => true,
            _ if self.nesting.is_whole_let() => {
                self.is_indented_less_than(line) || goes_on_with_let(line)
            }
            _ if self.ends_in_gap => self.is_indented_less_than(line),
            _ if is_definition => indentation(line) > 0,
            // At a terminal, a line is here before the entry has run only if both were pasted.
            _ => !is_piped && self.nesting.has_begun && self.is_indented_less_than(line),
        }
    }

    /// Whether `line` is indented further than the entry's first line.
    fn is_indented_less_than(&self, line: &str) -> bool {
        indentation(line) > indentation(&self.text)
    }

    /// A warning, if the entry `next` looks like the rest of this one, as it would be in a file.
    pub fn doubt_about(&self, next: &Self) -> Option<String> {
        let is_term = |entry: &Self| {
            let first = lexer::next(&entry.text, 0, self.calculus).0;
            !matches!(
                first,
                Lexeme::Symbol(":") | Lexeme::Word("def" | "let" | "letrec") | UNCLOSED_COMMENT
            )
        };
        let is_ended = |entry: &Self| !entry.nesting.has_begun;
        let remedy = if self.nesting.in_def && is_term(next) && is_ended(next) {
            "indent it"
        } else if is_term(self)
            && !is_ended(self)
            && is_term(next)
            && self.is_indented_less_than(&next.text)
        {
            "put brackets around both"
        } else {
            return None;
        };
        Some(format!(
            "line {} is read as a new entry\nhelp: if it is more of the entry at line {}, {remedy}",
            next.line, self.line
        ))
    }

    /// A part of the entry as a source, with the `;` that a last definition may go without.
    pub fn source(&self, text: &str) -> Source {
        let mut text = text.to_owned();
        if self.nesting.in_def && !self.nesting.is_unfinished() {
            let end = lexer::all(&text, 0, self.calculus).last().map_or(0, |(_, span)| span.end);
            text.insert(end, ';');
        }
        Source::entered(&format!("<line {}>", self.line), &text)
    }
}

fn indentation(line: &str) -> usize {
    line.chars().take_while(|c| c.is_whitespace()).count()
}

/// Whether `line` could only be more of a PCF `let`: it has its `in`, or starts with an operator.
fn goes_on_with_let(line: &str) -> bool {
    let mut nesting = Nesting::new(Calculus::Pcf);
    let mut lexemes = lexer::all(line, 0, Calculus::Pcf).map(|(lexeme, _)| lexeme).peekable();
    matches!(lexemes.peek(), Some(Lexeme::Symbol("+" | "-" | "*" | "=") | Lexeme::Word("then")))
        || lexemes.any(|lexeme| {
            nesting.pass(lexeme);
            nesting.has_spare_in()
        })
}

/// The two terms of `A = B`, where `==` or a comma does as well.
pub fn sides(text: &str, calculus: Calculus) -> Option<[&str; 2]> {
    let mut nesting = Nesting::new(calculus).begun();
    let (_, span) = lexer::all(text, 0, calculus).find(|&(lexeme, _)| {
        nesting.pass(lexeme);
        !nesting.is_open() && matches!(lexeme, Lexeme::Symbol("=" | ","))
    })?;
    let right = &text[span.end..];
    Some([&text[..span.start], right.strip_prefix('=').unwrap_or(right).trim_start()])
}
