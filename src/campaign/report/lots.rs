//! The failed cases of a run, sorted into lots before any is shrunk.
//!
//! A case's lot depends on that case alone, and only the lowest case of each lot is shrunk. So the
//! lots are the same in whatever order cases are run, and those of shards can be joined.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::campaign::clues;
use crate::campaign::draw::distribution::accrue;
use crate::campaign::profile::{Features, Profile};
use crate::campaign::ruling::{Failure, FailureKind};

/// Past this many lots, messages no longer tell failures apart: they must be quoting their data.
const MOST_LOTS: usize = 2_000;

const SMALL: u64 = 15;

/// What the cases of a lot have in common.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct LotKey {
    pub kind: FailureKind,
    signature: String,
    /// What they exercise. A breakdown has only its op here, since its message says more.
    profile: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lot {
    pub count: u64,
    /// The features that all the cases have.
    pub shared: Features,
    /// That of the lowest case, then the different ones that were met while shrinking it.
    pub failures: Vec<Failure>,
}

impl Lot {
    fn lowest(&self) -> Option<u64> {
        self.failures.first().map(|failure| failure.index)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<(LotKey, Lot)>", into = "Vec<(LotKey, Lot)>")]
pub struct Lots(BTreeMap<LotKey, Lot>);

impl Lots {
    /// Adds a failed case. Gives its lot's key if it is the lowest there, and so is to be shrunk.
    pub fn add(&mut self, failure: Failure, case: &Profile) -> Option<LotKey> {
        let Profile { op, calculus, strategy, features, .. } = *case;
        let profile = match failure.is_breakdown() {
            _ if failure.kind == FailureKind::CannotStart => String::new(),
            true => op.to_string(),
            false => {
                // A small case, or one with few clues, can show few bugs, so it is shrunk on its own.
                let clues = clues::of_failure(&failure);
                let names = features.telling().each().map(|(_, name)| name);
                let words = [op.name(), calculus.name()].into_iter();
                let mut words: Vec<&str> =
                    Vec::from_iter(words.chain(strategy.map(|it| it.name())).chain(names));
                words.extend(clues.iter().filter(|_| clues.len() <= 2).map(String::as_str));
                words.extend((failure.size <= SMALL).then_some("small"));
                words.join(" ")
            }
        };
        let mut key = LotKey { kind: failure.kind, signature: failure.signature(), profile };
        if self.0.len() >= MOST_LOTS && !self.0.contains_key(&key) {
            key.signature.clear();
        }
        let lot = Lot { count: 1, shared: features, failures: vec![failure] };
        self.join(key.clone(), lot).then_some(key)
    }

    /// Puts what came of shrinking a case in its place, unless a lower case has come since.
    pub fn replace(&mut self, key: &LotKey, failures: Vec<Failure>) {
        let index = failures.first().map(|failure| failure.index);
        if let Some(lot) = self.0.get_mut(key).filter(|lot| lot.lowest() == index) {
            lot.failures = failures;
        }
    }

    pub fn absorb(&mut self, other: Self) {
        for (key, lot) in other.0 {
            self.join(key, lot);
        }
    }

    /// Whether `new` is now the lowest of its lot.
    fn join(&mut self, key: LotKey, new: Lot) -> bool {
        let Some(old) = self.0.get_mut(&key) else { return self.0.insert(key, new).is_none() };
        accrue(&mut old.count, new.count);
        old.shared = old.shared.shared_with(new.shared);
        let is_lower = new.lowest() < old.lowest();
        if is_lower {
            old.failures = new.failures;
        }
        is_lower
    }

    pub fn iter(&self) -> impl Iterator<Item = (&LotKey, &Lot)> {
        self.0.iter()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl From<Vec<(LotKey, Lot)>> for Lots {
    fn from(rows: Vec<(LotKey, Lot)>) -> Self {
        Self(rows.into_iter().collect())
    }
}

impl From<Lots> for Vec<(LotKey, Lot)> {
    fn from(lots: Lots) -> Self {
        lots.0.into_iter().collect()
    }
}
