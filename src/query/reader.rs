//! Reading a term from text or tokens, and checking its scope, linearity and type.

use super::any_term::AnyTerm;
use crate::base::calculus::Calculus;
use crate::base::construct::Construct;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::pcf::{self, Encoding, Program};
use crate::syntax::cursor::Cursor;
use crate::syntax::parser::{self, Definitions, File};
use crate::syntax::source::Source;
use crate::syntax::warnings;
use crate::term::{Name, Term, Tokens};
use crate::typing::fault::Fault;
use crate::typing::infer::{Typing, infer};
use crate::typing::linearity;

/// Reads a closed, well-typed L-rec program. A [`Reader`] has the other choices.
pub fn parse(text: &str) -> Result<Term, Error> {
    Reader::default().parse(text)
}

/// Reads programs of one calculus and checks their scope, linearity and type.
///
/// ```
/// use lrec::{Calculus, Reader};
///
/// let reader = Reader::new(Calculus::L).open(true);
/// let typing = reader.typing(&reader.parse("iter n 0 f")?)?;
/// assert_eq!(typing.ty.to_string(), "Nat");
/// assert_eq!(typing.context[1].1.to_string(), "Nat -o Nat");
/// # Ok::<(), lrec::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Reader {
    /// The language to read.
    pub calculus: Calculus,
    /// Whether free variables are allowed.
    pub open: bool,
    /// Whether to ask for linearity only.
    pub untyped: bool,
    /// How PCF is compiled.
    pub encoding: Encoding,
    /// The bounds on what is read.
    pub limits: Limits,
}

impl Reader {
    /// A reader of closed, well-typed programs.
    pub fn new(calculus: Calculus) -> Self {
        Self { calculus, ..Self::default() }
    }

    /// Sets whether free variables are allowed.
    pub fn open(self, open: bool) -> Self {
        Self { open, ..self }
    }

    /// Sets whether to ask for linearity only.
    pub fn untyped(self, untyped: bool) -> Self {
        Self { untyped, ..self }
    }

    /// Sets how PCF is compiled.
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// Sets the bounds on what is read.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Reads a program from a string.
    pub fn parse(&self, text: &str) -> Result<Term, Error> {
        self.read(&Source::new("<input>", text))
    }

    /// Reads a program, with its definitions expanded. For PCF it gives the compiled L-rec term.
    pub fn read(&self, source: &Source) -> Result<Term, Error> {
        self.read_after(&Definitions::new(), source)?.main
    }

    /// Reads a term from its prefix list.
    pub fn read_tokens(&self, tokens: &Tokens) -> Result<Term, Error> {
        if self.calculus == Calculus::Pcf {
            return self.read_pcf_tokens(tokens)?.compile(self.encoding, &self.limits);
        }
        let term = Term::from_tokens(tokens, &self.limits)?;
        if let Some(name) = term.free_names().find(|name| !parser::is_free_name(name.as_str())) {
            let message = format!("{:?} cannot name a free variable", name.as_str());
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        self.check(&term)?;
        Ok(term)
    }

    /// Reads a PCF program and does not compile it. PCF is always typed, whatever `untyped` says.
    pub fn read_pcf(&self, source: &Source) -> Result<Program, Error> {
        Program::read_after(&pcf::Definitions::default(), source, self.open, &self.limits)?.1
    }

    /// Reads a program of any calculus, and leaves PCF uncompiled.
    pub(crate) fn read_any(&self, source: &Source) -> Result<AnyTerm, Error> {
        match self.calculus {
            Calculus::Pcf => self.read_pcf(source).map(AnyTerm::Pcf),
            _ => self.read(source).map(AnyTerm::Linear),
        }
    }

    /// What may be misread in `source`. `read` reads a program as the reader that it is given would.
    pub(crate) fn warnings(
        &self,
        source: &Source,
        read: impl Fn(&Self, &Source) -> Option<AnyTerm>,
    ) -> Vec<Error> {
        // The program is read twice more, which is worth it only for one that a person could follow.
        const MOST_NODES: u64 = 1_000_000;
        let reader = self.limits(Limits { term: self.limits.term.min(MOST_NODES), ..self.limits });
        warnings::on(source, self.calculus, |source| match read(&reader, source)? {
            AnyTerm::Linear(term) => Some(term.free_names().map(Name::to_string).collect()),
            AnyTerm::Pcf(program) => Some(
                program.expr().free_variables().iter().map(|(name, _)| name.to_string()).collect(),
            ),
            AnyTerm::IllTypedPcf(_) => None,
        })
    }

    /// The calculus of the terms that [`Self::read`] gives.
    pub(crate) fn linear_calculus(&self) -> Calculus {
        if self.calculus == Calculus::Pcf { Calculus::Lrec } else { self.calculus }
    }

    /// Reads a PCF program from its prefix list, and does not compile it.
    pub fn read_pcf_tokens(&self, tokens: &Tokens) -> Result<Program, Error> {
        let program = Program::from_tokens(&tokens.0, None, &self.limits)?;
        if !self.open {
            program.require_closed()?;
        }
        Ok(program)
    }

    /// The principal typing of `term`, which may be open and of any linear calculus. It is an error
    /// if there is none, or if it is past [`Limits::type_size`].
    pub fn typing(&self, term: &Term) -> Result<Typing, Error> {
        linearity::check(term)?;
        infer(term)?.typing(&self.limits)
    }

    /// Reads a file that may use `earlier` definitions, and need not end in a term.
    #[doc(hidden)]
    pub fn read_after(&self, earlier: &Definitions, source: &Source) -> Result<File, Error> {
        if self.calculus == Calculus::Pcf {
            // Linear definitions mean nothing in PCF. `Program::read_after` keeps PCF's own.
            let program = self.read_pcf(source)?;
            let compiled = program.compile(self.encoding, &self.limits);
            let main = Ok(compiled.map_err(|error| program.locate(error, source))?);
            let (definitions, unused, spans) = Default::default();
            return Ok(File { definitions, unused, main, spans });
        }
        let cursor = Cursor::new(source, self.calculus, &self.limits)?;
        let file = parser::file(cursor, earlier, self.open)?;
        for root in file.unused.iter().chain(&file.main) {
            self.check(root).map_err(|fault| file.spans.locate(fault, root, source))?;
        }
        Ok(file)
    }

    /// Reads a program and hands it and its definitions to `next`, whose fault is then shown in the source.
    pub(crate) fn read_then<T>(
        &self,
        source: &Source,
        next: impl FnOnce(&Term, Definitions) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        let File { main, spans, definitions, .. } = self.read_after(&Definitions::new(), source)?;
        let term = main?;
        next(&term, definitions).map_err(|fault| spans.locate(fault, &term, source))
    }

    /// Makes every check on a term that has been built.
    #[doc(hidden)]
    pub fn check(&self, term: &Term) -> Result<(), Fault> {
        if !self.open {
            term.require_closed()?;
        }
        let is_foreign =
            |it: Construct| term.has_node(it) && self.calculus.admit(it.name()).is_err();
        if [Construct::Rec, Construct::Iter, Construct::Min].into_iter().any(is_foreign) {
            for subterm in term.subterms() {
                if let Some(Err(message)) = subterm.kind().keyword().map(|k| self.calculus.admit(k))
                {
                    return Err(Fault::in_subterm(ErrorKind::Calculus, message, subterm));
                }
            }
        }
        linearity::check(term)?;
        if !self.untyped {
            infer(term)?;
        }
        Ok(())
    }
}
