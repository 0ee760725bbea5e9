//! Our own run of a case, which sets its fuel and goes into the distribution.

use super::distribution::Fired;
use super::orders::askable;
use crate::base::limits::Limits;
use crate::base::scale::{Extent, Quantity};
use crate::eval::machine::Machine;
use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::outcome::{Halt, Outcome, Rule};
use crate::generate::FUEL;
use crate::pcf::Encoding;
use crate::query::answer::{Answer, Status};
use crate::query::any_term::AnyTerm;
use crate::query::method::Method;
use crate::query::question::{Query, Question};
use crate::term::Term;

pub struct Rehearsal {
    pub status: Status,
    pub steps: u64,
    pub fired: Fired,
    pub extent: Extent,
}

impl Rehearsal {
    /// For PCF, notes what the compiled term fires. A short run shows that.
    pub fn with_compiled(mut self, query: &Query, limits: &Limits) -> Self {
        if let (AnyTerm::Pcf(program), &Question::Eval(strategy, goal)) =
            (&query.term, &query.question)
            && let Ok(compiled) = program.compile(Encoding::Paper, &askable(limits))
        {
            let options = options(strategy, goal, query.fuel.min(FUEL), limits);
            run_machine(&compiled, &options, u64::MAX, &mut self.fired);
        }
        self
    }
}

fn options(asked: Strategy, goal: Goal, fuel: u64, limits: &Limits) -> Options {
    let strategy = if asked == Strategy::Cbv { Strategy::Cbv } else { Strategy::Cbn };
    Options { strategy, goal, fuel, limits: askable(limits) }
}

/// Runs an evaluation as if the fuel ended once a term is past `largest` nodes. Also gives our
/// answer to `query`, if the run was just that evaluation.
pub fn rehearse(
    query: &Query,
    largest: u64,
    limits: &Limits,
) -> Option<(Rehearsal, Option<Answer>)> {
    let Question::Eval(asked, goal) = query.question else { return None };
    let options @ Options { strategy, limits, .. } = options(asked, goal, query.fuel, limits);
    let mut fired = Fired::default();
    let (answer, extent, is_exact) = match &query.term {
        AnyTerm::Linear(term) => {
            let (outcome, extent, is_whole) = run_machine(term, &options, largest, &mut fired);
            (Answer::of_outcome(&outcome, &limits), extent, is_whole && strategy == asked)
        }
        AnyTerm::Pcf(program) if !program.expr().has_free() => {
            let (outcome, extent) = program.measured_run(&options);
            (Answer::of_pcf_outcome(&outcome, &limits), extent, strategy == asked)
        }
        AnyTerm::Pcf(_) | AnyTerm::IllTypedPcf(_) => {
            (Method::within(&limits).ask(query), Extent::default(), true)
        }
    };
    let (status, steps) = (answer.status, answer.steps.unwrap_or_default());
    Some((Rehearsal { status, steps, fired, extent }, is_exact.then_some(answer)))
}

/// The last result says whether the outcome is what the machine gives when it is left to itself.
fn run_machine(
    term: &Term,
    options: &Options,
    largest: u64,
    fired: &mut Fired,
) -> (Outcome, Extent, bool) {
    let (mut machine, mut extent) = (Machine::new(term, options), Extent::default());
    let largest = largest.max(term.size().saturating_mul(10));
    let (result, is_whole) = loop {
        extent.raise(Quantity::Depth, machine.stack().len() as u64);
        match machine.step() {
            Ok(Some(_)) if machine.focus().size() > largest => break (Err(Halt::OutOfFuel), false),
            Ok(Some(transition)) => fired.record(transition),
            Ok(None) => {
                let value = machine.focus();
                extent.raise(Quantity::Number, value.as_numeral().unwrap_or_default());
                break (Ok(value.clone()), value.size() <= options.limits.output);
            }
            Err(halt) => break (Err(halt), true),
        }
    };
    let steps = machine.steps();
    let unfoldings = [Rule::RecS, Rule::IterS, Rule::MinS].map(|rule| steps.of(rule));
    extent.raise(Quantity::Turns, unfoldings.iter().sum());
    (Outcome { result, steps }, extent, is_whole)
}
