//! What can become of a case.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::profile::Features;
use super::settings::Compare;
use super::signature::{cause, wording};
use crate::base::named::named_enum;
use crate::base::text::excerpt;
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::query::answer::Answer;
use crate::query::answer::Status;

named_enum! {
    /// The ways to fail, which `docs/failures.md` describes.
    pub enum FailureKind: "kind of failure" {
        WrongStatus = "wrong_status",
        WrongTerm = "wrong_term",
        WrongSteps = "wrong_steps",
        WrongType = "wrong_type",
        BadAnswer = "bad_answer",
        Crash = "crash",
        EarlyExit = "early_exit",
        Timeout = "timeout",
        Flood = "flood",
        Garbage = "garbage",
        WrongId = "wrong_id",
        CannotStart = "cannot_start",
        Panic = "panic",
        UnexpectedPass = "unexpected_pass",
        Disagreement = "disagreement",
    }
}

impl FailureKind {
    /// Whether the failure costs the other side its process.
    pub fn ends_process(self) -> bool {
        use FailureKind::*;
        matches!(self, Crash | EarlyExit | Timeout | Flood | Garbage | WrongId | CannotStart)
    }
}

named_enum! {
    /// Why a case is neither passed nor failed.
    pub enum Doubt: "doubt" {
        ReferenceUndecided = "reference_undecided",
        AnswerTooLarge = "answer_too_large",
        SmallTermTooLarge = "small_term_too_large",
        AnswerUndecided = "answer_undecided",
        EqualityUnknown = "equality_unknown",
        OrderOfReduction = "order_of_reduction",
        NoSteps = "no_steps",
        TooSlow = "too_slow",
        NoFuel = "no_fuel",
    }
}

impl Doubt {
    /// Why a case that the other side cannot be blamed for has no answer.
    pub fn of_silence(may_never_end: bool) -> Self {
        if may_never_end { Self::NoFuel } else { Self::TooSlow }
    }
}

named_enum! {
    /// How far shrinking got.
    pub enum Shrunk: "state of shrinking" {
        /// No smaller candidate fails in the same way.
        Fully = "fully",
        /// A bound on shrinking was met.
        Partly = "partly",
        /// The request is the one that first failed.
        No = "no",
        /// As `No`, because a new process does not fail on the request alone.
        Unrepeatable = "unrepeatable",
    }
}

/// What is wrong with an answer, or why none came.
#[derive(Debug)]
pub struct Symptom {
    pub kind: FailureKind,
    pub message: String,
    /// The end of what the process wrote to standard error.
    pub stderr: Option<String>,
    /// The same for standard output, where that is no protocol.
    pub stdout: Option<String>,
}

impl Symptom {
    pub fn new(kind: FailureKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), stderr: None, stdout: None }
    }
}

#[derive(Clone, Debug)]
pub enum Ruling {
    Pass,
    /// The other side lacks the combination that is named.
    Unsupported(String),
    /// It has that combination, but refused this term.
    Refused(String),
    Inconclusive(Doubt),
    Fail(Box<Failure>),
    /// A failure that was listed beforehand.
    ExpectedFailure,
    Interrupted,
}

/// Phrases for where the other side goes wrong. A failure that has all those of another may well
/// have its bug.
pub type Suspects = BTreeSet<String>;

/// A symptom with its case, as it is reported and stored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    /// The number of the case in its campaign, or among the cases selected, from 0.
    pub index: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub kind: FailureKind,
    pub message: String,
    /// The cases that are grouped under it. It is 0 if it was only met while shrinking another.
    #[serde(default = "one")]
    pub count: u64,
    /// What those cases have in common.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub common: Option<String>,
    #[serde(default, skip_serializing_if = "Features::is_empty")]
    pub features: Features,
    /// Empty if the failure could not be traced.
    #[serde(default, skip_serializing_if = "Suspects::is_empty")]
    pub suspects: Suspects,
    pub compare: Compare,
    pub request: Request,
    /// The request's term as a program in the dialect, if there is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<String>,
    pub expected: Response,
    /// None if no response came.
    pub actual: Option<Response>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stderr: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stdout: Option<String>,
    /// The nodes in the request's term, and in the one that first failed.
    pub size: u64,
    pub original_size: u64,
    pub shrunk: Shrunk,
    /// A shell command that shows the failure again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replay: Option<String>,
}

