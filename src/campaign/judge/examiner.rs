//! Putting a trial to another implementation, and learning what not to put to it.

use super::evidence;
use super::fuel::unary_size;
use super::trial::{ENDLESS, LIGHT, Trial};
use crate::base::construct::Construct;
use crate::base::hash::HashMap;
use crate::campaign::draw::bounds::Bounds;
use crate::campaign::ruling::{Doubt, FailureKind, Ruling, Symptom};
use crate::campaign::signature::is_exhaustion;
use crate::campaign::subject::interface::Subject;
use crate::oracle::request::Request;
use crate::query::answer::Status;
use crate::query::question::Op;
use crate::term::{Token, Tokens};

/// A combination that is refused this often, and never answered, is not asked for again.
const REFUSALS: u32 = 10;

/// On a term of more nodes than this, with numerals in unary, running out of stack is no fault.
const HUGE: u64 = 30_000;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Support {
    Answered,
    Refused(u32),
}

pub struct Examiner<'a> {
    pub subject: Box<dyn Subject + 'a>,
    pub bounds: Bounds,
    support: HashMap<Vec<&'static str>, Support>,
    /// For each op, the weight from which cases are not sent, since such a one got no answer.
    pub too_heavy: HashMap<Op, u64>,
}

impl<'a> Examiner<'a> {
    pub fn new(subject: Box<dyn Subject + 'a>, bounds: Bounds) -> Self {
        Self { subject, bounds, support: HashMap::default(), too_heavy: HashMap::default() }
    }

    /// The ruling on any request with these traits, if the other side evidently lacks them.
    pub fn known_lack(&self, traits: &[&'static str]) -> Option<Ruling> {
        let support = self.support.get(traits)?;
        (*support >= Support::Refused(REFUSALS)).then(|| Ruling::Unsupported(traits.join(" ")))
    }

    /// Rules on `trial`, and does `meanwhile` while the other side works, if it is asked at all.
    pub fn examine(&mut self, trial: &Trial, meanwhile: impl FnOnce()) -> Ruling {
        let Trial { query, request, expected, .. } = trial;
        let traits = request.traits();
        if let Some(lack) = self.known_lack(&traits) {
            return lack;
        } else if !expected.status.decides(query.op()) {
            return match self.supports(trial) {
                true => Ruling::Inconclusive(Doubt::ReferenceUndecided),
                false => Ruling::Unsupported(traits.join(" ")),
            };
        } else if self.too_heavy.get(&request.op).is_some_and(|&bound| trial.weight() >= bound) {
            return Ruling::Inconclusive(Doubt::of_silence(trial.weight() == ENDLESS));
        }
        self.subject.begin(request);
        meanwhile();
        let response = self.subject.ask(&query.with_fuel(request.fuel), request);
        match response {
            _ if trial.standard.limits.is_interrupted() => Ruling::Interrupted,
            Err(symptom) => self.rule_on_silence(trial, symptom),
            Ok(response) if response.status != Status::Unsupported => {
                self.support.insert(traits, Support::Answered);
                evidence::rule(trial, response)
            }
            Ok(_) if self.supports(trial) => Ruling::Refused(traits.join(" ")),
            Ok(_) => {
                if let Some(Support::Refused(times)) = self.support.get_mut(&traits) {
                    *times += 1;
                }
                Ruling::Unsupported(traits.join(" "))
            }
        }
    }

    /// Slow is not wrong, and nor is running for ever on a term that has no value.
    fn rule_on_silence(&mut self, trial: &Trial, symptom: Symptom) -> Ruling {
        let weight = trial.weight();
        let is_exhausted = matches!(symptom.kind, FailureKind::Crash | FailureKind::Panic)
            && is_exhaustion(&symptom.message, symptom.stderr.as_deref().unwrap_or_default());
        let is_excused = match symptom.kind {
            FailureKind::Timeout => weight > LIGHT,
            _ if is_exhausted && unary_size(&trial.query.term) > HUGE => {
                return Ruling::Inconclusive(Doubt::AnswerTooLarge);
            }
            _ => is_exhausted && weight == ENDLESS,
        };
        if !is_excused {
            return trial.failure(symptom, None).into();
        }
        self.too_heavy.insert(trial.request.op, (weight / 2).max(LIGHT + 1));
        Ruling::Inconclusive(Doubt::of_silence(weight == ENDLESS))
    }

    /// Whether the other side has the trial's combination, which the plainest terms tell. That
    /// way the ruling on a case does not depend on which cases this examiner has met before.
    fn supports(&mut self, trial: &Trial) -> bool {
        let traits = trial.request.traits();
        if let Some(support) = self.support.get(&traits) {
            return *support == Support::Answered;
        }
        let has_numbers = trial.profile.features.each().any(|it| it.1 == Construct::Num.name());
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
            let response = self.subject.ask(probe, &Request::from(probe));
            response.is_ok_and(|it| it.status != Status::Unsupported)
        });
        self.support.insert(traits, if supports { Support::Answered } else { Support::Refused(0) });
        supports
    }
}
