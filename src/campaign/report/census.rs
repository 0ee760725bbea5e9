//! How the cases of each profile fared, and what that says of the run as a whole.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::base::construct::Construct;
use crate::campaign::draw::distribution::accrue;
use crate::campaign::profile::{Features, Profile};
use crate::campaign::ruling::{Doubt, Ruling};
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
    pub balked: u64,
}

impl Tally {
    fn absorb(&mut self, other: Self) {
        accrue(&mut self.sent, other.sent);
        accrue(&mut self.passed, other.passed);
        accrue(&mut self.failed, other.failed);
        accrue(&mut self.balked, other.balked);
    }

    pub fn judged(&self) -> u64 {
        self.passed.saturating_add(self.failed)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<(Profile, Tally)>", into = "Vec<(Profile, Tally)>")]
pub struct Census(BTreeMap<Profile, Tally>);

impl Census {
    pub fn count(&mut self, profile: Profile, ruling: &Ruling) {
        let (passed, failed, balked) = match ruling {
            Ruling::Unsupported(_) | Ruling::Interrupted => return,
            Ruling::Inconclusive(Doubt::ReferenceUndecided) => return,
            Ruling::Pass => (true, false, false),
            Ruling::Fail(failure) => (false, true, failure.is_breakdown()),
            Ruling::ExpectedFailure => (false, true, false),
            Ruling::Refused(_)
            | Ruling::Inconclusive(Doubt::AnswerTooLarge | Doubt::SmallTermTooLarge) => {
                (false, false, true)
            }
            Ruling::Inconclusive(_) => (false, false, false),
        };
        let [passed, failed, balked] = [passed, failed, balked].map(u64::from);
        self.0.entry(profile).or_default().absorb(Tally { sent: 1, passed, failed, balked });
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
        let parts: BTreeSet<_> = self
            .0
            .keys()
            .filter(tells)
            .flat_map(|it| {
                let all = it.features.each().chain([(Features::default(), "")]);
                all.map(move |(feature, name)| (feature, kind(it), name))
            })
            .collect();
        parts.into_iter().find_map(|(feature, its_kind, name)| {
            let tally = self.tally(|it| kind(it) == its_kind && it.features.includes(feature));
            let ((op, calculus, strategy, expects), sent) = (its_kind, tally.sent);
            let strategy = strategy.map_or(String::new(), |it| format!(" {it}"));
            let what = match name {
                "" => format!("expect `{expects}`"),
                _ if feature.rules().is_empty() => format!("have `{name}`"),
                _ => format!("fire {name}"),
            };
            // A rule is named after its construct.
            let construct = name.trim_end_matches(['0', 'S']).to_lowercase().parse::<Construct>();
            let flag = construct.map_or("--op".to_owned(), |it| format!("--without {it}"));
            let spot = format!(
                "none of the {sent} cases of `{op} {calculus}{strategy}` that {what} passed"
            );
            (sent >= MANY && tally.judged() == 0).then_some((spot, flag))
        })
    }

    /// The constructs that the other side balks at whenever they occur, if it answers other terms.
    pub fn lacking(&self) -> Vec<&'static str> {
        let constructs = self.0.keys().flat_map(|it| it.features.constructs().each());
        // A checker may refuse a near miss before it meets the construct.
        let having = |feature: Features| {
            self.tally(|it| it.expects != Status::IllTyped && it.features.includes(feature))
        };
        let is_lacking = |Tally { sent, balked, .. }| sent >= SEVERAL && balked == sent;
        let lacking: BTreeSet<_> = constructs.collect();
        let lacking: Vec<_> = lacking.into_iter().filter(|it| is_lacking(having(it.0))).collect();
        let rest = self.tally(|it| lacking.iter().all(|(one, _)| !it.features.includes(*one)));
        lacking.into_iter().filter(|_| rest.balked < rest.sent).map(|(_, name)| name).collect()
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
