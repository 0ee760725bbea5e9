//! Reading an entry or a file as claims, when it is no program.

use super::entry;
use super::stand_ins::Defined;
use crate::claims::{CheckOptions, Checks, check_after};
use crate::syntax::cursor::Cursor;
use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::parser::claims::{Reading, claims_file};
use crate::{Calculus, Error, ErrorKind, Reader, Source, Term, Type, pcf};

/// A claim gets the same verdict each time that it is entered.
pub const SEED: u64 = 0;

/// The claims in `source`, which may use the `earlier` definitions, and its own definitions.
pub fn read(
    earlier: &Defined,
    reader: &Reader,
    source: &Source,
) -> Result<(Defined, Checks), Error> {
    let Reader { calculus, limits, .. } = reader;
    let options = CheckOptions::new(*calculus, SEED).limits(*limits);
    let checks = check_after(&earlier.linear, &earlier.pcf, source, &options)?;
    // A claim lists the earlier definitions first, and then all those of its source.
    let mut own = Defined::default();
    if *calculus == Calculus::Pcf {
        let all = pcf::parse_claims(source, &earlier.pcf, limits, |claims, _| {
            Ok(claims[0].definitions.all.clone())
        })?;
        own.pcf = all[earlier.pcf.names().count()..].iter().cloned().collect();
    } else {
        let reading = Reading { ty: Type::var, term: |it| Term::free(it.name.clone()) };
        let file = claims_file(Cursor::new(source, *calculus, limits)?, &earlier.linear, reading)?;
        own.linear =
            file.claims[0].definitions.all[earlier.linear.len()..].iter().cloned().collect();
    }
    Ok((own, checks))
}

/// As [`read`], for a `source` that was refused as a program. If it is neither, the error is the
/// one about what it more likely is.
pub fn read_instead(
    earlier: &Defined,
    reader: &Reader,
    source: &Source,
    as_program: Error,
) -> Result<(Defined, Checks), Error> {
    let is_misread = |error: &Error| matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Scope);
    if !is_misread(&as_program) {
        return Err(as_program);
    }
    read(earlier, reader, source).map_err(|as_claims| {
        let lexemes = || lexer::all(source.text(), 0, reader.calculus).map(|(lexeme, _)| lexeme);
        // `f x = t` with an unknown `f` is a definition that lacks its `def`.
        let is_equation = entry::sides(source.text(), reader.calculus).is_some()
            && !matches!(lexemes().next(), Some(Lexeme::Word("def" | "let" | "letrec")))
            && as_program.position() > Some((1, 1));
        let is_claim = !is_misread(&as_claims) || is_equation || lexemes().any(is_only_in_claims);
        if is_claim { as_claims } else { as_program }
    })
}

fn is_only_in_claims(lexeme: Lexeme) -> bool {
    matches!(
        lexeme,
        Lexeme::Word("claim" | "forall" | "halts" | "diverges") | Lexeme::Stray('∀' | '~')
    )
}
