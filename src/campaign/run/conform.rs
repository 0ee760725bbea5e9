//! Runs over stored cases.

use std::borrow::Cow;
use std::collections::{BTreeSet, VecDeque};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use super::dialects;
use super::plan::Plan;
use super::schedule::Schedule;
use super::worker::Worker;
use crate::base::error::{Error, usage};
use crate::base::limits::Limits;
use crate::campaign::draw::bounds::Bounds;
use crate::campaign::draw::distribution::Distribution;
use crate::campaign::judge::examiner::Examiner;
use crate::campaign::judge::trial::{Standard, Trial};
use crate::campaign::profile::Profile;
use crate::campaign::report::summary::Report;
use crate::campaign::settings::{AMPLE, Compare, Selection};
use crate::campaign::shrink::inquiry::{Budget, Inquiry};
use crate::campaign::store::cases::Case;
use crate::campaign::subject::interface::{InProcess, Subject};
use crate::campaign::subject::launch::Launch;
use crate::campaign::subject::launched;
use crate::campaign::verdict::{CaseVerdict, Doubt, Failure, FailureKind, Symptom};
use crate::oracle::reference::Implementation;

type Slot = OnceLock<(CaseVerdict, Duration)>;

pub struct Conform<'a> {
    pub cases: &'a [Case],
    /// Overrides the cases' own levels.
    pub compare: Option<Compare>,
    pub ample: u64,
    /// What shrinking keeps to.
    pub selection: Selection,
    /// The names of the cases that must fail.
    pub expected_failures: BTreeSet<String>,
    pub plan: &'a Plan<'a>,
}

/// The report, and the verdict on each case. One that was never run is `Interrupted`.
pub struct Results<'a> {
    pub report: Report,
    /// Those that were given, unless a dialect's first check failed.
    pub cases: Cow<'a, [Case]>,
    pub verdicts: Vec<CaseVerdict>,
    pub times: Vec<Duration>,
}

impl<'a> Conform<'a> {
    pub fn new(cases: &'a [Case], plan: &'a Plan<'a>) -> Self {
        let (selection, expected_failures) = Default::default();
        Self { cases, compare: None, ample: AMPLE, selection, expected_failures, plan }
    }

    pub(super) fn without_first_check(&self, launch: &Launch) -> Results<'a> {
        let subject = || launched(launch, &self.plan.limits);
        self.run(self.plan, |schedule, slots| {
            schedule.in_parallel(|| self.worker(subject(), schedule, slots))
        })
    }

    /// Tests an implementation on this thread.
    pub fn in_process(&self, implementation: &mut dyn Implementation) -> Results<'a> {
        let (subject, plan) = (Box::new(InProcess(implementation)), Plan { jobs: 1, ..*self.plan });
        self.run(&plan, |schedule, slots| schedule.alone(self.worker(subject, schedule, slots)))
    }

    fn run(&self, plan: &Plan, work: impl FnOnce(&Schedule, &[Slot]) -> Report) -> Results<'a> {
        let slots = vec![Slot::new(); self.cases.len()];
        let mut report = work(&Schedule::new(plan, self.cases.len() as u64), &slots);
        let ended =
            |slot: Slot| slot.into_inner().unwrap_or((CaseVerdict::Interrupted, Duration::ZERO));
        let (verdicts, times): (Vec<_>, _) = slots.into_iter().map(ended).unzip();
        for (Case { name, .. }, verdict) in self.cases.iter().zip(&verdicts) {
            match verdict {
                CaseVerdict::Fail(_) => report.failed_cases.push(name.clone()),
                CaseVerdict::Unsupported(_)
                | CaseVerdict::Refused(_)
                | CaseVerdict::Inconclusive(_)
                    if self.expected_failures.contains(name) =>
                {
                    report.unjudged_expected_failures.push(name.clone());
                }
                _ => {}
            }
        }
        report.conclude();
        Results { report, cases: self.cases.into(), verdicts, times }
    }

    fn worker<'w>(
        &'w self,
        subject: Box<dyn Subject + 'w>,
        schedule: &'w Schedule,
        slots: &'w [Slot],
    ) -> Runner<'w> {
        let bounds = Bounds::selecting(&self.selection, &self.plan.limits);
        let inquiry = Inquiry::new(Examiner::new(subject, bounds, &schedule.turns), self.ample);
        Runner { run: self, inquiry, slots, ready: VecDeque::new(), time: Duration::ZERO }
    }
}

