//! How much fuel each side gets, so that counting differently is no fault but diverging is.

use crate::base::limits::Limits;
use crate::campaign::draw::orders::{askable, steps_in_any_order};
use crate::campaign::settings::Compare;
use crate::eval::Evaluator;
use crate::eval::options::Strategy;
use crate::query::answer::{Answer, Status};
use crate::query::any_term::AnyTerm;
use crate::query::method::Method;
use crate::query::question::{Op, Query, Question};
use crate::term::Token;

/// The steps, and the MiB, that may go in checking a value where a case's own fuel ran out.
const FAR_FUEL: u64 = 10_000_000;
const FAR_MEMORY: u64 = 256;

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
            steps_in_any_order(term, query.fuel, query.relax, limits)
        }
        _ => None,
    };
    let fuel = steps.map_or(query.fuel, |steps| ample(steps, query, factor));
    Allowance { fuel, is_enough: steps.is_some() || query.op() != Op::Normalize }
}

/// Another implementation may also count its moves through the term, and through unary numerals.
fn ample(steps: u64, query: &Query, factor: u64) -> u64 {
    let work = unary_size(&query.term).saturating_add(steps);
    // Some languages have only 32-bit integers.
    work.saturating_add(10).saturating_mul(factor).min(i32::MAX as u64).max(steps)
}

/// The nodes of `term`, with its numerals written out.
pub fn unary_size(term: &AnyTerm) -> u64 {
    let weight = |token: &Token| if let Token::Num(n) = token { n.saturating_add(1) } else { 1 };
    term.tokens().0.iter().map(weight).fold(0, u64::saturating_add)
}

/// How much `need` shares is up to each implementation, so call-by-name is the measure for it.
pub fn unshared(query: &Query) -> Query {
    match query.question {
        Question::Eval(Strategy::Need, goal) => query.asking(Question::Eval(Strategy::Cbn, goal)),
        _ => query.clone(),
    }
}

/// Evaluates with far more fuel a query on which ours ran out. If that ends, gives what was asked,
/// and the answer.
pub fn look_further(query: &Query, limits: &Limits) -> Option<(Query, Answer)> {
    let limits = Limits { memory: limits.memory.min(FAR_MEMORY), ..askable(limits) };
    let vm = Method { evaluator: Some(Evaluator::Vm), ..effort(0, &limits) };
    let ends = |query: Query| {
        let answer = vm.ask(&query);
        matches!(answer.status, Status::Value | Status::Stuck).then_some((query, answer))
    };
    let patient = unshared(query).with_fuel(FAR_FUEL.max(query.fuel));
    ends(patient.clone()).or_else(|| {
        // Sharing can save any number of steps, and ends on the same terms as call-by-name.
        let Question::Eval(Strategy::Cbn, goal) = patient.question else { return None };
        let (shared, found) = ends(patient.asking(Question::Eval(Strategy::Need, goal)))?;
        // Direct arithmetic gives the same numbers as the rules by name, but other functions.
        let is_function =
            matches!(found.value(), Some(AnyTerm::Pcf(it)) if it.as_numeral().is_none());
        (!is_function).then_some((shared, found))
    })
}
