//! Our own run of a case, which sets its fuel and goes into the distribution.

use super::distribution::Fired;
use super::orders::askable;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::eval::machine::Machine;
use crate::eval::options::{Options, Strategy};
use crate::eval::outcome::{Halt, Outcome};
use crate::pcf::Encoding;
use crate::query::answer::{Answer, Status};
use crate::query::method::Method;
use crate::query::question::{Query, Question};
use crate::term::Term;

pub struct Rehearsal {
    pub status: Status,
    pub steps: u64,
    pub fired: Fired,
}

/// Runs an evaluation as if the fuel ended once a term is past `largest` nodes. Also gives our
/// answer to `query`, if the run was just that evaluation. For PCF that answer may be `known`.
pub fn rehearse(
    query: &Query,
    known: Option<Answer>,
    largest: u64,
    limits: &Limits,
) -> Option<(Rehearsal, Option<Answer>)> {
    let Question::Eval(asked, goal) = query.question else { return None };
    let limits = askable(limits);
    let strategy = if asked == Strategy::Cbv { Strategy::Cbv } else { Strategy::Cbn };
    let options = Options { strategy, goal, fuel: query.fuel, limits };
    let mut fired = Fired::default();
    let linear = query.term.linear(Encoding::Paper, &limits);
    let (answer, is_exact) = match linear.map(|it| run_machine(&it, &options, largest, &mut fired))
    {
        Ok((outcome, is_whole)) if query.calculus != Calculus::Pcf => {
            (Answer::of_outcome(&outcome, &limits), is_whole && strategy == asked)
        }
        _ => (known.unwrap_or_else(|| Method::within(&limits).ask(query)), true),
    };
    let rehearsal =
        Rehearsal { status: answer.status, steps: answer.steps.unwrap_or_default(), fired };
    Some((rehearsal, is_exact.then_some(answer)))
}

/// The outcome, and whether it is what the machine gives when it is left to itself.
fn run_machine(term: &Term, options: &Options, largest: u64, fired: &mut Fired) -> (Outcome, bool) {
    let mut machine = Machine::new(term, options);
    let largest = largest.max(term.size().saturating_mul(10));
    let (result, is_whole) = loop {
        match machine.step() {
            Ok(Some(_)) if machine.focus().size() > largest => break (Err(Halt::OutOfFuel), false),
            Ok(Some(transition)) => fired.record(transition),
            Ok(None) => {
                break (
                    Ok(machine.focus().clone()),
                    machine.focus().size() <= options.limits.output,
                );
            }
            Err(halt) => break (Err(halt), true),
        }
    };
    (Outcome { result, steps: machine.steps() }, is_whole)
}
