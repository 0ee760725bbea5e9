//! Campaigns on random terms.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::time::Instant;

use super::first_check::first_check;
use super::plan::Plan;
use super::schedule::Schedule;
use super::worker::Worker;
use crate::base::limits::{Limit, Limits};
use crate::campaign::draw::bounds::Bounds;
use crate::campaign::draw::dealer::{Dealer, Drawn};
use crate::campaign::draw::distribution::Distribution;
use crate::campaign::judge::examiner::Examiner;
use crate::campaign::judge::trial::{Standard, Trial};
use crate::campaign::profile::Profile;
use crate::campaign::report::summary::{Campaign, Report, Shards};
use crate::campaign::settings::Settings;
use crate::campaign::shrink::inquiry::{Budget, Inquiry};
use crate::campaign::shrink::shrinker::shrink;
use crate::campaign::store::cases::Case;
use crate::campaign::subject::evaluators::{Evaluators, replay};
use crate::campaign::subject::interface::{InProcess, Subject};
use crate::campaign::subject::launch::Launch;
use crate::campaign::subject::launched;
use crate::campaign::verdict::{CaseVerdict, Doubt, Failure};
use crate::oracle::reference::Implementation;
use crate::query::answer::{Answer, Status};
use crate::query::question::{Op, Query};

/// A campaign: its cases are those numbered below `cases`, or all there are.
pub struct Fuzz<'a> {
    pub settings: &'a Settings,
    pub cases: Option<u64>,
    pub plan: &'a Plan<'a>,
}

impl Fuzz<'_> {
    /// Checks our own evaluators against each other.
    pub fn internal(&self) -> Report {
        let (closed_construction, limits) = (self.settings.closed_construction, self.plan.limits);
        let worker = || Internal {
            dealer: Dealer::own(self.settings, &limits),
            evaluators: Evaluators { closed_construction, limits },
            bounds: Bounds::of(self.settings, &limits),
        };
        self.conclude(self.schedule().in_parallel(worker), None)
    }

    /// Tests another program, with one process for each job.
    pub fn against(&self, launch: &Launch) -> Report {
        let tried = match first_check(launch, &self.plan.limits) {
            Ok(tried) => tried,
            Err(results) => return results.report,
        };
        let schedule = self.schedule();
        let worker = || self.worker(launched(&tried, &self.plan.limits), &schedule);
        self.conclude(schedule.in_parallel(worker), Some(launch)).noting_batches(launch, &tried)
    }

    /// Tests an implementation on this thread.
    pub fn in_process(&self, implementation: &mut dyn Implementation) -> Report {
        let plan = &Plan { jobs: 1, ..*self.plan };
        let schedule = Schedule::new(plan, self.cases.unwrap_or(u64::MAX));
        let worker = self.worker(Box::new(InProcess(implementation)), &schedule);
        self.conclude(schedule.alone(worker), None)
    }

    fn schedule(&self) -> Schedule<'_> {
        Schedule::new(self.plan, self.cases.unwrap_or(u64::MAX))
    }

    fn worker<'w>(
        &'w self,
        subject: Box<dyn Subject + 'w>,
        schedule: &'w Schedule,
    ) -> External<'w> {
        let (&Settings { compare, ample, .. }, limits) = (self.settings, self.plan.limits);
        External {
            dealer: Dealer::new(self.settings, &limits),
            inquiry: Inquiry::new(
                Examiner::new(subject, Bounds::of(self.settings, &limits), &schedule.turns),
                ample,
            ),
            standard: Standard { compare, ample, limits },
            ready: VecDeque::new(),
        }
    }

    fn conclude(&self, mut report: Report, launch: Option<&Launch>) -> Report {
        report.campaign = Some(Campaign {
            lrec: env!("CARGO_PKG_VERSION").to_owned(),
            cases: self.cases,
            against: launch.map(|launch| launch.command.clone()),
            dialect: launch.and_then(|launch| Some(launch.dialect.as_ref()?.name.clone())),
            limits: flags(&self.plan.limits, launch),
            settings: self.settings.clone(),
        });
        let shard = self.plan.shard;
        report.shards = shard.map(|it| Shards { of: it.of, done: BTreeSet::from([it.number]) });
        report.conclude();
        report
    }
}

/// The value of each flag that bounds either side. Only the timeout, in milliseconds, is no count.
fn flags(limits: &Limits, launch: Option<&Launch>) -> BTreeMap<String, u64> {
    let ours = Limit::ALL.iter().map(|&limit| (limit.name(), limits.bound(limit).0));
    let theirs = launch
        .into_iter()
        .flat_map(|it| [("timeout", it.timeout.as_millis() as u64), ("max-answer", it.max_answer)]);
    ours.chain(theirs).map(|(flag, value)| (flag.to_owned(), value)).collect()
}

