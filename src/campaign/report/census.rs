//! How the cases of each profile fared, and what that says of the run as a whole.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::base::construct::{Construct, Constructs};
use crate::campaign::draw::distribution::accrue;
use crate::campaign::profile::{Feature, Profile};
use crate::campaign::verdict::{CaseVerdict, Doubt};
use crate::query::answer::Status;
use crate::query::question::Op;

/// A feature in this many cases, of which none was judged, was not just unlucky.
const MANY: u64 = 10;

/// A construct in this many cases, of which none was answered, is likely to be lacking.
const SEVERAL: u64 = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub sent: u64,
    pub passed: u64,
    pub failed: u64,
    /// The cases on which the other side refused, gave up or crashed.
    #[serde(rename = "balked")]
    pub unanswered: u64,
}

impl Tally {
    fn absorb(&mut self, other: Self) {
        accrue(&mut self.sent, other.sent);
        accrue(&mut self.passed, other.passed);
        accrue(&mut self.failed, other.failed);
        accrue(&mut self.unanswered, other.unanswered);
    }

    pub fn judged(&self) -> u64 {
        self.passed.saturating_add(self.failed)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<(Profile, Tally)>", into = "Vec<(Profile, Tally)>")]
pub struct Census(BTreeMap<Profile, Tally>);

impl Census {
    pub fn count(&mut self, profile: Profile, verdict: &CaseVerdict) {
        let (passed, failed, unanswered) = match verdict {
            CaseVerdict::Unsupported(_) | CaseVerdict::Interrupted => return,
            CaseVerdict::Inconclusive(Doubt::ReferenceUndecided | Doubt::Interference) => return,
            CaseVerdict::Pass => (true, false, false),
            CaseVerdict::Fail(failure) => (false, true, failure.is_breakdown()),
            CaseVerdict::ExpectedFailure => (false, true, false),
            CaseVerdict::Refused(_)
            | CaseVerdict::Inconclusive(Doubt::AnswerTooLarge | Doubt::SmallTermTooLarge) => {
                (false, false, true)
            }
            CaseVerdict::Inconclusive(_) => (false, false, false),
        };
        let [passed, failed, unanswered] = [passed, failed, unanswered].map(u64::from);
        self.0.entry(profile).or_default().absorb(Tally { sent: 1, passed, failed, unanswered });
    }

    pub fn absorb(&mut self, other: Self) {
        for (profile, tally) in other.0 {
            self.0.entry(profile).or_default().absorb(tally);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The sum over the profiles that `admits`.
    pub fn tally(&self, admits: impl Fn(&Profile) -> bool) -> Tally {
        let mut sum = Tally::default();
        self.0.iter().filter(|(profile, _)| admits(profile)).for_each(|(_, it)| sum.absorb(*it));
        sum
    }

    /// Something that many cases had, though none of them was judged, and the flag that avoids it.
    pub fn blind_spot(&self) -> Option<(String, String)> {
        // Running out of fuel takes no knowledge of a rule, and `equal` may always be unknown.
        let tells = |it: &&Profile| {
            it.expects != Status::OutOfFuel && matches!(it.op, Op::Eval | Op::Normalize | Op::Type)
        };
        let kind = |it: &Profile| (it.op, it.calculus, it.strategy, it.expects);
        // The whole of a kind comes first, then its rules, then its constructs.
        let parts = self.0.keys().filter(tells).flat_map(|it| {
            it.features.iter().map(Some).chain([None]).map(move |feature| (feature, kind(it)))
        });
        BTreeSet::from_iter(parts).into_iter().find_map(|(feature, its_kind)| {
            let tally =
                self.tally(|it| kind(it) == its_kind && feature.is_none_or(|f| it.features.has(f)));
            let ((op, calculus, strategy, expects), sent) = (its_kind, tally.sent);
            let strategy = strategy.map_or(String::new(), |it| format!(" {it}"));
            let what = match feature {
                None => format!("expect `{expects}`"),
                Some(Feature::Construct(construct)) => format!("have `{construct}`"),
                Some(Feature::Rule(rule)) => format!("fire {rule}"),
            };
            let construct = feature.and_then(Feature::construct);
            let flag = construct.map_or("--op".to_owned(), |it| format!("--without {it}"));
            let spot = format!(
                "none of the {sent} cases of `{op} {calculus}{strategy}` that {what} passed"
            );
            (sent >= MANY && tally.judged() == 0).then_some((spot, flag))
        })
    }

    /// The constructs on which the other side never gives an answer, if it answers other terms.
    pub fn lacking(&self) -> Constructs {
        let has = |it: &Profile, construct| it.features.has(Feature::Construct(construct));
        let is_lacking = |&construct: &Construct| {
            // A checker may refuse a near miss before it meets the construct.
            let tally = self.tally(|it| it.expects != Status::IllTyped && has(it, construct));
            tally.sent >= SEVERAL && tally.unanswered == tally.sent
        };
        let lacking = Constructs::from_iter(Construct::ALL.iter().copied().filter(is_lacking));
        let rest = self.tally(|it| !lacking.iter().any(|construct| has(it, construct)));
        if rest.unanswered < rest.sent { lacking } else { Constructs::NONE }
    }
}

impl From<Vec<(Profile, Tally)>> for Census {
    fn from(rows: Vec<(Profile, Tally)>) -> Self {
        Self(rows.into_iter().collect())
    }
}

impl From<Census> for Vec<(Profile, Tally)> {
    fn from(census: Census) -> Self {
        census.0.into_iter().collect()
    }
}
