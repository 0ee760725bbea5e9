//! What a case exercises. Coverage is counted, and failures are grouped, by this.

use serde::{Deserialize, Serialize};

use crate::base::calculus::Calculus;
use crate::base::construct::{Construct, Constructs};
use crate::eval::options::Strategy;
use crate::eval::outcome::Rule;
use crate::query::answer::{Answer, Status};
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query, Question};

/// The rules that our run of a case fires, and the constructs in its term. It is stored as their names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "Vec<String>", into = "Vec<String>")]
pub struct Features(u32);

const RULES: u32 = (1 << Rule::ALL.len()) - 1;

fn names() -> impl Iterator<Item = &'static str> {
    Rule::ALL.iter().map(|it| it.name()).chain(Construct::ALL.iter().map(|it| it.name()))
}

impl Features {
    pub fn of(query: &Query, ours: &Answer) -> Self {
        let constructs = match &query.term {
            AnyTerm::Linear(term) => term.constructs(),
            AnyTerm::Pcf(program) => program.expr().constructs(),
            AnyTerm::IllTypedPcf(_) => Constructs::NONE,
        };
        let fired = Rule::ALL.iter().map(|&rule| ours.rules.is_some_and(|it| it.of(rule) > 0));
        Self::from_flags(fired.chain(Construct::ALL.iter().map(|&it| constructs.contains(it))))
    }

    fn from_flags(flags: impl Iterator<Item = bool>) -> Self {
        Self(flags.enumerate().map(|(bit, is_set)| u32::from(is_set) << bit).sum())
    }

    pub fn rules(self) -> Self {
        Self(self.0 & RULES)
    }

    pub fn constructs(self) -> Self {
        Self(self.0 & !RULES)
    }

    /// What best tells one case from another: its rules, or its constructs if it fires none.
    pub fn telling(self) -> Self {
        if self.rules().is_empty() { self } else { self.rules() }
    }

    pub fn is_empty(&self) -> bool {
        self.0 == 0
    }

    pub fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub fn shared_with(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Each member as a set of its own, with its name.
    pub fn each(self) -> impl Iterator<Item = (Self, &'static str)> {
        (0..).map(|bit| Self(1 << bit)).zip(names()).filter(move |(one, _)| self.includes(*one))
    }
}

impl From<Vec<String>> for Features {
    fn from(listed: Vec<String>) -> Self {
        Self::from_flags(names().map(|name| listed.iter().any(|it| it == name)))
    }
}

impl From<Features> for Vec<String> {
    fn from(features: Features) -> Self {
        features.each().map(|(_, name)| name.to_owned()).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Profile {
    pub op: Op,
    pub calculus: Calculus,
    pub strategy: Option<Strategy>,
    pub expects: Status,
    pub features: Features,
}

impl Profile {
    pub fn of(query: &Query, ours: &Answer) -> Self {
        let strategy = if let Question::Eval(it, _) = query.question { Some(it) } else { None };
        let (calculus, features) = (query.calculus, Features::of(query, ours));
        Self { op: query.op(), calculus, strategy, expects: ours.status, features }
    }
}
