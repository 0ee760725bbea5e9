//! Handing out a run's cases to its workers.
//!
//! Workers take the cases in order and each case stands alone, so the counts and the failures that
//! are kept do not depend on how many workers there are.

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use super::ledger::Ledger;
use super::plan::{Notice, Plan};
use super::worker::Worker;
use crate::campaign::report::summary::{Report, Stop};
use crate::campaign::subject::turns::Turns;
use crate::campaign::verdict::{CaseVerdict, Failure};

pub struct Schedule<'a> {
    plan: &'a Plan<'a>,
    cases: u64,
    start: Instant,
    taken: AtomicU64,
    known: OnceLock<Report>,
    pub turns: Turns,
    ledger: Ledger<'a>,
}

impl<'a> Schedule<'a> {
    /// For a campaign of `cases` in all.
    pub fn new(plan: &'a Plan<'a>, cases: u64) -> Self {
        let (cases, start, (taken, known)) =
            (plan.share_of(cases), Instant::now(), Default::default());
        let turns = Turns::among(cases.min(plan.jobs as u64));
        Self { plan, cases, start, taken, known, turns, ledger: Ledger::new(plan) }
    }

    /// Runs a worker on each of the plan's threads. The report is not yet concluded.
    pub fn in_parallel<W: Worker>(&self, worker: impl Fn() -> W + Sync) -> Report {
        let (jobs, job) = (self.cases.min(self.plan.jobs as u64), || self.work(worker()));
        self.with_failures(std::thread::scope(|scope| {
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
        self.with_failures(self.work(worker))
    }

    fn with_failures(&self, report: Report) -> Report {
        let mut entries = self.ledger.entries();
        let by_cause = std::mem::take(&mut entries.cases);
        let max_failures = if self.plan.fail_fast { 1 } else { self.plan.max_failures };
        Report { by_cause, stopped: entries.stopped, max_failures, ..report }
    }

    /// A report of no cases, with what the known ones do now.
    fn recheck(&self, worker: &mut impl Worker) -> Report {
        let mut report = Report { jobs: 1, ..Report::default() };
        for case in self.plan.known {
            match worker.recheck(case) {
                CaseVerdict::Fail(failure) => report.known_failures.push(case.as_saved(*failure)),
                CaseVerdict::Pass => report.known_mended += 1,
                _ => report.known_unjudged += 1,
            }
        }
        report
    }

    fn work(&self, mut worker: impl Worker) -> Report {
        let mut report = self.known.get_or_init(|| self.recheck(&mut worker)).clone();
        // Each job should get a share.
        let batch = (worker.batch() as u64).min(self.cases.div_ceil(self.plan.jobs as u64)).max(1);
        let mut ahead = VecDeque::new();
        loop {
            // One at a time, the next case is drawn while the other side works on this one.
            let wanted = if batch == 1 {
                2 - ahead.len() as u64
            } else {
                batch * u64::from(ahead.is_empty())
            };
            ahead.extend(self.next_cases(wanted));
            let is_due =
                |&index: &u64| index < self.ledger.end.load(Relaxed) && worker.has_case(index);
            let Some(index) = ahead.pop_front().filter(is_due) else { break };
            let (verdict, profile) = worker.check(index, ahead.make_contiguous());
            let verdict = match verdict {
                // Ctrl-C may have cut either side short.
                _ if self.plan.limits.is_interrupted() => CaseVerdict::Interrupted,
                CaseVerdict::Fail(failure) => {
                    self.ledger.enter(Failure { index, ..*failure }, &report, &mut worker)
                }
                verdict => verdict,
            };
            worker.settle(index, &verdict);
            report.count(&verdict, profile);
            if let CaseVerdict::Pass | CaseVerdict::Unsupported(_) | CaseVerdict::Refused(_) =
                verdict
            {
                self.ledger.responded.store(true, Relaxed);
            }
            (self.plan.watch)(Notice::Ended(self.ledger.failed.load(Relaxed)));
            if matches!(verdict, CaseVerdict::Interrupted) {
                self.ledger.stop(Stop::Interrupted, 0);
            } else if !ahead.is_empty() && self.is_late() {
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

    fn next_cases(&self, most: u64) -> impl Iterator<Item = u64> {
        let is_late = most > 0 && self.is_late() && self.taken.load(Relaxed) < self.cases;
        if is_late {
            self.ledger.stop(Stop::Duration, 0);
        }
        let most = if is_late { 0 } else { most };
        let (first, shard) = (self.taken.fetch_add(most, Relaxed), self.plan.shard);
        let turns = first..self.cases.min(first + most);
        turns.map(move |turn| shard.map_or(turn, |shard| turn * shard.of + (shard.number - 1)))
    }
}
