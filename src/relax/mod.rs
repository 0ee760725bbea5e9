//! Reduction with some side conditions dropped (`spec/claims.md`, "Relaxed rules").

mod conditions;
mod rules;

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub use conditions::{ClosedPart, side_condition};
pub use rules::{contract_where, unmet_conditions};

use crate::base::error::{Error, ErrorKind};
use crate::eval::outcome::Rule;
use crate::eval::rewriter;
use crate::term::{Path, Term};

/// The rules whose side conditions are dropped. The default is none: the paper's closed reduction.
///
/// ```
/// use lrec::{NormalizeOptions, normalize, parse};
///
/// let options = NormalizeOptions::default().relax("beta,let".parse()?);
/// assert_eq!(normalize(&parse("\\x. I x")?, &options).result, Ok(parse("I")?));
/// # Ok::<(), lrec::Error>(())
/// ```
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(into = "Vec<String>", try_from = "Vec<String>")]
pub struct Relaxed(u8);

impl Relaxed {
    /// Closed reduction.
    pub const NONE: Self = Self(0);

    /// Whether `rule` has lost its side condition.
    pub fn contains(self, rule: Rule) -> bool {
        self.0 >> rule as u8 & 1 == 1
    }

    /// Whether every rule keeps its side condition.
    pub fn is_empty(&self) -> bool {
        *self == Self::NONE
    }

    fn rules(self) -> impl Iterator<Item = Rule> {
        Rule::ALL.iter().copied().filter(move |&rule| self.contains(rule))
    }

    /// Whether no step drops or copies a variable of a linear term. Only then is reduction taken
    /// to be confluent.
    pub(crate) fn keeps_variables(self) -> bool {
        self.rules().all(|rule| matches!(rule, Rule::Beta | Rule::Let))
    }
}

#[doc(hidden)]
impl Relaxed {
    /// Contracts `term` at its root, if it is a redex of these rules.
    #[inline]
    pub fn contract(self, term: &Term) -> Option<(Rule, Term)> {
        match self.is_empty() {
            true => rewriter::contract(term),
            false => contract_where(term, |rule, part| self.contains(rule) || part.is_closed()),
        }
    }

    /// The result of each step that `term` can take, leftmost-outermost first.
    pub fn reducts(self, term: &Term) -> impl Iterator<Item = (Rule, Term)> {
        self.redexes(term).filter_map(move |path| self.reduce_at(term, &path))
    }

    /// The position of each redex of `term`, leftmost-outermost first.
    pub fn redexes(self, term: &Term) -> impl Iterator<Item = Path> {
        rewriter::positions_where(term, move |subterm| self.contract(subterm)).map(|(path, _)| path)
    }

    /// Contracts the redex at `path`, if there is one.
    pub fn reduce_at(self, term: &Term, path: &[u8]) -> Option<(Rule, Term)> {
        let (rule, contractum) = self.contract(term.at(path)?)?;
        Some((rule, term.edit_at(path, |_| Some(contractum))?))
    }
}

impl FromIterator<Rule> for Relaxed {
    fn from_iter<I: IntoIterator<Item = Rule>>(rules: I) -> Self {
        Self(rules.into_iter().fold(0, |bits, rule| bits | 1 << rule as u8))
    }
}

fn rule_named(name: &str) -> Result<Rule, Error> {
    let mut rules = Rule::ALL.iter().copied();
    rules.find(|rule| rule.name().eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let known: Relaxed = Rule::ALL.iter().copied().collect();
        Error::new(ErrorKind::Usage, format!("unknown rule {name:?}; the choices are {known}"))
    })
}

/// Reads rules' names, in any letter case, with commas between them.
impl FromStr for Relaxed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.split(',').map(rule_named).collect()
    }
}

impl TryFrom<Vec<String>> for Relaxed {
    type Error = Error;

    fn try_from(names: Vec<String>) -> Result<Self, Error> {
        names.iter().map(|name| rule_named(name)).collect()
    }
}

impl From<Relaxed> for Vec<String> {
    fn from(relaxed: Relaxed) -> Self {
        relaxed.rules().map(|rule| rule.name().to_ascii_lowercase()).collect()
    }
}

impl fmt::Display for Relaxed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Vec::from(*self).join(","))
    }
}
