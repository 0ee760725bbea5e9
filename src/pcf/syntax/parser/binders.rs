//! The grammar of binders and of their type annotations.

use super::Parser;
use crate::base::error::Error;
use crate::base::stack::grow;
use crate::pcf::expr::Constant;
use crate::pcf::syntax::advice::{DEFINITION, FUNCTION, TYPES};
use crate::pcf::syntax::tree::{Syntax, Tree};
use crate::syntax::lexer::Lexeme;
use crate::typing::types::Type;

type Binders<'a> = Vec<(&'a str, Option<Type>)>;

impl<'a> Parser<'a> {
    /// One binder or more, then one of the `separators`.
    #[inline(never)]
    pub fn binders_until(&mut self, separators: &[&str]) -> Result<Binders<'a>, Error> {
        let separator = separators[0];
        let mut binders = Vec::new();
        self.binder(&mut binders, "a variable to bind")?;
        loop {
            if let Some((_, bare @ None)) = binders.last_mut() {
                *bare = self.annotation(separators.contains(&"->"))?;
            }
            if separators.iter().any(|separator| self.cursor.eat(separator)) {
                return Ok(binders);
            }
            if let Lexeme::Symbol("." | "->" | "=>" | "=") = self.cursor.peek() {
                let help = if self.cursor.is_at("=") { DEFINITION } else { FUNCTION };
                return Err(self.cursor.expected(&format!("`{separator}`")).with_help(help));
            }
            self.binder(&mut binders, &format!("`{separator}` or another variable"))?;
        }
    }

    /// Adds `x` or `(x y : A)` to `binders`.
    fn binder(&mut self, binders: &mut Binders<'a>, what: &str) -> Result<(), Error> {
        let opener = self.cursor.span().start;
        if !self.cursor.eat("(") {
            binders.push((self.name(what)?, None));
            return Ok(());
        }
        let mut names = vec![self.name("a variable to bind")?];
        while !self.cursor.is_at(":") {
            names.push(self.name("`:` and the variable's type")?);
        }
        let annotation = self.annotation(false)?;
        binders.extend(names.into_iter().map(|name| (name, annotation.clone())));
        self.close(opener)
    }

    /// Parses a body, whose type is `result` if that is given, and puts `binders` around it.
    pub fn abstraction(
        &mut self,
        start: usize,
        binders: Binders<'a>,
        result: Option<Type>,
    ) -> Result<Tree, Error> {
        binders.iter().for_each(|(name, _)| self.scope.bind(name));
        let body = self.term()?.annotated(result);
        self.scope.unbind(binders.len());
        Ok(binders.into_iter().rfold(body, |body, (name, annotation)| {
            self.written(start, Syntax::Lam(Some(name.into()), annotation, body))
        }))
    }

    /// What follows `name` in a `let` or a `def`: parameters, a result type, `=` and a body.
    pub fn equation(&mut self, name: &'a str, is_recursive: bool) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        let mut binders = if is_recursive { vec![(name, None)] } else { Vec::new() };
        while !self.cursor.is_at("=") && !self.cursor.is_at(":") {
            self.binder(&mut binders, "`=` or a parameter")?;
        }
        let result = self.annotation(false)?;
        self.expect("=")?;
        let value = self.abstraction(start, binders, result)?;
        if is_recursive {
            return Ok(self.applied(start, Syntax::Const(Constant::Fix), [value]));
        }
        Ok(value)
    }

    /// `: A`, if it comes next. With `before_arrow`, a `->` that no type follows is left alone.
    #[inline(never)]
    pub fn annotation(&mut self, before_arrow: bool) -> Result<Option<Type>, Error> {
        self.cursor.eat(":").then(|| self.ty(before_arrow)).transpose()
    }

    pub fn ty(&mut self, before_arrow: bool) -> Result<Type, Error> {
        self.cursor.enter()?;
        let opener = self.cursor.span().start;
        let mut ty = if self.cursor.eat("(") {
            let inner = grow(|| self.ty(false))?;
            self.close(opener)?;
            inner
        } else if self.is_nat(self.cursor.peek()) {
            self.cursor.advance();
            Type::nat()
        } else {
            let help = if self.cursor.is_at("=") { DEFINITION } else { TYPES };
            return Err(self.cursor.expected("a type").with_help(help));
        };
        let after_arrow = || self.cursor.ahead().skip(1).map(|(lexeme, _)| lexeme);
        if self.cursor.is_at("->") && (!before_arrow || self.starts_type(after_arrow())) {
            self.cursor.advance();
            ty = Type::lolli(ty, grow(|| self.ty(before_arrow))?);
        }
        self.cursor.leave();
        Ok(ty)
    }

    pub fn starts_type<'l>(&self, mut lexemes: impl Iterator<Item = Lexeme<'l>>) -> bool {
        lexemes.find(|next| *next != Lexeme::Symbol("(")).is_some_and(|first| self.is_nat(first))
    }

    fn is_nat(&self, lexeme: Lexeme) -> bool {
        lexeme == Lexeme::Word("Nat") || lexeme == Lexeme::Word("nat") && self.is_course_word("nat")
    }
}
