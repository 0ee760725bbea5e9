//! The grammar of a file: definitions, then one term.

use super::{File, Parser};
use crate::base::error::Error;
use crate::base::limits::Limit;
use crate::pcf::syntax::tree::Tree;
use crate::syntax::advice::missing_term;
use crate::syntax::lexer::Lexeme;

/// What is kept from one definition of a file to the next.
pub struct TopLevel {
    /// Where each `let` starts that is a definition.
    lets: Vec<usize>,
    /// The indentation of the latest definition that began a line.
    margin: usize,
    /// The definitions that a later one hid before anything used them.
    pub hidden: Vec<Tree>,
}

impl<'a> Parser<'a> {
    pub fn file(mut self) -> Result<File, Error> {
        let mut top_level = self.top_level();
        while self.next_definition(&mut top_level)?.is_some() {}
        let mut unused = top_level.hidden;
        let main = match self.cursor.peek() {
            Lexeme::End => Err(missing_term(&self.cursor)),
            _ => Ok(self.term()?),
        };
        let is_ended = self.semicolons();
        if self.cursor.peek() != Lexeme::End {
            let error = self.unexpected("the end of the input");
            let help = "a program is any definitions, then one term; `lrec repl` takes several";
            return Err(if is_ended { error.with_help(help) } else { error });
        }
        unused.extend(self.unused.into_values());
        let total = unused.iter().chain(&main).map(Tree::size).fold(0, u64::saturating_add);
        self.cursor.within(Limit::Term, total)?;
        Ok(File { definitions: self.definitions, unused, main })
    }

    pub fn top_level(&self) -> TopLevel {
        let lets = if self.has_course_forms { self.lets_without_in() } else { Vec::new() };
        TopLevel { lets, margin: 0, hidden: Vec::new() }
    }

    /// Takes a definition, if one comes next.
    pub fn next_definition(
        &mut self,
        top_level: &mut TopLevel,
    ) -> Result<Option<(&'a str, Tree)>, Error> {
        let is_let =
            self.is_at_let() && top_level.lets.binary_search(&self.cursor.span().start).is_ok();
        if !is_let && !self.cursor.is_at("def") {
            return Ok(None);
        }
        top_level.margin = self.cursor.indentation().unwrap_or(top_level.margin);
        self.margin = is_let.then_some(top_level.margin);
        let (name, body) = self.definition()?;
        self.margin = None;
        top_level.hidden.extend(self.unused.insert(name, body.clone()));
        self.definitions.0.insert(name.to_owned(), body.clone());
        Ok(Some((name, body)))
    }

    /// Where each `let` starts that has no `in`, in order. Only this tells a definition from the
    /// start of the final term, whose lines need no indentation.
    fn lets_without_in(&self) -> Vec<usize> {
        let (mut starts, mut settled) = (Vec::new(), 0);
        for (lexeme, span) in self.cursor.ahead() {
            match lexeme {
                Lexeme::Word("let" | "letrec") => starts.push(span.start),
                Lexeme::Word("in") if starts.len() > settled => drop(starts.pop()),
                Lexeme::Symbol(";") => settled = starts.len(),
                _ => {}
            }
        }
        starts
    }

    fn definition(&mut self) -> Result<(&'a str, Tree), Error> {
        let (name, is_recursive) = self.defined_name("the definition's name")?;
        self.defining = Some(name);
        let body = self.equation(name, is_recursive)?;
        self.defining = None;
        let is_at_end = self.cursor.peek() == Lexeme::End;
        if self.semicolons() || self.is_at_margin() || self.margin.is_some() && is_at_end {
            return Ok((name, body));
        }
        let error = self.unexpected(&format!("`;` to end the definition of `{name}`"));
        let help = "each definition ends with `;`, then comes one term";
        Err(if is_at_end { error.with_help(help) } else { error })
    }

    /// Takes any semicolons, and tells whether there was one.
    fn semicolons(&mut self) -> bool {
        let found = self.cursor.is_at(";");
        while self.cursor.eat(";") {}
        found
    }

    /// Whether the next lexeme starts the line that ends a top-level `let`.
    #[inline(never)]
    pub fn is_at_margin(&self) -> bool {
        self.margin.is_some_and(|margin| self.cursor.indentation().is_some_and(|it| it <= margin))
    }

    /// Parses what a bracket or a keyword is sure to close, and so no line ends.
    pub fn enclosed<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let margin = self.margin.take();
        let parsed = parse(self);
        self.margin = margin;
        parsed
    }
}
