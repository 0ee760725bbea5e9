//! The counts, the failures and the verdict of a run. `docs/formats.md` describes the JSON.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::census::Census;
use super::groups;
use super::lots::Lots;
use crate::base::named::named_enum;
use crate::campaign::draw::distribution::{Counts, Distribution, accrue, add};
use crate::campaign::profile::Profile;
use crate::campaign::ruling::{Doubt, Failure, FailureKind, Ruling};
use crate::campaign::settings::Settings;
use crate::campaign::store::files::VERSION;

named_enum! {
    /// What a run comes to.
    #[derive(Default)]
    pub enum Conclusion: "verdict" {
        Pass = "pass",
        Fail = "fail",
        /// Nothing failed, but too little was checked.
        #[default]
        Undecided = "undecided",
    }
}

named_enum! {
    /// Why a run ended before its last case. A later one takes the place of an earlier one.
    pub enum Stop: "reason to stop" {
        Duration = "duration",
        FailFast = "fail_fast",
        Timeouts = "timeouts",
        Faults = "faults",
        Interrupted = "interrupted",
        CannotStart = "cannot_start",
    }
}

/// The parts of a campaign that a report covers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shards {
    pub of: u64,
    /// Numbered from 1.
    pub done: BTreeSet<u64>,
}

/// A fuzz campaign's identity. Reports can be merged if theirs are the same.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Campaign {
    /// The release, on which the generator's terms depend.
    pub lrec: String,
    /// The number of cases in all shards together; none if only time bounds it.
    pub cases: Option<u64>,
    pub against: Option<String>,
    /// The value of `--dialect`. With one, `against` is the command of `--run`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dialect: Option<String>,
    /// The bounds on both sides, by the names of their flags.
    #[serde(default)]
    pub limits: BTreeMap<String, u64>,
    #[serde(flatten)]
    pub settings: Settings,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub version: u64,
    pub verdict: Conclusion,
    /// Why the verdict is undecided.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The flags that might suit the other side better.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub advice: Vec<String>,
    pub stopped: Option<Stop>,
    /// The sum of the six counts that follow.
    pub cases: u64,
    pub passed: u64,
    pub failed: u64,
    pub expected_failures: u64,
    /// The cases that failed like one of `known_failures`.
    #[serde(default)]
    pub known: u64,
    pub unsupported: u64,
    pub inconclusive: u64,
    pub failed_by_kind: Counts<FailureKind>,
    pub unsupported_by_kind: Counts<String>,
    pub inconclusive_by_kind: Counts<Doubt>,
    /// Those of the unsupported cases whose combination was answered for other terms.
    #[serde(default, skip_serializing_if = "Counts::is_empty")]
    pub refused_by_term: Counts<String>,
    pub max_failures: usize,
    /// One for each distinct failure, as far as `max_failures` allows.
    pub failures: Vec<Failure>,
    /// For `conform`: the name of every case that failed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub failed_cases: Vec<String>,
    /// For `conform`: the cases that were listed as failing, but were unsupported or inconclusive.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unjudged_expected_failures: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub campaign: Option<Campaign>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shards: Option<Shards>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distribution: Option<Distribution>,
    pub jobs: u64,
    pub seconds: f64,
    pub cases_per_second: f64,
    /// These three are what merging needs, so only a shard's report is printed with them.
    #[serde(default, skip_serializing_if = "Census::is_empty")]
    pub census: Census,
    #[serde(default, skip_serializing_if = "Lots::is_empty")]
    pub lots: Lots,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub known_failures: Vec<Failure>,
}

impl Report {
    /// Counts a case. Keeping its failure is up to the caller.
    pub fn count(&mut self, ruling: &Ruling, profile: Option<Profile>) {
        profile.into_iter().for_each(|profile| self.census.count(profile, ruling));
        match ruling {
            Ruling::Interrupted => return,
            Ruling::Pass => self.passed += 1,
            Ruling::ExpectedFailure => self.expected_failures += 1,
            Ruling::Unsupported(what) | Ruling::Refused(what) => {
                self.unsupported += 1;
                if let Ruling::Refused(_) = ruling {
                    add(&mut self.refused_by_term, [(what.clone(), 1)]);
                }
                add(&mut self.unsupported_by_kind, [(what.clone(), 1)]);
            }
            Ruling::Inconclusive(doubt) => {
                self.inconclusive += 1;
                add(&mut self.inconclusive_by_kind, [(*doubt, 1)]);
            }
            Ruling::Fail(failure) => {
                self.failed += 1;
                add(&mut self.failed_by_kind, [(failure.kind, 1)]);
            }
        }
        self.cases += 1;
    }

