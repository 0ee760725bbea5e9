//! Following a failure up with another implementation, whose faults may depend on time or on
//! earlier requests.

use std::collections::{HashMap, HashSet};
use std::time::{Duration, Instant};

use super::shrinker::{Tester, fuel_for_candidates, shrink, sorted_batch};
use crate::campaign::cause::{phrases, site, traits};
use crate::campaign::judge::examiner::Examiner;
use crate::campaign::judge::trial::{ENDLESS, LIGHT, Standard, Trial};
use crate::campaign::store::cases::Case;
use crate::campaign::verdict::{CaseVerdict, Doubt, Failure, FailureKind, Shrunk};
use crate::oracle::request::Request;
use crate::query::method::Method;
use crate::query::question::Query;

/// The light cases that are tried after a heavy one has timed out.
const MOST_PROBES: usize = 100;

/// The other failures that are followed up after shrinking one.
const MOST_MET: usize = 4;

/// The verdicts that are remembered.
const MOST_REMEMBERED: usize = 20_000;

pub struct Inquiry<'a> {
    pub examiner: Examiner<'a>,
    ample: u64,
    /// The failures of one bug shrink through the same small terms, which need be sent only once.
    verdicts: HashMap<String, CaseVerdict>,
    /// The requests on which a new process has failed.
    confirmed: HashSet<String>,
}

/// What may be spent on one failure: so much time, but at least so many tries.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub time: Duration,
    pub tries: u64,
}

/// Asks about terms that are related to a failure, while the budget lasts.
struct Prober<'i, 'a> {
    inquiry: &'i mut Inquiry<'a>,
    standard: Standard,
    budget: Budget,
    /// When it began, and the time that had gone in starting the other side by then.
    start: (Instant, Duration),
}

impl<'a> Inquiry<'a> {
    pub fn new(examiner: Examiner<'a>, ample: u64) -> Self {
        let (verdicts, confirmed) = Default::default();
        Self { examiner, ample, verdicts, confirmed }
    }

    /// As [`Examiner::examine`], but a heavy case that times out fails if a light part of it does too.
    pub fn examine(&mut self, trial: &Trial, meanwhile: impl FnOnce()) -> CaseVerdict {
        let before = self.examiner.too_heavy.clone();
        let verdict = self.examiner.examine(trial, meanwhile);
        if self.examiner.too_heavy == before {
            return verdict;
        }
        let bounds = self.examiner.bounds.clone();
        let parts = sorted_batch(&trial.query, bounds.smaller_queries(&trial.query));
        let parts = parts
            .into_iter()
            .filter(bounds.admits_instead_of(&trial.query))
            .map(|part| Trial::drawn(part, None, trial.standard));
        for part in parts.filter(|part| part.weight() <= LIGHT).take(MOST_PROBES) {
            if let CaseVerdict::Fail(hang) = self.examiner.examine(&part, || {})
                && hang.kind == FailureKind::Timeout
            {
                self.examiner.too_heavy = before;
                let original_size = traits::size(&trial.query.term);
                return Failure { original_size, ..*hang }.into();
            }
        }
        verdict
    }

    /// Asks again about the case that has just failed, with the other jobs idle and in no batch.
    pub fn confirm(&mut self, failure: Failure) -> CaseVerdict {
        let has_jobs = self.examiner.turns.has_several_jobs;
        let trial = (has_jobs || self.examiner.subject.batch() > 1)
            .then(|| Trial::stored(&failure.request, &failure.expected, self.standard(&failure)));
        let Some(Some(trial)) = trial else { return failure.into() };
        let Failure { index, original_size, .. } = failure;
        match self.alone(|it| it.examine(&trial, || {})) {
            CaseVerdict::Fail(again) if again.explains(&failure) => failure.into(),
            CaseVerdict::Fail(again) => {
                Failure { index, original_size, name: failure.name, ..*again }.into()
            }
            CaseVerdict::Pass => {
                let turn = self.examiner.turns.take(true);
                let symptom = self.examiner.subject.among_neighbours(&trial.query);
                drop(turn);
                if let Some(symptom) = symptom {
                    let program = Some(symptom.program.to_string());
                    let found = trial.failure(symptom, None).unshrinkable(Shrunk::Neighbours);
                    Failure { index, name: failure.name, program, ..found }.into()
                } else if has_jobs {
                    self.examiner.turns.enforce();
                    CaseVerdict::Inconclusive(Doubt::Interference)
                } else {
                    failure.unshrinkable(Shrunk::Unrepeatable).into()
                }
            }
            verdict => verdict,
        }
    }

