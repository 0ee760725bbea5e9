//! Campaigns on random terms.

use std::collections::BTreeSet;
use std::time::Duration;

use super::draw::Dealer;
use super::examiner::Examiner;
use super::failure::{Failure, Verdict};
use super::internal::Internal;
use super::replay;
use super::report::distribution::Distribution;
use super::report::{Campaign, Report, Shards};
use super::schedule::{Plan, Schedule, Worker};
use super::settings::Settings;
use super::subject::adapter::{Adapter, Launch};
use super::subject::{InProcess, Subject};
use crate::oracle::reference::Implementation;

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
        let job = || schedule.work(Internal::new(self.settings, &self.plan.limits));
        self.conclude(schedule.in_parallel(job), None, |failure| Some(replay::internal(failure)))
    }

    /// Tests another program, with one process for each job.
    pub fn against(&self, launch: &Launch) -> Report {
        let schedule = self.schedule();
        let job = || schedule.work(self.worker(Adapter::new(launch, &self.plan.limits)));
        let replay =
            |failure: &Failure| Some(replay::against(launch, self.settings.ample, failure));
        self.conclude(schedule.in_parallel(job), Some(&launch.command), replay)
    }

    /// Tests an implementation on this thread.
    pub fn in_process(&self, implementation: &mut dyn Implementation) -> Report {
        self.conclude(self.schedule().work(self.worker(InProcess(implementation))), None, |_| None)
    }

    fn schedule(&self) -> Schedule<'_> {
        Schedule::new(self.plan, self.cases.unwrap_or(u64::MAX))
    }

    fn worker<S: Subject>(&self, subject: S) -> External<'_, S> {
        let Self { settings, plan, .. } = self;
        let mut examiner = Examiner::new(subject, settings.ample, &plan.limits);
        examiner.closed_construction = settings.closed_construction;
        External { dealer: Dealer::new(settings, &plan.limits), examiner, settings }
    }

    fn conclude(
        &self,
        mut report: Report,
        against: Option<&str>,
        replay: impl Fn(&Failure) -> Option<String>,
    ) -> Report {
        report.campaign = Some(Campaign {
            lrec: env!("CARGO_PKG_VERSION").to_owned(),
            cases: self.cases,
            against: against.map(str::to_owned),
            settings: self.settings.clone(),
        });
        let shard = self.plan.shard;
        report.shards = shard.map(|it| Shards { of: it.of, done: BTreeSet::from([it.number]) });
        report.conclude();
        report.failures.iter_mut().for_each(|failure| failure.replay = replay(failure));
        report
    }
}

struct External<'a, S> {
    settings: &'a Settings,
    dealer: Dealer<'a>,
    examiner: Examiner<S>,
}

impl<S: Subject> Worker for External<'_, S> {
    fn check(&mut self, index: u64) -> Verdict {
        let request = self.dealer.request(index);
        let lack = self.examiner.known_lack(&request);
        lack.unwrap_or_else(|| self.examiner.examine(&request, self.settings.compare))
    }

    fn shrink(&mut self, failure: Failure, time: Duration) -> Failure {
        self.examiner.shrink(failure, time)
    }

    fn finish(self) -> Option<Distribution> {
        Some(self.dealer.distribution)
    }
}
