//! Whether an answer is the expected one.

use super::failure::{Compare, Doubt, FailureKind};
use super::subject::Fault;
use crate::base::calculus::Calculus;
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::equality::equal;
use crate::eval::Evaluator;
use crate::eval::options::Options;
use crate::eval::outcome::Halt;
use crate::normalize::{NormalizeOptions, normalize};
use crate::oracle::program::Program;
use crate::oracle::reference::effort;
use crate::oracle::request::{Op, Request};
use crate::oracle::response::{Response, Status};
use crate::pcf::{self, Encoding};
use crate::query::reader::Reader;
use crate::term::{Term, Tokens};
use crate::typing::types::Type;

/// The reduction that one comparison modulo reduction may do.
const EQUALITY_FUEL: u64 = 200_000;

/// Why an answer is not a pass.
pub enum Objection {
    Doubt(Doubt),
    Fault(Fault),
}

fn wrong<T>(kind: FailureKind, message: impl Into<String>) -> Result<T, Objection> {
    Err(Objection::Fault(Fault::new(kind, message)))
}

/// Whether a case can expect `status`.
pub fn is_decided(op: Op, status: Status) -> bool {
    use Status::*;
    matches!(
        (op, status),
        (Op::Eval, Value | OutOfFuel | Stuck)
            | (Op::Type, Typed | IllTyped)
            | (Op::Normalize, Value | OutOfFuel)
            | (Op::Equal, Equal | Distinct)
            | (Op::Compile, Value)
    )
}

/// Refuses an expected response that no answer could be judged by.
pub fn check_expectation(
    request: &Request,
    expected: &Response,
    limits: &Limits,
) -> Result<(), String> {
    let read = match expected.status {
        status if !is_decided(request.op, status) => {
            let why = expected.message.as_ref().map_or(String::new(), |why| format!(": {why}"));
            return Err(format!("a case of `{}` cannot expect `{status}`{why}", request.op));
        }
        Status::Value => {
            term_of(request, expected, limits).map(drop).map_err(|why| why.to_string())
        }
        Status::Typed => typing_of(request, expected).map(drop),
        _ => Ok(()),
    };
    read.map_err(|why| format!("the expected response cannot be read: {why}"))
}

/// Judges `actual`, whose fuel was fair, at `level`.
pub fn judge(
    request: &Request,
    expected: &Response,
    actual: &Response,
    level: Compare,
    limits: &Limits,
) -> Result<(), Objection> {
    let read = |response: &Response| match term_of(request, response, limits) {
        Ok(term) => Ok(term),
        Err(why) => wrong(FailureKind::BadAnswer, format!("bad term: {}", why.message())),
    };
    match (request.op, expected.status, actual.status) {
        (_, _, Status::TooLarge) => return Err(Objection::Doubt(Doubt::AnswerTooLarge)),
        (_, _, Status::Unknown) | (Op::Equal, _, Status::OutOfFuel) => {
            return Err(Objection::Doubt(Doubt::AnswerUndecided));
        }
        // Its order of reduction may be quicker than ours.
        (Op::Normalize, Status::OutOfFuel, Status::Value) => {
            let start = read(&Response::of_tokens(request.tokens.clone()))?;
            return modulo_reduction(request, &start, &read(actual)?, limits);
        }
        (_, wanted, given) if wanted != given => {
            return wrong(FailureKind::WrongStatus, format!("it says {given}, we say {wanted}"));
        }
        (op, Status::Value, _) => match (read(expected)?, read(actual)?) {
            (wanted, given) if wanted == given => {}
            (wanted, given) if level == Compare::Equal && op != Op::Normalize => {
                modulo_reduction(request, &wanted, &given, limits)?;
            }
            (_, given) => {
                let flaw = flaw(request, &given).map_or(String::new(), |it| format!("; {it}"));
                return wrong(FailureKind::WrongTerm, format!("the terms differ{flaw}"));
            }
        },
        (_, Status::Typed, _) => match typing_of(request, actual) {
            Err(why) => return wrong(FailureKind::BadAnswer, format!("bad type: {why}")),
            given if given == typing_of(request, expected) => {}
            _ => return wrong(FailureKind::WrongType, "it is not the principal type"),
        },
        _ => {}
    }
    match (expected.steps, actual.steps) {
        _ if level != Compare::Steps || request.op != Op::Eval => Ok(()),
        (Some(wanted), Some(given)) if wanted != given => {
            wrong(FailureKind::WrongSteps, format!("it counts {given} steps, we count {wanted}"))
        }
        // Running out of fuel tells the count by itself.
        (_, None) if actual.status != Status::OutOfFuel => Err(Objection::Doubt(Doubt::NoSteps)),
        _ => Ok(()),
    }
}