/// Those of `cases` that a run can send, and what it keeps to while shrinking them.
pub fn sendable(
    mut cases: Vec<Case>,
    mut selection: Selection,
    launch: Option<&Launch>,
    limits: &Limits,
) -> Result<(Vec<Case>, Selection), Error> {
    if let Some(dialect) = launch.and_then(|launch| launch.dialect.as_ref()) {
        selection = dialects::selection(dialect, &selection)?;
        cases = dialects::cases(dialect, cases, limits);
        if cases.is_empty() {
            return Err(usage("no chosen case evaluates a number that the dialect can write"));
        }
    }
    let bounds = Bounds::selecting(&selection, limits);
    cases.retain(|case| bounds.admits_request(&case.request));
    Ok((cases, selection))
}

/// Reads a list of expected failures: a name to a line, and comments after `#`.
pub fn expected_failures(
    file: &str,
    text: &str,
    cases: &[Case],
) -> Result<BTreeSet<String>, Error> {
    let known: BTreeSet<&str> = cases.iter().map(|case| case.name.as_str()).collect();
    let mut names = BTreeSet::new();
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        let uncommented = line.split('#').next().unwrap_or_default().trim_end();
        match [line, uncommented].into_iter().find(|name| known.contains(name)) {
            Some(name) => drop(names.insert(name.to_owned())),
            None if uncommented.is_empty() => {}
            None => {
                return Err(usage(format!("{file}:{number}: no case is named {uncommented:?}")));
            }
        }
    }
    Ok(names)
}

struct Runner<'a> {
    run: &'a Conform<'a>,
    inquiry: Inquiry<'a>,
    slots: &'a [Slot],
    /// The rest of a batch. A case that cannot be read has no trial.
    ready: VecDeque<Option<Trial>>,
    /// What the last case took.
    time: Duration,
}

impl Runner<'_> {
    fn trial(&self, index: u64) -> Option<Trial> {
        let (Conform { compare, ample, plan, .. }, case) =
            (self.run, &self.run.cases[index as usize]);
        let compare = compare.or(case.compare).unwrap_or_default();
        let standard = Standard { compare, ample: *ample, limits: plan.limits };
        Trial::stored(&case.request, &case.expected, standard)
    }

    fn rule(&mut self, index: u64) -> (CaseVerdict, Option<Profile>) {
        let (case, ready) = (&self.run.cases[index as usize], self.ready.pop_front());
        if let Some(lack) = self.inquiry.examiner.known_lack(&case.request.traits()) {
            return (lack, None);
        }
        let Some(trial) = ready.unwrap_or_else(|| self.trial(index)) else {
            return (CaseVerdict::Inconclusive(Doubt::ReferenceUndecided), None);
        };
        let must_fail = self.run.expected_failures.contains(&case.name);
        let named = |failure| Failure { name: Some(case.name.clone()), ..failure }.into();
        let verdict = match self.inquiry.examine(&trial, || {}) {
            CaseVerdict::Fail(it) if must_fail && it.kind != FailureKind::CannotStart => {
                CaseVerdict::ExpectedFailure
            }
            CaseVerdict::Fail(failure) => named(*failure),
            CaseVerdict::Pass if must_fail => {
                let advice = "it passes; take it off the list of expected failures";
                let symptom = Symptom::new(FailureKind::UnexpectedPass, advice);
                let mut failure = trial.failure(symptom, Some(case.expected.clone()));
                // Each is to be shown.
                failure.cause.iter_mut().for_each(|it| it.words = [case.name.clone()].into());
                named(failure)
            }
            verdict => verdict,
        };
        (verdict, Some(trial.profile))
    }
}

impl Worker for Runner<'_> {
    fn batch(&self) -> usize {
        self.inquiry.examiner.subject.batch()
    }

    fn check(&mut self, index: u64, ahead: &[u64]) -> (CaseVerdict, Option<Profile>) {
        if self.batch() > 1 && self.ready.is_empty() {
            self.ready = [index].iter().chain(ahead).map(|&it| self.trial(it)).collect();
            self.inquiry.examiner.expect(self.ready.iter().flatten());
        }
        let start = Instant::now();
        let ruled = self.rule(index);
        self.time = start.elapsed();
        ruled
    }

    fn confirm(&mut self, failure: Failure) -> CaseVerdict {
        self.inquiry.confirm(failure)
    }

    fn follow_up(&mut self, failure: Failure, budget: Budget) -> Vec<Failure> {
        match failure.kind {
            FailureKind::UnexpectedPass => vec![failure],
            _ => self.inquiry.follow_up(failure, budget),
        }
    }

    fn settle(&mut self, index: u64, verdict: &CaseVerdict) {
        self.slots[index as usize].get_or_init(|| (verdict.clone(), self.time));
    }

    fn recheck(&mut self, case: &Case) -> CaseVerdict {
        self.inquiry.recheck(case)
    }

    fn finish(self) -> Option<Distribution> {
        None
    }
}
