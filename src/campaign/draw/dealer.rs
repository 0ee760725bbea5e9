//! The cases of a campaign. Each depends on the settings and its index alone.
//!
//! Its term comes from the stream that `gen` uses for that index, and all else from a second one.

use super::distribution::{Distribution, Fired};
use super::orders::{askable, steps_in_any_order};
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::campaign::settings::{Compare, Settings};
use crate::encode::Target;
use crate::eval::machine::Machine;
use crate::eval::options::{Goal, Options, Strategy};
use crate::eval::rewriter::{redexes, reduce_at};
use crate::generate::{Generator, shrink};
use crate::pcf::Encoding;
use crate::pcf::generate::ProgramGenerator;
use crate::query::answer::{Answer, Status};
use crate::query::any_term::AnyTerm;
use crate::query::method::Method;
use crate::query::question::{Op, Query, Question};
use crate::term::Term;

/// An implementation without sharing takes time in proportion to a term's size at every step. So
/// a case's fuel ends where its term grows past this many nodes.
const LARGEST_TERM: u64 = 50_000;

/// The fuel for reducing a term in any order, where some order may never end.
const CAUTIOUS_FUEL: u64 = 20;

/// How many times the campaign's fuel a long run gets.
const LONG_RUN_FUEL_FACTOR: u64 = 4;

pub struct Dealer<'a> {
    pub(super) settings: &'a Settings,
    pub(super) limits: Limits,
    generator: Generator,
    programs: ProgramGenerator,
    pub distribution: Distribution,
}

impl<'a> Dealer<'a> {
    pub fn new(settings: &'a Settings, limits: &Limits) -> Self {
        let generator = Generator::new(settings.calculus).size(settings.size);
        let generator = generator.closed_construction(settings.closed_construction);
        let strategy = settings.strategy.unwrap_or_default();
        let programs = ProgramGenerator { strategy, ..ProgramGenerator::new(settings.size) };
        Self {
            settings,
            limits: *limits,
            generator,
            programs,
            distribution: Distribution::default(),
        }
    }

    /// The evaluation that case `index` would ask for, and its further choices.
    pub fn evaluation(&self, index: u64) -> (Question, Rng) {
        let Settings { seed, calculus, strategy, goal, .. } = *self.settings;
        let mut choices = Rng::for_case(!seed, index);
        let by_value = choices.chance(50) && calculus != Calculus::Pcf;
        let strategy = strategy.unwrap_or(if by_value { Strategy::Cbv } else { Strategy::Cbn });
        let goal = goal.unwrap_or(*choices.pick(&[Goal::Deep, Goal::Deep, Goal::Whnf]));
        (Question::Eval(strategy, goal), choices)
    }

    pub fn term(&mut self, index: u64, open: bool) -> AnyTerm {
        let rng = &mut Rng::for_case(self.settings.seed, index);
        let program = match (self.settings.calculus, open) {
            (Calculus::Pcf, false) => AnyTerm::Pcf(self.programs.program(rng)),
            (Calculus::Pcf, true) => AnyTerm::Pcf(self.programs.open_program(rng)),
            (_, false) => AnyTerm::Linear(self.generator.term(rng)),
            (_, true) => AnyTerm::Linear(self.generator.open_term(rng)),
        };
        self.distribution.record_term(&program.tokens());
        program
    }

    fn special(&mut self, index: u64, draw: fn(&Generator, &mut Rng) -> Term) -> AnyTerm {
        let term = draw(&self.generator, &mut Rng::for_case(self.settings.seed, index));
        self.distribution.record_term(&term.tokens());
        AnyTerm::Linear(term)
    }

    pub fn near_miss(&mut self, index: u64) -> Query {
        let Settings { seed, calculus, .. } = *self.settings;
        let rng = &mut Rng::for_case(seed, index);
        self.distribution.near_misses += 1;
        let term = match calculus {
            Calculus::Pcf => AnyTerm::IllTypedPcf(self.programs.near_miss(rng)),
            _ => AnyTerm::Linear(self.generator.near_miss(rng)),
        };
        Query::new(Question::Type, calculus, term)
    }

