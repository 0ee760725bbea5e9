//! The term grammar, one function for each form.

use super::{KEYWORDS, Parser};
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::stack::grow;
use crate::syntax::advice;
use crate::syntax::lexer::Lexeme;
use crate::syntax::prelude::Prelude;
use crate::term::{Name, Term};

/// A keyword that takes a fixed number of arguments.
#[derive(Clone, Copy, PartialEq)]
enum Former {
    Succ,
    Rec,
    Iter,
    Min,
}

impl Former {
    fn named(word: &str) -> Option<Self> {
        let all = [("S", Self::Succ), ("rec", Self::Rec), ("iter", Self::Iter), ("min", Self::Min)];
        all.into_iter().find_map(|(keyword, former)| (keyword == word).then_some(former))
    }
}

impl<'a> Parser<'a> {
    pub(super) fn term(&mut self) -> Result<Term, Error> {
        self.cursor.enter()?;
        let term = grow(|| match self.cursor.peek() {
            Lexeme::Symbol("\\") => self.lambda(),
            Lexeme::Word("let") => self.let_pair(),
            _ => self.application(),
        });
        self.cursor.leave();
        term
    }

    #[inline(never)]
    fn lambda(&mut self) -> Result<Term, Error> {
        let start = self.cursor.span().start;
        self.cursor.advance();
        let mut binders = vec![self.binder("a variable to bind")?];
        while !self.cursor.eat(".") {
            binders.push(self.binder("`.` or another variable")?);
        }
        binders.iter().for_each(|(text, _)| self.scope.bind(text));
        let body = self.term()?;
        self.scope.unbind(binders.len());
        self.written(start, binders.into_iter().rfold(body, |body, (_, x)| Term::lam(x, body)))
    }

    /// `let <x, y, z> = t in u` is `let <x, p> = t in let <y, z> = p in u`.
    #[inline(never)]
    fn let_pair(&mut self) -> Result<Term, Error> {
        const UNWRITABLE: &str = "";
        let start = self.cursor.span().start;
        self.cursor.advance();
        let binders = self.pattern()?;
        let pair = self.term()?;
        if !self.cursor.eat("in") {
            return Err(self.unexpected("`in`"));
        }
        let lets = binders.len() - 1;
        for (position, (text, _)) in binders.iter().enumerate() {
            self.scope.bind(text);
            if position + 1 < lets {
                self.scope.bind(UNWRITABLE);
            }
        }
        let mut body = self.term()?;
        self.scope.unbind(2 * lets);
        let mut right = binders[lets].1.clone();
        for (_, left) in binders[1..lets].iter().rev() {
            body = Term::let_pair(left.clone(), right, Term::var(0), body);
            right = "p".into();
        }
        self.written(start, Term::let_pair(binders[0].1.clone(), right, pair, body))
    }

    /// Parses `<x, y, ...> =`.
    #[inline(never)]
    fn pattern(&mut self) -> Result<Vec<(&'a str, Name)>, Error> {
        let opener = self.cursor.span().start;
        if !self.cursor.eat("<") {
            return Err(self.cursor.expected("a pattern `<x, y>`").with_help(format!(
                "here `let` only takes a pair apart. For `let x = t in u` write `(\\x. u) t`, \
                 or `def x = t;` if `t` is closed; {}",
                advice::for_pcf(self.cursor.source)
            )));
        }
        let mut binders = vec![self.binder("a variable to bind")?];
        self.cursor.expect(",")?;
        loop {
            binders.push(self.binder("a variable to bind")?);
            if !self.cursor.eat(",") {
                break;
            }
        }
        self.cursor.close(">", opener)?;
        self.cursor.expect("=")?;
        Ok(binders)
    }

    fn binder(&mut self, what: &str) -> Result<(&'a str, Name), Error> {
        let span = self.cursor.span();
        let text = self.name(what)?;
        let name = Name::from(text);
        self.spans.binders.push((name.clone(), span));
        Ok((text, name))
    }

    fn application(&mut self) -> Result<Term, Error> {
        let start = self.cursor.span().start;
        let mut term = match self.cursor.peek() {
            Lexeme::Word(word) if let Some(former) = Former::named(word) => {
                self.former(former, word)?
            }
            _ => self.atom(true)?,
        };
        while let Some(argument) = self.argument()? {
            term = self.written(start, Term::app(term, argument))?;
        }
        Ok(term)
    }

