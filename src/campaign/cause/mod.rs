//! What is known of the bug behind a failure, and the one test of whether two failures have the same.
//!
//! Shrinking, grouping and `--known` all ask [`Cause::covers`]. Causes are stored as they are
//! serialised here, so a name in this folder's types must not change.

mod names;
pub mod phrases;
pub mod site;
mod steps;
pub mod traits;
pub mod words;

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::verdict::{Detail, Failure, FailureKind, Symptom};
use crate::base::calculus::Calculus;
use crate::eval::outcome::Rule::Beta;
use crate::query::answer::Status;
use crate::query::question::{Op, Query};
use site::Site;
use traits::{Node, Trait};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cause {
    pub effect: Effect,
    /// What the other side said, if it gave no answer.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub words: BTreeSet<String>,
    /// What the case has. Once it is shrunk, the bug needs most of these.
    pub traits: BTreeSet<Trait>,
    /// Where the other side goes wrong, which is looked for after shrinking.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub site: Option<Site>,
}

/// How a bug shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Effect {
    pub kind: FailureKind,
    pub detail: Option<Detail>,
    /// For a wrong answer: the op, and whether the term is PCF.
    pub question: Option<(Op, bool)>,
    /// The status that was given in place of ours.
    pub status: Option<Status>,
}

impl Cause {
    pub fn of(failure: &Failure, symptom: &Symptom, query: &Query) -> Self {
        // The two ops share their rules.
        let op = if query.op() == Op::Normalize { Op::Eval } else { query.op() };
        let given = failure.actual.as_ref();
        let effect = Effect {
            kind: symptom.kind,
            detail: symptom.detail,
            question: (!failure.is_breakdown()).then_some((op, query.calculus == Calculus::Pcf)),
            status: given.map(|it| it.status).filter(|_| symptom.kind == FailureKind::WrongStatus),
        };
        let said = given.and_then(|it| it.message.as_deref()).unwrap_or(&symptom.said);
        let sent = [&*failure.request.term, &*failure.request.other, &*symptom.program];
        let words = if failure.is_breakdown() { words::of(said, &sent) } else { BTreeSet::new() };
        let was_asked = symptom.kind != FailureKind::CannotStart;
        let traits = if was_asked { traits::of(query, failure, &[]) } else { BTreeSet::new() };
        Self { effect, words, traits, site: None }
    }

    /// Notes where a shrunk term goes wrong, which says more than the rules that its run fires on
    /// the way. Its constructs still count where the fault may lie in walking over them.
    pub fn narrow_to(&mut self, site: Option<Site>) {
        use Site::*;
        let is_construct = |it: &Trait| {
            !matches!(it, Trait::Fires(_) | Trait::Blocked(..) | Trait::Has(Node::Pair))
        };
        self.site = site;
        match site {
            None => {}
            // Crashes are not compared by their sites.
            Some(_) if self.effect.question.is_none() => self.traits.retain(is_construct),
            Some(Names(_) | Rule(Beta) | Primitive(_) | Inside(_) | Result(_) | LongRun) => {
                self.traits.retain(is_construct);
            }
            Some(Rule(_) | Forcing(..) | StopsEarly(_) | Leaves(_) | Ignores(..) | EndlessRun) => {
                self.traits.clear();
            }
        }
    }

    /// Whether the bug behind this cause is enough to explain `other`: that shows in the same way,
    /// and has all that this has. Wrong answers whose sites are known are alike if those are, since
    /// one wrong rule gives a wrong number here and gets stuck there. A crash has its words instead.
    pub fn covers(&self, other: &Self) -> bool {
        let is_alike = match (self.effect.question, other.site) {
            (question @ Some(_), Some(_)) => {
                (question, self.site) == (other.effect.question, other.site)
            }
            _ => self.effect == other.effect,
        };
        is_alike && self.words.is_subset(&other.words) && self.traits.is_subset(&other.traits)
    }
}
