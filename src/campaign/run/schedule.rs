//! Handing out a run's cases to its workers.
//!
//! Workers take the cases in order and each case stands alone, so the counts and the failures that
//! are kept do not depend on how many workers there are.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::ledger::Ledger;
use super::plan::{Notice, Plan};
use crate::campaign::draw::distribution::Distribution;
use crate::campaign::profile::Profile;
use crate::campaign::report::summary::{Report, Stop};
use crate::campaign::ruling::{Failure, Ruling};
use crate::campaign::store::cases::Case;

pub trait Worker {
    /// Whether the cases go as far as `index`.
    fn has_case(&mut self, _index: u64) -> bool {
        true
    }

    /// Rules on case `index`, and may get the `next` ready. The case has a profile if it was sent.
    fn check(&mut self, index: u64, next: Option<u64>) -> (Ruling, Option<Profile>);

    /// Rules on a case of [`Plan::known`].
    fn recheck(&mut self, case: &Case) -> Ruling;

    /// `failure` shrunk, then any different ones that were met on the way.
    fn follow_up(&mut self, failure: Failure, time: Duration) -> Vec<Failure>;

    /// What the worker's cases were like.
    fn finish(self) -> Option<Distribution>;
}

pub struct Schedule<'a> {
    plan: &'a Plan<'a>,
    cases: u64,
    start: Instant,
    taken: AtomicU64,
    known: OnceLock<Vec<Failure>>,
    ledger: Ledger<'a>,
}

impl<'a> Schedule<'a> {
    /// For a campaign of `cases` in all.
    pub fn new(plan: &'a Plan<'a>, cases: u64) -> Self {
        let (cases, start, (taken, known)) =
            (plan.share_of(cases), Instant::now(), Default::default());
        Self { plan, cases, start, taken, known, ledger: Ledger::new(plan) }
    }

    /// Runs a worker on each of the plan's threads. The report is not yet concluded.
    pub fn in_parallel<W: Worker>(&self, worker: impl Fn() -> W + Sync) -> Report {
        let (jobs, job) = (self.cases.min(self.plan.jobs as u64), || self.work(worker()));
        self.with_findings(std::thread::scope(|scope| {
            // If the system has no more threads to give, the run makes do with fewer.
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, job).ok();
            let others: Vec<_> = (1..jobs).map_while(spawn).collect();
            let mut report = job();
            for other in others {
                report
                    .absorb(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            report
        }))
    }

    /// As [`Self::in_parallel`], with one worker on this thread.
    pub fn alone(&self, worker: impl Worker) -> Report {
        self.with_findings(self.work(worker))
    }

    fn with_findings(&self, report: Report) -> Report {
        let mut entries = self.ledger.entries();
        let lots = std::mem::take(&mut entries.lots);
        let max_failures = if self.plan.fail_fast { 1 } else { self.plan.max_failures };
        Report { lots, stopped: entries.stopped, max_failures, ..report }
    }

    fn work(&self, mut worker: impl Worker) -> Report {
        let failure =
            |ruling| if let Ruling::Fail(failure) = ruling { Some(*failure) } else { None };
        let still_failing = |case: &Case| {
            Some(Failure { suspects: case.suspects.clone(), ..failure(worker.recheck(case))? })
        };
        let recheck = || self.plan.known.iter().filter_map(still_failing).collect();
        let known_failures = self.known.get_or_init(recheck).clone();
        let mut report = Report { jobs: 1, known_failures, ..Report::default() };
        let mut next = self.next_case();
        while let Some(index) = next.filter(|&index| index < self.ledger.end.load(Relaxed))
            && worker.has_case(index)
        {
            next = self.next_case();
            let (ruling, profile) = worker.check(index, next);
            // Ctrl-C may have cut either side short.
            if self.plan.limits.is_interrupted() {
                self.ledger.stop(Stop::Interrupted, 0);
                break;
            }
            report.count(&ruling, profile);
            if let Ruling::Pass | Ruling::Unsupported(_) | Ruling::Refused(_) = ruling {
                self.ledger.responded.store(true, Relaxed);
            }
            if let Some((failure, profile)) = failure(ruling).zip(profile) {
                let follow_up = |failure, time| worker.follow_up(failure, time);
                self.ledger.enter(Failure { index, ..failure }, &profile, &report, follow_up);
            }
            (self.plan.watch)(Notice::Ended(self.ledger.failed.load(Relaxed)));
            if next.is_some() && self.is_late() {
                self.ledger.stop(Stop::Duration, 0);
            }
        }
        report.seconds = (self.start.elapsed().as_secs_f64() * 1000.0).round() / 1000.0;
        report.distribution = worker.finish();
        report
    }

    fn is_late(&self) -> bool {
        self.plan.duration.is_some_and(|allowed| self.start.elapsed() >= allowed)
    }

    fn next_case(&self) -> Option<u64> {
        if self.is_late() && self.taken.load(Relaxed) < self.cases {
            self.ledger.stop(Stop::Duration, 0);
            return None;
        }
        let turn = Some(self.taken.fetch_add(1, Relaxed)).filter(|&turn| turn < self.cases)?;
        Some(self.plan.shard.map_or(turn, |shard| turn * shard.of + (shard.number - 1)))
    }
}
