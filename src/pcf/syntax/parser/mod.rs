//! The grammar of PCF (`spec/pcf.md`).
//!
//! Courses use words such as `if` and `end` as keywords, but here they are valid names. So a file is
//! first read without those forms, which then cannot change the meaning of a file that needs none.

mod binders;
pub mod claims;
mod conditionals;
mod definitions;
mod fixpoints;
mod names;
mod terms;

use std::collections::BTreeMap;

use super::advice;
use super::tree::{Syntax, Tree};
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::pcf::expr::Constant;
use crate::syntax::cursor::Cursor;
use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::scope::Scope;
use crate::syntax::source::{Source, Span};
use crate::typing::types::Type;

const KEYWORDS: [&str; 9] = ["def", "let", "rec", "in", "fun", "fn", "ifz", "then", "else"];

/// Whether `text` reads as a free variable.
pub fn is_free_name(text: &str) -> bool {
    lexer::next(text, 0, Calculus::Pcf).0 == Lexeme::Word(text)
        && !KEYWORDS.contains(&text)
        && Constant::named(text).is_none()
}

/// Closed PCF terms by name.
#[derive(Clone, Default)]
pub struct Definitions(BTreeMap<String, Tree>);

impl Definitions {
    /// The names that are defined, in alphabetical order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn bodies_mut(&mut self) -> impl Iterator<Item = &mut Tree> {
        self.0.values_mut()
    }

    pub fn extend(&mut self, later: Self) {
        self.0.extend(later.0);
    }

    pub fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }
}

impl FromIterator<(String, Tree)> for Definitions {
    fn from_iter<I: IntoIterator<Item = (String, Tree)>>(definitions: I) -> Self {
        Self(definitions.into_iter().collect())
    }
}

/// A parsed file. Nothing in it has been typed.
pub struct File {
    /// The file's own definitions.
    pub definitions: Definitions,
    /// The file's definitions that nothing uses. The others are typed where they are expanded.
    pub unused: Vec<Tree>,
    /// The final term, or the error to give if one is needed.
    pub main: Result<Tree, Error>,
}

/// Parses a file that may use `earlier` definitions, and hands it to `check`. Unbound names are
/// free variables if `open` is set.
pub fn read<T>(
    source: &Source,
    earlier: &Definitions,
    open: bool,
    limits: &Limits,
    check: impl Fn(File) -> Result<T, Error>,
) -> Result<T, Error> {
    with_each_grammar(source, earlier, open, limits, |parser| check(parser.file()?))
}

/// Gives `read` a parser without the forms of courses, and then, if need be, one with them.
fn with_each_grammar<T>(
    source: &Source,
    earlier: &Definitions,
    open: bool,
    limits: &Limits,
    read: impl Fn(Parser) -> Result<T, Error>,
) -> Result<T, Error> {
    Cursor::new(source, Calculus::Pcf, limits)?.or_upright(|cursor| {
        let attempt = |has_course_forms| {
            read(Parser { open, has_course_forms, ..Parser::new(cursor.clone(), earlier) })
        };
        attempt(false).or_else(|error| match error.kind() {
            ErrorKind::Syntax | ErrorKind::Scope => attempt(true),
            // A word of a course may have passed for a free variable.
            ErrorKind::Type if open => attempt(true).map_err(|_| error),
            _ => Err(error),
        })
    })
}

/// Reads a PCF type, such as `(Nat -> Nat) -> Nat`.
pub fn parse_type(text: &str) -> Result<Type, Error> {
    let (source, none) = (Source::new("<type>", text), Definitions::default());
    let mut parser = Parser::new(Cursor::new(&source, Calculus::Pcf, &Limits::DEFAULT)?, &none);
    let ty = parser.ty(false)?;
    match parser.cursor.peek() {
        Lexeme::End => Ok(ty),
        _ => Err(parser.cursor.expected("`->` or the end of the type")),
    }
}

/// Where `name` is first used as a free variable in a file that parses.
pub fn first_free_use(source: &Source, name: &str) -> Option<Span> {
    let main =
        read(source, &Definitions::default(), true, &Limits::DEFAULT, |file| file.main).ok()?;
    let mut pending = vec![&main];
    while let Some(tree) = pending.pop() {
        match tree.syntax() {
            Syntax::Free(found) if found.as_str() == name => return Some(tree.span().clone()),
            Syntax::Lam(.., t) | Syntax::Annotated(t, _) => pending.push(t),
            Syntax::App(t, u) | Syntax::Let(_, t, u) => pending.extend([u, t]),
            _ => {}
        }
    }
    None
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    open: bool,
    has_course_forms: bool,
    scope: Scope<'a>,
    earlier: &'a Definitions,
    definitions: Definitions,
    /// The name of the definition being parsed.
    defining: Option<&'a str>,
    /// The quantified names of the claim being parsed.
    claim: Option<Definitions>,
    unused: BTreeMap<&'a str, Tree>,
    /// The names that a `let` is about to bind.
    unfinished_lets: Vec<&'a str>,
    /// A line that is indented no further than this ends the term being parsed.
    margin: Option<usize>,
    /// Where the test of the latest `if` starts.
    test_start: Option<usize>,
}

impl<'a> Parser<'a> {
    fn new(cursor: Cursor<'a>, earlier: &'a Definitions) -> Self {
        Self {
            cursor,
            open: false,
            has_course_forms: false,
            scope: Scope::default(),
            earlier,
            definitions: Definitions::default(),
            defining: None,
            claim: None,
            unused: BTreeMap::new(),
            unfinished_lets: Vec::new(),
            margin: None,
            test_start: None,
        }
    }

    /// The node for `syntax`, which was written from `start` to here.
    fn written(&self, start: usize, syntax: Syntax) -> Tree {
        Tree::new(syntax, self.cursor.span_from(start))
    }

    #[inline(never)]
    fn applied<const N: usize>(&self, start: usize, head: Syntax, to: [Tree; N]) -> Tree {
        let apply = |function, argument| self.written(start, Syntax::App(function, argument));
        to.into_iter().fold(self.written(start, head), apply)
    }

    #[inline(never)]
    fn expect(&mut self, text: &str) -> Result<(), Error> {
        self.cursor.expect(text).map_err(|error| self.advised(error))
    }

    /// Takes the `)` that matches the `(` at the byte `opener`.
    #[inline(never)]
    fn close(&mut self, opener: usize) -> Result<(), Error> {
        self.cursor.close(")", opener).map_err(|error| self.advised(error))
    }

    #[cold]
    fn unexpected(&self, what: &str) -> Error {
        self.advised(self.cursor.expected(what))
    }

    fn advised(&self, error: Error) -> Error {
        match advice::on_unexpected(&self.cursor) {
            _ if self.is_at_course_word("end") => {
                error.with_help("`end` closes only a `let`: write `let x = t in u end`")
            }
            Some(advice) => error.with_help(advice),
            None => error,
        }
    }
}
