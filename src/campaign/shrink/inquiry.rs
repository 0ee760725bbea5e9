//! Following a failure up with another implementation, whose faults may depend on time or on
//! earlier requests.

use std::collections::{HashMap, HashSet};
use std::time::{Duration, Instant};

use super::shrinker::{fuel_for_candidates, shrink, sorted_batch};
use crate::campaign::draw::bounds::Bounds;
use crate::campaign::judge::examiner::Examiner;
use crate::campaign::judge::trial::{ENDLESS, LIGHT, Standard, Trial};
use crate::campaign::ruling::{Failure, FailureKind, Ruling, Shrunk, Suspects};
use crate::campaign::subject::interface::Subject;
use crate::campaign::suspect::suspects;
use crate::oracle::request::Request;
use crate::query::method::Method;
use crate::query::question::Query;

/// The light cases that are tried after a heavy one has timed out.
const MOST_PROBES: usize = 100;

/// The other failures that are followed up after shrinking one.
const MOST_MET: usize = 4;

/// The rulings that are remembered.
const MOST_REMEMBERED: usize = 20_000;

pub struct Inquiry<'a> {
    pub examiner: Examiner<'a>,
    ample: u64,
    /// The failures of one bug shrink through the same small terms, which need be sent only once.
    rulings: HashMap<String, Ruling>,
    /// The requests on which a new process has failed.
    confirmed: HashSet<String>,
}

impl<'a> Inquiry<'a> {
    pub fn new(subject: Box<dyn Subject + 'a>, bounds: Bounds, ample: u64) -> Self {
        let (rulings, confirmed) = Default::default();
        Self { examiner: Examiner::new(subject, bounds), ample, rulings, confirmed }
    }

    /// As [`Examiner::examine`], but a heavy case that times out fails if a light part of it does too.
    pub fn examine(&mut self, trial: &Trial, meanwhile: impl FnOnce()) -> Ruling {
        let before = self.examiner.too_heavy.clone();
        let ruling = self.examiner.examine(trial, meanwhile);
        if self.examiner.too_heavy == before {
            return ruling;
        }
        let parts = sorted_batch(&trial.query, self.examiner.bounds.smaller_queries(&trial.query));
        let parts = parts.into_iter().map(|part| Trial::drawn(part, None, trial.standard));
        for part in parts.filter(|part| part.weight() <= LIGHT).take(MOST_PROBES) {
            if let Ruling::Fail(hang) = self.examiner.examine(&part, || {})
                && hang.kind == FailureKind::Timeout
            {
                self.examiner.too_heavy = before;
                let original_size = trial.request.tokens.0.len() as u64;
                return Failure { original_size, ..*hang }.into();
            }
        }
        ruling
    }

    /// `original` shrunk, then the different failures that were met on the way, shrunk too.
    pub fn follow_up(&mut self, original: Failure, time: Duration) -> Vec<Failure> {
        let (start, startup) = (Instant::now(), self.examiner.subject.startup());
        let is_late = |subject: &dyn Subject| {
            start.elapsed().saturating_sub(subject.startup() - startup) >= time
        };
        let mut met = Vec::new();
        let mut found = vec![self.shrink(original, &mut met, &is_late)];
        let mut next = 0;
        while let Some(other) = met.get(next).filter(|_| next < MOST_MET).cloned() {
            next += 1;
            if !found[0].is_like(&other) {
                let other = self.shrink(other, &mut met, &is_late);
                found.extend(Some(other).filter(|other| other.shrunk != Shrunk::Unrepeatable));
            }
        }
        for failure in &mut found {
            failure.suspects = self.suspects(failure, &is_late);
            failure.program = self.examiner.subject.program(&failure.request);
            failure.replay = self.examiner.subject.replay(failure, self.ample);
        }
        found
    }

    /// A smaller failure like `original`, which a new process shows on its first request.
    fn shrink(
        &mut self,
        original: Failure,
        met: &mut Vec<Failure>,
        is_late: &impl Fn(&dyn Subject) -> bool,
    ) -> Failure {
        if is_late(&*self.examiner.subject) && met.is_empty() {
            return original;
        }
        let (standard, bounds) = (self.standard(&original), self.examiner.bounds.clone());
        // Shrinking a fault that earlier requests caused would follow noise.
        if original.kind.ends_process() && !self.recurs_in_a_hurry(&original) {
            return Failure { shrunk: Shrunk::Unrepeatable, ..original };
        }
        // In a hurry, a slow answer can be taken for a hang. Then the result does not recur.
        for hurried in [true, false] {
            let smaller = self.aside(hurried, |inquiry| {
                shrink(&original, &bounds, met, |query| {
                    (!is_late(&*inquiry.examiner.subject)).then(|| inquiry.recall(query, standard))
                })
            });
            if self.recurs(&smaller) {
                return smaller;
            }
            self.rulings.clear();
            if !self.recurs(&original) {
                return Failure { shrunk: Shrunk::Unrepeatable, ..original };
            }
        }
        original
    }

    fn suspects(&mut self, failure: &Failure, is_late: &impl Fn(&dyn Subject) -> bool) -> Suspects {
        let (standard, bounds) = (self.standard(failure), self.examiner.bounds.clone());
        let is_traceable = !failure.is_breakdown() && failure.shrunk == Shrunk::Fully;
        let Some(query) = failure.request.query(&bounds.limits).ok().filter(|_| is_traceable)
        else {
            return Suspects::new();
        };
        let fuel_for = fuel_for_candidates(failure, &query, Method::within(&bounds.limits));
        let is_fit = bounds.admits_instead_of(&query);
        let fails = |inquiry: &mut Self, probe: Query| {
            let may_ask = is_fit(&probe) && !is_late(&*inquiry.examiner.subject);
            match may_ask.then(|| inquiry.recall(&probe.with_fuel(fuel_for(&probe)), standard))? {
                Ruling::Pass => Some(false),
                Ruling::Fail(failure) if !failure.is_breakdown() => Some(true),
                _ => None,
            }
        };
        self.aside(true, |it| suspects(failure, &query, |term| fails(it, query.about(term))))
    }

    /// Asks about terms that are none of the run's cases. That these are slow says nothing of those,
    /// but the other side's lack of fuel is remembered.
    fn aside<T>(&mut self, hurried: bool, ask: impl FnOnce(&mut Self) -> T) -> T {
        let bound = self.examiner.too_heavy.clone();
        self.examiner.subject.hurry(hurried);
        let found = ask(self);
        self.examiner.subject.hurry(false);
        self.examiner.too_heavy.retain(|_, weight| *weight == ENDLESS / 2);
        self.examiner.too_heavy.extend(bound);
        found
    }

    fn recall(&mut self, query: &Query, standard: Standard) -> Ruling {
        if self.rulings.len() >= MOST_REMEMBERED {
            self.rulings.clear();
        }
        let request = Request::from(query);
        let mut examine =
            || self.examiner.examine(&Trial::drawn(query.clone(), None, standard), || {});
        // A large term will not come again.
        if request.tokens.0.len() > 40 {
            return examine();
        }
        self.rulings.entry(key(&request, standard)).or_insert_with(examine).clone()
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
        self.examiner.subject.restart();
        let trial = Trial::stored(&failure.request, &failure.expected, self.standard(failure));
        let ruling =
            trial.filter(|_| !limits.is_interrupted()).map(|it| self.examiner.examine(&it, || {}));
        matches!(ruling, Some(Ruling::Fail(again)) if failure.is_like(&again))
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

fn key(request: &Request, standard: Standard) -> String {
    serde_json::to_string(&(request, standard.compare)).expect("a request is JSON")
}