fn one() -> u64 {
    1
}

/// The characters or tokens that are kept of any one field of a wrong answer.
const KEPT: usize = 10_000;

impl Failure {
    pub fn new(
        symptom: Symptom,
        compare: Compare,
        request: Request,
        expected: &Answer,
        actual: Option<Response>,
    ) -> Self {
        let size = (request.tokens.0.len() + request.other_tokens.0.len()) as u64;
        Self {
            index: 0,
            name: None,
            kind: symptom.kind,
            message: excerpt(&symptom.message, 1000),
            count: 1,
            common: None,
            features: Features::default(),
            suspects: Suspects::new(),
            compare,
            expected: Response::served(expected, request.calculus),
            request,
            actual: actual.map(abridged),
            stderr: symptom.stderr.map(|text| excerpt(&text, KEPT)),
            stdout: symptom.stdout.map(|text| excerpt(&text, KEPT)),
            program: None,
            size,
            original_size: size,
            shrunk: Shrunk::No,
            replay: None,
        }
    }

    /// Whether `other` fails in the same way, so that shrinking may move to it.
    pub fn is_like(&self, other: &Self) -> bool {
        self.kind == other.kind && self.signature() == other.signature()
    }

    /// Whether the other side gave no verdict on the term, so that only its words tell the cause.
    pub fn is_breakdown(&self) -> bool {
        let is_error = self.actual.as_ref().is_none_or(|actual| actual.status == Status::Error);
        is_error && self.kind != FailureKind::Disagreement
            || self.kind == FailureKind::UnexpectedPass
    }

    /// Whether the other side ran out of fuel where we did not.
    pub fn ran_out(&self) -> bool {
        self.actual.as_ref().is_some_and(|actual| actual.status == Status::OutOfFuel)
            && self.expected.status != Status::OutOfFuel
    }

    /// What tells failures of one kind apart, whatever their terms.
    pub fn signature(&self) -> String {
        use FailureKind::*;
        let said = |text: Option<&String>| wording(cause(text.map_or("", String::as_str)));
        match (self.kind, &self.actual) {
            // The message holds the exit status, or the stream.
            (Crash | EarlyExit, _) => {
                format!("{}: {}", self.message, said(self.stderr.as_ref().or(self.stdout.as_ref())))
            }
            (Garbage, _) => said(self.stdout.as_ref()),
            (Flood | WrongType, _) => self.message.clone(),
            (Panic, _) => wording(self.message.split_once(": ").unwrap_or_default().1),
            (UnexpectedPass, _) => self.name.clone().unwrap_or_default(),
            // A number that no term could have, such as -1, comes with no response.
            (WrongTerm, _) | (_, None) => String::new(),
            (_, Some(Response { status: Status::Error, message, .. })) => {
                format!("error: {}", wording(message.as_deref().unwrap_or_default()))
            }
            // Getting stuck is the same fault whether or not the run would have ended.
            (_, Some(Response { status: Status::Stuck, .. })) => Status::Stuck.to_string(),
            (_, Some(actual)) => format!("{} for {}", actual.status, self.expected.status),
        }
    }
}

impl From<Failure> for Ruling {
    fn from(failure: Failure) -> Self {
        Self::Fail(Box::new(failure))
    }
}

fn abridged(mut answer: Response) -> Response {
    for text in [&mut answer.term, &mut answer.ty, &mut answer.message].into_iter().flatten() {
        *text = excerpt(text, KEPT);
    }
    answer.tokens.take_if(|tokens| tokens.0.len() > KEPT);
    answer
        .context
        .take_if(|types| types.iter().map(|(x, ty)| x.len() + ty.len()).sum::<usize>() > KEPT);
    answer
}
