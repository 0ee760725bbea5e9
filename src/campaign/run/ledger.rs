//! What the workers of a run share: its failures so far, and whether it must stop.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::plan::{Notice, Plan};
use super::worker::Worker;
use crate::campaign::report::groups::{FailedCases, Unshrunk};
use crate::campaign::report::summary::{Report, Stop};
use crate::campaign::shrink::inquiry::Budget;
use crate::campaign::verdict::{CaseVerdict, Failure, FailureKind};

/// A program that loses its process this often, and never responds, is not asked again.
const MOST_FAULTS_UNANSWERED: u64 = 50;

pub struct Ledger<'a> {
    plan: &'a Plan<'a>,
    pub failed: AtomicU64,
    pub responded: AtomicBool,
    /// No case from this one on is begun.
    pub end: AtomicU64,
    entries: Mutex<Entries>,
}

#[derive(Default)]
pub struct Entries {
    pub stopped: Option<Stop>,
    pub cases: FailedCases,
    timeouts: u64,
    faults: u64,
    shrinking: Duration,
}

impl<'a> Ledger<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let (failed, responded, entries) = Default::default();
        Self { plan, failed, responded, end: AtomicU64::new(u64::MAX), entries }
    }

    /// Enters a failed case, which `worker` confirms and shrinks unless lower cases stand for it.
    /// Gives what became of the case. `own` is the worker's report so far.
    pub fn enter(&self, failure: Failure, own: &Report, worker: &mut impl Worker) -> CaseVerdict {
        let (index, features, plan) = (failure.index, failure.features, self.plan);
        let case = Unshrunk::of(&failure).expect("a new failure has a cause");
        let has_known = !own.known_failures.is_empty();
        let is_news = |it: &Failure| {
            !own.is_known(it)
                && it.cause.iter().any(|it| !self.entries().cases.has_shown(index, it))
        };
        // Once the time for all the failures that are kept is spent, only news gets more.
        let whole =
            plan.shrink_time.saturating_mul(plan.max_failures.try_into().unwrap_or(u32::MAX));
        let has_time = whole.is_zero() || self.entries().shrinking < whole;
        let is_shown = |it: &_| self.entries().cases.has_shown(index, it);
        let is_wanted = self.entries().cases.wants(index, &case, has_known)
            && (has_time || !failure.cause.iter().any(is_shown));
        let is_final =
            matches!(failure.kind, FailureKind::CannotStart | FailureKind::UnexpectedPass);
        let failure = match failure {
            failure if is_final || !is_wanted => failure,
            failure => match worker.confirm(failure) {
                CaseVerdict::Fail(failure) => *failure,
                verdict => return verdict,
            },
        };
        self.failed.fetch_add(1, Relaxed);
        if plan.fail_fast && !has_known {
            self.stop(Stop::FailFast, index);
        }
        self.count_fault(failure.kind);
        if !is_wanted {
            self.entries().cases.count(case, 1, features);
            return failure.into();
        }

        (plan.watch)(Notice::Found(&failure, !has_known && is_news(&failure)));
        self.entries().cases.keep(index, case.clone(), features, vec![failure.clone()]);
        let budget = match plan.shrink_time {
            time if is_final || time.is_zero() => Budget { time: Duration::ZERO, tries: 0 },
            time => Budget { time, tries: plan.shrink_tries },
        };
        let start = Instant::now();
        let mut found = worker.follow_up(failure.clone(), budget);
        for shrunk in &mut found {
            (shrunk.index, shrunk.name) = (index, failure.name.clone());
            (plan.watch)(Notice::Shrunk(shrunk, is_news(shrunk)));
        }
        (plan.watch)(Notice::Replaced(&failure));
        if plan.fail_fast && found.iter().any(|shrunk| !own.is_known(shrunk)) {
            self.stop(Stop::FailFast, index);
        }
        let mut entries = self.entries();
        entries.shrinking += start.elapsed();
        entries.cases.keep(index, case, features, found);
        failure.into()
    }

    fn count_fault(&self, kind: FailureKind) {
        let responded = self.responded.fetch_or(!kind.ends_process(), Relaxed);
        let mut entries = self.entries();
        entries.timeouts += u64::from(kind == FailureKind::Timeout);
        entries.faults += u64::from(kind.ends_process());
        let stop = match kind {
            FailureKind::CannotStart if !responded => Stop::CannotStart,
            _ if self.plan.fail_fast && entries.stopped.is_some() => return,
            FailureKind::Timeout if entries.timeouts >= self.plan.max_timeouts => Stop::Timeouts,
            _ if entries.faults >= MOST_FAULTS_UNANSWERED && !responded => Stop::Faults,
            _ => return,
        };
        drop(entries);
        self.stop(stop, 0);
    }

    /// Cases below `end` that workers have taken are still run.
    pub fn stop(&self, why: Stop, end: u64) {
        let mut entries = self.entries();
        entries.stopped = entries.stopped.max(Some(why));
        self.end.fetch_min(end, Relaxed);
    }

    pub fn entries(&self) -> MutexGuard<'_, Entries> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
