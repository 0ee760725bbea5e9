//! Handing out a run's cases to its workers, and deciding when it stops.
//!
//! Workers take the cases in order and each case stands alone, so the counts and the failures that
//! are kept do not depend on how many workers there are.

use std::collections::BTreeSet;
use std::num::NonZero;
use std::str::FromStr;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::base::limits::Limits;
use crate::campaign::draw::distribution::Distribution;
use crate::campaign::report::summary::{Report, Stop};
use crate::campaign::ruling::{Failure, FailureKind, Ruling};

/// A program that loses its process this often, and never responds, is not asked again.
const MOST_FAULTS_UNANSWERED: u64 = 50;

/// One of the equal parts of a campaign: the cases whose index leaves `number - 1` modulo `of`.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    pub number: u64,
    pub of: u64,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (number, of) = text.split_once('/').unwrap_or_default();
        match (number.parse(), of.parse()) {
            (Ok(number), Ok(of)) if (1..=of).contains(&number) => Ok(Self { number, of }),
            _ => Err("expected I/N with I from 1 to N, such as 2/8"),
        }
    }
}

/// How a run is carried out, as opposed to what its cases are.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub jobs: usize,
    pub shard: Option<Shard>,
    pub duration: Option<Duration>,
    pub max_failures: usize,
    pub max_timeouts: u64,
    pub fail_fast: bool,
    /// The time that shrinking one failure may take.
    pub shrink_time: Duration,
    pub limits: Limits,
    /// Is told of each case that ends, with the number of failures so far.
    pub progress: &'a (dyn Fn(u64) + Sync),
}

impl Default for Plan<'_> {
    fn default() -> Self {
        Self {
            jobs: std::thread::available_parallelism().map_or(1, NonZero::get),
            shard: None,
            duration: None,
            max_failures: 10,
            max_timeouts: 5,
            fail_fast: false,
            shrink_time: Duration::from_secs(30),
            limits: Limits::DEFAULT,
            progress: &|_| {},
        }
    }
}

impl Plan<'_> {
    /// How many of a campaign's `cases` fall to this run.
    pub fn share_of(&self, cases: u64) -> u64 {
        self.shard.map_or(cases, |shard| cases.saturating_sub(shard.number - 1).div_ceil(shard.of))
    }
}

pub trait Worker {
    fn check(&mut self, index: u64) -> Ruling;

    fn shrink(&mut self, failure: Failure, time: Duration) -> Failure;

    /// What the worker's cases were like.
    fn finish(self) -> Option<Distribution>;
}

pub struct Schedule<'a> {
    plan: &'a Plan<'a>,
    cases: u64,
    start: Instant,
    taken: AtomicU64,
    failed: AtomicU64,
    responded: AtomicBool,
    halted: AtomicBool,
    findings: Mutex<Findings>,
}

#[derive(Default)]
struct Findings {
    stopped: Option<Stop>,
    /// The lowest cases that have failed, which are the ones to keep.
    lowest: BTreeSet<u64>,
    /// The cases that have timed out.
    timeouts: BTreeSet<u64>,
    faults: u64,
}

impl<'a> Schedule<'a> {
    /// For a campaign of `cases` in all.
    pub fn new(plan: &'a Plan<'a>, cases: u64) -> Self {
        Self {
            plan,
            cases: plan.share_of(cases),
            start: Instant::now(),
            taken: AtomicU64::new(0),
            failed: AtomicU64::new(0),
            responded: AtomicBool::new(false),
            halted: AtomicBool::new(false),
            findings: Mutex::default(),
        }
    }

