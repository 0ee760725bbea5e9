//! What a case exercises. Coverage is counted by this.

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    Rule(Rule),
    Construct(Construct),
}

impl Feature {
    fn all() -> impl Iterator<Item = Self> {
        let rules = Rule::ALL.iter().copied().map(Self::Rule);
        rules.chain(Construct::ALL.iter().copied().map(Self::Construct))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Rule(rule) => rule.name(),
            Self::Construct(construct) => construct.name(),
        }
    }

    /// What cases do with it.
    pub fn verb(self) -> &'static str {
        if let Self::Rule(_) = self { "fire" } else { "have" }
    }

    /// The construct without which a case cannot have it.
    pub fn construct(self) -> Option<Construct> {
        Some(match self {
            Self::Construct(construct) => construct,
            Self::Rule(Rule::Beta) => return None,
            Self::Rule(Rule::Let) => Construct::Let,
            Self::Rule(Rule::Rec0 | Rule::RecS) => Construct::Rec,
            Self::Rule(Rule::Iter0 | Rule::IterS) => Construct::Iter,
            Self::Rule(Rule::Min0 | Rule::MinS) => Construct::Min,
        })
    }
}

impl Features {
    pub fn of(query: &Query, ours: &Answer) -> Self {
        let is_typed = !matches!(query.term, AnyTerm::IllTypedPcf(_));
        let constructs = if is_typed { query.term.constructs() } else { Constructs::NONE };
        Self::having(|feature| match feature {
            Feature::Rule(rule) => ours.rules.is_some_and(|it| it.of(rule) > 0),
            Feature::Construct(construct) => constructs.contains(construct),
        })
    }

    fn having(has: impl Fn(Feature) -> bool) -> Self {
        Self(Feature::all().enumerate().map(|(bit, it)| u32::from(has(it)) << bit).sum())
    }

    pub fn iter(self) -> impl Iterator<Item = Feature> {
        (0..).zip(Feature::all()).filter(move |(bit, _)| self.0 >> bit & 1 == 1).map(|it| it.1)
    }

    pub fn has(self, feature: Feature) -> bool {
        self.iter().any(|it| it == feature)
    }

    pub fn rules(self) -> impl Iterator<Item = Rule> {
        self.iter().filter_map(|it| if let Feature::Rule(rule) = it { Some(rule) } else { None })
    }

    pub fn is_empty(&self) -> bool {
        self.0 == 0
    }

    pub fn shared_with(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl From<Vec<String>> for Features {
    fn from(listed: Vec<String>) -> Self {
        Self::having(|feature| listed.iter().any(|it| it == feature.name()))
    }
}

impl From<Features> for Vec<String> {
    fn from(features: Features) -> Self {
        features.iter().map(|it| it.name().to_owned()).collect()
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
