//! The term grammar. Sugar is built from constants, never from names, so shadowing cannot alter it.

use super::{KEYWORDS, Parser};
use crate::base::error::Error;
use crate::base::stack::grow;
use crate::pcf::arithmetic::Operator;
use crate::pcf::syntax::tree::{Syntax, Tree};
use crate::syntax::lexer::Lexeme;

impl Parser<'_> {
    pub fn term(&mut self) -> Result<Tree, Error> {
        self.cursor.enter()?;
        let term = grow(|| self.sum());
        self.cursor.leave();
        term
    }

    fn sum(&mut self) -> Result<Tree, Error> {
        self.infix(&[Operator::Plus, Operator::Minus], Self::product)
    }

    fn product(&mut self) -> Result<Tree, Error> {
        self.infix(&[Operator::Times], Self::application)
    }

    /// Operands with `operators` between them, nested to the left.
    fn infix(
        &mut self,
        operators: &[Operator],
        operand: fn(&mut Self) -> Result<Tree, Error>,
    ) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        let mut left = operand(self)?;
        while let Some(&operator) = operators.iter().find(|o| self.cursor.eat(o.symbol())) {
            let right = operand(self)?;
            left = self.operation(start, operator, left, right);
        }
        Ok(left)
    }

    fn application(&mut self) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        let Some(mut term) = self.part()? else { return Err(self.unexpected("a term")) };
        while !self.is_at_margin()
            && let Some(argument) = self.part()?
        {
            term = self.written(start, Syntax::App(term, argument));
        }
        Ok(term)
    }

    /// The next atom, or a form that reaches as far right as it can, if one follows.
    fn part(&mut self) -> Result<Option<Tree>, Error> {
        let part = match self.cursor.peek() {
            Lexeme::Symbol("(") => self.bracketed(),
            Lexeme::Number(digits) => self.numeral(digits),
            Lexeme::Symbol("\\") => self.function("."),
            Lexeme::Word("fun") => self.function("->"),
            Lexeme::Word("fn") => self.function("=>"),
            Lexeme::Word("let" | "letrec") if self.is_at_let() => self.local(),
            Lexeme::Word("ifz") => self.conditional(Self::term),
            Lexeme::Word("if") if self.is_course_word("if") => self.conditional(Self::truth),
            Lexeme::Word("end") if self.is_course_word("end") => return Ok(None),
            Lexeme::Word(word) if let Some(fixpoint) = self.fixpoint(word)? => Ok(fixpoint),
            Lexeme::Word(word) if !KEYWORDS.contains(&word) => self.reference(word),
            _ => return Ok(None),
        };
        part.map(Some)
    }

    #[inline(never)]
    fn numeral(&mut self, digits: &str) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        let n = self.cursor.numeral(digits)?;
        Ok(self.written(start, Syntax::Num(n)))
    }

    #[inline(never)]
    fn bracketed(&mut self) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        self.cursor.advance();
        let is_test = self.test_start == Some(start);
        let term = self.enclosed(Self::term)?;
        if is_test && let Some(comparison) = self.comparison(&term)? {
            self.close(start)?;
            return if self.cursor.is_at("then") {
                Ok(comparison)
            } else {
                Err(self.unexpected("`then`"))
            };
        }
        let annotation = self.annotation(false)?;
        self.close(start)?;
        Ok(term.annotated(annotation))
    }

    /// A keyword, binders, `separator` and a body.
    #[inline(never)]
    fn function(&mut self, separator: &str) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        self.cursor.advance();
        let binders = self.binders_until(&[separator])?;
        self.abstraction(start, binders, None)
    }

    pub fn is_at_let(&self) -> bool {
        self.cursor.is_at("let") || self.is_at_course_word("letrec")
    }

    #[inline(never)]
    fn local(&mut self) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        let (name, is_recursive) = self.defined_name("a variable to bind")?;
        self.unfinished_lets.push(name);
        let value = self.enclosed(|parser| parser.equation(name, is_recursive))?;
        self.unfinished_lets.pop();
        self.expect("in")?;
        self.scope.bind(name);
        let body = self.term()?;
        self.scope.unbind(1);
        if self.is_at_course_word("end") {
            self.cursor.advance();
        }
        Ok(self.written(start, Syntax::Let(name.into(), value, body)))
    }
}
