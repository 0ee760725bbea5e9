//! How much fuel each side gets, so that counting differently is no fault but diverging is.

use super::failure::Compare;
use crate::calculus::Calculus;
use crate::eval::options::Strategy;
use crate::limits::Limits;
use crate::normalize::{NormalizeOptions, Order, normalize};
use crate::oracle::program::Program;
use crate::oracle::reference::Reference;
use crate::oracle::request::{Op, Request};
use crate::oracle::response::{Response, Status};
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

/// Evaluates with ample fuel a request on which ours ran out. Gives what was asked, and the answer.
pub fn look_further(request: &Request, factor: u64, limits: &Limits) -> (Request, Response) {
    let reference = Reference::within(limits);
    let patient = request.with_fuel(ample(request.fuel, request, factor));
    let by_name = if request.strategy == Strategy::Need { Strategy::Cbn } else { request.strategy };
    let patient = Request { strategy: by_name, ..patient };
    let response = reference.respond(&patient);
    // Sharing can save more steps than any factor, and ends on the same terms as call-by-name.
    if response.status != Status::Value
        && by_name == Strategy::Cbn
        && request.calculus != Calculus::Pcf
    {
        let shared = Request { strategy: Strategy::Need, ..patient.clone() };
        let found = reference.respond(&shared);
        if found.status == Status::Value {
            return (shared, found);
        }
    }
    (patient, response)
}
