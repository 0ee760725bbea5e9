//! Telling from its lexemes whether an entry is whole. The parser has the last word on the rest.

use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::source::Span;
use crate::{Calculus, Source};

use super::commands::{self, Command};

/// A term, some definitions or a command, over one line or more.
pub struct Entry {
    pub text: String,
    /// Its first line's number in the input.
    pub line: usize,
    calculus: Calculus,
    /// How many brackets, `let`s and `ifz`s are open.
    nesting: i64,
    /// Whether the last lexeme needs something after it.
    dangles: bool,
    /// Whether a `def` has yet to meet its `;`.
    pub in_definition: bool,
    /// Whether there is anything but blanks and comments.
    pub has_content: bool,
}

impl Entry {
    pub fn new(first: &str, line: usize, calculus: Calculus) -> Self {
        let command = commands::split(first);
        let mut entry = Self {
            text: first.to_owned(),
            line,
            calculus,
            nesting: 0,
            dangles: false,
            in_definition: false,
            has_content: command.is_some(),
        };
        match command {
            None => entry.scan(first),
            Some((word, rest)) if Command::named(word).is_ok_and(Command::takes_terms) => {
                entry.scan(rest);
            }
            Some(_) => {}
        }
        entry
    }

    pub fn extend(&mut self, line: &str) {
        self.text.extend(["\n", line]);
        self.scan(line);
    }

    pub fn is_unfinished(&self) -> bool {
        self.nesting > 0 || self.dangles && self.nesting == 0
    }

    /// A part of the entry as a source, with the `;` that a last definition may go without.
    pub fn source(&self, text: &str) -> Source {
        let mut text = text.to_owned();
        if self.in_definition && !self.is_unfinished() {
            let end = lexemes(&text, self.calculus).last().map_or(0, |(_, span)| span.end);
            text.insert(end, ';');
        }
        Source::new(&format!("<line {}>", self.line), &text)
    }

    fn scan(&mut self, text: &str) {
        let is_pcf = self.calculus == Calculus::Pcf;
        for (lexeme, _) in lexemes(text, self.calculus) {
            self.has_content = true;
            self.nesting += nesting_change(lexeme, self.calculus);
            self.dangles = match lexeme {
                Lexeme::Symbol(symbol) => !matches!(symbol, ")" | ">" | "]" | ";"),
                Lexeme::Word(word) => word == "in" || is_pcf && word == "else",
                _ => false,
            };
            match lexeme {
                Lexeme::Word("def") => self.in_definition = true,
                Lexeme::Symbol(";") => self.in_definition = false,
                _ => {}
            }
        }
    }
}

/// The two terms of `A = B`, where `==` or a comma does as well.
pub fn sides(text: &str, calculus: Calculus) -> Option<[&str; 2]> {
    let mut nesting = 0;
    let (_, span) = lexemes(text, calculus).find(|&(lexeme, _)| {
        nesting += nesting_change(lexeme, calculus);
        nesting == 0 && matches!(lexeme, Lexeme::Symbol("=" | ","))
    })?;
    let right = &text[span.end..];
    Some([&text[..span.start], right.strip_prefix('=').unwrap_or(right).trim_start()])
}

fn lexemes(text: &str, calculus: Calculus) -> impl Iterator<Item = (Lexeme<'_>, Span)> {
    let first = lexer::next(text, 0, calculus);
    std::iter::successors(Some(first), move |(_, span)| Some(lexer::next(text, span.end, calculus)))
        .take_while(|(lexeme, _)| *lexeme != Lexeme::End)
}

fn nesting_change(lexeme: Lexeme, calculus: Calculus) -> i64 {
    match (lexeme, calculus) {
        (Lexeme::Symbol("(" | "<" | "[") | Lexeme::Word("let"), _) => 1,
        (Lexeme::Symbol(")" | ">" | "]") | Lexeme::Word("in"), _) => -1,
        (Lexeme::Word("ifz"), Calculus::Pcf) => 1,
        (Lexeme::Word("else"), Calculus::Pcf) => -1,
        _ => 0,
    }
}