    /// Adds what was found on other cases, which were run at the same time.
    pub fn absorb(&mut self, other: Self) {
        accrue(&mut self.cases, other.cases);
        accrue(&mut self.passed, other.passed);
        accrue(&mut self.failed, other.failed);
        accrue(&mut self.expected_failures, other.expected_failures);
        accrue(&mut self.unsupported, other.unsupported);
        accrue(&mut self.inconclusive, other.inconclusive);
        accrue(&mut self.jobs, other.jobs);
        add(&mut self.failed_by_kind, other.failed_by_kind);
        add(&mut self.unsupported_by_kind, other.unsupported_by_kind);
        add(&mut self.inconclusive_by_kind, other.inconclusive_by_kind);
        add(&mut self.refused_by_term, other.refused_by_term);
        self.census.absorb(other.census);
        self.lots.absorb(other.lots);
        self.stopped = self.stopped.max(other.stopped);
        self.seconds = self.seconds.max(other.seconds);
        self.failures.extend(other.failures);
        if let Some(more) = other.distribution {
            self.distribution.get_or_insert_default().absorb(more);
        }
    }

    /// Works out all that follows from the counts.
    pub fn conclude(&mut self) {
        self.version = VERSION;
        self.group_failures();
        self.cases_per_second = (self.cases as f64 / self.seconds.max(0.001)).round();
        if let Some(distribution) = &mut self.distribution {
            distribution.conclude();
            if self.shards.is_none() {
                distribution.sample = Default::default();
            }
        }
        let has_failed = self.failed > 0 || !self.failures.is_empty();
        self.advice = self.advise();
        self.reason = self.weakness().filter(|_| !has_failed);
        self.verdict = match self.reason {
            _ if has_failed => Conclusion::Fail,
            Some(_) => Conclusion::Undecided,
            None => Conclusion::Pass,
        };
    }

    /// The report as it is printed: without what only merging needs, unless it is a shard's.
    pub fn for_print(self) -> Self {
        let (census, lots, known_failures) = Default::default();
        if self.shards.is_some() { self } else { Self { census, lots, known_failures, ..self } }
    }

    pub fn is_known(&self, failure: &Failure) -> bool {
        self.known_failures.iter().any(|cause| groups::explains(cause, failure, &self.census))
    }

    fn group_failures(&mut self) {
        // A report of release 0.1.0 has its failures alone, one for each of the lowest cases.
        if self.lots.is_empty() {
            self.failures.sort_by_key(|failure| failure.index);
            return self.failures.truncate(self.max_failures);
        }
        let (mut failed, mut known, mut by_kind) = (0, 0, Counts::new());
        for (key, lot) in self.lots.iter() {
            if lot.failures.first().is_some_and(|failure| self.is_known(failure)) {
                accrue(&mut known, lot.count);
            } else {
                accrue(&mut failed, lot.count);
                add(&mut by_kind, [(key.kind, lot.count)]);
            }
        }
        (self.failed, self.known, self.failed_by_kind) = (failed, known, by_kind);
        let distinct = groups::distinct(&self.lots, &self.census, &self.known_failures);
        self.failures = groups::varied(distinct, self.max_failures, &self.census);
    }

    fn advise(&self) -> Vec<String> {
        let lacking = self.census.lacking().join(",");
        let doubts = |doubt| self.inconclusive_by_kind.contains_key(&doubt);
        let advice = [
            (!lacking.is_empty()).then(|| {
                format!("it refuses or crashes on every term with some construct: try --without {lacking}")
            }),
            doubts(Doubt::NoFuel).then(|| {
                "it did not stop on a term that may never end, so no more were sent: \
                 if it has no fuel, try --terminating"
                    .to_owned()
            }),
            doubts(Doubt::TooSlow).then(|| {
                "it timed out on a heavy case, so no more of that weight were sent: \
                 try a longer --timeout"
                    .to_owned()
            }),
        ];
        advice.into_iter().flatten().collect()
    }

    /// Why the absence of failures would not be a pass.
    fn weakness(&self) -> Option<String> {
        let spot = self.census.blind_spot();
        let flag = match (self.census.lacking().join(","), &spot) {
            (lacking, _) if !lacking.is_empty() => format!("--without {lacking}"),
            (_, Some((_, flag))) => flag.clone(),
            _ => "--without, --type or --terminating".to_owned(),
        };
        let help = format!("to send only what it has, try {flag}");
        Some(if self.stopped > Some(Stop::Duration) {
            "the run was cut short".to_owned()
        } else if self.inconclusive_by_kind.contains_key(&Doubt::NoSteps) {
            "values came without `steps`, which --compare steps judges".to_owned()
        } else if let Some(combination) = self.refused_by_term.keys().next() {
            format!("it answers `{combination}` for some terms and refuses others; {help}")
        } else if self.cases > 0 && self.unsupported == self.cases {
            "every case is unsupported, so nothing was checked".to_owned()
        } else if self.passed == 0 {
            "no case passed, so nothing was checked".to_owned()
        } else if let Some((spot, _)) = spot {
            format!("{spot}; {help}")
        } else if self.inconclusive_by_kind.contains_key(&Doubt::SmallTermTooLarge) {
            "it calls a tiny ill-typed term too large, as a checker with no occurs check does"
                .to_owned()
        } else if self.inconclusive > self.passed {
            "more cases are inconclusive than passed".to_owned()
        } else {
            return None;
        })
    }
}