struct External<'a> {
    dealer: Dealer<'a>,
    inquiry: Inquiry<'a>,
    standard: Standard,
    /// The next cases: the rest of a batch, or one that was drawn while the other side worked.
    ready: VecDeque<(Drawn, Trial)>,
}

impl Worker for External<'_> {
    fn has_case(&mut self, index: u64) -> bool {
        self.dealer.has_case(index)
    }

    fn batch(&self) -> usize {
        self.inquiry.examiner.subject.batch()
    }

    fn check(&mut self, index: u64, ahead: &[u64]) -> (CaseVerdict, Option<Profile>) {
        let Self { dealer, inquiry, standard, ready } = self;
        let draw = |dealer: &mut Dealer, index| {
            let mut drawn = dealer.case(index);
            let trial = Trial::drawn(drawn.query.clone(), drawn.ours.take(), *standard);
            (drawn, trial)
        };
        let mut draw_all = |ready: &mut VecDeque<_>, indices: &[u64]| {
            ready.extend(
                indices.iter().map_while(|&it| dealer.has_case(it).then(|| draw(dealer, it))),
            );
        };
        let is_batched = inquiry.examiner.subject.batch() > 1;
        if ready.is_empty() {
            draw_all(ready, &[&[index][..], if is_batched { ahead } else { &[] }].concat());
            inquiry.examiner.expect(ready.iter().map(|it| &it.1).filter(|_| is_batched));
        }
        let (drawn, trial) = ready.pop_front().expect("the case is there");
        let verdict =
            inquiry.examine(&trial, || draw_all(ready, if is_batched { &[] } else { ahead }));
        dealer.record(&drawn, matches!(verdict, CaseVerdict::Pass));
        (verdict, Some(trial.profile))
    }

    fn recheck(&mut self, case: &Case) -> CaseVerdict {
        self.inquiry.recheck(case)
    }

    fn confirm(&mut self, failure: Failure) -> CaseVerdict {
        self.inquiry.confirm(failure)
    }

    fn follow_up(&mut self, failure: Failure, budget: Budget) -> Vec<Failure> {
        self.inquiry.follow_up(failure, budget)
    }

    fn finish(self) -> Option<Distribution> {
        Some(self.dealer.distribution)
    }
}

struct Internal<'a> {
    dealer: Dealer<'a>,
    evaluators: Evaluators,
    bounds: Bounds,
}

impl Worker for Internal<'_> {
    fn has_case(&mut self, index: u64) -> bool {
        self.dealer.has_case(index)
    }

    fn check(&mut self, index: u64, _ahead: &[u64]) -> (CaseVerdict, Option<Profile>) {
        let (drawn, others, made) = self.dealer.own_case(index);
        let is_failure = |verdict: &CaseVerdict| matches!(verdict, CaseVerdict::Fail(_));
        let mut verdict = self.evaluators.examine_after(&drawn.query, made);
        if !is_failure(&verdict) {
            verdict = others
                .iter()
                .map(|it| self.evaluators.examine(it))
                .find(is_failure)
                .unwrap_or(verdict);
        }
        self.dealer.record(&drawn, matches!(verdict, CaseVerdict::Pass));
        let unknown = Answer::new(Status::Unknown);
        let profile = is_failure(&verdict).then(|| Profile::of(&drawn.query, &unknown));
        (verdict, profile)
    }

    fn recheck(&mut self, case: &Case) -> CaseVerdict {
        let query = case.request.query(&self.evaluators.limits);
        query.map_or(CaseVerdict::Inconclusive(Doubt::ReferenceUndecided), |query| {
            self.evaluators.examine(&query)
        })
    }

    fn follow_up(&mut self, failure: Failure, Budget { time, .. }: Budget) -> Vec<Failure> {
        // Only its construction tells that a near miss is one, and a smaller term has none.
        let is_shrunk = failure.request.op != Op::Type && !time.is_zero();
        let start = Instant::now();
        let mut check =
            |query: &Query| (start.elapsed() < time).then(|| self.evaluators.examine(query));
        let least = if is_shrunk {
            shrink(&failure, &self.bounds, &mut Vec::new(), &mut check)
        } else {
            failure
        };
        vec![Failure { replay: Some(replay(&least)), ..least }]
    }

    fn finish(self) -> Option<Distribution> {
        Some(self.dealer.distribution)
    }
}
