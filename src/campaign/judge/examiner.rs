//! Putting a trial to another implementation, and learning what not to put to it.

use super::evidence;
use super::trial::{ENDLESS, LIGHT, Trial};
use crate::base::construct::Construct;
use crate::base::hash::HashMap;
use crate::campaign::cause::traits;
use crate::campaign::draw::bounds::Bounds;
use crate::campaign::profile::Feature;
use crate::campaign::subject::interface::Subject;
use crate::campaign::subject::turns::Turns;
use crate::campaign::verdict::{CaseVerdict, Doubt, FailureKind, Symptom};
use crate::oracle::request::Request;
use crate::query::answer::Status;
use crate::query::question::Op;
use crate::term::{Token, Tokens};

/// A combination that is refused this often, and never answered, is not asked for again.
const REFUSALS: u32 = 10;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Support {
    Answered,
    Refused(u32),
}

pub struct Examiner<'a> {
    pub subject: Box<dyn Subject + 'a>,
    pub bounds: Bounds,
    pub turns: &'a Turns,
    /// Whether the other jobs must be idle while it asks.
    pub is_alone: bool,
    support: HashMap<Vec<&'static str>, Support>,
    /// For each op, the weight from which cases are not sent, since such a one got no answer.
    pub too_heavy: HashMap<Op, u64>,
}

impl<'a> Examiner<'a> {
    pub fn new(subject: Box<dyn Subject + 'a>, bounds: Bounds, turns: &'a Turns) -> Self {
        let (is_alone, support, too_heavy) = Default::default();
        Self { subject, bounds, turns, is_alone, support, too_heavy }
    }

    /// The verdict on any request with these traits, if the other side evidently lacks them.
    pub fn known_lack(&self, traits: &[&'static str]) -> Option<CaseVerdict> {
        let support = self.support.get(traits)?;
        (*support >= Support::Refused(REFUSALS)).then(|| CaseVerdict::Unsupported(traits.join(" ")))
    }

    fn is_too_heavy(&self, trial: &Trial) -> bool {
        self.too_heavy.get(&trial.request.op).is_some_and(|&bound| trial.weight() >= bound)
    }

    /// Tells the other side which trials come next, so that it can run them together.
    pub fn expect<'t>(&mut self, trials: impl Iterator<Item = &'t Trial>) {
        let is_sent =
            |it: &&Trial| it.expected.status.decides(it.query.op()) && !self.is_too_heavy(it);
        let queries = trials.filter(is_sent).map(|it| (it.query.clone(), it.weight())).collect();
        self.subject.expect(queries);
    }

    /// Rules on `trial`, and does `meanwhile` while the other side works, if it is asked at all.
    pub fn examine(&mut self, trial: &Trial, meanwhile: impl FnOnce()) -> CaseVerdict {
        let Trial { query, request, expected, .. } = trial;
        let traits = request.traits();
        if let Some(lack) = self.known_lack(&traits) {
            return lack;
        } else if !expected.status.decides(query.op()) {
            return match self.supports(trial) {
                true => CaseVerdict::Inconclusive(Doubt::ReferenceUndecided),
                false => CaseVerdict::Unsupported(traits.join(" ")),
            };
        } else if self.is_too_heavy(trial) {
            return CaseVerdict::Inconclusive(Doubt::of_silence(trial.weight() == ENDLESS));
        }
        let turn = self.turns.take(self.is_alone);
        self.subject.begin(request);
        meanwhile();
        let response = self.subject.ask(&query.with_fuel(request.fuel), request);
        drop(turn);
        let mut verdict = match response {
            _ if trial.standard.limits.is_interrupted() => CaseVerdict::Interrupted,
            Err(symptom) => self.rule_on_silence(trial, symptom),
            Ok(response) if response.status != Status::Unsupported => {
                self.support.insert(traits, Support::Answered);
                evidence::rule(trial, response)
            }
            Ok(_) if self.supports(trial) => CaseVerdict::Refused(traits.join(" ")),
            Ok(_) => {
                if let Some(Support::Refused(times)) = self.support.get_mut(&traits) {
                    *times += 1;
                }
                CaseVerdict::Unsupported(traits.join(" "))
            }
        };
        if let CaseVerdict::Fail(failure) = &mut verdict
            && let operators @ [_, ..] = &self.subject.operators()[..]
            && failure.kind != FailureKind::CannotStart
        {
            let traits = traits::of(query, failure, operators);
            failure.cause.iter_mut().for_each(|cause| cause.traits = traits.clone());
        }
        verdict
    }

    /// Slow is not wrong, and nor is running for ever on a term that has no value.
    fn rule_on_silence(&mut self, trial: &Trial, symptom: Symptom) -> CaseVerdict {
        let weight = trial.weight();
        let is_excused = match symptom.kind {
            _ if symptom.is_skipped => return CaseVerdict::Inconclusive(Doubt::Skipped),
            FailureKind::Timeout => weight > LIGHT,
            _ if !symptom.is_exhaustion() => false,
            _ if weight != ENDLESS && trial.is_deep() => {
                return CaseVerdict::Inconclusive(Doubt::AnswerTooLarge);
            }
            _ => weight == ENDLESS,
        };
        if !is_excused {
            return trial.failure(symptom, None).into();
        }
        let bound = (weight / 2).max(LIGHT + 1);
        self.too_heavy.insert(trial.request.op, bound);
        self.subject.forgo(bound);
        CaseVerdict::Inconclusive(Doubt::of_silence(weight == ENDLESS))
    }

    /// Whether the other side has the trial's combination, which the plainest terms tell. That
    /// way the verdict on a case does not depend on which cases this examiner has met before.
    fn supports(&mut self, trial: &Trial) -> bool {
        let traits = trial.request.traits();
        if let Some(support) = self.support.get(&traits) {
            return *support == Support::Answered;
        }
        let has_numbers = trial.profile.features.has(Feature::Construct(Construct::Num));
        let plainest = has_numbers.then(|| vec![Token::Num(0)]);
        let probe = |tokens: Vec<Token>| {
            let (tokens, other_tokens) = (Tokens(tokens.clone()), Tokens(tokens));
            let (term, other) = Default::default();
            let probe = Request { term, tokens, other, other_tokens, ..trial.request.clone() };
            probe.query(&trial.standard.limits).ok()
        };
        let plain = plainest.into_iter().chain([vec![Token::Lam, Token::Var(0)]]).filter_map(probe);
        // Only if `--type` admits neither is a term of another type sent.
        let (admitted, others): (Vec<_>, _) =
            plain.partition(|it| self.bounds.admits_term(&it.term));
        let supports = if admitted.is_empty() { others } else { admitted }.iter().any(|probe| {
            let _turn = self.turns.take(self.is_alone);
            let response = self.subject.ask(probe, &Request::from(probe));
            response.is_ok_and(|it| it.status != Status::Unsupported)
        });
        self.support.insert(traits, if supports { Support::Answered } else { Support::Refused(0) });
        supports
    }
}
