//! The grammar of a PCF file, definitions and then one term, and what a name stands for.

mod binders;
mod terms;

use std::collections::BTreeMap;

use super::advice;
use super::tree::{Syntax, Tree};
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::pcf::expr::Constant;
use crate::syntax::advice::{missing_term, on_foreign_comment};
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
}

/// A parsed file. Nothing in it has been typed.
pub struct File {
    /// The definitions that were given to the parser, and the file's own.
    pub definitions: Definitions,
    /// The file's definitions that nothing uses. The others are typed where they are expanded.
    pub unused: Vec<Tree>,
    /// The final term, or the error to give if one is needed.
    pub main: Result<Tree, Error>,
}

/// Parses a file after `definitions`. Unbound names are free variables if `open` is set.
pub fn file(
    source: &Source,
    definitions: Definitions,
    open: bool,
    limits: &Limits,
) -> Result<File, Error> {
    Parser::new(source, definitions, open, limits)?.file()
}

/// Reads a PCF type, such as `(Nat -> Nat) -> Nat`.
pub fn parse_type(text: &str) -> Result<Type, Error> {
    let source = Source::new("<type>", text);
    let mut parser = Parser::new(&source, Definitions::default(), false, &Limits::DEFAULT)?;
    let ty = parser.ty(false)?;
    match parser.cursor.peek() {
        Lexeme::End => Ok(ty),
        _ => Err(parser.cursor.expected("`->` or the end of the type")),
    }
}

/// Where `name` is first used as a free variable in a file that parses.
pub fn first_free_use(source: &Source, name: &str) -> Option<Span> {
    let main = file(source, Definitions::default(), true, &Limits::DEFAULT).ok()?.main.ok()?;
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
    scope: Scope<'a>,
    /// The names that a `let` is about to bind.
    unfinished_lets: Vec<&'a str>,
    open: bool,
    definitions: Definitions,
    /// The name of the definition being parsed.
    defining: Option<&'a str>,
    unused: BTreeMap<&'a str, Tree>,
}

impl<'a> Parser<'a> {
    fn new(
        source: &'a Source,
        definitions: Definitions,
        open: bool,
        limits: &'a Limits,
    ) -> Result<Self, Error> {
        Ok(Self {
            cursor: Cursor::new(source, Calculus::Pcf, limits)?,
            scope: Scope::default(),
            unfinished_lets: Vec::new(),
            open,
            definitions,
            defining: None,
            unused: BTreeMap::new(),
        })
    }

    fn file(mut self) -> Result<File, Error> {
        let mut unused = Vec::new();
        while self.cursor.eat("def") {
            let (name, body) = self.definition()?;
            unused.extend(self.unused.insert(name, body.clone()));
            self.definitions.0.insert(name.to_owned(), body);
        }
        let main = match self.cursor.peek() {
            Lexeme::End => Err(missing_term(&self.cursor)),
            _ => Ok(self.term()?),
        };
        while main.is_ok() && self.cursor.eat(";") {}
        if self.cursor.peek() != Lexeme::End {
            return Err(self.unexpected("the end of the input"));
        }
        unused.extend(self.unused.into_values());
        let total = unused.iter().chain(&main).map(Tree::size).fold(0, u64::saturating_add);
        self.cursor.within(Limit::Term, total)?;
        Ok(File { definitions: self.definitions, unused, main })
    }

    fn definition(&mut self) -> Result<(&'a str, Tree), Error> {
        let is_recursive = self.cursor.eat("rec");
        let name = self.name("the definition's name")?;
        self.defining = Some(name);
        let body = self.equation(name, is_recursive)?;
        self.defining = None;
        if self.cursor.eat(";") {
            return Ok((name, body));
        }
        let error = self.unexpected(&format!("`;` to end the definition of `{name}`"));
        Err(match self.cursor.peek() {
            Lexeme::End => error.with_help("each definition ends with `;`, then comes one term"),
            _ => error,
        })
    }

    fn name(&mut self, what: &str) -> Result<&'a str, Error> {
        let Lexeme::Word(word) = self.cursor.peek() else { return Err(self.unexpected(what)) };
        if KEYWORDS.contains(&word) {
            return Err(self.cursor.expected(what).with_help(format!("`{word}` is a PCF keyword")));
        }
        self.cursor.advance();
        Ok(word)
    }

    /// A binder, a definition, a constant or a free variable, in that order.
    #[inline(never)]
    fn reference(&mut self, name: &str) -> Result<Tree, Error> {
        let span = self.cursor.span();
        self.cursor.advance();
        let syntax = if let Some(index) = self.scope.index_of(name) {
            Syntax::Var(index)
        } else if let Some(body) = self.definitions.0.get(name) {
            self.unused.remove(name);
            Syntax::Mention(body.clone())
        } else if let Some(constant) = Constant::named(name) {
            Syntax::Const(constant)
        } else if self.open && self.defining.is_none() {
            Syntax::Free(name.into())
        } else {
            return Err(self.unbound(name, &span));
        };
        Ok(self.written(span.start, syntax))
    }

    #[cold]
    fn unbound(&self, name: &str, span: &Span) -> Error {
        let known =
            self.definitions.names().chain(Constant::ALL.map(Constant::name)).chain(KEYWORDS);
        let help = if self.unfinished_lets.contains(&name) {
            format!("a function that calls itself needs `rec`: `let rec {name} ... = ... in ...`")
        } else if self.defining == Some(name) {
            format!(
                "a definition that calls itself needs `rec`: `def rec {name} ... = ...;`. \
                 If `{name}` was meant to end earlier, a `;` is missing"
            )
        } else if let Some(advice) = advice::on_unbound(name, &self.scope, known) {
            advice
        } else if self.defining.is_some() {
            "a definition is closed: it can use only what is defined before it".to_owned()
        } else {
            "`type`, `compile`, `normalize` and `equal` take free variables with --open".to_owned()
        };
        let message = format!("`{name:.40}` is not bound");
        self.cursor.error(ErrorKind::Scope, span, message).with_help(help)
    }

    /// The node for `syntax`, which was written from `start` to here.
    fn written(&self, start: usize, syntax: Syntax) -> Tree {
        Tree::new(syntax, self.cursor.span_from(start))
    }

    /// The lexemes from the next one on, without taking them.
    fn ahead(&self) -> impl Iterator<Item = Lexeme<'a>> {
        let (text, mut from) = (self.cursor.source.text(), self.cursor.span().start);
        std::iter::repeat_with(move || {
            let (lexeme, span) = lexer::next(text, from, Calculus::Pcf);
            from = span.end;
            lexeme
        })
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
        match on_foreign_comment(&self.cursor).or_else(|| advice::on_unexpected(self.cursor.peek()))
        {
            Some(advice) => error.with_help(advice),
            None => error,
        }
    }
}
