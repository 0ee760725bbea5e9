//! Comparing a compiled program with PCF's own evaluation (`spec/pcf-encodings.md`).

use std::collections::HashMap;

use super::arithmetic::operator_of;
use super::compile::Encoding;
use super::divergence::Watch;
use super::expr::{Expr, parameters};
use super::generate;
use super::program::{Outcome, Program};
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::equality::{EqualOptions, Verdict, equal};
use crate::eval::Evaluator;
use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::outcome::{self, Halt};
use crate::term::Term;
use crate::typing::infer::infer;
use crate::typing::linearity;
use crate::typing::types::Type;

/// Fuel that settles nearly all generated programs of the default size.
pub const FUEL: u64 = 100_000;

/// What a comparison found. Of several findings, the greatest stands.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    Agree,
    Inconclusive(String),
    Disagree(String),
}

use Finding::{Agree, Disagree, Inconclusive};

impl Finding {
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

    fn under(self, setting: &str) -> Self {
        match self {
            Agree => Agree,
            Inconclusive(reason) => Inconclusive(format!("{setting}: {reason}")),
            Disagree(reason) => Disagree(format!("{setting}: {reason}")),
        }
    }
}

/// What PCF's own rules make of a closed program.
pub struct DirectRun {
    program: Program,
    pub outcome: Outcome,
    /// Whether the program is proved to have no value.
    pub diverges: bool,
}

impl DirectRun {
    pub fn new(program: &Program, fuel: u64, limits: &Limits) -> Result<Self, Error> {
        let mut watch = Watch::default();
        let outcome = program.observe(fuel, limits, |state| watch.observe(state))?;
        Ok(Self { program: program.clone(), outcome, diverges: watch.found_loop })
    }

    /// Judges the outcome of the program, compiled with `encoding` and run with `options`.
    pub fn judge(&self, run: &outcome::Outcome, encoding: Encoding, options: &Options) -> Finding {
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

    fn judge_value(&self, own: &Program, value: &Term, by: Encoding, options: &Options) -> Finding {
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
    fn promises_equality(&self, encoding: Encoding) -> bool {
        let has_operator = |p: &Program| p.0.subterms(|_| true).any(|e| operator_of(e).is_some());
        match &self.outcome.result {
            Ok(own) if encoding == Encoding::Lean && own.as_numeral().is_none() => {
                !has_operator(&self.program) && !has_operator(own)
            }
            _ => true,
        }
    }
}

/// Checks every property of both encodings on `program`. Of an open one, only linearity and type.
/// Gives the gravest finding, and the encoding that it is about.
pub fn check(program: &Program, fuel: u64, limits: &Limits) -> (Finding, Encoding) {
    // PCF's steps are dearer than the machine's, and it needs far fewer.
    let direct = DirectRun::new(program, fuel.div_ceil(10), limits).ok();
    let options = Options::default().fuel(fuel).limits(*limits);
    let under = |&encoding: &Encoding| {
        let finding = check_encoding(program, direct.as_ref(), encoding, &options);
        let finding = finding.unwrap_or_else(|limit| Inconclusive(limit.to_string()));
        (finding.under(encoding.name()), encoding)
    };
    Encoding::ALL.iter().map(under).fold((Agree, Encoding::Paper), Ord::max)
}

fn check_encoding(
    program: &Program,
    direct: Option<&DirectRun>,
    encoding: Encoding,
    options: &Options,
) -> Result<Finding, Error> {
    let term = program.compile(encoding, &options.limits)?;
    let finding = check_typing(program, &term, &options.limits)?;
    let (Agree, Some(direct)) = (&finding, direct) else { return Ok(finding) };
    if direct.promises_equality(encoding) {
        return run_and_judge(&term, direct, encoding, options);
    }
    if let Err(halt) = Evaluator::default().evaluate(&term, options)?.result {
        return Ok(Inconclusive(format!("PCF gives a function, but the compiled term is {halt}")));
    }
    let applied = with_arguments(program);
    let direct = DirectRun::new(&applied, options.fuel.div_ceil(10), &options.limits)?;
    let finding = check_encoding(&applied, Some(&direct), encoding, options)?;
    Ok(if finding == Agree { Agree } else { finding.under(&format!("in `{applied:#}`")) })
}

fn run_and_judge(
    term: &Term,
    direct: &DirectRun,
    encoding: Encoding,
    options: &Options,
) -> Result<Finding, Error> {
    // `S t` is a value even if `t` diverges, and the goal `deep` would hide it.
    let goal = if direct.outcome.result.is_ok() { Goal::Deep } else { Goal::Whnf };
    // A loop burns all that it is given.
    let fuel = if direct.diverges { options.fuel.div_ceil(10) } else { options.fuel };
    let judge = |strategy| {
        let run = options.strategy(strategy).goal(goal).fuel(fuel);
        let outcome = Evaluator::default_for(strategy).evaluate(term, &run)?;
        Ok::<_, Error>(direct.judge(&outcome, encoding, &run))
    };
    match encoding {
        Encoding::Paper => judge(Strategy::Cbn),
        Encoding::Lean => Ok(judge(Strategy::Cbn)?.max(judge(Strategy::Need)?.under("by need"))),
    }
}

/// Whether `term` is linear, and has the translated type under the translated context.
pub fn check_typing(program: &Program, term: &Term, limits: &Limits) -> Result<Finding, Error> {
    let found = match linearity::check(term).and_then(|()| infer(term)) {
        Ok(inferred) => inferred.typing(limits)?,
        Err(fault) => return Ok(Disagree(format!("in the compiled term, {}", fault.error))),
    };
    let wanted = program.typing(limits)?;
    let free: HashMap<String, Type> = found.context.into_iter().collect();
    // One type for all, so that a type variable has one instance throughout.
    let joined = wanted.context.iter().try_fold((found.ty, wanted.ty), |(a, b), (name, ty)| {
        Some((Type::lolli(free.get(name)?.clone(), a), Type::lolli(ty.clone(), b)))
    });
    Ok(match joined {
        Some((a, b)) if free.len() == wanted.context.len() && a.generalises(&b) => Agree,
        _ => Disagree("the compiled term does not have the translated type".to_owned()),
    })
}

/// The program applied to small arguments until it is a number. They depend on the program alone.
fn with_arguments(program: &Program) -> Program {
    let rng = &mut Rng::new(program.size());
    let arguments = parameters(program.ty()).map(|ty| generate::program_of(ty, rng, 2).0);
    Program(arguments.fold(program.0.clone(), Expr::app))
}
