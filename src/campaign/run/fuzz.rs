//! Campaigns on random terms.

use std::collections::BTreeSet;
use std::time::Duration;

use super::schedule::{Plan, Schedule, Worker};
use crate::campaign::draw::dealer::Dealer;
use crate::campaign::draw::distribution::Distribution;
use crate::campaign::judge::examiner::Examiner;
use crate::campaign::report::summary::{Campaign, Report, Shards};
use crate::campaign::ruling::{Failure, Ruling};
use crate::campaign::settings::Settings;
use crate::campaign::shrink::shrinker::Shrinker;
use crate::campaign::subject::adapter::{Adapter, Launch};
use crate::campaign::subject::evaluators::Evaluators;
use crate::campaign::subject::interface::{InProcess, Subject};
use crate::oracle::reference::Implementation;
use crate::query::question::Op;

/// A campaign: its cases are those numbered below `cases`, or all there are.
pub struct Fuzz<'a> {
    pub settings: &'a Settings,
    pub cases: Option<u64>,
    pub plan: &'a Plan<'a>,
}

impl Fuzz<'_> {
    /// Checks our own evaluators against each other.
    pub fn internal(&self) -> Report {
        let schedule = self.schedule();
        let (closed_construction, limits) = (self.settings.closed_construction, self.plan.limits);
        let job = || {
            let evaluators = Evaluators { closed_construction, limits };
            schedule.work(Internal { dealer: Dealer::own(self.settings, &limits), evaluators })
        };
        self.conclude(schedule.in_parallel(job), None)
    }

    /// Tests another program, with one process for each job.
    pub fn against(&self, launch: &Launch) -> Report {
        let schedule = self.schedule();
        let job = || schedule.work(self.worker(Adapter::new(launch, &self.plan.limits)));
        self.conclude(schedule.in_parallel(job), Some(&launch.command))
    }

    /// Tests an implementation on this thread.
    pub fn in_process(&self, implementation: &mut dyn Implementation) -> Report {
        self.conclude(self.schedule().work(self.worker(InProcess(implementation))), None)
    }

    fn schedule(&self) -> Schedule<'_> {
        Schedule::new(self.plan, self.cases.unwrap_or(u64::MAX))
    }

    fn worker<S: Subject>(&self, subject: S) -> External<'_, S> {
        let Self { settings, plan, .. } = self;
        let examiner = Examiner::new(subject, settings.ample, &plan.limits);
        External { dealer: Dealer::new(settings, &plan.limits), examiner, settings }
    }

    fn conclude(&self, mut report: Report, against: Option<&str>) -> Report {
        report.campaign = Some(Campaign {
            lrec: env!("CARGO_PKG_VERSION").to_owned(),
            cases: self.cases,
            against: against.map(str::to_owned),
            settings: self.settings.clone(),
        });
        let shard = self.plan.shard;
        report.shards = shard.map(|it| Shards { of: it.of, done: BTreeSet::from([it.number]) });
        report.conclude();
        report
    }
}

struct External<'a, S> {
    settings: &'a Settings,
    dealer: Dealer<'a>,
    examiner: Examiner<S>,
}

impl<S: Subject> Worker for External<'_, S> {
    fn check(&mut self, index: u64) -> Ruling {
        let drawn = self.dealer.case(index);
        self.dealer.record(&drawn, true);
        self.examiner.examine(&drawn.query, self.settings.compare)
    }

    fn shrink(&mut self, failure: Failure, time: Duration) -> Failure {
        self.examiner.shrink(failure, time, self.settings.closed_construction)
    }

    fn finish(self) -> Option<Distribution> {
        Some(self.dealer.distribution)
    }
}

struct Internal<'a> {
    dealer: Dealer<'a>,
    evaluators: Evaluators,
}

impl Worker for Internal<'_> {
    fn check(&mut self, index: u64) -> Ruling {
        let (drawn, others) = self.dealer.own_case(index);
        self.dealer.record(&drawn, true);
        let ruling = self.evaluators.examine(&drawn.query);
        let is_failure = |ruling: &Ruling| matches!(ruling, Ruling::Fail(_));
        let mut others =
            others.iter().filter(|_| !is_failure(&ruling)).map(|it| self.evaluators.examine(it));
        others.find(is_failure).unwrap_or(ruling)
    }

    fn shrink(&mut self, failure: Failure, time: Duration) -> Failure {
        // Only its construction tells that a near miss is one, and a smaller term has none.
        if failure.request.op == Op::Type || time.is_zero() {
            return failure;
        }
        let Evaluators { closed_construction, limits } = self.evaluators;
        Shrinker::new(time, closed_construction, &limits)
            .run(&failure, |query| self.evaluators.examine(query))
    }

    fn finish(self) -> Option<Distribution> {
        Some(self.dealer.distribution)
    }
}