    /// `original` shrunk, then the different failures that were met on the way, shrunk too.
    pub fn follow_up(&mut self, original: Failure, budget: Budget) -> Vec<Failure> {
        if original.shrunk == Shrunk::Neighbours {
            return vec![original];
        }
        let (mut prober, mut met) = (self.prober(&original, budget), Vec::new());
        let mut found = vec![prober.shrink(original, &mut met)];
        for next in 0..MOST_MET {
            let Some(other) = met.get(next).cloned() else { break };
            let other = Failure { count: 0, ..prober.shrink(other, &mut met) };
            found.extend(Some(other).filter(|other| other.shrunk != Shrunk::Unrepeatable));
        }
        for failure in &mut found {
            if failure.shrunk == Shrunk::Fully {
                self.locate(failure);
            }
            failure.program = self.examiner.subject.program(&failure.request);
            failure.replay = self.examiner.subject.replay(failure, self.ample);
        }
        found
    }

    /// Rules on a known case. If it fails and was saved with no cause, its site is looked for.
    pub fn recheck(&mut self, case: &Case) -> CaseVerdict {
        let (compare, limits) = (case.compare.unwrap_or_default(), self.examiner.bounds.limits);
        let standard = Standard { compare, ample: self.ample, limits };
        let trial = Trial::stored(&case.request, &case.expected, standard);
        let mut verdict = trial
            .map_or(CaseVerdict::Inconclusive(Doubt::ReferenceUndecided), |it| {
                self.examine(&it, || {})
            });
        if let (CaseVerdict::Fail(failure), None) = (&mut verdict, &case.cause) {
            self.locate(failure);
        }
        verdict
    }

    /// Looks for the site of a `failure` that is shrunk already. That takes few tries.
    fn locate(&mut self, failure: &mut Failure) {
        let bounds = self.examiner.bounds.clone();
        let Ok(query) = failure.request.query(&bounds.limits) else { return };
        let fuel_for = fuel_for_candidates(failure, &query, Method::within(&bounds.limits));
        let is_fit = bounds.admits_instead_of(&query);
        let site =
            self.prober(failure, Budget { time: Duration::MAX, tries: 0 }).aside(true, |prober| {
                site::find(failure, &query, &mut |term| {
                    let probe = Some(query.about(term)).filter(&is_fit)?;
                    match prober.check(&probe.with_fuel(fuel_for(&probe)))? {
                        CaseVerdict::Pass => Some(false),
                        // A crash with other words is another bug's.
                        CaseVerdict::Fail(it) => {
                            Some(!failure.is_breakdown() || it.shows_like(failure))
                        }
                        _ => None,
                    }
                })
            });
        if let Some(cause) = &mut failure.cause {
            cause.narrow_to(site);
            failure.suspects = phrases::suspects(cause, query.op());
        }
    }

    fn prober(&mut self, failure: &Failure, budget: Budget) -> Prober<'_, 'a> {
        let start = (Instant::now(), self.examiner.subject.startup());
        Prober { standard: self.standard(failure), inquiry: self, budget, start }
    }

    fn alone<T>(&mut self, ask: impl FnOnce(&mut Examiner) -> T) -> T {
        self.examiner.subject.restart();
        self.examiner.is_alone = true;
        let found = ask(&mut self.examiner);
        self.examiner.is_alone = false;
        found
    }

    fn recurs_in_a_hurry(&mut self, failure: &Failure) -> bool {
        self.examiner.subject.hurry(failure.kind == FailureKind::Timeout);
        let recurs = self.fails_anew(failure);
        self.examiner.subject.hurry(false);
        recurs
    }

    fn recurs(&mut self, failure: &Failure) -> bool {
        let key = key(&failure.request, self.standard(failure));
        let recurs = self.confirmed.contains(&key) || self.fails_anew(failure);
        self.confirmed.extend(recurs.then_some(key));
        recurs
    }

