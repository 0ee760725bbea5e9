//! Which failed cases are shrunk, and how they become the distinct failures of a report.
//!
//! A case is shrunk unless several lower cases of about its size cover it, and is otherwise counted
//! with the first of those. As covering is transitive, the outcome does not depend on the order in
//! which cases are run, and the failed cases of shards can be joined.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::census::Census;
use crate::campaign::cause::Cause;
use crate::campaign::draw::distribution::accrue;
use crate::campaign::profile::{Feature, Features};
use crate::campaign::verdict::{Failure, Shrunk};

/// The lower cases that it takes. To be excused with them, a case needs more.
const SEVERAL: usize = 2;
const SEVERAL_IF_KNOWN: usize = 6;

/// A failed case before shrinking: its cause, and whether it is small, middling or large.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Unshrunk(Cause, u32);

impl Unshrunk {
    pub fn of(failure: &Failure) -> Option<Self> {
        Some(Self(
            failure.cause.clone()?,
            u32::from(failure.size > 15) + u32::from(failure.size > 150),
        ))
    }

    fn covers(&self, other: &Self) -> bool {
        self.1 == other.1 && self.0.covers(&other.0)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FailedCases {
    /// By index: the case, and what came of shrinking it. Its own failure is the first.
    shrunk: BTreeMap<u64, (Unshrunk, Features, Vec<Failure>)>,
    /// The other cases: how many have each cause, and the features that those share.
    #[serde(serialize_with = "as_rows", deserialize_with = "from_rows")]
    counted: BTreeMap<Unshrunk, (u64, Features)>,
}

impl FailedCases {
    /// Whether case `index` is one to shrink, given those that were entered so far.
    pub fn wants(&self, index: u64, case: &Unshrunk, has_known: bool) -> bool {
        let mut covering = self.shrunk.range(..index).filter(|(_, (it, ..))| it.covers(case));
        covering.nth(if has_known { SEVERAL_IF_KNOWN } else { SEVERAL } - 1).is_none()
    }

    /// Whether a failure that was found before case `index` covers `cause`.
    pub fn has_shown(&self, index: u64, cause: &Cause) -> bool {
        let mut earlier = self.shrunk.range(..index).flat_map(|(_, (.., found))| found);
        earlier.any(|it| it.covers(cause))
    }

    pub fn keep(&mut self, index: u64, case: Unshrunk, features: Features, found: Vec<Failure>) {
        self.shrunk.insert(index, (case, features, found));
    }

    pub fn count(&mut self, case: Unshrunk, count: u64, features: Features) {
        let (sum, shared) = self.counted.entry(case).or_insert((0, features));
        accrue(sum, count);
        *shared = shared.shared_with(features);
    }

    pub fn absorb(&mut self, other: Self) {
        self.shrunk.extend(other.shrunk);
        other
            .counted
            .into_iter()
            .for_each(|(case, (count, shared))| self.count(case, count, shared));
    }

    pub fn is_empty(&self) -> bool {
        self.shrunk.is_empty()
    }

    /// Each shrunk failure, with the cases that it stands for as its count, and what those share.
    pub fn failures(&self, has_known: bool) -> Vec<(Failure, Features)> {
        // Another job or shard may have shrunk a case before it knew of the lower ones.
        let mut whole = Self { counted: self.counted.clone(), ..Self::default() };
        for (&index, (case, features, found)) in &self.shrunk {
            match whole.wants(index, case, has_known) {
                true => whole.keep(index, case.clone(), *features, found.clone()),
                false => whole.count(case.clone(), 1, *features),
            }
        }
        let mut heads = Vec::from_iter(whole.shrunk.into_values().filter(|it| !it.2.is_empty()));
        for (case, (count, shared)) in whole.counted {
            // Once the time for shrinking is spent, it is enough that a shrunk failure covers it.
            let by_shrunk = || heads.iter().position(|it| it.2.iter().any(|it| it.covers(&case.0)));
            let place = heads.iter().position(|it| it.0.covers(&case)).or_else(by_shrunk);
            if let Some((_, features, found)) = heads.get_mut(place.unwrap_or_default()) {
                accrue(&mut found[0].count, count);
                *features = features.shared_with(shared);
            }
        }
        let each =
            |(_, shared, found): (_, _, Vec<_>)| found.into_iter().map(move |it| (it, shared));
        heads.into_iter().flat_map(each).collect()
    }
}

/// JSON has only strings as keys.
fn as_rows<K: Serialize, V: Serialize, S: serde::Serializer>(
    map: &BTreeMap<K, V>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(map)
}

fn from_rows<'de, K: Deserialize<'de> + Ord, V: Deserialize<'de>, D: serde::Deserializer<'de>>(
    rows: D,
) -> Result<BTreeMap<K, V>, D::Error> {
    Vec::deserialize(rows).map(BTreeMap::from_iter)
}

/// One failure for each group, at most `most` of them, the group of the lowest case first.
pub fn distinct(
    mut members: Vec<(Failure, Features)>,
    most: usize,
    census: &Census,
) -> Vec<Failure> {
    // A group's first member must cover the others, so the plainest come first.
    members.sort_by_cached_key(|(it, _)| {
        let needs =
            it.cause.as_ref().map(|it| (it.site.is_none(), it.traits.len() + it.words.len()));
        let length =
            it.program.as_ref().filter(|_| it.shrunk == Shrunk::Neighbours).map(String::len);
        (needs, length, it.size, it.count == 0, it.index)
    });
    let mut groups: Vec<(Failure, Features, u64)> = Vec::new();
    for (member, shared) in members {
        let takes =
            |it: &&mut (Failure, _, _)| member.cause.as_ref().is_some_and(|c| it.0.covers(c));
        match groups.iter_mut().find(takes) {
            Some(_) if member.count == 0 => {}
            Some((head, features, lowest)) => {
                accrue(&mut head.count, member.count);
                (*features, *lowest) = (features.shared_with(shared), member.index.min(*lowest));
            }
            None => groups.push((member.clone(), shared, member.index)),
        }
    }
    // If there are too many, each effect gets a place before any has two, and then each site.
    let (mut effects, mut sites) = (BTreeSet::new(), BTreeSet::new());
    let mut ranked = Vec::from_iter(groups.into_iter().map(|group| {
        let cause = group.0.cause.as_ref().map(|it| (it.effect, it.site, it.words.clone()));
        ((!effects.insert(cause.as_ref().map(|it| it.0)), !sites.insert(cause)), group)
    }));
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.truncate(most);
    ranked.sort_by_key(|(_, (head, _, lowest))| (head.count == 0, *lowest));
    let described =
        |(_, (head, shared, _))| Failure { common: common(&head, shared, census), ..head };
    ranked.into_iter().map(described).collect()
}

/// Of the rules that all the group's cases fire, or else their constructs, the one that fails most often.
fn common(head: &Failure, shared: Features, census: &Census) -> Option<String> {
    let (shared, op) = (shared.shared_with(head.features), head.request.op);
    let rated = shared.iter().filter(|_| head.count > 1).map(|feature| {
        let tally = census.tally(|it| it.op == op && it.features.has(feature));
        let percent = u128::from(tally.failed) * 100 / u128::from(tally.judged().max(1));
        (matches!(feature, Feature::Rule(_)), percent, feature.name(), feature.verb())
    });
    let (_, percent, name, verb) = rated.max()?;
    let percent = if percent == 0 { "under 1".to_owned() } else { percent.to_string() };
    Some(format!("all {verb} {name}; {percent}% of the {op} cases that {verb} it fail"))
}
