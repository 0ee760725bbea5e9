//! The protocol's answers, which `--json` prints too.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::base::named::named_enum;
use crate::equality::Verdict;
use crate::eval::outcome::{Halt, Outcome};
use crate::pcf;
use crate::term::{Term, Tokens};
use crate::typing::infer::Typing;
use crate::typing::types::Type;

named_enum! {
    /// How a request ended.
    pub enum Status: "status" {
        /// There is a resulting term.
        Value = "value",
        /// One more step was needed than the fuel allows.
        OutOfFuel = "out_of_fuel",
        /// No rule applies to a term that is no value.
        Stuck = "stuck",
        /// A limit was passed.
        TooLarge = "too_large",
        /// The term has a type.
        Typed = "typed",
        /// The term has no type, or is not linear.
        IllTyped = "ill_typed",
        /// The terms are equal modulo reduction.
        Equal = "equal",
        /// The terms are not equal modulo reduction.
        Distinct = "distinct",
        /// The question was left open.
        Unknown = "unknown",
        /// The request makes no sense.
        Error = "error",
        /// The implementation lacks what was asked for.
        Unsupported = "unsupported",
    }
}

/// An answer. Fields that do not apply are left out of its JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Response {
    /// How the request ended.
    pub status: Status,
    /// The resulting term, in core syntax.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub term: Option<String>,
    /// The resulting term, as a prefix list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tokens: Option<Tokens>,
    /// The number of steps taken.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps: Option<u64>,
    /// The principal type.
    #[serde(default, rename = "type", skip_serializing_if = "Option::is_none")]
    pub ty: Option<String>,
    /// The types of the free variables.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub context: Option<BTreeMap<String, String>>,
    /// The cause, for a person to read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

impl Response {
    /// An answer with a status and nothing else.
    pub fn new(status: Status) -> Self {
        Self {
            status,
            term: None,
            tokens: None,
            steps: None,
            ty: None,
            context: None,
            message: None,
        }
    }

    /// Adds the cause.
    pub fn with_message(self, message: impl Into<String>) -> Self {
        Self { message: Some(message.into()), ..self }
    }

    /// The answer that gives `term`.
    pub fn value(term: &Term) -> Self {
        Self { term: Some(term.to_string()), ..Self::new(Status::Value) }
    }

    /// The answer that gives a term as a prefix list.
    pub fn of_tokens(tokens: Tokens) -> Self {
        Self { tokens: Some(tokens), ..Self::new(Status::Value) }
    }

    /// The answer that gives a principal type, such as `a -o a`.
    pub fn of_type(ty: impl Into<String>) -> Self {
        Self { ty: Some(ty.into()), ..Self::new(Status::Typed) }
    }

    /// Adds the number of steps taken.
    pub fn with_steps(self, steps: u64) -> Self {
        Self { steps: Some(steps), ..self }
    }

    /// The answer for an evaluation that ran under `limits`.
    #[doc(hidden)]
    pub fn of_outcome(outcome: &Outcome, limits: &Limits) -> Self {
        let response = match &outcome.result {
            Ok(value) => Self::value(value),
            Err(halt) => Self::of_halt(*halt, limits),
        };
        Self { steps: Some(outcome.steps.total()), ..response }
    }

    /// The answer for an evaluation by PCF's own rules. Its term is in PCF.
    #[doc(hidden)]
    pub fn of_pcf_outcome(outcome: &pcf::Outcome, limits: &Limits) -> Self {
        let response = match &outcome.result {
            Ok(value) => Self { term: Some(value.to_string()), ..Self::new(Status::Value) },
            Err(halt) => Self::of_halt(*halt, limits),
        };
        Self { steps: Some(outcome.steps), ..response }
    }

    /// The answer that gives `typing`, with its types written by `show`.
    #[doc(hidden)]
    pub fn of_typing(typing: &Typing, show: fn(&Type) -> String) -> Self {
        let entries = typing.context.iter().map(|(name, ty)| (name.clone(), show(ty)));
        let context = (!typing.context.is_empty()).then(|| entries.collect());
        Self { ty: Some(show(&typing.ty)), context, ..Self::new(Status::Typed) }
    }

    #[doc(hidden)]
    pub fn of_halt(halt: Halt, limits: &Limits) -> Self {
        match halt {
            Halt::OutOfFuel => Self::new(Status::OutOfFuel),
            Halt::Stuck => Self::new(Status::Stuck),
            Halt::TooLarge(limit) => Self::from(&limits.exceeded(limit)),
            Halt::Interrupted => Self::new(Status::Unknown).with_message(halt.to_string()),
        }
    }
}

impl From<&Typing> for Response {
    fn from(typing: &Typing) -> Self {
        Self::of_typing(typing, Type::to_string)
    }
}

impl From<&Verdict> for Response {
    fn from(verdict: &Verdict) -> Self {
        match verdict {
            Verdict::Equal(chain) => {
                Self { steps: Some(chain.steps()), ..Self::new(Status::Equal) }
            }
            Verdict::Distinct(why) => Self::new(Status::Distinct).with_message(why.to_string()),
            Verdict::Unknown(why) => Self::new(Status::Unknown).with_message(why.to_string()),
        }
    }
}

impl From<&Error> for Response {
    fn from(error: &Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Linearity | ErrorKind::Type => Status::IllTyped,
            ErrorKind::TooLarge => Status::TooLarge,
            _ => Status::Error,
        };
        Self::new(status).with_message(error.to_string())
    }
}
