//! How much fuel each side gets, so that counting differently is no fault but diverging is.

use crate::base::limits::Limits;
use crate::campaign::draw::orders::{askable, steps_in_any_order};
use crate::campaign::settings::Compare;
use crate::eval::options::Strategy;
use crate::query::answer::{Answer, Status};
use crate::query::any_term::AnyTerm;
use crate::query::method::Method;
use crate::query::question::{Op, Query, Question};
use crate::term::Token;

pub struct Allowance {
    pub fuel: u64,
    /// Whether every right implementation reaches the expected end with it.
    pub is_enough: bool,
}

/// What we may spend on a case that has `fuel`: little fuel means a small e-graph too.
pub fn effort(fuel: u64, limits: &Limits) -> Method {
    let method = Method::within(limits);
    Method { nodes: (fuel / 10).clamp(2_000, method.nodes), ..method }
}

pub fn our_answer(query: &Query, limits: &Limits) -> Answer {
    effort(query.fuel, &askable(limits)).ask(query)
}

/// The fuel to send. Only a case that is known to end gets more than its own.
pub fn allowance(
    query: &Query,
    expected: &Answer,
    level: Compare,
    factor: u64,
    limits: &Limits,
) -> Allowance {
    let steps = match (query.op(), expected.status, &query.term) {
        (Op::Eval, Status::Value | Status::Stuck, _) if level != Compare::Steps => {
            Some(expected.steps.unwrap_or(query.fuel))
        }
        (Op::Normalize, Status::Value, AnyTerm::Linear(term)) => {
            steps_in_any_order(term, query.fuel, limits)
        }
        _ => None,
    };
    let fuel = steps.map_or(query.fuel, |steps| ample(steps, query, factor));
    Allowance { fuel, is_enough: steps.is_some() || query.op() != Op::Normalize }
}

/// Another implementation may also count its moves through the term, and through unary numerals.
fn ample(steps: u64, query: &Query, factor: u64) -> u64 {
    let weight = |token: &Token| if let Token::Num(n) = token { n.saturating_add(1) } else { 1 };
    let work = query.term.tokens().0.iter().map(weight).fold(steps, u64::saturating_add);
    // Some languages have only 32-bit integers.
    work.saturating_add(10).saturating_mul(factor).min(i32::MAX as u64).max(steps)
}

/// How much `need` shares is up to each implementation, so call-by-name is the measure for it.
pub fn unshared(query: &Query) -> Query {
    match query.question {
        Question::Eval(Strategy::Need, goal) => query.asking(Question::Eval(Strategy::Cbn, goal)),
        _ => query.clone(),
    }
}

/// Evaluates with ample fuel a query on which ours ran out. Gives what was asked, and the answer.
pub fn look_further(query: &Query, factor: u64, limits: &Limits) -> (Query, Answer) {
    let patient = unshared(query).with_fuel(ample(query.fuel, query, factor));
    let answer = our_answer(&patient, limits);
    let (Question::Eval(Strategy::Cbn, goal), None) = (&patient.question, answer.value()) else {
        return (patient, answer);
    };
    // Sharing can save more steps than any factor, and ends on the same terms as call-by-name.
    let shared = patient.asking(Question::Eval(Strategy::Need, *goal));
    let found = our_answer(&shared, limits);
    match found.value() {
        // Direct arithmetic gives the same numbers as the rules by name, but other functions.
        Some(AnyTerm::Pcf(value)) if value.as_numeral().is_none() => {
            (shared, Answer::new(Status::Unknown))
        }
        Some(_) => (shared, found),
        None => (patient, answer),
    }
}
