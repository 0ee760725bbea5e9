//! From shrunk lots to the distinct failures of a report (`docs/failures.md`).

use std::collections::BTreeSet;

use super::census::Census;
use super::lots::Lots;
use crate::base::calculus::Calculus;
use crate::campaign::clues;
use crate::campaign::draw::distribution::accrue;
use crate::campaign::profile::{Features, Profile};
use crate::campaign::ruling::Failure;
use crate::query::question::Op;

/// The judged cases that it takes to call a failure common.
const ENOUGH: u64 = 5;

struct Group {
    /// Its simplest failure, with the count of the whole group.
    head: Failure,
    lowest: u64,
    /// The features that all its cases have; none if it was only met while shrinking.
    shared: Option<Features>,
}

/// Whether `other` is likely to come from the bug behind the shrunk `cause`, whatever its kind.
///
/// It must have the suspects of `cause`. Where either has none, it must fire the same rules. If it
/// needs more rules, or is of another op, that points to another bug, unless those rules fail so
/// often that a case can hardly avoid the first.
pub fn explains(cause: &Failure, other: &Failure, census: &Census) -> bool {
    let (ours, its) = (&cause.request, &other.request);
    if cause.is_breakdown() || other.is_breakdown() {
        return cause.is_like(other);
    } else if (ours.calculus == Calculus::Pcf) != (its.calculus == Calculus::Pcf) {
        return false;
    }
    let (needed, had) = (cause.features.telling(), other.features.telling());
    let is_twin = || {
        needed == had
            && cause.is_like(other)
            && clues::of_failure(cause) == clues::of_failure(other)
    };
    let is_common = || {
        let tally = census.tally(|it| {
            is_kin(it, other)
                && it.features.includes(needed)
                && (needed == had || !it.features.includes(had))
        });
        tally.judged() >= ENOUGH && tally.failed >= tally.passed
    };
    let is_same_op = ours.op == its.op;
    if is_same_op && ours.tokens == its.tokens {
        true
    } else if cause.suspects.is_empty() || other.suspects.is_empty() {
        is_same_op && is_twin() || other.features.includes(needed) && is_common()
    } else {
        cause.suspects.is_subset(&other.suspects)
            && (is_same_op
                || [ours, its].iter().all(|it| matches!(it.op, Op::Eval | Op::Normalize)))
    }
}

fn is_kin(profile: &Profile, failure: &Failure) -> bool {
    let request = &failure.request;
    (profile.op, profile.calculus) == (request.op, request.calculus)
        && profile.strategy.is_none_or(|strategy| strategy == request.strategy)
}

/// One failure for each group that `known` does not explain, the group of the lowest case first.
pub fn distinct(lots: &Lots, census: &Census, known: &[Failure]) -> Vec<Failure> {
    let mut members = Vec::new();
    for (_, lot) in lots.iter() {
        for (place, failure) in lot.failures.iter().enumerate() {
            let shared = (place == 0).then_some(lot.shared);
            let head = Failure { count: shared.map_or(0, |_| lot.count), ..failure.clone() };
            members.push(Group { lowest: head.index, head, shared });
        }
    }
    members.retain(|member| !known.iter().any(|cause| explains(cause, &member.head, census)));
    // A group's head must explain its members, so those with the fewest suspects come first.
    members.sort_by_key(|Group { head, .. }| {
        let rules = head.features.telling().each().count();
        let suspects = (head.suspects.is_empty(), head.suspects.len());
        (suspects, head.size, rules, head.count == 0, head.index)
    });

    let mut groups: Vec<Group> = Vec::new();
    for member in members {
        let takes = |Group { head, .. }: &&mut Group| {
            (head.kind, head.request.op) == (member.head.kind, member.head.request.op)
                && explains(head, &member.head, census)
        };
        let Some(group) = groups.iter_mut().find(takes) else {
            groups.push(member);
            continue;
        };
        accrue(&mut group.head.count, member.head.count);
        group.lowest = group.lowest.min(member.lowest);
        group.shared = group.shared.into_iter().chain(member.shared).reduce(Features::shared_with);
    }
    // What was only met while shrinking is no news if it has the cause of a case that failed.
    let (mut groups, met): (Vec<_>, Vec<_>) = groups.into_iter().partition(|it| it.head.count > 0);
    for group in met {
        let is_echo = groups.iter().any(|cause| explains(&cause.head, &group.head, census));
        groups.extend((!is_echo).then_some(group));
    }
    groups.sort_by_key(|group| (group.shared.is_none(), group.lowest));
    let described = |group: Group| Failure { common: common(&group, census), ..group.head };
    groups.into_iter().map(described).collect()
}

/// The `most` failures that differ most: each kind first, then each op and message, then what no
/// other explains, then the smallest. They stay in their order.
pub fn varied(failures: Vec<Failure>, most: usize, census: &Census) -> Vec<Failure> {
    let (mut kinds, mut sorts) = (BTreeSet::new(), BTreeSet::new());
    let mut by_size = Vec::from_iter(failures.iter().enumerate());
    by_size.sort_by_key(|(_, it)| (it.count == 0, it.size));
    let rank = |(turn, &(place, it)): (usize, &(usize, &Failure))| {
        let message = it.is_breakdown().then(|| it.signature());
        let is_echo = by_size[..turn].iter().any(|(_, cause)| explains(cause, it, census));
        (!kinds.insert(it.kind), !sorts.insert((message, it.request.op)), is_echo, turn, place)
    };
    let ranks: BTreeSet<_> = by_size.iter().enumerate().map(rank).collect();
    let kept: BTreeSet<usize> = ranks.into_iter().take(most).map(|rank| rank.4).collect();
    failures.into_iter().enumerate().filter(|it| kept.contains(&it.0)).map(|it| it.1).collect()
}

/// Of the features that all the group's cases have, the one that fails most often.
fn common(Group { head, shared, .. }: &Group, census: &Census) -> Option<String> {
    let shared = shared.filter(|_| head.count > 1)?.shared_with(head.features).telling();
    let rated = shared.each().map(|(feature, name)| {
        let of_op = |it: &Profile| it.op == head.request.op && it.features.includes(feature);
        let tally = census.tally(of_op);
        (u128::from(tally.failed) * 100 / u128::from(tally.judged().max(1)), name)
    });
    let (percent, name) = rated.max()?;
    let (verb, op) = (if shared.rules().is_empty() { "have" } else { "fire" }, head.request.op);
    let percent = if percent == 0 { "under 1".to_owned() } else { percent.to_string() };
    Some(format!("all {verb} {name}; {percent}% of the {op} cases that {verb} it fail"))
}