    /// After Ctrl-C there is no telling, and what was found stands.
    fn fails_anew(&mut self, failure: &Failure) -> bool {
        let limits = self.examiner.bounds.limits;
        let trial = Trial::stored(&failure.request, &failure.expected, self.standard(failure));
        let trial = trial.filter(|_| !limits.is_interrupted());
        let verdict = trial.map(|trial| self.alone(|it| it.examine(&trial, || {})));
        if let Some(CaseVerdict::Pass) = verdict {
            // The campaign goes on as if this had not been asked.
            self.examiner.subject.restart();
        }
        // Its words may differ from run to run, as addresses do.
        matches!(verdict, Some(CaseVerdict::Fail(again)) if again.kind == failure.kind)
            || limits.is_interrupted()
    }

    fn standard(&self, failure: &Failure) -> Standard {
        Standard {
            compare: failure.compare,
            ample: self.ample,
            limits: self.examiner.bounds.limits,
        }
    }
}

impl Prober<'_, '_> {
    fn is_spent(&self) -> bool {
        let starting = self.inquiry.examiner.subject.startup() - self.start.1;
        self.budget.tries == 0
            && self.start.0.elapsed().saturating_sub(starting) >= self.budget.time
    }

    /// A smaller failure that explains `original`, and that a new process shows on its first request.
    fn shrink(&mut self, original: Failure, met: &mut Vec<Failure>) -> Failure {
        if self.is_spent() || original.shrunk == Shrunk::Unrepeatable {
            return original;
        }
        let bounds = self.inquiry.examiner.bounds.clone();
        // Shrinking a fault that earlier requests caused would follow noise.
        if original.kind.ends_process() && !self.inquiry.recurs_in_a_hurry(&original) {
            return original.unshrinkable(Shrunk::Unrepeatable);
        }
        // In a hurry, a slow answer can be taken for a hang, and a term can fail because of its
        // batch. Then the result does not recur.
        for hurried in [true, false] {
            let smaller = self.aside(hurried, |prober| shrink(&original, &bounds, met, prober));
            if self.inquiry.recurs(&smaller) {
                return smaller;
            }
            self.inquiry.verdicts.clear();
            if !self.inquiry.recurs(&original) {
                return original.unshrinkable(Shrunk::Unrepeatable);
            }
        }
        original
    }

    /// Asks about terms that are none of the run's cases. That these are slow says nothing of those,
    /// but the other side's lack of fuel is remembered.
    fn aside<T>(&mut self, hurried: bool, ask: impl FnOnce(&mut Self) -> T) -> T {
        let bound = self.inquiry.examiner.too_heavy.clone();
        self.inquiry.examiner.subject.hurry(hurried);
        self.inquiry.examiner.is_alone = !hurried;
        let found = ask(self);
        let examiner = &mut self.inquiry.examiner;
        examiner.subject.hurry(false);
        examiner.is_alone = false;
        examiner.too_heavy.retain(|_, weight| *weight == ENDLESS / 2);
        examiner.too_heavy.extend(bound);
        found
    }
}

impl Tester for Prober<'_, '_> {
    fn check(&mut self, query: &Query) -> Option<CaseVerdict> {
        if self.is_spent() {
            return None;
        }
        let (Inquiry { examiner, verdicts, .. }, request) =
            (&mut *self.inquiry, Request::from(query));
        if verdicts.len() >= MOST_REMEMBERED {
            verdicts.clear();
        }
        let mut examine = || {
            self.budget.tries = self.budget.tries.saturating_sub(1);
            examiner.examine(&Trial::drawn(query.clone(), None, self.standard), || {})
        };
        // A large term will not come again.
        Some(match request.tokens.0.len() {
            ..=100 => verdicts.entry(key(&request, self.standard)).or_insert_with(examine).clone(),
            _ => examine(),
        })
    }

    fn batch(&self) -> usize {
        if self.inquiry.examiner.is_alone { 1 } else { self.inquiry.examiner.subject.batch() }
    }

    fn expect(&mut self, queries: &[Query]) {
        if self.batch() > 1 {
            let is_new = |it: &&Query| {
                !self.inquiry.verdicts.contains_key(&key(&(*it).into(), self.standard))
            };
            let queries = queries.iter().filter(is_new).map(|it| (it.clone(), 0)).collect();
            self.inquiry.examiner.subject.expect(queries);
        }
    }
}

fn key(request: &Request, standard: Standard) -> String {
    serde_json::to_string(&(request, standard.compare)).expect("a request is JSON")
}
