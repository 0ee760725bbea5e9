//! Writing our terms as programs of another language (`docs/dialects.md`).

mod file;
mod outline;
mod output;
mod template;
mod writer;

use std::collections::{BTreeMap, HashSet};

use regex_lite::Regex;

use crate::base::calculus::Calculus;
use crate::base::construct::Constructs;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::eval::options::Strategy;
use crate::pcf;
use crate::syntax::source::Source;
use crate::term::Term;
use outline::Outline;
use template::{Key, Template};

/// The dialects that `lrec` has built in, by name.
pub const SHIPPED: [(&str, &str); 5] = [
    ("haskell", include_str!("../../oracle/dialects/haskell.toml")),
    ("ocaml", include_str!("../../oracle/dialects/ocaml.toml")),
    ("racket", include_str!("../../oracle/dialects/racket.toml")),
    ("python", include_str!("../../oracle/dialects/python.toml")),
    ("haskell-lrec", include_str!("../../oracle/dialects/haskell-lrec.toml")),
];

/// How another language spells a calculus, and how it prints a number.
#[derive(Clone, Debug)]
pub struct Dialect {
    /// Its file, or its name if it is built in.
    pub name: String,
    pub calculus: Calculus,
    pub strategy: Strategy,
    /// What a program's file name ends in, without the dot.
    pub extension: String,
    templates: BTreeMap<Key, Template>,
    /// The words of the templates, which no variable may be named.
    reserved: HashSet<String>,
    answer: Option<Regex>,
}

impl Dialect {
    /// The text of the built-in dialect `name`, if there is one.
    pub fn shipped(name: &str) -> Option<Source> {
        let (_, text) = SHIPPED.iter().find(|(known, _)| *known == name)?;
        Some(Source::new(name, text))
    }

    /// The constructs that have no template.
    pub fn without(&self) -> Constructs {
        let written = self.templates.keys().filter_map(|key| key.construct());
        Constructs::of(self.calculus).minus(written.collect())
    }

    /// The program that prints the value of a closed, typed term of the dialect's calculus.
    pub fn write_term(&self, term: &Term, limits: &Limits) -> Result<String, Error> {
        writer::write(self, &Outline::of_term(term, self, limits)?, limits)
    }

    /// The same, for PCF.
    pub fn write_pcf(&self, program: &pcf::Program, limits: &Limits) -> Result<String, Error> {
        program.require_closed()?;
        if self.strategy == Strategy::Cbv && !program.expr().suits_call_by_value() {
            let message = "a dialect by value needs all three operands of each `cond`, \
                           and each `fix` in the form `fix (\\f x. t)`";
            return Err(Error::new(ErrorKind::Calculus, message));
        }
        writer::write(self, &Outline::of_pcf(program.expr(), self, limits)?, limits)
    }

    /// The part of what a program printed that is its answer.
    pub fn answer<'o>(&self, output: &'o str) -> Option<&'o str> {
        match &self.answer {
            Some(pattern) => Some(pattern.captures(output)?.get(1)?.as_str().trim()),
            None => output::last_whole_number(output),
        }
    }
}