/// `answer` with its term in core syntax, if it gave only tokens that are few enough to show.
pub fn legible(request: &Request, mut answer: Response, limits: &Limits) -> Response {
    if answer.term.is_none() && answer.tokens.as_ref().is_some_and(|it| it.0.len() < 10_000) {
        answer.term = term_of(request, &answer, limits).ok().map(|term| term.to_string());
    }
    answer
}

fn term_of(request: &Request, response: &Response, limits: &Limits) -> Result<Program, Error> {
    // Evaluation can go past the largest numeral that may be written.
    let limits = Limits { numeral: u64::MAX, ..*limits };
    let (text, none) = (response.term.as_deref().unwrap_or_default(), Tokens(Vec::new()));
    Program::spelt(
        request.result_calculus(),
        text,
        response.tokens.as_ref().unwrap_or(&none),
        &limits,
    )
}

/// The free variables, and all the types as one, so that `==` allows a single renaming for all.
fn typing_of<'r>(
    request: &Request,
    response: &'r Response,
) -> Result<(Vec<&'r String>, Type), String> {
    let context = response.context.iter().flatten();
    let ty = response.ty.as_ref().ok_or("the answer has no `type`")?;
    let parse = |text: &str| {
        let is_pcf = request.calculus == Calculus::Pcf;
        let text = if is_pcf { &text.replace("->", "-o") } else { text };
        text.parse::<Type>().map_err(|why| why.message().to_owned())
    };
    let mut parts = Vec::new();
    for part in [ty].into_iter().chain(context.clone().map(|(_, ty)| ty)) {
        parse(part)?;
        parts.push(format!("({part}\n)"));
    }
    Ok((context.map(|(name, _)| name).collect(), parse(&parts.join("*"))?))
}

/// Why `given` could be no answer at all: it is open, not linear, or outside the calculus.
fn flaw(request: &Request, given: &Program) -> Option<String> {
    let Program::Linear(given) = given else { return None };
    let reader = Reader::new(request.result_calculus()).open(request.open).untyped(true);
    reader.check(given).err().map(|fault| format!("in its term, {}", fault.error.message()))
}

/// A term is equal to its value, so an answer must also have reached the goal.
fn modulo_reduction(
    request: &Request,
    wanted: &Program,
    given: &Program,
    limits: &Limits,
) -> Result<(), Objection> {
    if let Some(flaw) = flaw(request, given) {
        return wrong(FailureKind::WrongTerm, flaw);
    }
    let decided = match (wanted, given) {
        (Program::Linear(wanted), Program::Linear(given)) => {
            if !is_final(request, given, limits) {
                return wrong(FailureKind::WrongTerm, "its term has not reached the goal");
            }
            equal(wanted, given, &effort(EQUALITY_FUEL, limits)).decided()
        }
        (Program::Pcf(wanted), Program::Pcf(given)) => equal_pcf_values(wanted, given, limits),
        _ => Some(false),
    };
    match decided {
        Some(true) => Ok(()),
        Some(false) => wrong(FailureKind::WrongTerm, "the terms are distinct modulo reduction"),
        None => Err(Objection::Doubt(Doubt::EqualityUnknown)),
    }
}

fn is_final(request: &Request, term: &Term, limits: &Limits) -> bool {
    let result = match request.op {
        Op::Eval => {
            let options = Options::default().goal(request.goal).fuel(0).limits(*limits);
            Evaluator::default().evaluate(term, &options).map_or(Err(Halt::Stuck), |it| it.result)
        }
        Op::Normalize => {
            normalize(term, &NormalizeOptions::default().fuel(0).limits(*limits)).result
        }
        _ => return true,
    };
    !matches!(result, Err(Halt::OutOfFuel | Halt::Stuck))
}

/// Functions whose compiled terms are distinct may still be equal in PCF, so that is left open.
fn equal_pcf_values(wanted: &pcf::Program, given: &pcf::Program, limits: &Limits) -> Option<bool> {
    let is_value = given.evaluate(0, limits).is_ok_and(|it| it.result != Err(Halt::OutOfFuel));
    if !is_value || wanted.as_numeral().or(given.as_numeral()).is_some() {
        return Some(false);
    }
    let compile = |program: &pcf::Program| program.compile(Encoding::Paper, limits).ok();
    equal(&compile(wanted)?, &compile(given)?, &effort(EQUALITY_FUEL, limits))
        .decided()
        .filter(|&it| it)
}
