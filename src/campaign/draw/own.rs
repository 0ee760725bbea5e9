//! The cases of a campaign among our own evaluators.

use super::dealer::{Dealer, Drawn};
use super::rehearsal::rehearse;
use super::supply::Sort;
use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::campaign::settings::Selection;
use crate::campaign::subject::evaluators::EarlierRun;
use crate::campaign::subject::interface::catch_panic;
use crate::eval::Evaluator;
use crate::eval::options::{Options, Strategy};
use crate::eval::outcome::Outcome;
use crate::generate::even::EvenChoices;
use crate::pcf::check::first_run;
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
    /// The evaluation of case `index`, and what else to check with it: the same on tight fuel, or
    /// a near miss. Last comes a run that the evaluation's check need not make again.
    pub fn own_case(&mut self, index: u64) -> (Drawn, Vec<Query>, Option<EarlierRun>) {
        let (question, mut choices) = self.evaluation(index);
        let (settings, mut others) = (self.settings, Vec::new());
        let is_exercise = settings.calculus == Calculus::Pcf
            && settings.selection == Selection::default()
            && index % EXERCISE_PERIOD == EXERCISE_PERIOD - 1;
        let query = match self.enumerated(index) {
            Some(query) => query,
            None if is_exercise => {
                let program = exercise(&mut Rng::for_case(settings.seed, index));
                Query::new(question, Calculus::Pcf, program).with_fuel(settings.fuel)
            }
            None => self.plain_evaluation(index, &question),
        };
        let may_miss = settings.exhaustive.is_none() && settings.selection.ty.is_none();
        if may_miss && choices.chance(NEAR_MISS_PERCENT) {
            let sort = Sort::NearMiss(EvenChoices::random(&mut choices));
            others.push(self.draw(index, sort, |_| Question::Type));
        }
        let near_misses = others.len() as u64;
        let mut drawn = Drawn { near_misses, ..Drawn::from(query) };
        let mut earlier = None;
        // If this panics, so will the check of the case, which reports it.
        let tight = catch_panic(|| self.set_own_fuel(&mut drawn, &mut earlier, &mut choices));
        others.extend(tight.unwrap_or(None).map(|fuel| drawn.query.with_fuel(fuel)));
        (drawn, others, earlier)
    }

    /// Case `index` as an ordinary or a large `evaluation`.
    pub fn plain_evaluation(&self, index: u64, evaluation: &Question) -> Query {
        let even = &mut EvenChoices::for_case(self.settings.seed, index);
        match self.large(index, self.ambition.share, even, evaluation) {
            Some(large) => large.query,
            None => self.draw(index, Sort::Ordinary, |_| evaluation.clone()),
        }
    }

    /// Rehearses the case and sets its fuel. Perhaps gives a second fuel to check it with.
    fn set_own_fuel(
        &self,
        drawn: &mut Drawn,
        earlier: &mut Option<EarlierRun>,
        choices: &mut Rng,
    ) -> Option<u64> {
        let case = &mut drawn.query;
        if let (AnyTerm::Pcf(program), &Question::Eval(strategy, _)) = (&case.term, &case.question)
        {
            let options = Options::default().strategy(strategy).limits(self.limits);
            let direct = first_run(program, &options.fuel(case.fuel)).ok()?;
            let brief = case.with_fuel(direct.outcome.steps.max(SHORT_FUEL as u64));
            drawn.rehearsal = Some(
                rehearse(&brief, u64::MAX, &self.limits)?.0.with_compiled(&brief, &self.limits),
            );
            *earlier = (strategy != Strategy::Cbv).then_some(EarlierRun::ByName(direct));
            return None;
        }
        let vm = Method { evaluator: Some(Evaluator::Vm), ..Method::within(&self.limits) };
        let may_cut = self.settings.short_divergence && !choices.chance(WHOLE_FUEL_PERCENT);
        let (rehearsal, ours) = rehearse(case, u64::MAX, &self.limits)?;
        if let Some(ours) = ours
            && let (Some(AnyTerm::Linear(value)), Some(steps)) = (ours.value(), ours.rules)
        {
            *earlier = Some(EarlierRun::Machine(Outcome { result: Ok(value.clone()), steps }));
        }
        let rehearsal = drawn.rehearsal.insert(rehearsal);
        match rehearsal.status {
            Status::Value if choices.chance(TIGHT_FUEL_PERCENT) => {
                return Some(rehearsal.steps.saturating_sub(choices.below(2) as u64));
            }
            Status::OutOfFuel if may_cut && vm.ask(case).status == Status::OutOfFuel => {
                case.fuel = case.fuel.min(choices.below(SHORT_FUEL) as u64);
            }
            _ => {}
        }
        None
    }
}
