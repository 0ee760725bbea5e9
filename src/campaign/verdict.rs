//! What can become of a case.

use serde::{Deserialize, Serialize};

use super::cause::{Cause, traits, words};
use super::profile::Features;
use super::settings::Compare;
use crate::base::limits::Limits;
use crate::base::named::named_enum;
use crate::base::text::{both_ends, excerpt};
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::query::answer::Answer;
use crate::query::answer::Status;
use crate::query::any_term::AnyTerm;
use crate::query::question::Query;

named_enum! {
    /// The ways to fail, which `docs/failures.md` describes.
    pub enum FailureKind: "kind of failure" {
        /// The wrong kind of answer, such as a value for a term that diverges.
        WrongStatus = "wrong_status",
        /// Another term.
        WrongTerm = "wrong_term",
        /// Another count of steps.
        WrongSteps = "wrong_steps",
        /// Another type.
        WrongType = "wrong_type",
        /// A term or a type that is missing or cannot be read.
        BadAnswer = "bad_answer",
        /// The process died, or its exit status was not 0.
        Crash = "crash",
        /// The process ended well, but gave no answer.
        EarlyExit = "early_exit",
        /// No answer came in time, to a case that needs little work.
        Timeout = "timeout",
        /// Too much output.
        Flood = "flood",
        /// Output that is no answer.
        Garbage = "garbage",
        /// An answer with another `id`, or none.
        WrongId = "wrong_id",
        /// The shell cannot run the command.
        CannotStart = "cannot_start",
        /// A Rust value panicked.
        Panic = "panic",
        /// A case that is listed as failing passed.
        UnexpectedPass = "unexpected_pass",
        /// Our own evaluators differ.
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
        Skipped = "skipped",
        Interference = "interference",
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
        /// As `No`, because it fails only in a batch, which is the failure's program.
        Neighbours = "needs_neighbours",
    }
}

/// What tells failures of one kind apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Detail {
    Exit(i32),
    Signal(i32),
    TooGeneral,
    TooSpecial,
    /// The term fails only in a batch.
    Neighbours,
}

/// What is wrong with an answer, or why none came.
#[derive(Clone, Debug)]
pub struct Symptom {
    pub kind: FailureKind,
    pub message: String,
    pub detail: Option<Detail>,
    /// The other side's own words on why it gave no answer.
    pub said: Box<str>,
    /// Whether those match the dialect's `skip`.
    pub is_skipped: bool,
    /// What the process wrote to standard error.
    pub stderr: Option<String>,
    /// The same for standard output, where that is no protocol.
    pub stdout: Option<String>,
    /// What it was given to run, in a dialect.
    pub program: Box<str>,
}

impl Symptom {
    pub fn new(kind: FailureKind, message: impl Into<String>) -> Self {
        let (detail, said, is_skipped, stderr, stdout, program) = Default::default();
        Self { kind, message: message.into(), detail, said, is_skipped, stderr, stdout, program }
    }

    /// Whether the other side seems to have run out of stack or memory.
    pub fn is_exhaustion(&self) -> bool {
        // SIGBUS, SIGKILL and SIGSEGV, and the status of a stack overflow on Windows.
        const WINDOWS: i32 = 0xC000_00FD_u32.cast_signed();
        const BUS: i32 = if cfg!(target_os = "linux") { 7 } else { 10 };
        let is_killed =
            matches!(self.detail, Some(Detail::Signal(BUS | 9 | 11) | Detail::Exit(WINDOWS)));
        matches!(self.kind, FailureKind::Crash | FailureKind::Panic)
            && (is_killed || words::is_exhaustion(&self.said))
    }
}

#[derive(Clone, Debug)]
pub enum CaseVerdict {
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

/// A case that failed, as a [`Report`](crate::Report) shows it. `Display` gives all of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The number of the case in its campaign, or among the cases selected, from 0.
    pub index: u64,
    /// The name of a stored case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// What went wrong.
    pub kind: FailureKind,
    /// The same, for a person to read.
    pub message: String,
    /// The cases that are grouped under it. It is 0 if it was only met while shrinking another.
    #[serde(default = "one")]
    pub count: u64,
    /// What those cases have in common.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub common: Option<String>,
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Features::is_empty")]
    pub features: Features,
    /// Phrases for where to look first, if that was found. Their wording may change.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub suspects: Vec<String>,
    /// None in what releases before 0.2 wrote.
    #[doc(hidden)]
    #[serde(default, deserialize_with = "if_readable", skip_serializing_if = "Option::is_none")]
    pub cause: Option<Cause>,
    /// How closely the answer had to match.
    pub compare: Compare,
    /// What was asked, after shrinking.
    pub request: Request,
    /// The request's term with PCF's operators written as such, if it has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub readable: Option<String>,
    /// The request's term as a program in the dialect, if there is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<String>,
    /// The reference's response.
    pub expected: Response,
    /// None if no response came.
    pub actual: Option<Response>,
    /// Both ends of what a process that failed wrote to standard error.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stderr: Option<String>,
    /// The same for standard output, in a dialect.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stdout: Option<String>,
    /// The nodes in the request's term.
    pub size: u64,
    /// The nodes in the term that first failed.
    pub original_size: u64,
    #[doc(hidden)]
    pub shrunk: Shrunk,
    /// A shell command that shows the failure again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replay: Option<String>,
}

