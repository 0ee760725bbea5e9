//! What an evaluation ends in. With the term type and the options, this is all that the evaluators share.

use std::fmt;

use serde::ser::{Serialize, Serializer};

use crate::base::limits::Limit;
use crate::base::named::named_enum;
use crate::term::Term;

named_enum! {
    /// A reduction rule. One use of one rule is a step.
    pub enum Rule: "rule" {
        /// A lambda meets its argument.
        Beta = "Beta",
        /// `let` takes a pair apart.
        Let = "Let",
        /// A recursor's counter is zero.
        Rec0 = "Rec0",
        /// A recursor unfolds.
        RecS = "RecS",
        /// An iterator's counter is zero.
        Iter0 = "Iter0",
        /// An iterator unfolds.
        IterS = "IterS",
        /// A minimiser has found a zero.
        Min0 = "Min0",
        /// A minimiser tries the next number.
        MinS = "MinS",
    }
}

/// How often each rule was used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Steps {
    by_rule: [u64; Rule::ALL.len()],
    total: u64,
}

impl Steps {
    /// The number of steps.
    #[inline]
    pub fn total(&self) -> u64 {
        self.total
    }

    /// The number of steps that used `rule`.
    pub fn of(&self, rule: Rule) -> u64 {
        self.by_rule[rule as usize]
    }

    #[doc(hidden)]
    #[inline]
    pub fn record(&mut self, rule: Rule, times: u64) {
        self.by_rule[rule as usize] += times;
        self.total += times;
    }

    fn used(&self) -> impl Iterator<Item = (Rule, u64)> {
        Rule::ALL.iter().map(|&rule| (rule, self.of(rule))).filter(|(_, count)| *count > 0)
    }
}

impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} step{}", self.total, if self.total == 1 { "" } else { "s" })?;
        let counts: Vec<String> =
            self.used().map(|(rule, count)| format!("{rule} {count}")).collect();
        if counts.is_empty() { Ok(()) } else { write!(f, " ({})", counts.join(", ")) }
    }
}

/// An object from the names of the rules that were used to their counts.
impl Serialize for Steps {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.used())
    }
}

/// Why an evaluation ended without a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// One more step was needed than the fuel allows.
    OutOfFuel,
    /// No rule applies, yet the term is no value. Only an ill-typed term gets here.
    Stuck,
    /// A limit was passed.
    TooLarge(Limit),
    /// The flag in [`Limits::interrupt`](crate::Limits::interrupt) was set.
    Interrupted,
}

impl fmt::Display for Halt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Halt::OutOfFuel => f.write_str("out of fuel"),
            Halt::Stuck => f.write_str("stuck"),
            Halt::TooLarge(limit) => write!(f, "too large (--{limit})"),
            Halt::Interrupted => f.write_str("interrupted"),
        }
    }
}

/// The end of an evaluation. `==` compares values up to alpha, and the count of each rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome<V = Term, S = Steps> {
    /// The value, or why there is none.
    pub result: Result<V, Halt>,
    /// The steps taken until then.
    pub steps: S,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.result {
            Ok(value) => write!(f, "{value:#} in {}", self.steps),
            Err(halt) => write!(f, "{halt} after {}", self.steps),
        }
    }
}
