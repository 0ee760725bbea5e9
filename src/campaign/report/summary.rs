//! The counts, the failures and the verdict of a run. `docs/formats.md` describes the JSON.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::census::Census;
use super::groups::{self, FailedCases, Unshrunk};
use crate::base::named::named_enum;
use crate::campaign::draw::distribution::{Counts, Distribution, accrue, add};
use crate::campaign::profile::{Features, Profile};
use crate::campaign::settings::Settings;
use crate::campaign::store::files::VERSION;
use crate::campaign::verdict::{CaseVerdict, Doubt, Failure, FailureKind, Shrunk};

named_enum! {
    /// What a run comes to.
    #[derive(Default)]
    pub enum RunVerdict: "verdict" {
        /// No case failed, and enough was checked.
        Pass = "pass",
        /// Some case failed.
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
        FirstCheck = "first_check",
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

/// What a run found. `Display` gives the text of `lrec fuzz`, and serde the JSON of its `--json`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    #[doc(hidden)]
    pub version: u64,
    /// What the run comes to.
    pub verdict: RunVerdict,
    /// Why the verdict is undecided.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The flags that might suit the other side better.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub advice: Vec<String>,
    #[doc(hidden)]
    pub stopped: Option<Stop>,
    /// The cases that were run.
    pub cases: u64,
    /// Those that were answered rightly.
    pub passed: u64,
    /// Those that failed, and are not excused.
    pub failed: u64,
    #[doc(hidden)]
    pub expected_failures: u64,
    /// Those whose failure a known case explains.
    #[serde(default)]
    pub known: u64,
    /// Those that the other side declined.
    pub unsupported: u64,
    /// Those whose answer was shown neither right nor wrong.
    pub inconclusive: u64,
    #[doc(hidden)]
    pub failed_by_kind: Counts<FailureKind>,
    #[doc(hidden)]
    pub unsupported_by_kind: Counts<String>,
    #[doc(hidden)]
    pub inconclusive_by_kind: Counts<Doubt>,
    /// Those of the unsupported cases whose combination was answered for other terms.
    #[serde(default, skip_serializing_if = "Counts::is_empty")]
    #[doc(hidden)]
    pub refused_by_term: Counts<String>,
    #[doc(hidden)]
    pub max_failures: usize,
    /// One for each distinct failure, up to a limit.
    pub failures: Vec<Failure>,
    /// For `conform`: the name of every case that failed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub failed_cases: Vec<String>,
    /// For `conform`: the cases that were listed as failing, but were unsupported or inconclusive.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub unjudged_expected_failures: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub campaign: Option<Campaign>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub shards: Option<Shards>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub distribution: Option<Distribution>,
    #[doc(hidden)]
    pub jobs: u64,
    #[doc(hidden)]
    pub seconds: f64,
    #[doc(hidden)]
    pub cases_per_second: f64,
    /// These three are what merging needs, so only a shard's report is printed with them.
    #[serde(default, skip_serializing_if = "Census::is_empty")]
    #[doc(hidden)]
    pub census: Census,
    #[serde(default, skip_serializing_if = "FailedCases::is_empty")]
    #[doc(hidden)]
    pub by_cause: FailedCases,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub known_failures: Vec<Failure>,
    /// The known cases that pass now, and those that were unsupported or inconclusive.
    #[serde(default, skip_serializing_if = "is_zero")]
    #[doc(hidden)]
    pub known_mended: u64,
    #[serde(default, skip_serializing_if = "is_zero")]
    #[doc(hidden)]
    pub known_unjudged: u64,
    /// What a shard of release 0.1 has in place of `by_cause`.
    #[serde(default, skip_serializing)]
    #[doc(hidden)]
    pub lots: Vec<(serde_json::Value, OldGroup)>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct OldGroup {
    count: u64,
    shared: Features,
    /// That of the lowest case, then those that were met while shrinking it.
    failures: Vec<Failure>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Report {
    /// Counts a case. Keeping its failure is up to the caller.
    pub(crate) fn count(&mut self, verdict: &CaseVerdict, profile: Option<Profile>) {
        profile.into_iter().for_each(|profile| self.census.count(profile, verdict));
        match verdict {
            CaseVerdict::Interrupted => return,
            CaseVerdict::Pass => self.passed += 1,
            CaseVerdict::ExpectedFailure => self.expected_failures += 1,
            CaseVerdict::Unsupported(what) | CaseVerdict::Refused(what) => {
                self.unsupported += 1;
                if let CaseVerdict::Refused(_) = verdict {
                    add(&mut self.refused_by_term, [(what.clone(), 1)]);
                }
                add(&mut self.unsupported_by_kind, [(what.clone(), 1)]);
            }
            CaseVerdict::Inconclusive(doubt) => {
                self.inconclusive += 1;
                add(&mut self.inconclusive_by_kind, [(*doubt, 1)]);
            }
            CaseVerdict::Fail(failure) => {
                self.failed += 1;
                add(&mut self.failed_by_kind, [(failure.kind, 1)]);
            }
        }
        self.cases += 1;
    }

    /// Adds what was found on other cases, which were run at the same time.
    pub(crate) fn absorb(&mut self, other: Self) {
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
        self.by_cause.absorb(other.by_cause);
        self.stopped = self.stopped.max(other.stopped);
        self.seconds = self.seconds.max(other.seconds);
        self.failures.extend(other.failures);
        if let Some(more) = other.distribution {
            self.distribution.get_or_insert_default().absorb(more);
        }
    }

    /// Works out all that follows from the counts.
    pub(crate) fn conclude(&mut self) {
        self.version = VERSION;
        self.group_failures();
        self.cases_per_second = match self.cases as f64 / self.seconds.max(0.001) {
            rate @ ..10.0 => (rate * 1000.0).round() / 1000.0,
            rate => rate.round(),
        };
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
            _ if has_failed => RunVerdict::Fail,
            Some(_) => RunVerdict::Undecided,
            None => RunVerdict::Pass,
        };
    }

    /// The report as it is printed: without what only merging needs, unless it is a shard's.
    pub(crate) fn for_print(self) -> Self {
        let (census, by_cause, known_failures) = Default::default();
        if self.shards.is_some() { self } else { Self { census, by_cause, known_failures, ..self } }
    }

    /// Before it is shrunk, a failure has too much for any cause to tell what it needs.
    pub(crate) fn is_known(&self, failure: &Failure) -> bool {
        self.known_failures.iter().any(|known| {
            let is_small = failure.shrunk == Shrunk::Fully || failure.size <= 2 * known.size;
            is_small && known.explains(failure)
        })
    }

    /// A stored report, with the causes that its release did not store.
    pub(crate) fn migrated(mut self) -> Self {
        self.known_failures = self.known_failures.into_iter().map(Failure::with_cause).collect();
        for (_, OldGroup { count, shared, failures }) in std::mem::take(&mut self.lots) {
            let counted = |(place, it): (_, Failure)| Failure {
                count: u64::from(place == 0),
                ..it.with_cause()
            };
            let failures = Vec::from_iter(failures.into_iter().enumerate().map(counted));
            if let Some((case, first)) =
                failures.first().and_then(|it| Some((Unshrunk::of(it)?, it.index)))
            {
                self.by_cause.count(case.clone(), count.saturating_sub(1), shared);
                self.by_cause.keep(first, case, shared, failures);
            }
        }
        self
    }

    fn group_failures(&mut self) {
        // A report of release 0.1.0 has its failures alone, one for each of the lowest cases.
        if self.by_cause.is_empty() {
            self.failures.sort_by_key(|failure| failure.index);
            return self.failures.truncate(self.max_failures);
        }
        let all = self.by_cause.failures(!self.known_failures.is_empty());
        let (known, new): (Vec<_>, Vec<_>) = all.into_iter().partition(|it| self.is_known(&it.0));
        let total =
            |all: &[(Failure, _)]| all.iter().map(|it| it.0.count).fold(0, u64::saturating_add);
        (self.failed, self.known, self.failed_by_kind) =
            (total(&new), total(&known), Counts::new());
        add(
            &mut self.failed_by_kind,
            new.iter().filter(|it| it.0.count > 0).map(|it| (it.0.kind, it.0.count)),
        );
        self.failures = groups::distinct(new, self.max_failures, &self.census);
    }

    fn advise(&self) -> Vec<String> {
        let lacking = self.census.lacking();
        let doubts = |doubt| self.inconclusive_by_kind.contains_key(&doubt);
        let advice = [
            (!lacking.is_empty()).then(|| {
                format!("it refuses or crashes on every term with some construct: try --without {lacking}")
            }),
            doubts(Doubt::Interference).then(|| {
                "a case failed beside other jobs and passed alone, so they may share a file: try --jobs 1".to_owned()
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
        let flag = match (self.census.lacking(), &spot) {
            (lacking, _) if !lacking.is_empty() => format!("--without {lacking}"),
            (_, Some((_, flag))) => flag.clone(),
            _ => "--without, --type or --terminating".to_owned(),
        };
        let help = format!("to send only what it has, try {flag}");
        Some(if self.stopped > Some(Stop::Duration) {
            "the run was cut short".to_owned()
        } else if self.inconclusive_by_kind.contains_key(&Doubt::Interference) {
            "a failure went away when the other jobs were idle; try --jobs 1".to_owned()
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
