//! The cases of a campaign. Each depends on the settings and its index alone.
//!
//! Its term comes from the stream that `gen` uses for that index, and all else from a second one.

use super::failure::Compare;
use super::fuel::{askable, steps_in_any_order};
use super::report::distribution::{Distribution, Fired};
use super::settings::Settings;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::eval::machine::Machine;
use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::rewriter::{redexes, reduce_at};
use crate::generate::{Generator, shrink};
use crate::oracle::program::Program;
use crate::oracle::request::{Op, Request};
use crate::oracle::response::{Response, Status};
use crate::pcf::{self, Encoding};
use crate::term::Term;

/// An implementation without sharing takes time in proportion to a term's size at every step. So
/// a case's fuel ends where its term grows past this many nodes.
const LARGEST_TERM: u64 = 50_000;

/// The fuel for reducing a term in any order, where some order may never end.
const CAUTIOUS_FUEL: u64 = 20;

/// How many times the campaign's fuel a long run gets.
const LONG_RUN_FUEL_FACTOR: u64 = 4;

pub struct Dealer<'a> {
    settings: &'a Settings,
    limits: Limits,
    generator: Generator,
    pub distribution: Distribution,
}

impl<'a> Dealer<'a> {
    pub fn new(settings: &'a Settings, limits: &Limits) -> Self {
        let generator = Generator::new(settings.calculus).size(settings.size);
        let generator = generator.closed_construction(settings.closed_construction);
        Self { settings, limits: *limits, generator, distribution: Distribution::default() }
    }

    /// The evaluation that case `index` would ask for, with no term yet, and its further choices.
    pub fn evaluation(&self, index: u64) -> (Request, Rng) {
        let Settings { seed, calculus, fuel, strategy, goal, .. } = *self.settings;
        let mut choices = Rng::for_case(!seed, index);
        let by_value = choices.chance(50) && calculus != Calculus::Pcf;
        let strategy = strategy.unwrap_or(if by_value { Strategy::Cbv } else { Strategy::Cbn });
        let goal = goal.unwrap_or(*choices.pick(&[Goal::Deep, Goal::Deep, Goal::Whnf]));
        (Request { strategy, goal, fuel, ..Request::new(Op::Eval, calculus) }, choices)
    }

    pub fn term(&mut self, index: u64, open: bool) -> Program {
        let rng = &mut Rng::for_case(self.settings.seed, index);
        let program = match (self.settings.calculus, open) {
            (Calculus::Pcf, false) => Program::Pcf(pcf::generate::program(rng, self.settings.size)),
            (Calculus::Pcf, true) => {
                Program::Pcf(pcf::generate::open_program(rng, self.settings.size))
            }
            (_, false) => Program::Linear(self.generator.term(rng)),
            (_, true) => Program::Linear(self.generator.open_term(rng)),
        };
        self.distribution.record_term(&program.tokens());
        program
    }

    fn special(&mut self, index: u64, draw: fn(&Generator, &mut Rng) -> Term) -> Program {
        let term = draw(&self.generator, &mut Rng::for_case(self.settings.seed, index));
        self.distribution.record_term(&term.tokens());
        Program::Linear(term)
    }

    pub fn near_miss(&mut self, index: u64) -> Program {
        let rng = &mut Rng::for_case(self.settings.seed, index);
        self.distribution.near_misses += 1;
        match self.settings.calculus {
            Calculus::Pcf => {
                Program::IllTypedPcf(pcf::generate::near_miss(rng, self.settings.size).1)
            }
            _ => Program::Linear(self.generator.near_miss(rng)),
        }
    }

