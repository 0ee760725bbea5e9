//! The counts, the failures and the verdict of a run. `docs/formats.md` describes the JSON.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::base::named::named_enum;
use crate::campaign::draw::distribution::{Counts, Distribution, accrue, add};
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
    pub stopped: Option<Stop>,
    /// The sum of the five counts that follow.
    pub cases: u64,
    pub passed: u64,
    pub failed: u64,
    pub expected_failures: u64,
    pub unsupported: u64,
    pub inconclusive: u64,
    pub failed_by_kind: Counts<FailureKind>,
    pub unsupported_by_kind: Counts<String>,
    pub inconclusive_by_kind: Counts<Doubt>,
    /// How many `failures` are kept: those of the lowest cases.
    pub max_failures: usize,
    pub failures: Vec<Failure>,
    /// For `conform`: the name of every case that failed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub failed_cases: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub campaign: Option<Campaign>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shards: Option<Shards>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distribution: Option<Distribution>,
    pub jobs: u64,
    pub seconds: f64,
    pub cases_per_second: f64,
}

impl Report {
    /// Counts a case. Keeping its failure is up to the caller.
    pub fn count(&mut self, ruling: &Ruling) {
        match ruling {
            Ruling::Interrupted => return,
            Ruling::Pass => self.passed += 1,
            Ruling::ExpectedFailure => self.expected_failures += 1,
            Ruling::Unsupported(what) => {
                self.unsupported += 1;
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

    /// Adds the findings on other cases, which were run at the same time.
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
        self.failures.sort_by_key(|failure| failure.index);
        self.failures.truncate(self.max_failures);
        self.cases_per_second = (self.cases as f64 / self.seconds.max(0.001)).round();
        if let Some(distribution) = &mut self.distribution {
            distribution.conclude();
            if self.shards.is_none() {
                distribution.sample = Default::default();
            }
        }
        self.reason = self.weakness().filter(|_| self.failed == 0).map(str::to_owned);
        self.verdict = match self.reason {
            _ if self.failed > 0 => Conclusion::Fail,
            Some(_) => Conclusion::Undecided,
            None => Conclusion::Pass,
        };
    }

    /// Why the absence of failures would not be a pass.
    fn weakness(&self) -> Option<&'static str> {
        Some(if self.stopped > Some(Stop::Duration) {
            "the run was cut short"
        } else if self.inconclusive_by_kind.contains_key(&Doubt::NoSteps) {
            "values came without `steps`, which --compare steps judges"
        } else if self.cases > 0 && self.unsupported == self.cases {
            "every case is unsupported, so nothing was checked"
        } else if self.passed == 0 {
            "no case passed, so nothing was checked"
        } else if self.inconclusive > self.passed {
            "more cases are inconclusive than passed"
        } else {
            return None;
        })
    }
}