/// A later release may know causes that this one does not.
pub fn if_readable<'de, D: serde::Deserializer<'de>>(field: D) -> Result<Option<Cause>, D::Error> {
    Ok(Cause::deserialize(serde_json::Value::deserialize(field)?).ok())
}

fn one() -> u64 {
    1
}

/// The characters or tokens that are kept of any one field of a wrong answer.
const KEPT: usize = 10_000;

/// The characters that are shown from each end of a process's output.
const SHOWN: usize = 800;

impl Failure {
    /// `request` spells `query`.
    pub(crate) fn new(
        symptom: Symptom,
        compare: Compare,
        (query, request): (&Query, Request),
        expected: &Answer,
        actual: Option<Response>,
    ) -> Self {
        let size = traits::size(&query.term) + request.other_tokens.0.len() as u64;
        let has_operators =
            matches!(query.term, AnyTerm::Pcf(_)) && size < request.tokens.0.len() as u64;
        let shown = |text: &Option<String>| text.as_deref().map(|text| both_ends(text, SHOWN));
        let failure = Self {
            index: 0,
            name: None,
            kind: symptom.kind,
            message: excerpt(&symptom.message, 1000),
            count: 1,
            common: None,
            features: Features::of(query, expected),
            suspects: Vec::new(),
            cause: None,
            compare,
            expected: Response::served(expected, request.calculus),
            request,
            readable: has_operators.then(|| format!("{:#}", query.term)),
            actual: actual.map(abridged),
            stderr: shown(&symptom.stderr),
            stdout: shown(&symptom.stdout),
            program: None,
            size,
            original_size: size,
            shrunk: Shrunk::No,
            replay: None,
        };
        Self { cause: Some(Cause::of(&failure, &symptom, query)), ..failure }
    }

    /// Works out the cause of a failure that was stored without one.
    pub(crate) fn with_cause(self) -> Self {
        let cause = || {
            let said = self.stderr.clone().or(self.stdout.clone()).unwrap_or_default();
            let symptom = Symptom { said: said.into(), ..Symptom::new(self.kind, "") };
            Some(Cause::of(&self, &symptom, &self.request.query(&Limits::DEFAULT).ok()?))
        };
        Self { cause: self.cause.clone().or_else(cause), ..self }
    }

    pub(crate) fn covers(&self, other: &Cause) -> bool {
        self.cause.as_ref().is_some_and(|cause| cause.covers(other))
    }

    /// Whether this failure's bug is enough to explain `other`.
    pub(crate) fn explains(&self, other: &Self) -> bool {
        other.cause.as_ref().is_some_and(|cause| self.covers(cause))
    }

    /// Whether the two have one effect and the same words, whatever their terms.
    pub(crate) fn shows_like(&self, other: &Self) -> bool {
        let both = self.cause.as_ref().zip(other.cause.as_ref());
        both.is_some_and(|(ours, its)| (ours.effect, &ours.words) == (its.effect, &its.words))
    }

    /// For a failure that other requests brought about, so that its own term says nothing of the bug.
    pub(crate) fn unshrinkable(mut self, why: Shrunk) -> Self {
        self.cause.iter_mut().for_each(|cause| cause.traits.clear());
        Self { shrunk: why, ..self }
    }

    /// Whether the other side gave no answer about the term, so that only its words tell why.
    pub(crate) fn is_breakdown(&self) -> bool {
        // A number that no term could have, such as -1, comes with no response.
        let is_silent = self.actual.as_ref().is_none_or(|actual| actual.status == Status::Error);
        is_silent && !matches!(self.kind, FailureKind::Disagreement | FailureKind::WrongTerm)
            || self.kind == FailureKind::UnexpectedPass
    }

    /// Whether the other side ran out of fuel where we did not.
    pub(crate) fn ran_out(&self) -> bool {
        self.actual.as_ref().is_some_and(|actual| actual.status == Status::OutOfFuel)
            && self.expected.status != Status::OutOfFuel
    }
}

impl From<Failure> for CaseVerdict {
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
