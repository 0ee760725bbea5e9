//! Writing our terms as programs of another language (`docs/dialects.md`).

mod file;
pub mod order;
mod outline;
pub mod output;
pub mod slips;
mod template;
mod variables;
mod writer;

use std::collections::{BTreeMap, HashSet};

use regex_lite::Regex;
use serde::Deserialize;

use crate::base::calculus::Calculus;
use crate::base::construct::Constructs;
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::eval::options::Strategy;
use crate::pcf;
use crate::pcf::arithmetic::Operator;
use crate::syntax::source::Source;
use crate::term::Term;
use order::MaxOrder;
pub use outline::Outline;
use output::Reading;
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
///
/// ```
/// use lrec::{Dialect, pcf};
///
/// let racket = Dialect::built_in("racket").unwrap();
/// let program = racket.write_pcf(&pcf::parse("succ 2")?)?;
/// assert_eq!(program, "#lang racket/base\n(displayln (add1 2))\n");
/// # Ok::<(), lrec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dialect {
    /// Its file, or its name if it is built in.
    pub(crate) name: String,
    pub(crate) calculus: Calculus,
    pub(crate) strategy: Strategy,
    /// What a program's file name ends in, without the dot.
    pub(crate) extension: String,
    pub(crate) reading: Reading,
    /// Output that makes a case inconclusive.
    pub(crate) skip: Option<Regex>,
    pub(crate) max_order: Option<MaxOrder>,
    templates: BTreeMap<Key, Template>,
    /// The words of the templates, which no variable may be named.
    reserved: HashSet<String>,
    names: Names,
}

/// What follows the `v` in a variable's name.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Names {
    #[default]
    Numbered,
    Letters,
}

impl Dialect {
    /// The dialect that `--dialect` knows by this name, such as `"ocaml"`.
    pub fn built_in(name: &str) -> Option<Self> {
        let (_, text) = SHIPPED.iter().find(|(known, _)| *known == name)?;
        Some(Self::read(&Source::new(name, text)).expect("the built-in dialects are well formed"))
    }

    /// The program that prints the value of a closed number of the dialect's linear calculus.
    pub fn write(&self, term: &Term) -> Result<String, Error> {
        self.program(&[&Outline::of_term(term, self, &Limits::DEFAULT)?], &Limits::DEFAULT)
    }

    /// The same, for a dialect of PCF.
    pub fn write_pcf(&self, program: &pcf::Program) -> Result<String, Error> {
        self.program(&[&Outline::of_pcf(program, self, &Limits::DEFAULT)?], &Limits::DEFAULT)
    }

    /// The program that prints the values of `terms`. Only a dialect with batches takes several.
    pub(crate) fn program(&self, terms: &[&Outline], limits: &Limits) -> Result<String, Error> {
        writer::write(self, terms, limits)
    }

    pub(crate) fn has_batches(&self) -> bool {
        self.has(Key::Each)
    }

    pub(crate) fn has_operator(&self, operator: Operator) -> bool {
        self.has(operator.into())
    }

    /// Whether a numeral is written as that many successors.
    pub(crate) fn is_unary(&self) -> bool {
        self.has(Key::Next)
    }

    /// The constructs that have no template.
    pub(crate) fn without(&self) -> Constructs {
        let written = self.templates.keys().filter_map(|key| key.construct());
        Constructs::of(self.calculus).minus(written.collect())
    }

    fn has(&self, key: Key) -> bool {
        self.templates.contains_key(&key)
    }
}
