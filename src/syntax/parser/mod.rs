//! The grammar of the linear calculi: a file is definitions, then one term.

pub mod claims;
mod names;
mod terms;

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

use super::cursor::Cursor;
use super::lexer::{self, Lexeme};
use super::scope::Scope;
use super::source::Source;
use super::spans::Spans;
use super::{advice, prelude};
use crate::base::calculus::Calculus;
use crate::base::error::Error;
use crate::base::limits::{Limit, Limits};
use crate::term::{Kind, Term};

const KEYWORDS: [&str; 7] = ["def", "let", "in", "S", "rec", "iter", "min"];

/// Whether `text` is a name that a variable may have.
pub fn is_name(text: &str) -> bool {
    lexer::next(text, 0, Calculus::Lrec).0 == Lexeme::Word(text) && !KEYWORDS.contains(&text)
}

/// Whether `text` reads as a free variable, which a prelude name does not.
pub fn is_free_name(text: &str) -> bool {
    is_name(text) && prelude::names().all(|taken| taken != text)
}

/// Closed terms by name.
pub type Definitions = BTreeMap<String, Term>;

/// A parsed file. Nothing in it has been checked for linearity or type.
pub struct File {
    /// The file's own definitions.
    pub definitions: Definitions,
    /// The file's definitions that nothing uses. The others are checked where they are expanded.
    pub unused: Vec<Term>,
    /// The final term, or the error to give if one is needed.
    pub main: Result<Term, Error>,
    pub spans: Spans,
}

/// Parses a file that may use `earlier` definitions. Unbound names are free variables if `open` is set.
pub fn file(cursor: Cursor, earlier: &Definitions, open: bool) -> Result<File, Error> {
    cursor.or_upright(|cursor| Parser::new(cursor, earlier, open).file())
}

/// Parses a file that is written in this crate, where a syntax error is a bug, after `definitions`.
pub fn builtin_file(text: &str, calculus: Calculus, definitions: Definitions) -> File {
    // The definitions may be a user's terms, whose size is the caller's to check.
    const ROOMY: Limits = Limits { term: u64::MAX, ..Limits::DEFAULT };
    let source = Source::new("<built in>", text);
    Cursor::new(&source, calculus, &ROOMY)
        .and_then(|cursor| file(cursor, &definitions, true))
        .unwrap_or_else(|error| panic!("{error}"))
}

/// The term of a [`builtin_file`].
pub fn builtin(text: &str, calculus: Calculus) -> Term {
    builtin_file(text, calculus, Definitions::new()).main.expect("the text ends in a term")
}

/// The prelude's term called `name`, unless it is unknown or indexed by a type.
pub fn prelude_term(name: &str, calculus: Calculus) -> Option<Term> {
    thread_local! {
        static PARSED: RefCell<HashMap<(Calculus, &'static str), Term>> = RefCell::default();
    }
    let &(name, text) = prelude::DEFINITIONS.iter().find(|definition| definition.0 == name)?;
    let cached = PARSED.with_borrow(|parsed| parsed.get(&(calculus, name)).cloned());
    cached.or_else(|| {
        let term = builtin(text, calculus);
        PARSED.with_borrow_mut(|parsed| parsed.insert((calculus, name), term.clone()));
        Some(term)
    })
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    open: bool,
    scope: Scope<'a>,
    earlier: &'a Definitions,
    definitions: Definitions,
    /// The name of the definition being parsed.
    defining: Option<&'a str>,
    /// The names of the claim being parsed.
    claim: Option<claims::Names>,
    unused: BTreeMap<&'a str, Term>,
    spans: Spans,
    /// What all the numerals are built on.
    zero: Term,
}

impl<'a> Parser<'a> {
    fn new(cursor: Cursor<'a>, earlier: &'a Definitions, open: bool) -> Self {
        let (scope, definitions, unused) = Default::default();
        let spans = Spans { terms: Vec::with_capacity(128), binders: Vec::with_capacity(32) };
        Self {
            cursor,
            open,
            scope,
            earlier,
            definitions,
            defining: None,
            claim: None,
            unused,
            spans,
            zero: Term::zero(),
        }
    }

    fn file(mut self) -> Result<File, Error> {
        let mut unused = Vec::new();
        while self.cursor.eat("def") {
            let (name, body) = self.definition()?;
            unused.extend(self.unused.insert(name, body.clone()));
            self.definitions.insert(name.to_owned(), body);
        }
        let main = match self.cursor.peek() {
            Lexeme::End => Err(advice::missing_term(&self.cursor)),
            _ => Ok(self.term()?),
        };
        while main.is_ok() && self.cursor.eat(";") {}
        if self.cursor.peek() != Lexeme::End {
            return Err(self.unexpected("the end of the input"));
        }
        unused.extend(self.unused.into_values());
        let total = unused.iter().chain(&main).map(Term::size).fold(0, u64::saturating_add);
        self.cursor.within(Limit::Term, total)?;
        Ok(File { definitions: self.definitions, unused, main, spans: self.spans })
    }

    fn definition(&mut self) -> Result<(&'a str, Term), Error> {
        let name = self.name("the definition's name")?;
        self.cursor.expect("=").map_err(|error| {
            error.with_help(format!("a definition has no parameters: write `def {name} = \\x. x;`"))
        })?;
        self.defining = Some(name);
        let body = self.term()?;
        self.defining = None;
        if !self.cursor.eat(";") {
            let error = self.unexpected(&format!("`;` to end the definition of `{name}`"));
            return Err(match self.cursor.peek() {
                Lexeme::End => {
                    error.with_help("each definition ends with `;`, then comes one term")
                }
                _ => error,
            });
        }
        Ok((name, body))
    }

    fn name(&mut self, what: &str) -> Result<&'a str, Error> {
        match self.cursor.peek() {
            Lexeme::Word(word) if !KEYWORDS.contains(&word) => {
                self.cursor.advance();
                Ok(word)
            }
            Lexeme::Word(word) => {
                Err(self.cursor.expected(what).with_help(format!("`{word}` is a keyword")))
            }
            _ => Err(self.unexpected(what)),
        }
    }

    /// Notes that `term` was written from `start` to here.
    fn written(&mut self, start: usize, term: Term) -> Result<Term, Error> {
        self.cursor.within(Limit::Term, term.size())?;
        self.spans.terms.push((term.clone(), self.cursor.span_from(start)));
        Ok(term)
    }

    /// As [`Self::written`], for a shared term: each use gets its own root, so that it has its own span.
    fn mentioned(&mut self, start: usize, shared: &Term) -> Result<Term, Error> {
        self.written(start, Term::new(Kind::clone(shared.kind())))
    }

    #[cold]
    fn unexpected(&self, what: &str) -> Error {
        self.advised(self.cursor.expected(what))
    }

    /// Adds any advice on the next lexeme to `error`.
    fn advised(&self, error: Error) -> Error {
        match advice::on_unexpected(&self.cursor) {
            Some(advice) => error.with_help(advice),
            None => error,
        }
    }
}
