//! What the workers of a run share: its failures so far, and whether it must stop.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::plan::{Notice, Plan};
use crate::campaign::profile::Profile;
use crate::campaign::report::lots::Lots;
use crate::campaign::report::summary::{Report, Stop};
use crate::campaign::ruling::{Failure, FailureKind};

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
    pub lots: Lots,
    /// The shrunk failures that were new when they came.
    news: Vec<Failure>,
    timeouts: u64,
    faults: u64,
    shrinking: Duration,
}

impl Entries {
    fn is_news(&self, failure: &Failure) -> bool {
        !self.news.iter().any(|old| {
            old.is_like(failure)
                && old.request.op == failure.request.op
                && (old.is_breakdown() || failure.features.includes(old.features.telling()))
        })
    }
}

impl<'a> Ledger<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let (failed, responded, entries) = Default::default();
        Self { plan, failed, responded, end: AtomicU64::new(u64::MAX), entries }
    }

    /// Enters a failed case, and has `follow_up` shrink it if no lower case is like it.
    /// `own` is the worker's report so far.
    pub fn enter(
        &self,
        failure: Failure,
        profile: &Profile,
        own: &Report,
        follow_up: impl FnOnce(Failure, Duration) -> Vec<Failure>,
    ) {
        let (index, plan) = (failure.index, self.plan);
        self.failed.fetch_add(1, Relaxed);
        if plan.fail_fast && own.known_failures.is_empty() {
            self.stop(Stop::FailFast, index);
        }
        self.count_fault(failure.kind);
        let mut entries = self.entries();
        let Some(key) = entries.lots.add(failure.clone(), profile) else { return };
        let is_news = entries.is_news(&failure);
        // Once the time for all the failures that are kept is spent, only news gets more.
        let whole =
            plan.shrink_time.saturating_mul(plan.max_failures.try_into().unwrap_or(u32::MAX));
        let is_futile = failure.kind == FailureKind::CannotStart;
        let is_worth_time = !is_futile && (is_news || entries.shrinking < whole);
        drop(entries);

        let is_announced = is_news && own.known_failures.is_empty();
        (plan.watch)(Notice::Found(&failure, is_announced));
        let start = Instant::now();
        let time = if is_worth_time { plan.shrink_time } else { Duration::ZERO };
        let mut found = follow_up(failure.clone(), time);
        let mut entries = self.entries();
        entries.shrinking += start.elapsed();
        for shrunk in &mut found {
            (shrunk.index, shrunk.name) = (index, failure.name.clone());
            let is_news = entries.is_news(shrunk) && !own.is_known(shrunk);
            entries.news.extend(is_news.then(|| shrunk.clone()));
            (plan.watch)(Notice::Shrunk(shrunk, is_news));
        }
        (plan.watch)(Notice::Replaced(&failure));
        let is_unknown = found.iter().any(|shrunk| !own.is_known(shrunk));
        entries.lots.replace(&key, found);
        drop(entries);
        if plan.fail_fast && is_unknown {
            self.stop(Stop::FailFast, index);
        }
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