    pub(super) fn query(&self, question: Question, term: AnyTerm) -> Query {
        Query::new(question, self.settings.calculus, term).with_fuel(self.settings.fuel)
    }

    /// Case `index`, for another implementation.
    pub fn case(&mut self, index: u64) -> Query {
        let Settings { calculus, fuel, .. } = *self.settings;
        let (evaluation, mut choices) = self.evaluation(index);
        let op = choices.weighted(&self.settings.weighted_ops());
        if op == Op::Type && choices.chance(60) {
            return self.near_miss(index);
        }
        let open = self.settings.open && op != Op::Eval && choices.chance(50);
        let may_vary = !open && calculus != Calculus::Pcf;
        let (term, fuel) = match op {
            Op::Eval if may_vary && choices.chance(2) => (
                self.special(index, Generator::long_run),
                fuel.saturating_mul(LONG_RUN_FUEL_FACTOR),
            ),
            // Side conditions show only under a binder, and type variables only in a function.
            Op::Normalize | Op::Type if may_vary && choices.chance(70) => {
                (self.special(index, Generator::function), fuel)
            }
            _ => (self.term(index, open), fuel),
        };
        let query = Query { open, ..Query::new(evaluation, calculus, term) };
        let fuel_for = |term| {
            steps_in_any_order(term, fuel, &self.limits).map_or(fuel.min(CAUTIOUS_FUEL), |_| fuel)
        };
        match (op, &query.term) {
            (Op::Eval, _) => {
                query.with_fuel(self.fuel_to_evaluate(&query.with_fuel(fuel), &mut choices))
            }
            (Op::Type, _) => query.asking(Question::Type),
            (Op::Normalize, AnyTerm::Linear(term)) => {
                query.asking(Question::Normalize).with_fuel(fuel_for(term))
            }
            (Op::Equal, AnyTerm::Linear(term)) => {
                let other = relative(term, &mut choices);
                let fuel = fuel_for(term).min(fuel_for(&other));
                query.asking(Question::Equal(other.into())).with_fuel(fuel)
            }
            (Op::Normalize | Op::Equal, _) => unreachable!("PCF has neither op"),
            (Op::Compile, _) => {
                let to = if calculus == Calculus::Lrec { Calculus::Lmu } else { Calculus::Lrec };
                query.asking(Question::Compile(Encoding::Paper, Target::plain(to)))
            }
        }
    }

    fn fuel_to_evaluate(&mut self, query: &Query, choices: &mut Rng) -> u64 {
        match self.profile(query, LARGEST_TERM) {
            // Just enough fuel, or one step too little.
            (Status::Value, steps)
                if self.settings.compare == Compare::Steps && choices.chance(20) =>
            {
                steps.saturating_sub(choices.below(2) as u64)
            }
            (Status::OutOfFuel, steps) => steps,
            _ => query.fuel,
        }
    }

    /// Runs an evaluation for the distribution, as if the fuel ended once a term is past
    /// `largest` nodes. Gives how that ends, and after how many steps.
    pub(super) fn profile(&mut self, query: &Query, largest: u64) -> (Status, u64) {
        let Question::Eval(strategy, goal) = query.question else { return (Status::Error, 0) };
        let limits = askable(&self.limits);
        let strategy = if strategy == Strategy::Cbv { Strategy::Cbv } else { Strategy::Cbn };
        let options = Options { strategy, goal, fuel: query.fuel, limits };
        let mut fired = Fired::default();
        let linear = query.term.linear(Encoding::Paper, &limits);
        let (status, steps) = match linear.map(|it| run_machine(&it, &options, largest, &mut fired))
        {
            Ok(ended) if query.calculus != Calculus::Pcf => ended,
            _ => {
                let own = Method::within(&limits).ask(query);
                (own.status, own.steps.unwrap_or_default())
            }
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
            Err(halt) => break Answer::of_halt(halt, &options.limits).status,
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
