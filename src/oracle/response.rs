//! The protocol's answers, which `--json` prints too.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use crate::eval::outcome::{Rule, Steps};
use crate::query::answer::Status;
use crate::term::{Term, Tokens};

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
    /// The steps taken, by rule.
    #[serde(default, deserialize_with = "counts", skip_serializing_if = "Option::is_none")]
    pub rules: Option<Steps>,
    /// Whether an evaluation that ran out of fuel is proved never to end.
    #[serde(default, deserialize_with = "is_true", skip_serializing_if = "std::ops::Not::not")]
    pub diverges: bool,
}

// An adapter written for release 0.1.0 may use these two names for anything, so neither is ever refused.

fn counts<'de, D: Deserializer<'de>>(field: D) -> Result<Option<Steps>, D::Error> {
    let counts = BTreeMap::<Rule, u32>::deserialize(Value::deserialize(field)?);
    Ok(counts.ok().map(|counts| {
        let mut steps = Steps::default();
        counts.into_iter().for_each(|(rule, times)| steps.record(rule, times.into()));
        steps
    }))
}

fn is_true<'de, D: Deserializer<'de>>(field: D) -> Result<bool, D::Error> {
    Ok(Value::deserialize(field)? == true)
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
            rules: None,
            diverges: false,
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
}
