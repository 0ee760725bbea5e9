//! Runs over stored cases.

use std::collections::BTreeSet;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use super::plan::Plan;
use super::schedule::{Schedule, Worker};
use crate::base::error::{Error, usage};
use crate::campaign::draw::bounds::Bounds;
use crate::campaign::draw::distribution::Distribution;
use crate::campaign::judge::trial::{Standard, Trial};
use crate::campaign::profile::Profile;
use crate::campaign::report::summary::Report;
use crate::campaign::ruling::{Doubt, Failure, FailureKind, Ruling, Symptom};
use crate::campaign::settings::{AMPLE, Compare, Selection};
use crate::campaign::shrink::inquiry::Inquiry;
use crate::campaign::store::cases::Case;
use crate::campaign::subject::interface::{InProcess, Subject};
use crate::campaign::subject::launch::Launch;
use crate::campaign::subject::launched;
use crate::oracle::reference::Implementation;

type Slot = OnceLock<(Ruling, Duration)>;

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

/// The report, and the ruling on each case. One that was never run is `Interrupted`.
pub struct Results {
    pub report: Report,
    pub rulings: Vec<Ruling>,
    pub times: Vec<Duration>,
}

impl<'a> Conform<'a> {
    pub fn new(cases: &'a [Case], plan: &'a Plan<'a>) -> Self {
        let (selection, expected_failures) = Default::default();
        Self { cases, compare: None, ample: AMPLE, selection, expected_failures, plan }
    }

    /// Tests another program, with one process for each job.
    pub fn against(&self, launch: &Launch) -> Results {
        let subject = || launched(launch, &self.plan.limits);
        self.run(|schedule, slots| schedule.in_parallel(|| self.worker(subject(), slots)))
    }

    /// Tests an implementation on this thread.
    pub fn in_process(&self, implementation: &mut dyn Implementation) -> Results {
        let subject = Box::new(InProcess(implementation));
        self.run(|schedule, slots| schedule.alone(self.worker(subject, slots)))
    }

    fn run(&self, work: impl FnOnce(&Schedule, &[Slot]) -> Report) -> Results {
        let slots = vec![Slot::new(); self.cases.len()];
        let mut report = work(&Schedule::new(self.plan, self.cases.len() as u64), &slots);
        let ended = |slot: Slot| slot.into_inner().unwrap_or((Ruling::Interrupted, Duration::ZERO));
        let (rulings, times): (Vec<_>, _) = slots.into_iter().map(ended).unzip();
        for (Case { name, .. }, ruling) in self.cases.iter().zip(&rulings) {
            match ruling {
                Ruling::Fail(_) => report.failed_cases.push(name.clone()),
                Ruling::Unsupported(_) | Ruling::Refused(_) | Ruling::Inconclusive(_)
                    if self.expected_failures.contains(name) =>
                {
                    report.unjudged_expected_failures.push(name.clone());
                }
                _ => {}
            }
        }
        report.conclude();
        Results { report, rulings, times }
    }

    fn worker<'w>(&'w self, subject: Box<dyn Subject + 'w>, slots: &'w [Slot]) -> Runner<'w> {
        let bounds = Bounds::selecting(&self.selection, &self.plan.limits);
        Runner { run: self, inquiry: Inquiry::new(subject, bounds, self.ample), slots }
    }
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
}

impl Runner<'_> {
    fn rule(&mut self, case: &Case) -> (Ruling, Option<Profile>) {
        let Conform { compare, ample, plan, expected_failures, .. } = self.run;
        if let Some(lack) = self.inquiry.examiner.known_lack(&case.request.traits()) {
            return (lack, None);
        }
        let compare = compare.or(case.compare).unwrap_or_default();
        let standard = Standard { compare, ample: *ample, limits: plan.limits };
        let Some(trial) = Trial::stored(&case.request, &case.expected, standard) else {
            return (Ruling::Inconclusive(Doubt::ReferenceUndecided), None);
        };
        let must_fail = expected_failures.contains(&case.name);
        let named = |failure| Failure { name: Some(case.name.clone()), ..failure }.into();
        let ruling = match self.inquiry.examine(&trial, || {}) {
            Ruling::Fail(it) if must_fail && it.kind != FailureKind::CannotStart => {
                Ruling::ExpectedFailure
            }
            Ruling::Fail(failure) => named(*failure),
            Ruling::Pass if must_fail => {
                let advice = "it passes; take it off the list of expected failures";
                let symptom = Symptom::new(FailureKind::UnexpectedPass, advice);
                named(trial.failure(symptom, Some(case.expected.clone())))
            }
            ruling => ruling,
        };
        (ruling, Some(trial.profile))
    }
}

impl Worker for Runner<'_> {
    fn check(&mut self, index: u64, _next: Option<u64>) -> (Ruling, Option<Profile>) {
        let start = Instant::now();
        let (ruling, profile) = self.rule(&self.run.cases[index as usize]);
        self.slots[index as usize].get_or_init(|| (ruling.clone(), start.elapsed()));
        (ruling, profile)
    }

    fn recheck(&mut self, case: &Case) -> Ruling {
        self.rule(case).0
    }

    fn follow_up(&mut self, failure: Failure, time: Duration) -> Vec<Failure> {
        match failure.kind {
            FailureKind::UnexpectedPass => vec![failure],
            _ => self.inquiry.follow_up(failure, time),
        }
    }

    fn finish(self) -> Option<Distribution> {
        None
    }
}
