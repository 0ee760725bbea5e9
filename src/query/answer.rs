//! The answer to a query, whether it is ours or that of another implementation.

use super::any_term::AnyTerm;
use super::question::Op;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};
use crate::base::named::named_enum;
use crate::equality::{Chain, Verdict};
use crate::eval::outcome::{Halt, Outcome, Steps};
use crate::pcf;
use crate::typing::infer::Typing;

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

impl Status {
    /// Whether this ending settles a question of `op`, so that a case can expect it.
    pub(crate) fn decides(self, op: Op) -> bool {
        use Status::*;
        match op {
            Op::Eval => matches!(self, Value | OutOfFuel | Stuck),
            Op::Type => matches!(self, Typed | IllTyped),
            Op::Normalize => matches!(self, Value | OutOfFuel),
            Op::Equal => matches!(self, Equal | Distinct),
            Op::Compile => self == Value,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Answer {
    pub status: Status,
    pub content: Content,
    pub steps: Option<u64>,
    /// The steps by rule, where they are the linear calculi's.
    pub rules: Option<Steps>,
    /// The cause, for a person to read.
    pub message: Option<String>,
}

/// What comes with a status.
#[derive(Clone, Debug)]
pub enum Content {
    None,
    Value(AnyTerm),
    Typing(Typing),
    /// The proof of an equality.
    Chain(Chain),
    /// The evaluation is proved never to end, for this reason.
    Divergence(String),
}

impl Answer {
    pub fn new(status: Status) -> Self {
        Self { status, content: Content::None, steps: None, rules: None, message: None }
    }

    pub fn because(status: Status, cause: impl ToString) -> Self {
        Self { message: Some(cause.to_string()), ..Self::new(status) }
    }

    pub fn of_value(value: impl Into<AnyTerm>) -> Self {
        Self { content: Content::Value(value.into()), ..Self::new(Status::Value) }
    }

    pub fn of_typing(typing: Typing) -> Self {
        Self { content: Content::Typing(typing), ..Self::new(Status::Typed) }
    }

    /// The answer for an evaluation that ran under `limits`.
    pub fn of_outcome(outcome: &Outcome, limits: &Limits) -> Self {
        let answer = Self::of_result(outcome.result.clone(), outcome.steps.total(), limits);
        Self { rules: Some(outcome.steps), ..answer }
    }

    pub fn of_pcf_outcome(outcome: &pcf::Outcome, limits: &Limits) -> Self {
        Self::of_result(outcome.result.clone(), outcome.steps, limits)
    }

    pub fn of_result(
        result: Result<impl Into<AnyTerm>, Halt>,
        steps: u64,
        limits: &Limits,
    ) -> Self {
        let answer = result.map_or_else(|halt| Self::of_halt(halt, limits), Self::of_value);
        Self { steps: Some(steps), ..answer }
    }

    pub fn of_halt(halt: Halt, limits: &Limits) -> Self {
        match halt {
            Halt::OutOfFuel => Self::new(Status::OutOfFuel),
            Halt::Stuck => Self::new(Status::Stuck),
            // Only PCF by need has machine numbers, and no flag widens them.
            Halt::TooLarge(Limit::Numeral) => {
                Self::because(Status::TooLarge, "a number is past 2^63 - 1")
            }
            Halt::TooLarge(limit) => Self::from(&limits.exceeded(limit)),
            Halt::Interrupted => Self::because(Status::Unknown, halt),
        }
    }

    pub fn value(&self) -> Option<&AnyTerm> {
        if let Content::Value(value) = &self.content { Some(value) } else { None }
    }

    /// Why there is no result, and what can be done about it.
    pub fn explain(&self) -> Option<String> {
        if let (Some(steps), Content::Divergence(proof)) = (self.steps, &self.content) {
            let end = if self.status == Status::TooLarge { "too large" } else { "out of fuel" };
            let limit = self.message.as_ref().map_or(String::new(), |cause| format!(" ({cause})"));
            return Some(format!(
                "{end} after {steps} steps{limit}: the program diverges\n{proof}"
            ));
        }
        let (Some(steps), Content::None) = (self.steps, &self.content) else {
            return self.message.clone();
        };
        let cause = self.message.as_deref().unwrap_or_default();
        Some(match self.status {
            Status::OutOfFuel => {
                format!(
                    "out of fuel after {steps} steps: the program needs more --fuel, or may diverge"
                )
            }
            Status::Stuck => {
                format!("stuck after {steps} steps: no rule applies, and the term is no value")
            }
            Status::TooLarge => format!("too large after {steps} steps: {cause}"),
            _ => format!("{cause} after {steps} steps"),
        })
    }
}

impl From<Verdict> for Answer {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Equal(chain) => Self {
                steps: Some(chain.steps()),
                content: Content::Chain(chain),
                ..Self::new(Status::Equal)
            },
            Verdict::Distinct(why) => Self::because(Status::Distinct, why),
            Verdict::Unknown(why) => Self::because(Status::Unknown, why),
        }
    }
}

impl From<&Error> for Answer {
    fn from(error: &Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Linearity | ErrorKind::Type => Status::IllTyped,
            ErrorKind::TooLarge => Status::TooLarge,
            ErrorKind::Syntax | ErrorKind::Scope | ErrorKind::Calculus | ErrorKind::Usage => {
                Status::Error
            }
        };
        Self::because(status, error)
    }
}
