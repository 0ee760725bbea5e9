//! How much fuel each side gets, so that counting differently is no fault but diverging is.

use super::failure::Compare;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::eval::options::Strategy;
use crate::normalize::{NormalizeOptions, Order, normalize};
use crate::oracle::program::Program;
use crate::oracle::reference::Reference;
use crate::oracle::request::{Op, Request};
use crate::oracle::response::{Response, Status};
use crate::pcf::Encoding;
use crate::term::{Term, Token};

/// The limits for our side of a random case. A larger answer is too much to ask of a naive
/// implementation, and too slow to judge.
pub fn askable(limits: &Limits) -> Limits {
    Limits { output: limits.output.min(100_000), work: limits.work.min(5_000_000), ..*limits }
}

pub struct Allowance {
    pub fuel: u64,
    /// Whether every right implementation reaches the expected end with it.
    pub is_enough: bool,
}

/// The fuel to send. Only a case that is known to end gets more than its own.
pub fn allowance(
    request: &Request,
    expected: &Response,
    level: Compare,
    factor: u64,
    limits: &Limits,
) -> Allowance {
    let steps = match (request.op, expected.status) {
        (Op::Eval, Status::Value | Status::Stuck) if level != Compare::Steps => {
            Some(expected.steps.unwrap_or(request.fuel))
        }
        (Op::Normalize, Status::Value) => {
            match Program::spelt(request.calculus, "", &request.tokens, limits) {
                Ok(Program::Linear(term)) => steps_in_any_order(&term, request.fuel, limits),
                _ => None,
            }
        }
        _ => None,
    };
    let fuel = steps.map_or(request.fuel, |steps| ample(steps, request, factor));
    Allowance { fuel, is_enough: steps.is_some() || request.op != Op::Normalize }
}

/// Another implementation may also count its moves through the term, and through unary numerals.
fn ample(steps: u64, request: &Request, factor: u64) -> u64 {
    let weight = |token: &Token| if let Token::Num(n) = token { n.saturating_add(1) } else { 1 };
    let work = request.tokens.0.iter().map(weight).fold(steps, u64::saturating_add);
    // Some languages have only 32-bit integers.
    work.saturating_add(10).saturating_mul(factor).min(i32::MAX as u64).max(steps)
}

/// The steps that the slower of two opposite orders takes to normalise `term`, if both end.
///
/// Closed reduction drops only closed terms, and the innermost order drops only normal ones. So
/// that order leaves out no work that another could loop in.
pub fn steps_in_any_order(term: &Term, fuel: u64, limits: &Limits) -> Option<u64> {
    let steps = |order| {
        let options = NormalizeOptions::default().order(order).fuel(fuel.min(100_000));
        let outcome = normalize(term, &options.limits(askable(limits)));
        outcome.result.is_ok().then(|| outcome.steps.total())
    };
    Some(steps(Order::Innermost)?.max(steps(Order::LeftmostOutermost)?))
}

/// How much `need` shares is up to each implementation, so call-by-name is the measure for it.
pub fn unshared(request: &Request) -> Request {
    let strategy =
        if request.strategy == Strategy::Need { Strategy::Cbn } else { request.strategy };
    Request { strategy, ..request.clone() }
}

/// Evaluates with ample fuel a request on which ours ran out. Gives what was asked, and the answer.
pub fn look_further(request: &Request, factor: u64, limits: &Limits) -> (Request, Response) {
    let reference = Reference::within(&askable(limits));
    let patient = unshared(request).with_fuel(ample(request.fuel, request, factor));
    let response = reference.respond(&patient);
    if response.status == Status::Value || patient.strategy != Strategy::Cbn {
        return (patient, response);
    }
    // Sharing can save more steps than any factor, and ends on the same terms as call-by-name.
    let shared = Request { strategy: Strategy::Need, ..patient.clone() };
    let found = match request.calculus {
        Calculus::Pcf => shared_pcf_value(&shared, &reference),
        _ => Some(reference.respond(&shared)).filter(|found| found.status == Status::Value),
    };
    found.map_or((patient, response), |found| (shared, found))
}

/// The number that the lean encoding finds by need. A function that it finds is no PCF term.
fn shared_pcf_value(shared: &Request, reference: &Reference) -> Option<Response> {
    let compile = Request { op: Op::Compile, encoding: Encoding::Lean, ..shared.clone() };
    let term = reference.respond(&compile).term?;
    let found = reference.respond(&Request { calculus: Calculus::Lrec, term, ..shared.clone() });
    Some(match found.tokens.as_ref()?.0[..] {
        [Token::Num(_)] => found,
        _ => Response::new(Status::Unknown),
    })
}
