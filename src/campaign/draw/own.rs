//! The cases of a campaign among our own evaluators.

use super::dealer::Dealer;
use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::eval::Evaluator;
use crate::eval::options::Options;
use crate::pcf::check::DirectRun;
use crate::pcf::generate::exercise;
use crate::query::answer::Status;
use crate::query::any_term::AnyTerm;
use crate::query::method::Method;
use crate::query::question::{Query, Question};

/// The share of cases that also try a near miss.
const NEAR_MISS_PERCENT: usize = 12;

/// The share of cases that also try just enough fuel, or one step too little.
const TIGHT_FUEL_PERCENT: usize = 6;

/// The rewriter takes time quadratic in the fuel on a term that grows, and would take up most of
/// a campaign. So most divergent cases get less fuel than this, and only this share gets all.
const SHORT_FUEL: usize = 64;
const WHOLE_FUEL_PERCENT: usize = 2;

/// In PCF, one case in so many is a program of the size that a course sets. Each takes as long as
/// some dozens of the others.
const EXERCISE_PERIOD: u64 = 250;

impl Dealer<'_> {
    /// The evaluation of case `index`, perhaps a near miss, and the choices that are left.
    pub fn own_case(&mut self, index: u64) -> (Query, Option<Query>, Rng) {
        let (question, mut choices) = self.evaluation(index);
        let term = match index % EXERCISE_PERIOD {
            last if last == EXERCISE_PERIOD - 1 && self.settings.calculus == Calculus::Pcf => {
                self.exercise(index)
            }
            _ => self.term(index, false),
        };
        let near_miss = choices.chance(NEAR_MISS_PERCENT).then(|| self.near_miss(index));
        (self.query(question, term), near_miss, choices)
    }

    fn exercise(&mut self, index: u64) -> AnyTerm {
        let program = exercise(&mut Rng::for_case(self.settings.seed, index));
        self.distribution.record_term(&program.tokens());
        program.into()
    }

    /// Adds the case to the distribution. Gives the fuel to check it with, and perhaps a second.
    pub fn own_fuels(&mut self, case: &Query, choices: &mut Rng) -> (u64, Option<u64>) {
        let fuel = case.fuel;
        if let (AnyTerm::Pcf(program), &Question::Eval(strategy, _)) = (&case.term, &case.question)
        {
            // PCF's own evaluator has a tenth of the fuel of the compiled terms.
            let options = Options::default().strategy(strategy).limits(self.limits);
            let direct = DirectRun::until_loop(program, &options.fuel(fuel.div_ceil(10)));
            let steps = direct.map_or(0, |direct| direct.outcome.steps);
            self.profile(&case.with_fuel(steps.max(SHORT_FUEL as u64)), u64::MAX);
            return (fuel, None);
        }
        let vm = Method { evaluator: Some(Evaluator::Vm), ..Method::within(&self.limits) };
        let may_cut = self.settings.short_divergence && !choices.chance(WHOLE_FUEL_PERCENT);
        match self.profile(case, u64::MAX) {
            (Status::Value, steps) if choices.chance(TIGHT_FUEL_PERCENT) => {
                (fuel, Some(steps.saturating_sub(choices.below(2) as u64)))
            }
            (Status::OutOfFuel, _) if may_cut && vm.ask(case).status == Status::OutOfFuel => {
                (fuel.min(choices.below(SHORT_FUEL) as u64), None)
            }
            _ => (fuel, None),
        }
    }
}
