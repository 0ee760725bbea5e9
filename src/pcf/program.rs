//! A typed PCF program, and all that can be done with one.

use std::fmt;

use super::compile::{self, Encoding};
use super::divergence;
use super::expr::{Expr, Form};
use super::syntax::parser::{self, Definitions};
use super::syntax::tree::{Syntax, Tree};
use super::syntax::{printer, tokens};
use super::{eval, need, typing};
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::eval::options::{Options, Strategy};
use crate::eval::outcome;
use crate::syntax::parser::is_free_name;
use crate::syntax::source::Source;
use crate::term::{Term, Token, Tokens};
use crate::typing::infer::Typing;
use crate::typing::types::Type;

/// A well-typed PCF term, with its definitions and its sugar expanded.
///
/// Cloning is cheap. `==` is alpha-equivalence and ignores types. `Display` gives core syntax,
/// which reads back as the same term; the form `{:#}` keeps infix arithmetic.
#[derive(Clone, PartialEq, Eq)]
pub struct Program(pub(crate) Expr);

/// The end of an evaluation by PCF's own rules. The steps are PCF's, not those of the compiled term.
pub type Outcome = outcome::Outcome<Program, u64>;

/// A type as PCF writes it, with `->`.
pub fn show_type(ty: &Type) -> String {
    ty.render("->", u64::MAX)
}

impl Program {
    /// The types of the program and of its free variables, with `Nat` for any that is left open.
    /// They are given as translated into L-rec; [`show_type`] prints them as PCF's.
    pub fn typing(&self, limits: &Limits) -> Result<Typing, Error> {
        let free = self.0.free_variables();
        let size = free.iter().map(|(_, ty)| ty.size()).fold(self.ty().size(), u64::saturating_add);
        limits.check(Limit::Type, size)?;
        let context = free.into_iter().map(|(name, ty)| (name.to_string(), ty.clone())).collect();
        Ok(Typing { ty: self.ty().clone(), context })
    }

    /// Evaluates by name, with PCF's own rules. It is an error if the program is not closed.
    pub fn evaluate(&self, fuel: u64, limits: &Limits) -> Result<Outcome, Error> {
        self.evaluate_by(Strategy::Cbn, fuel, limits)
    }

    /// The same under any strategy. Only the rules by name are the paper's.
    pub fn evaluate_by(
        &self,
        strategy: Strategy,
        fuel: u64,
        limits: &Limits,
    ) -> Result<Outcome, Error> {
        self.require_closed()?;
        let options = Options::default().strategy(strategy).fuel(fuel).limits(*limits);
        let (result, steps) = match strategy {
            Strategy::Cbn | Strategy::Cbv => eval::evaluate(&self.0, &options, |_| true),
            Strategy::Need => need::evaluate(&self.0, fuel, limits),
        };
        Ok(Outcome { result: result.map(Self), steps })
    }

    /// A proof that the program has no value under `strategy`, if `fuel` steps find one: a call
    /// that its evaluation makes, and that needs its own value.
    pub fn looping_call(&self, strategy: Strategy, fuel: u64, limits: &Limits) -> Option<Self> {
        let options = Options::default().strategy(strategy).fuel(fuel).limits(*limits);
        self.watch(&options, true).ok()?.1
    }

    /// Evaluates by value or else by name, and gives any looping call too. Finding one ends the
    /// evaluation if it `stops`.
    pub(super) fn watch(
        &self,
        options: &Options,
        stops: bool,
    ) -> Result<(Outcome, Option<Self>), Error> {
        self.require_closed()?;
        let ((result, steps), looping) = divergence::evaluate(&self.0, options, stops);
        Ok((Outcome { result: result.map(Self), steps }, looping.map(Self)))
    }

    /// The L-rec term for the program. It is linear, and has the same free variables.
    pub fn compile(&self, encoding: Encoding, limits: &Limits) -> Result<Term, Error> {
        compile::compile(&self.0, encoding, limits)
    }

    /// The number `n`, if the program is that numeral.
    pub fn as_numeral(&self) -> Option<u64> {
        if let Form::Num(n) = self.0.form() { Some(*n) } else { None }
    }

    /// The program as a prefix list.
    pub fn tokens(&self) -> Tokens {
        Tokens(tokens::write(&self.0))
    }
}

#[doc(hidden)]
impl Program {
    /// Reads a file that may use `earlier` definitions. Gives the file's own, and the final term or
    /// the error to give if one is needed.
    pub fn read_after(
        earlier: &Definitions,
        source: &Source,
        open: bool,
        limits: &Limits,
    ) -> Result<(Definitions, Result<Self, Error>), Error> {
        parser::read(source, earlier, open, limits, |file| {
            for definition in &file.unused {
                typing::elaborate(definition, Some(source))?;
            }
            let main = match file.main {
                Ok(tree) => Ok(Self(typing::elaborate(&tree, Some(source))?)),
                Err(missing) => Err(missing),
            };
            Ok((file.definitions, main))
        })
    }

    /// The program that `tokens` spell, at the type `ty` if one is given. It may be open.
    pub fn from_tokens(
        tokens: &[Token],
        ty: Option<&Type>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let mut tree = tokens::read(tokens, limits)?;
        if let Some(ty) = ty {
            tree = Tree::new(Syntax::Annotated(tree, ty.clone()), 0..0);
        }
        typing::elaborate(&tree, None).map(Self)
    }

    /// Shows in `source` the free variable that an `error` of [`Self::compile`] is about, if any.
    pub(crate) fn locate(&self, error: Error, source: &Source) -> Error {
        let mut names = self.0.free_variables().into_iter().map(|(name, _)| name.as_str());
        let unfit = names.find(|name| !is_free_name(name));
        match unfit.and_then(|name| parser::first_free_use(source, name)) {
            Some(span) if error.kind() == ErrorKind::Scope => error.at(source.excerpt(&span, "")),
            _ => error,
        }
    }

    pub fn expr(&self) -> &Expr {
        &self.0
    }

    /// The translated type. Unlike [`Self::typing`], this does not check its size.
    pub fn ty(&self) -> &Type {
        self.0.ty()
    }

    /// The number of nodes in core syntax.
    pub fn size(&self) -> u64 {
        self.0.size()
    }

    pub fn require_closed(&self) -> Result<(), Error> {
        let Some(&(name, _)) = self.0.free_variables().first() else { return Ok(()) };
        let message = format!("`{name}` is free, but the program must be closed");
        Err(Error::new(ErrorKind::Scope, message))
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printer::print(&self.0, f.alternate()))
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:#}")
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.result {
            Ok(value) => write!(f, "{value:#} in ")?,
            Err(halt) => write!(f, "{halt} after ")?,
        }
        write!(f, "{} step{}", self.steps, if self.steps == 1 { "" } else { "s" })
    }
}
