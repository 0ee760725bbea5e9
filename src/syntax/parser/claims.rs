//! Files of claims about the linear calculi.

use std::collections::BTreeMap;

use super::{Definitions, Parser};
use crate::base::error::Error;
use crate::base::limits::Limit;
use crate::syntax::claim::{Claim, Quantified, Statement};
use crate::syntax::claim_parser::{Terms, claims};
use crate::syntax::cursor::Cursor;
use crate::syntax::spans::Spans;
use crate::syntax::type_parser::written_type;
use crate::term::{Name, Term};
use crate::typing::types::Type;

/// A parsed file of claims. Nothing in it has been checked for linearity or type.
pub struct ClaimsFile {
    pub claims: Vec<Claim>,
    /// The definitions that nothing uses. The others are checked where they are expanded.
    pub unused: Vec<Term>,
    pub spans: Spans,
}

/// What the quantified names are read as.
#[derive(Clone, Copy)]
pub struct Reading {
    /// For the type of this number in its claim.
    pub ty: fn(u32) -> Type,
    pub term: fn(&Quantified) -> Term,
}

/// The quantified names of one claim. A term among them is closed, and may be used often.
pub(super) struct Names {
    pub types: Vec<(Name, Type)>,
    pub terms: BTreeMap<String, Term>,
}

/// Parses claims after the `earlier` definitions.
pub fn claims_file(
    cursor: Cursor,
    earlier: &Definitions,
    reading: Reading,
) -> Result<ClaimsFile, Error> {
    cursor.or_upright(|cursor| {
        let parser = Parser::new(cursor, earlier, false);
        let mut terms = LinearTerms { parser, reading, hidden: Vec::new() };
        let claims = claims(&mut terms, earlier.clone().into_iter().collect())?;
        let LinearTerms { parser, hidden: mut unused, .. } = terms;
        unused.extend(parser.unused.into_values());
        let sides = claims.iter().flat_map(Claim::statements).flat_map(Statement::sides);
        let total = sides.chain(&unused).map(Term::size).fold(0, u64::saturating_add);
        parser.cursor.within(Limit::Term, total)?;
        Ok(ClaimsFile { claims, unused, spans: parser.spans })
    })
}

struct LinearTerms<'a> {
    parser: Parser<'a>,
    reading: Reading,
    /// The definitions that a later one hid before anything used them.
    hidden: Vec<Term>,
}

impl LinearTerms<'_> {
    fn named(&self, types: &[Name]) -> Vec<(Name, Type)> {
        types.iter().cloned().zip((0..).map(self.reading.ty)).collect()
    }
}

impl<'a> Terms<'a> for LinearTerms<'a> {
    type Term = Term;

    fn cursor(&mut self) -> &mut Cursor<'a> {
        &mut self.parser.cursor
    }

    fn name(&mut self, what: &str) -> Result<&'a str, Error> {
        self.parser.name(what)
    }

    fn unexpected(&self, what: &str) -> Error {
        self.parser.unexpected(what)
    }

    fn definition(&mut self) -> Result<Option<(&'a str, Term)>, Error> {
        if !self.parser.cursor.eat("def") {
            return Ok(None);
        }
        let (name, body) = self.parser.definition()?;
        self.hidden.extend(self.parser.unused.insert(name, body.clone()));
        self.parser.definitions.insert(name.to_owned(), body.clone());
        Ok(Some((name, body)))
    }

    fn ty(&mut self, types: &[Name]) -> Result<Type, Error> {
        let named = self.named(types);
        written_type(&mut self.parser.cursor, &named)
    }

    fn enter(&mut self, types: &[Name], variables: &[Quantified]) {
        let terms = variables.iter().map(|it| (it.name.to_string(), (self.reading.term)(it)));
        self.parser.claim = Some(Names { types: self.named(types), terms: terms.collect() });
    }

    fn leave(&mut self) {
        self.parser.claim = None;
    }

    fn side(&mut self) -> Result<Term, Error> {
        self.parser.term()
    }
}