    /// Case `index`, for another implementation.
    pub fn request(&mut self, index: u64) -> Request {
        let Settings { calculus, fuel, .. } = *self.settings;
        let (evaluation, mut choices) = self.evaluation(index);
        let op = choices.weighted(&self.settings.weighted_ops());
        if op == Op::Type && choices.chance(60) {
            return Request::new(op, calculus).about(&self.near_miss(index));
        }
        let open = self.settings.open && op != Op::Eval && choices.chance(50);
        let may_vary = !open && calculus != Calculus::Pcf;
        let (program, request) = match op {
            Op::Eval if may_vary && choices.chance(2) => {
                let fuel = fuel.saturating_mul(LONG_RUN_FUEL_FACTOR);
                (self.special(index, Generator::long_run), Request { fuel, ..evaluation })
            }
            Op::Eval => (self.term(index, false), evaluation),
            // Side conditions show only under a binder, and type variables only in a function.
            Op::Normalize | Op::Type if may_vary && choices.chance(70) => {
                (self.special(index, Generator::function), Request::new(op, calculus))
            }
            _ => (self.term(index, open), Request { open, ..Request::new(op, calculus) }),
        };
        let request = request.about(&program);
        let fuel_for = |term| {
            steps_in_any_order(term, fuel, &self.limits).map_or(fuel.min(CAUTIOUS_FUEL), |_| fuel)
        };
        match (op, &program) {
            (Op::Eval, _) => {
                Request { fuel: self.fuel_to_evaluate(&program, &request, &mut choices), ..request }
            }
            (Op::Normalize, Program::Linear(term)) => Request { fuel: fuel_for(term), ..request },
            (Op::Equal, Program::Linear(term)) => {
                let other = relative(term, &mut choices);
                let fuel = fuel_for(term).min(fuel_for(&other));
                Request { fuel, ..request }.and_other(&Program::Linear(other))
            }
            (Op::Compile, _) if calculus == Calculus::Lrec => {
                Request { to: Calculus::Lmu, ..request }
            }
            _ => request,
        }
    }

    fn fuel_to_evaluate(&mut self, program: &Program, request: &Request, choices: &mut Rng) -> u64 {
        match self.profile(program, request, LARGEST_TERM) {
            // Just enough fuel, or one step too little.
            (Status::Value, steps)
                if self.settings.compare == Compare::Steps && choices.chance(20) =>
            {
                steps.saturating_sub(choices.below(2) as u64)
            }
            (Status::OutOfFuel, steps) => steps,
            _ => request.fuel,
        }
    }

    /// Evaluates `program` for the distribution, as if the fuel ended once a term is past
    /// `largest` nodes. Gives how that ends, and after how many steps.
    pub fn profile(&mut self, program: &Program, request: &Request, largest: u64) -> (Status, u64) {
        let limits = askable(&self.limits);
        let strategy =
            if request.strategy == Strategy::Cbv { Strategy::Cbv } else { Strategy::Cbn };
        let options = Options { strategy, goal: request.goal, fuel: request.fuel, limits };
        let mut fired = Fired::default();
        let (status, steps) = match program {
            Program::Linear(term) => run_machine(term, &options, largest, &mut fired),
            Program::Pcf(program) => {
                if let Ok(term) = program.compile(Encoding::Paper, &limits) {
                    run_machine(&term, &options, largest, &mut fired);
                }
                let status = |halt| Response::of_halt(halt, &limits).status;
                program.evaluate(request.fuel, &limits).map_or((Status::Error, 0), |outcome| {
                    (outcome.result.map_or_else(status, |_| Status::Value), outcome.steps)
                })
            }
            Program::IllTypedPcf(_) => (Status::IllTyped, 0),
        };
        self.distribution.record_evaluation(status, steps, &fired);
        (status, steps)
    }
}

fn run_machine(term: &Term, options: &Options, largest: u64, fired: &mut Fired) -> (Status, u64) {
    let mut machine = Machine::new(term, options);
    let largest = largest.max(term.size().saturating_mul(10));
    let status = loop {
        match machine.step() {
            Ok(Some(_)) if machine.focus().size() > largest => break Status::OutOfFuel,
            Ok(Some(transition)) => fired.record(transition),
            Ok(None) => break Status::Value,
            Err(halt) => break Response::of_halt(halt, &options.limits).status,
        }
    };
    (status, machine.steps().total())
}

/// A term to compare `term` with: a reduct of it, or of a term that differs from it in one place.
fn relative(term: &Term, choices: &mut Rng) -> Term {
    let altered =
        choices.chance(50).then(|| shrink::candidates(term).take(1 + choices.below(40)).last());
    let mut other = altered.flatten().unwrap_or_else(|| term.clone());
    for _ in 0..choices.below(6) {
        let redex = redexes(&other).take(1 + choices.below(8)).last();
        other = redex.and_then(|(path, _)| reduce_at(&other, &path)).map_or(other, |step| step.1);
    }
    other
}
