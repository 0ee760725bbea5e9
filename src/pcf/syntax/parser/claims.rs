//! Files of claims about PCF.

use super::{Definitions, Parser, with_each_grammar};
use crate::base::error::Error;
use crate::base::limits::{Limit, Limits};
use crate::pcf::syntax::tree::{Syntax, Tree};
use crate::syntax::claim::{Claim, Quantified, Statement};
use crate::syntax::claim_parser::{Terms, claims};
use crate::syntax::cursor::Cursor;
use crate::syntax::source::Source;
use crate::term::Name;
use crate::typing::types::Type;

/// Parses claims after the `earlier` definitions, and hands them to `check`, with the definitions
/// that nothing uses.
pub fn read<T>(
    source: &Source,
    earlier: &Definitions,
    limits: &Limits,
    check: impl Fn(&[Claim<Tree>], &[Tree]) -> Result<T, Error>,
) -> Result<T, Error> {
    with_each_grammar(source, earlier, false, limits, |parser| {
        let mut terms = PcfTerms { top_level: parser.top_level(), parser };
        let claims = claims(&mut terms, earlier.0.clone().into_iter().collect())?;
        let PcfTerms { parser, top_level } = terms;
        let unused: Vec<_> =
            top_level.hidden.into_iter().chain(parser.unused.into_values()).collect();
        let sides = claims.iter().flat_map(Claim::statements).flat_map(Statement::sides);
        let total = sides.chain(&unused).map(Tree::size).fold(0, u64::saturating_add);
        parser.cursor.within(Limit::Term, total)?;
        check(&claims, &unused)
    })
}

struct PcfTerms<'a> {
    parser: Parser<'a>,
    top_level: super::definitions::TopLevel,
}

impl<'a> Terms<'a> for PcfTerms<'a> {
    type Term = Tree;

    fn cursor(&mut self) -> &mut Cursor<'a> {
        &mut self.parser.cursor
    }

    fn name(&mut self, what: &str) -> Result<&'a str, Error> {
        self.parser.name(what)
    }

    fn unexpected(&self, what: &str) -> Error {
        self.parser.unexpected(what)
    }

    fn definition(&mut self) -> Result<Option<(&'a str, Tree)>, Error> {
        self.parser.next_definition(&mut self.top_level)
    }

    fn ty(&mut self, _: &[Name]) -> Result<Type, Error> {
        self.parser.ty(false)
    }

    fn enter(&mut self, _: &[Name], variables: &[Quantified]) {
        let typed = |it: &Quantified| {
            let name = Tree::new(Syntax::Free(it.name.clone()), 0..0);
            (it.name.to_string(), name.annotated(Some(it.domain.ty())))
        };
        self.parser.claim = Some(Definitions(variables.iter().map(typed).collect()));
    }

    fn leave(&mut self) {
        self.parser.claim = None;
    }

    fn side(&mut self) -> Result<Tree, Error> {
        self.parser.term()
    }
}
