//! What a name stands for: a binder, a definition, a prelude term or a free variable, in that order.

use super::{Parser, prelude_term};
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limit;
use crate::syntax::prelude::{INDEXED, Prelude};
use crate::syntax::source::Span;
use crate::syntax::type_parser::written_type;
use crate::syntax::{advice, claim_parser};
use crate::term::{Name, Term};

impl Parser<'_> {
    #[inline(never)]
    pub(super) fn reference(&mut self, name: &str, is_head: bool) -> Result<Term, Error> {
        let span = self.cursor.span();
        self.cursor.advance();
        if let Some(index) = self.scope.index_of(name) {
            return self.written(span.start, Term::var(index));
        }
        if let Some(stand_in) = self.claim.as_ref().and_then(|it| it.terms.get(name)).cloned() {
            return self.mentioned(span.start, &stand_in);
        }
        if let Some(body) = self.definitions.get(name).or(self.earlier.get(name)).cloned() {
            self.unused.remove(name);
            return self.mentioned(span.start, &body);
        }
        if INDEXED.contains(&name) {
            let term = self.indexed(name, &span, is_head)?;
            return self.written(span.start, term);
        }
        match prelude_term(name, self.cursor.calculus) {
            Some(term) => self.mentioned(span.start, &term),
            None if self.open && self.defining.is_none() => {
                self.written(span.start, Term::free(name.into()))
            }
            None => Err(self.unbound(name, &span)),
        }
    }

    /// `erase[A] t`, `make[A]`, `dup[A]` or `fix[A]`, after the name.
    fn indexed(&mut self, name: &str, span: &Span, is_head: bool) -> Result<Term, Error> {
        let calculus = self.cursor.calculus;
        if name == "fix" && calculus != Calculus::Lrec {
            let message =
                format!("`fix` is not part of the calculus {calculus}; it belongs to lrec");
            return Err(self.cursor.error(ErrorKind::Calculus, span, message));
        }
        let opener = self.cursor.span().start;
        if !self.cursor.eat("[") {
            let message = format!("`{name}` needs a type in brackets");
            let or_pcf = match name {
                "fix" => format!("; {}", advice::for_pcf(self.cursor.source)),
                _ => String::new(),
            };
            let error = self.cursor.error(ErrorKind::Syntax, span, message);
            return Err(error.with_help(format!("for example, `{name}[Nat]`{or_pcf}")));
        }
        let types = self.claim.as_ref().map_or(&[][..], |it| &it.types);
        let index = written_type(&mut self.cursor, types)?;
        self.cursor.close("]", opener)?;
        self.cursor.within(Limit::Term, index.size())?;
        let opaque: Vec<Name> = types.iter().map(|(name, _)| name.clone()).collect();
        let prelude = Prelude(calculus).with_opaque(&opaque);
        Ok(match name {
            "make" => prelude.make(&index),
            "dup" => prelude.dup(&index),
            "fix" => prelude.fix(&index),
            _ if is_head && let Some(argument) = self.argument()? => {
                prelude.erase(&index, argument)
            }
            _ => Term::lam("x".into(), prelude.erase(&index, Term::var(0))),
        })
    }

    #[cold]
    fn unbound(&self, name: &str, span: &Span) -> Error {
        let defined = self.definitions.keys().chain(self.earlier.keys()).map(String::as_str);
        let quantified = self.claim.iter().flat_map(|it| it.terms.keys()).map(String::as_str);
        let help = match self.defining {
            None if self.claim.is_some() => {
                let other = advice::on_unbound(
                    name,
                    self.cursor.source,
                    &self.scope,
                    defined.chain(quantified),
                );
                Some(claim_parser::on_unbound(name, other))
            }
            Some(defining) if defining == name => Some(format!(
                "a definition cannot use itself; if `{name}` was meant to end earlier, a `;` is missing"
            )),
            _ if advice::is_at_bare_definition(&self.cursor.back_at(span)) => {
                Some(advice::DEFINITION.to_owned())
            }
            _ => advice::on_unbound(name, self.cursor.source, &self.scope, defined),
        };
        let help = help.unwrap_or_else(|| match self.defining {
            Some(_) => {
                "a definition is closed: it can use only what is defined before it".to_owned()
            }
            None => advice::on_undefined(name, self.cursor.source),
        });
        self.cursor
            .error(ErrorKind::Scope, span, format!("`{name:.40}` is not bound"))
            .with_help(help)
    }
}
