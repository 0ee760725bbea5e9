//! The grammar of claims: a file is definitions and claims (`spec/claims.md`).

use std::collections::HashSet;

use super::{Definitions, Parser};
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limit;
use crate::syntax::claim::{Claim, Domain, Quantified, Statement};
use crate::syntax::cursor::Cursor;
use crate::syntax::lexer::Lexeme;
use crate::syntax::spans::Spans;
use crate::syntax::type_parser::ground_type;
use crate::term::Term;

const WORDS: [&str; 5] = ["claim", "forall", "halts", "diverges", "Num"];

/// A parsed file of claims. Nothing in it has been checked for linearity or type.
pub struct ClaimsFile {
    pub claims: Vec<Claim>,
    /// The definitions that nothing uses. The others are checked where they are expanded.
    pub unused: Vec<Term>,
    pub spans: Spans,
}

/// What a quantified name is read as.
type StandIn<'s> = &'s dyn Fn(&Quantified) -> Term;

/// Parses claims after the `earlier` definitions.
pub fn claims_file(
    cursor: Cursor,
    earlier: &Definitions,
    stand_in: StandIn,
) -> Result<ClaimsFile, Error> {
    cursor.or_upright(|cursor| Parser::new(cursor, earlier, false).claims(stand_in))
}

impl Parser<'_> {
    fn claims(mut self, stand_in: StandIn) -> Result<ClaimsFile, Error> {
        let (mut claims, mut unused, mut names) = (Vec::new(), Vec::new(), HashSet::new());
        while claims.is_empty() || self.cursor.peek() != Lexeme::End {
            if self.cursor.eat("def") {
                self.refuse_word()?;
                let (name, body) = self.definition()?;
                unused.extend(self.unused.insert(name, body.clone()));
                self.definitions.insert(name.to_owned(), body);
            } else {
                let name = self.claim_name(claims.len() + 1, &mut names)?;
                claims.push(self.claim(name, stand_in)?);
            }
        }
        unused.extend(self.unused.into_values());
        let sides = claims.iter().flat_map(Claim::statements).flat_map(Statement::sides);
        let total = sides.chain(&unused).map(Term::size).fold(0, u64::saturating_add);
        self.cursor.within(Limit::Term, total)?;
        Ok(ClaimsFile { claims, unused, spans: self.spans })
    }

    /// `claim NAME:`. Without it, the claim is called by its `number`.
    fn claim_name(&mut self, number: usize, taken: &mut HashSet<String>) -> Result<String, Error> {
        if self.cursor.peek() == Lexeme::End {
            let example = "for example, `claim unit: forall (n : Num). add n 0 = n;`";
            return Err(self.cursor.expected("a claim").with_help(example));
        } else if !self.cursor.eat("claim") {
            return Ok(number.to_string());
        }
        let span = self.cursor.span();
        let name = self.name("the claim's name")?.to_owned();
        if !taken.insert(name.clone()) {
            let message = format!("there is already a claim called `{name:.40}`");
            return Err(self.cursor.error(ErrorKind::Scope, &span, message));
        }
        self.cursor.expect(":")?;
        Ok(name)
    }

    fn claim(&mut self, name: String, stand_in: StandIn) -> Result<Claim, Error> {
        let mut variables = Vec::new();
        while self.cursor.eat("forall") {
            self.quantify(&mut variables)?;
            while !self.cursor.eat(".") {
                self.quantify(&mut variables)?;
            }
        }
        // A quantified name is closed and may be used often, just as a definition is.
        let define = |it: &Quantified| {
            let name = it.name.to_string();
            (name.clone(), self.definitions.insert(name, stand_in(it)))
        };
        let hidden: Vec<_> = variables.iter().map(define).collect();
        let unused = hidden.iter().filter_map(|(name, _)| self.unused.remove_entry(name.as_str()));
        let unused: Vec<_> = unused.collect();
        let (mut premises, mut conclusion) = (Vec::new(), self.statement()?);
        while self.cursor.eat("=>") {
            premises.push(std::mem::replace(&mut conclusion, self.statement()?));
        }
        self.unused.extend(unused);
        for (name, earlier) in hidden {
            match earlier {
                Some(term) => self.definitions.insert(name, term),
                None => self.definitions.remove(&name),
            };
        }
        if !self.cursor.eat(";") && self.cursor.peek() != Lexeme::End {
            return Err(self.cursor.expected("`;` to end the claim, or `=>`"));
        }
        Ok(Claim { name, variables, premises, conclusion })
    }

    /// `(x y : A)`
    fn quantify(&mut self, variables: &mut Vec<Quantified>) -> Result<(), Error> {
        let opener = self.cursor.span().start;
        if !self.cursor.eat("(") {
            let help = "the form is `forall (m n : Num) (f : Nat -o Nat). ...`";
            return Err(self.cursor.expected("`(`, names and their type").with_help(help));
        }
        let first = variables.len();
        while variables.len() == first || !self.cursor.eat(":") {
            let span = self.cursor.span();
            self.refuse_word()?;
            let name =
                self.name(if variables.len() == first { "a name" } else { "`:` and a type" })?;
            if variables.iter().any(|earlier| earlier.name.as_str() == name) {
                let message = format!("`{name:.40}` is quantified twice");
                return Err(self.cursor.error(ErrorKind::Scope, &span, message));
            }
            variables.push(Quantified { name: name.into(), domain: Domain::Numerals });
        }
        let help = "`Num` stands alone, for the numerals; inside a type, write `Nat`";
        if self.cursor.eat("Num") {
            return self.cursor.close(")", opener).map_err(|error| error.with_help(help));
        }
        let ty = ground_type(&mut self.cursor).map_err(|error| {
            if self.cursor.is_at("Num") { error.with_help(help) } else { error }
        })?;
        variables[first..].iter_mut().for_each(|it| it.domain = Domain::Terms(ty.clone()));
        self.cursor.close(")", opener)
    }

    fn statement(&mut self) -> Result<Statement, Error> {
        if self.cursor.eat("halts") {
            return self.side().map(Statement::Halts);
        } else if self.cursor.eat("diverges") {
            return self.side().map(Statement::Diverges);
        }
        let left = self.side()?;
        let relation = match self.cursor.peek() {
            Lexeme::Symbol("=") => Statement::Equal,
            Lexeme::Symbol("->") => Statement::Reduces,
            Lexeme::Stray('~') => Statement::Alike,
            _ => return Err(self.cursor.expected("`=`, `->*` or `~`")),
        };
        if !self.cursor.eat("->") {
            self.cursor.advance();
            if self.cursor.is_at("=") {
                return Err(self.cursor.expected("a term").with_help("equality is written `=`"));
            }
        } else if !self.cursor.eat("*") {
            return Err(self.cursor.expected("`*`, since reduction is written `->*`"));
        }
        Ok(relation([left, self.side()?]))
    }

    fn side(&mut self) -> Result<Term, Error> {
        self.term().map_err(|error| match error.kind() {
            ErrorKind::Scope if error.message().starts_with("`claim`") => {
                error.with_help("the claim before this one needs a `;` at its end")
            }
            ErrorKind::Scope if !error.to_string().contains("did you mean") => {
                error.with_help("a claim's names are declared first, as in `forall (n : Num). ...`")
            }
            _ => error,
        })
    }

    fn refuse_word(&self) -> Result<(), Error> {
        match WORDS.iter().find(|word| self.cursor.is_at(word)) {
            Some(word) => {
                Err(self.cursor.expected("a name").with_help(format!("here `{word}` is a keyword")))
            }
            None => Ok(()),
        }
    }
}
