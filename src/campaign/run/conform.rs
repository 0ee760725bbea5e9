//! Runs over stored cases.

use std::collections::BTreeSet;
use std::sync::OnceLock;
use std::time::Duration;

use super::schedule::{Plan, Schedule, Worker};
use crate::base::error::{Error, usage};
use crate::campaign::draw::distribution::Distribution;
use crate::campaign::judge::examiner::Examiner;
use crate::campaign::report::summary::Report;
use crate::campaign::ruling::{Failure, FailureKind, Ruling, Symptom};
use crate::campaign::settings::{AMPLE, Compare};
use crate::campaign::store::cases::Case;
use crate::campaign::subject::adapter::{Adapter, Launch};
use crate::campaign::subject::interface::{InProcess, Subject};
use crate::oracle::reference::Implementation;
use crate::query::answer::Answer;

pub struct Conform<'a> {
    pub cases: &'a [Case],
    /// Overrides the cases' own levels.
    pub compare: Option<Compare>,
    pub ample: u64,
    /// The names of the cases that must fail.
    pub expected_failures: BTreeSet<String>,
    pub plan: &'a Plan<'a>,
}

/// The report, and the ruling on each case. One that was never run is `Interrupted`.
pub struct Results {
    pub report: Report,
    pub rulings: Vec<Ruling>,
}

impl<'a> Conform<'a> {
    pub fn new(cases: &'a [Case], plan: &'a Plan<'a>) -> Self {
        Self { cases, compare: None, ample: AMPLE, expected_failures: BTreeSet::new(), plan }
    }

    /// Tests another program, with one process for each job.
    pub fn against(&self, launch: &Launch) -> Results {
        self.run(|schedule, slots| {
            let adapter = || Adapter::new(launch, &self.plan.limits);
            schedule.in_parallel(|| schedule.work(self.worker(adapter(), slots)))
        })
    }

    /// Tests an implementation on this thread.
    pub fn in_process(&self, implementation: &mut dyn Implementation) -> Results {
        self.run(|schedule, slots| schedule.work(self.worker(InProcess(implementation), slots)))
    }

    fn run(&self, work: impl FnOnce(&Schedule, &[OnceLock<Ruling>]) -> Report) -> Results {
        let slots = vec![OnceLock::new(); self.cases.len()];
        let mut report = work(&Schedule::new(self.plan, self.cases.len() as u64), &slots);
        let rulings: Vec<Ruling> = slots
            .into_iter()
            .map(|slot| slot.into_inner().unwrap_or(Ruling::Interrupted))
            .collect();
        let failed =
            self.cases.iter().zip(&rulings).filter(|(_, it)| matches!(it, Ruling::Fail(_)));
        report.failed_cases = failed.map(|(case, _)| case.name.clone()).collect();
        report.conclude();
        Results { report, rulings }
    }

    fn worker<S: Subject>(&'a self, subject: S, slots: &'a [OnceLock<Ruling>]) -> Runner<'a, S> {
        Runner { run: self, examiner: Examiner::new(subject, self.ample, &self.plan.limits), slots }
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

struct Runner<'a, S> {
    run: &'a Conform<'a>,
    examiner: Examiner<S>,
    slots: &'a [OnceLock<Ruling>],
}

impl<S: Subject> Worker for Runner<'_, S> {
    fn check(&mut self, index: u64) -> Ruling {
        let Case { name, request, expected, compare, .. } = &self.run.cases[index as usize];
        let compare = self.run.compare.or(*compare).unwrap_or_default();
        let ruling = self.examiner.examine_stored(request, expected, compare);
        let must_fail = self.run.expected_failures.contains(name);
        let named = |failure| Failure { index, name: Some(name.clone()), ..failure }.into();
        let ruling = match ruling {
            _ if self.run.plan.limits.is_interrupted() => Ruling::Interrupted,
            Ruling::Fail(it) if must_fail && it.kind != FailureKind::CannotStart => {
                Ruling::ExpectedFailure
            }
            Ruling::Fail(failure) => named(*failure),
            Ruling::Pass if must_fail => {
                let advice = "it passes; take it off the list of expected failures";
                let symptom = Symptom::new(FailureKind::UnexpectedPass, advice);
                let (status, actual) = (Answer::new(expected.status), Some(expected.clone()));
                let failure = Failure::new(symptom, compare, request.clone(), &status, actual);
                named(Failure { expected: expected.clone(), ..failure })
            }
            ruling => ruling,
        };
        self.slots[index as usize].get_or_init(|| ruling).clone()
    }

    fn shrink(&mut self, failure: Failure, time: Duration) -> Failure {
        if failure.kind == FailureKind::UnexpectedPass {
            return failure;
        }
        Failure { name: failure.name.clone(), ..self.examiner.shrink(failure, time, false) }
    }

    fn finish(self) -> Option<Distribution> {
        None
    }
}