    /// Runs `job` on each of the plan's threads. It should pass a worker to [`Self::work`].
    pub fn in_parallel(&self, job: impl Fn() -> Report + Sync) -> Report {
        let jobs = self.cases.min(self.plan.jobs as u64);
        std::thread::scope(|scope| {
            // If the system has no more threads to give, the run makes do with fewer.
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, &job).ok();
            let others: Vec<_> = (1..jobs).map_while(spawn).collect();
            let mut report = job();
            for other in others {
                report
                    .absorb(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            report
        })
    }

    /// Gives `worker` cases until none is left. The report is not yet concluded.
    pub fn work(&self, mut worker: impl Worker) -> Report {
        let mut report = Report { jobs: 1, ..Report::default() };
        while let Some(index) = self.next_case() {
            let ruling = worker.check(index);
            // Ctrl-C may have cut either side short.
            if self.plan.limits.is_interrupted() {
                self.stop(&mut self.findings(), Stop::Interrupted);
                break;
            }
            report.count(&ruling);
            match ruling {
                Ruling::Fail(failure) => {
                    if let Some(time) = self.note(index, failure.kind) {
                        report.failures.push(Failure { index, ..worker.shrink(*failure, time) });
                    }
                }
                Ruling::Pass | Ruling::Unsupported(_) => self.responded.store(true, Relaxed),
                _ => {}
            }
            (self.plan.progress)(self.failed.load(Relaxed));
        }
        report.seconds = (self.start.elapsed().as_secs_f64() * 1000.0).round() / 1000.0;
        report.distribution = worker.finish();
        report.stopped = self.findings().stopped;
        report.max_failures = self.most_kept();
        report
    }

    fn next_case(&self) -> Option<u64> {
        if self.halted.load(Relaxed) {
            return None;
        }
        let is_late = self.plan.duration.is_some_and(|allowed| self.start.elapsed() >= allowed);
        if is_late && self.taken.load(Relaxed) < self.cases {
            self.stop(&mut self.findings(), Stop::Duration);
            return None;
        }
        let turn = Some(self.taken.fetch_add(1, Relaxed)).filter(|&turn| turn < self.cases)?;
        Some(self.plan.shard.map_or(turn, |shard| turn * shard.of + (shard.number - 1)))
    }

    /// Takes note of a failure. If it is one to keep, gives the time to spend on shrinking it.
    fn note(&self, index: u64, kind: FailureKind) -> Option<Duration> {
        self.failed.fetch_add(1, Relaxed);
        let findings = &mut *self.findings();
        let is_timeout = kind == FailureKind::Timeout;
        findings.timeouts.extend(is_timeout.then_some(index));
        findings.faults += u64::from(kind.ends_process());
        self.responded.fetch_or(!kind.ends_process(), Relaxed);
        if kind == FailureKind::CannotStart && !self.responded.load(Relaxed) {
            self.stop(findings, Stop::CannotStart);
        } else if self.plan.fail_fast {
            self.stop(findings, Stop::FailFast);
        } else if is_timeout && findings.timeouts.len() as u64 >= self.plan.max_timeouts {
            self.stop(findings, Stop::Timeouts);
        } else if findings.faults >= MOST_FAULTS_UNANSWERED && !self.responded.load(Relaxed) {
            self.stop(findings, Stop::Faults);
        }
        findings.lowest.insert(index);
        if findings.lowest.len() > self.most_kept() && findings.lowest.pop_last() == Some(index) {
            return None;
        }
        // Each step towards a smaller hang costs a wait, so only the first hang is shrunk.
        let is_later_hang = is_timeout && findings.timeouts.first() != Some(&index);
        let is_futile = kind == FailureKind::CannotStart || is_later_hang;
        Some(if is_futile { Duration::ZERO } else { self.plan.shrink_time })
    }

    fn most_kept(&self) -> usize {
        if self.plan.fail_fast { 1 } else { self.plan.max_failures }
    }

    fn stop(&self, findings: &mut Findings, why: Stop) {
        findings.stopped = findings.stopped.max(Some(why));
        self.halted.store(true, Relaxed);
    }

    fn findings(&self) -> MutexGuard<'_, Findings> {
        self.findings.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
