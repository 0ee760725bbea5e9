//! Judging the outcome of a compiled program by PCF's own evaluation.

use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::equality::{EqualOptions, Verdict, equal};
use crate::eval::options::{Options, Strategy};
use crate::eval::outcome::{self, Halt};
use crate::pcf::arithmetic::operator_of;
use crate::pcf::compile::Encoding;
use crate::pcf::program::{Outcome, Program};
use crate::term::Term;

/// Fuel that settles nearly all generated programs of the default size.
pub const FUEL: u64 = 100_000;

/// Whether PCF and its compiled term agree. The cases are ordered, so that `max` gives the gravest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    Agree,
    Inconclusive(String),
    Disagree(String),
}

use Agreement::{Agree, Disagree, Inconclusive};

impl Agreement {
    /// Whether the two sides agree, if that is known.
    pub fn decided(&self) -> Option<bool> {
        match self {
            Agree => Some(true),
            Inconclusive(_) => None,
            Disagree(_) => Some(false),
        }
    }

    pub fn reason(&self) -> Option<&str> {
        match self {
            Agree => None,
            Inconclusive(reason) | Disagree(reason) => Some(reason),
        }
    }

    pub(super) fn under(self, setting: &str) -> Self {
        match self {
            Agree => Agree,
            Inconclusive(reason) => Inconclusive(format!("{setting}: {reason}")),
            Disagree(reason) => Disagree(format!("{setting}: {reason}")),
        }
    }
}

/// The outcome of a closed program under PCF's own rules.
pub struct DirectRun {
    program: Program,
    pub outcome: Outcome,
    /// Whether the program is proved to have no value.
    pub diverges: bool,
}

impl DirectRun {
    /// Evaluates by name.
    pub fn new(program: &Program, fuel: u64, limits: &Limits) -> Result<Self, Error> {
        Self::watched(program, &Options::default().fuel(fuel).limits(*limits), false)
    }

    /// The same, but a loop that is proved uses up the fuel at once.
    pub fn until_loop(program: &Program, options: &Options) -> Result<Self, Error> {
        Self::watched(program, options, true)
    }

    /// Evaluates by need. If that gives no value, a loop is looked for by name, for `patience` steps.
    pub fn by_need(program: &Program, options: &Options, patience: u64) -> Result<Self, Error> {
        let outcome = program.evaluate_by(Strategy::Need, options.fuel, &options.limits)?;
        let diverges = outcome.result.is_err()
            && program.looping_call(Strategy::Cbn, patience, &options.limits).is_some();
        Ok(Self { program: program.clone(), outcome, diverges })
    }

    fn watched(program: &Program, options: &Options, stops: bool) -> Result<Self, Error> {
        let (outcome, looping) = program.watch(options, stops)?;
        Ok(Self { program: program.clone(), outcome, diverges: looping.is_some() })
    }

    pub fn number(&self) -> Option<u64> {
        self.outcome.result.as_ref().ok()?.as_numeral()
    }

    /// Judges the outcome of the program, compiled with `encoding` and run with `options`.
    pub fn judge(
        &self,
        run: &outcome::Outcome,
        encoding: Encoding,
        options: &Options,
    ) -> Agreement {
        // There, each of PCF's steps has a step of its own in the compiled term.
        let is_slower = encoding == Encoding::Paper && options.strategy == Strategy::Cbn;
        match (&self.outcome.result, &run.result) {
            (_, Err(Halt::Stuck)) => Disagree("the compiled term is stuck".to_owned()),
            (Ok(own), Ok(value)) => self.judge_value(own, value, encoding, options),
            (Ok(_), Err(halt)) => {
                Inconclusive(format!("PCF has a value, but the compiled term is {halt}"))
            }
            (Err(_), Ok(_)) if self.diverges => {
                Disagree("the program diverges, but the compiled term has a value".to_owned())
            }
            (Err(_), Err(Halt::OutOfFuel)) if self.diverges => Agree,
            (Err(Halt::OutOfFuel), Ok(_))
                if is_slower && run.steps.total() <= self.outcome.steps =>
            {
                Disagree("the compiled term has a value in fewer steps than PCF".to_owned())
            }
            (Err(halt), Ok(_)) => {
                Inconclusive(format!("the compiled term has a value, but PCF is {halt}"))
            }
            (Err(_), Err(halt)) if self.diverges => {
                Inconclusive(format!("the program diverges, and the compiled term is {halt}"))
            }
            (Err(_), Err(_)) => {
                Inconclusive("neither side has a value yet, and no loop was found".to_owned())
            }
        }
    }

    fn judge_value(
        &self,
        own: &Program,
        value: &Term,
        by: Encoding,
        options: &Options,
    ) -> Agreement {
        if let (Some(m), Some(n)) = (own.as_numeral(), value.as_numeral()) {
            let differ = || Disagree(format!("PCF gives {m}, but the compiled term gives {n}"));
            return if m == n { Agree } else { differ() };
        }
        let expected = match own.compile(by, &options.limits) {
            Ok(expected) => expected,
            Err(error) => return Inconclusive(format!("PCF's value is not compiled: {error}")),
        };
        let effort = EqualOptions::default().fuel(options.fuel).limits(options.limits);
        match equal(&expected, value, &effort) {
            Verdict::Equal(_) => Agree,
            _ if !self.promises_equality(by) => Inconclusive(
                "both sides give a function, but with arithmetic the lean encoding promises only \
                 that they give the same numbers: apply the program to its arguments"
                    .to_owned(),
            ),
            Verdict::Distinct(why) => Disagree(format!("the values are distinct: {why}")),
            Verdict::Unknown(why) => Inconclusive(format!("the values may be equal: {why}")),
        }
    }

    /// Whether the compiled term's value must equal the compiled value modulo reduction.
    /// Lean arithmetic is another algorithm than the core term that PCF's evaluator unfolds.
    pub(super) fn promises_equality(&self, encoding: Encoding) -> bool {
        let has_operator = |p: &Program| p.0.subterms(|_| true).any(|e| operator_of(e).is_some());
        match &self.outcome.result {
            Ok(own) if encoding == Encoding::Lean && own.as_numeral().is_none() => {
                !has_operator(&self.program) && !has_operator(own)
            }
            _ => true,
        }
    }
}
