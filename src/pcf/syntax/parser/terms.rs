//! The term grammar. Sugar is built from constants, never from names, so shadowing cannot alter it.

use super::{KEYWORDS, Parser};
use crate::base::error::Error;
use crate::base::stack::grow;
use crate::pcf::arithmetic::Operator;
use crate::pcf::expr::Constant;
use crate::pcf::syntax::advice::on_pattern;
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
            left = self.applied(start, Syntax::Operator(operator), [left, right]);
        }
        Ok(left)
    }

    fn application(&mut self) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        let Some(mut term) = self.part()? else { return Err(self.unexpected("a term")) };
        while let Some(argument) = self.part()? {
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
            Lexeme::Word("let") => self.local(),
            Lexeme::Word("ifz") => self.conditional(),
            Lexeme::Word("fix" | "Y") if self.is_at_binding_fix() => self.binding_fix(),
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
        let term = self.term()?;
        let annotation = self.annotation(false)?;
        self.close(start)?;
        Ok(term.annotated(annotation))
    }

    /// A keyword, binders, `separator` and a body.
    #[inline(never)]
    fn function(&mut self, separator: &str) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        self.cursor.advance();
        let binders = self.binders_until(separator)?;
        self.abstraction(start, binders, None)
    }

    /// Whether this `fix` starts `fix f. t`. No scan passes the next `fix`, so their total is linear.
    #[inline(never)]
    fn is_at_binding_fix(&self) -> bool {
        let is_of_binder = |lexeme: &Lexeme| match lexeme {
            Lexeme::Word(word) => !KEYWORDS.contains(word) && !matches!(*word, "fix" | "Y"),
            lexeme => matches!(lexeme, Lexeme::Symbol("(" | ")" | ":" | "->")),
        };
        self.ahead().skip(1).find(|lexeme| !is_of_binder(lexeme)) == Some(Lexeme::Symbol("."))
    }

    #[inline(never)]
    fn binding_fix(&mut self) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        let function = self.function(".")?;
        Ok(self.applied(start, Syntax::Const(Constant::Fix), [function]))
    }

    #[inline(never)]
    fn conditional(&mut self) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        self.cursor.advance();
        let test = self.term()?;
        self.expect("then")?;
        let on_zero = self.term()?;
        self.expect("else")?;
        let otherwise = self.term()?;
        Ok(self.applied(start, Syntax::Const(Constant::Cond), [test, on_zero, otherwise]))
    }

    #[inline(never)]
    fn local(&mut self) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        self.cursor.advance();
        if self.cursor.is_at("<") {
            return Err(self.cursor.expected("a variable to bind").with_help(on_pattern()));
        }
        let is_recursive = self.cursor.eat("rec");
        let name = self.name("a variable to bind")?;
        self.unfinished_lets.push(name);
        let value = self.equation(name, is_recursive)?;
        self.unfinished_lets.pop();
        self.expect("in")?;
        self.scope.bind(name);
        let body = self.term()?;
        self.scope.unbind(1);
        Ok(self.written(start, Syntax::Let(name.into(), value, body)))
    }

    #[inline(never)]
    pub fn applied<const N: usize>(&self, start: usize, head: Syntax, to: [Tree; N]) -> Tree {
        let apply = |function, argument| self.written(start, Syntax::App(function, argument));
        to.into_iter().fold(self.written(start, head), apply)
    }
}
