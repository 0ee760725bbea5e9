//! The grammar of `ifz` and `if`. A comparison is read as `iszero` of a difference.

use super::Parser;
use crate::base::error::{Error, ErrorKind};
use crate::pcf::arithmetic::Operator::{self, Minus, Plus};
use crate::pcf::expr::Constant;
use crate::pcf::syntax::advice::BARE_TEST;
use crate::pcf::syntax::tree::{Syntax, Tree};
use crate::syntax::lexer::Lexeme;

impl Parser<'_> {
    /// A keyword, a `test` that gives 0 for the first branch, and the branches.
    #[inline(never)]
    pub fn conditional(
        &mut self,
        test: fn(&mut Self) -> Result<Tree, Error>,
    ) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        self.cursor.advance();
        let test = self.enclosed(test)?;
        self.expect("then")?;
        let on_zero = self.enclosed(Self::term)?;
        self.expect("else")?;
        let otherwise = self.term()?;
        Ok(self.applied(start, Syntax::Const(Constant::Cond), [test, on_zero, otherwise]))
    }

    /// The test of an `if`, as a number that is 0 if it holds.
    pub fn truth(&mut self) -> Result<Tree, Error> {
        let start = self.cursor.span().start;
        self.test_start = Some(start);
        let left = self.term()?;
        let test = self.comparison(&left)?.unwrap_or(left);
        match test.syntax() {
            Syntax::App(head, n) if matches!(head.syntax(), Syntax::Const(Constant::IsZero)) => {
                Ok(n.clone())
            }
            _ if !self.cursor.is_at("then") => Err(self.unexpected("`=`, `<` or `<=`")),
            _ => {
                let (span, message) =
                    (self.cursor.span_from(start), "`if` on a bare number is ambiguous");
                Err(self.cursor.error(ErrorKind::Syntax, &span, message).with_help(BARE_TEST))
            }
        }
    }

    /// The comparison of `left` with a term, if a sign comes next.
    #[inline(never)]
    pub fn comparison(&mut self, left: &Tree) -> Result<Option<Tree>, Error> {
        let Lexeme::Symbol(sign @ ("=" | "<" | "<=" | ">" | ">=")) = self.cursor.peek() else {
            return Ok(None);
        };
        self.cursor.advance();
        if sign == "=" {
            self.cursor.eat("=");
        }
        let (start, left, right) = (left.span().start, left.clone(), self.term()?);
        let [m, n] = if sign.starts_with('>') { [right, left] } else { [left, right] };
        let difference = match (sign, n.syntax()) {
            ("=", Syntax::Num(0)) => m,
            ("=", _) => self.applied(start, self.distance(start), [m, n]),
            ("<" | ">", _) => self.operation(
                start,
                Minus,
                self.applied(start, Syntax::Const(Constant::Succ), [m]),
                n,
            ),
            _ => self.operation(start, Minus, m, n),
        };
        Ok(Some(self.applied(start, Syntax::Const(Constant::IsZero), [difference])))
    }

    /// `\m n. (m - n) + (n - m)`, which spares writing the operands twice.
    fn distance(&self, start: usize) -> Syntax {
        let var = |index| self.written(start, Syntax::Var(index));
        let minus = |m, n| self.operation(start, Minus, var(m), var(n));
        let sum = self.operation(start, Plus, minus(1, 0), minus(0, 1));
        Syntax::Lam(
            Some("m".into()),
            None,
            self.written(start, Syntax::Lam(Some("n".into()), None, sum)),
        )
    }

    pub fn operation(&self, start: usize, operator: Operator, left: Tree, right: Tree) -> Tree {
        self.applied(start, Syntax::Operator(operator), [left, right])
    }
}