    /// The next argument, if one follows: an atom, or a lambda or `let`, which is then the last.
    pub(super) fn argument(&mut self) -> Result<Option<Term>, Error> {
        match self.cursor.peek() {
            Lexeme::Symbol("\\") | Lexeme::Word("let") => self.term().map(Some),
            Lexeme::Word(word) if Former::named(word).is_some() => Err(self.unbracketed(word)),
            Lexeme::Word(word) if KEYWORDS.contains(&word) => Ok(None),
            Lexeme::Word(_) | Lexeme::Number(_) | Lexeme::Symbol("(" | "<") => {
                self.atom(false).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// `S`, `rec`, `iter` or `min` with exactly its arguments.
    #[inline(never)]
    fn former(&mut self, former: Former, keyword: &str) -> Result<Term, Error> {
        let span = self.cursor.span();
        let calculus = self.cursor.calculus;
        if former != Former::Succ && (former, calculus) != (Former::Iter, Calculus::Lrec) {
            calculus
                .admit(keyword)
                .map_err(|message| self.cursor.error(ErrorKind::Calculus, &span, message))?;
        }
        self.cursor.advance();
        let mut given = 0;
        let mut next = || {
            given += 1;
            self.argument()?.ok_or_else(|| self.too_few(former, keyword, span.start, given - 1))
        };
        let term = match former {
            Former::Succ => Term::succ(next()?),
            Former::Rec => Term::rec(next()?, next()?, next()?, next()?),
            Former::Iter => Prelude(calculus).iter(next()?, next()?, next()?),
            Former::Min => Term::min(next()?, next()?, next()?),
        };
        self.written(span.start, term)
    }

    /// `is_head` tells whether the atom starts an application.
    fn atom(&mut self, is_head: bool) -> Result<Term, Error> {
        let start = self.cursor.span().start;
        match self.cursor.peek() {
            Lexeme::Number(digits) => {
                let n = self.cursor.numeral(digits)?;
                let base = if n == 0 { Term::zero() } else { self.zero.clone() };
                self.written(start, Term::succs(n, base))
            }
            Lexeme::Symbol("(") => {
                self.cursor.advance();
                let term = self.term()?;
                self.close(")", start)?;
                Ok(term)
            }
            Lexeme::Symbol("<") => self.tuple(),
            Lexeme::Word(word) if !KEYWORDS.contains(&word) => self.reference(word, is_head),
            _ => Err(self.unexpected("a term")),
        }
    }

    #[inline(never)]
    fn tuple(&mut self) -> Result<Term, Error> {
        let start = self.cursor.span().start;
        self.cursor.advance();
        let mut leading = vec![self.term()?];
        if !self.cursor.eat(",") {
            return Err(self.unexpected("`,` and the pair's second component"));
        }
        let mut last = self.term()?;
        while self.cursor.eat(",") {
            leading.push(std::mem::replace(&mut last, self.term()?));
        }
        self.close(">", start)?;
        self.written(start, leading.into_iter().rfold(last, |rest, term| Term::pair(term, rest)))
    }

    #[inline(never)]
    fn close(&mut self, closer: &str, opener: usize) -> Result<(), Error> {
        self.cursor.close(closer, opener).map_err(|error| self.advised(error))
    }

    #[cold]
    fn unbracketed(&self, keyword: &str) -> Error {
        let message = format!("`{keyword}` needs parentheses to be an argument");
        self.cursor.error(ErrorKind::Syntax, &self.cursor.span(), message).with_help(
            match keyword {
                "S" => "write `S (S 0)` or `2` for `S S 0`, and `\\x. S x` for `S` as a function"
                    .to_owned(),
                _ => format!("write `({keyword} ...)`"),
            },
        )
    }

    #[cold]
    fn too_few(&self, former: Former, keyword: &str, start: usize, given: usize) -> Error {
        if let Lexeme::Stray(_) = self.cursor.peek() {
            return self.unexpected("a term");
        }
        let (wanted, help) = match former {
            Former::Succ => ("1 argument", "`S` is not a function; the function is `\\x. S x`"),
            Former::Rec => (
                "4 arguments",
                "the form is `rec <t, t'> u v w`; `w` is often `I`, and every lambda but the last needs parentheses",
            ),
            Former::Iter => {
                ("3 arguments", "the form is `iter t u v`: it applies `v` to `u`, `t` times")
            }
            Former::Min => ("3 arguments", "the form is `min t u f`"),
        };
        let message = format!("`{keyword}` takes {wanted}, but has {given}");
        self.cursor.error(ErrorKind::Syntax, &self.cursor.span_from(start), message).with_help(help)
    }
}
