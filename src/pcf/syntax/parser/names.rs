//! What a word stands for: a binder, a definition, a constant or a free variable, in that order.

use super::{KEYWORDS, Parser};
use crate::base::error::{Error, ErrorKind};
use crate::pcf::expr::Constant;
use crate::pcf::syntax::advice;
use crate::pcf::syntax::tree::{Syntax, Tree};
use crate::syntax::advice::is_at_bare_definition;
use crate::syntax::claim_parser;
use crate::syntax::lexer::Lexeme;
use crate::syntax::source::Span;

impl<'a> Parser<'a> {
    pub fn name(&mut self, what: &str) -> Result<&'a str, Error> {
        let Lexeme::Word(word) = self.cursor.peek() else { return Err(self.unexpected(what)) };
        if KEYWORDS.contains(&word) {
            return Err(self.cursor.expected(what).with_help(format!("`{word}` is a PCF keyword")));
        }
        self.cursor.advance();
        Ok(word)
    }

    /// Takes `def`, `let` or `letrec`, any `rec`, and a name. Tells whether that is recursive.
    pub fn defined_name(&mut self, what: &str) -> Result<(&'a str, bool), Error> {
        let is_letrec = self.cursor.is_at("letrec");
        self.cursor.advance();
        if self.cursor.is_at("<") {
            return Err(self.cursor.expected(what).with_help(advice::on_pattern(&self.cursor)));
        }
        let is_recursive = is_letrec || self.cursor.eat("rec");
        Ok((self.name(what)?, is_recursive))
    }

    /// Whether the program has given `name` a meaning of its own.
    pub fn is_bound(&self, name: &str) -> bool {
        self.scope.index_of(name).is_some()
            || self.quantified(name).or(self.body_of(name)).is_some()
    }

    /// Whether `word` is a keyword here, as it is in a course.
    pub fn is_course_word(&self, word: &str) -> bool {
        self.has_course_forms && !self.is_bound(word)
    }

    pub fn is_at_course_word(&self, word: &str) -> bool {
        self.cursor.is_at(word) && self.is_course_word(word)
    }

    fn quantified(&self, name: &str) -> Option<&Tree> {
        self.claim.as_ref()?.0.get(name)
    }

    fn body_of(&self, name: &str) -> Option<&Tree> {
        self.definitions.0.get(name).or_else(|| self.earlier.0.get(name))
    }

    #[inline(never)]
    pub fn reference(&mut self, name: &str) -> Result<Tree, Error> {
        let span = self.cursor.span();
        let syntax = if let Some(index) = self.scope.index_of(name) {
            Syntax::Var(index)
        } else if let Some(typed) = self.quantified(name) {
            Syntax::Mention(typed.clone())
        } else if let Some(body) = self.body_of(name).cloned() {
            self.unused.remove(name);
            Syntax::Mention(body)
        } else if let Some(constant) = Constant::named(name) {
            Syntax::Const(constant)
        } else if self.open && self.defining.is_none() {
            Syntax::Free(name.into())
        } else {
            return Err(self.unbound(name, &span));
        };
        self.cursor.advance();
        Ok(self.written(span.start, syntax))
    }

    #[cold]
    fn unbound(&self, name: &str, span: &Span) -> Error {
        let defined = self.definitions.names().chain(self.earlier.names());
        let built_in = Constant::ALL.map(Constant::name).into_iter().chain(KEYWORDS);
        let known = defined.chain(built_in.map(|word| word as &str));
        let help = if self.unfinished_lets.contains(&name) {
            format!(
                "if `{name}` was meant to end earlier, an `in` is missing; \
                 for a function that calls itself, write `let rec {name} x = t in u`"
            )
        } else if self.defining == Some(name) {
            let keyword = if self.margin.is_some() { "let" } else { "def" };
            format!(
                "if `{name}` was meant to end earlier, a `;` is missing; \
                 for a function that calls itself, write `{keyword} rec {name} x = {name} x;`"
            )
        } else if let Some(quantified) = &self.claim {
            // Every statement with `=` looks like a definition that lacks its `def`.
            let known = known.chain(quantified.names());
            let other = advice::on_unbound(name, &self.cursor, &self.scope, known);
            claim_parser::on_unbound(name, other.filter(|_| !is_at_bare_definition(&self.cursor)))
        } else if let Some(advice) = advice::on_unbound(name, &self.cursor, &self.scope, known) {
            advice
        } else if self.defining.is_some() {
            "a definition is closed: it can use only what is defined before it".to_owned()
        } else {
            crate::syntax::advice::on_undefined(name, self.cursor.source)
        };
        let message = format!("`{name:.40}` is not bound");
        self.cursor.error(ErrorKind::Scope, span, message).with_help(help)
    }
}
