//! The cases of a campaign. Each depends on the settings and its index alone.
//!
//! Its term comes from the stream that `gen` uses for that index, and all else from a second one.

use super::ambition::Ambition;
use super::bounds::{Bounds, ends};
use super::distribution::Distribution;
use super::exhaustive::Exhaustive;
use super::extent;
use super::orders::steps_in_any_order;
use super::rehearsal::{Rehearsal, rehearse};
use super::supply::{Sort, Supply};
use crate::base::calculus::Calculus;
use crate::base::error::{Error, usage};
use crate::base::limits::Limits;
use crate::base::random::Rng;
use crate::campaign::settings::{Compare, Settings};
use crate::eval::options::{Goal, Strategy};
use crate::eval::rewriter::{redexes, reduce_at};
use crate::generate::even::EvenChoices;
use crate::generate::shrink;
use crate::query::answer::{Answer, Status};
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query, Question};
use crate::typing::infer::has_type;
use crate::typing::linearity;

/// An implementation without sharing takes time in proportion to a term's size at every step. So
/// a case's fuel ends where its term grows past this many nodes.
pub const LARGEST_TERM: u64 = 50_000;

/// The fuel for reducing a term in any order, where some order may never end.
const CAUTIOUS_FUEL: u64 = 20;

/// A case, with what drawing it has found out.
pub struct Drawn {
    pub query: Query,
    /// Our answer, under [askable](super::orders::askable) limits, if it is known already.
    pub ours: Option<Answer>,
    pub(super) rehearsal: Option<Rehearsal>,
    /// Whether the term is typed, and how many near misses the case has.
    pub(super) is_typed: bool,
    pub(super) near_misses: u64,
}

impl From<Query> for Drawn {
    fn from(query: Query) -> Self {
        Self { query, ours: None, rehearsal: None, is_typed: true, near_misses: 0 }
    }
}

impl Drawn {
    pub(super) fn rehearsed(query: Query, rehearsal: Rehearsal, ours: Option<Answer>) -> Self {
        Self { ours, rehearsal: Some(rehearsal), ..Self::from(query) }
    }
}

pub struct Dealer<'a> {
    pub(super) settings: &'a Settings,
    pub(super) limits: Limits,
    pub(super) supply: Supply,
    pub(super) ambition: Ambition,
    pub(super) bounds: Bounds,
    /// What an exhaustive campaign asks about each term.
    ops: Vec<Op>,
    exhaustive: Option<Exhaustive<'a>>,
    pub distribution: Distribution,
}

impl<'a> Dealer<'a> {
    /// For settings that have passed their check.
    pub fn new(settings: &'a Settings, limits: &Limits) -> Self {
        let (supply, distribution) = (Supply::new(settings), Distribution::default());
        let ops = settings.weighted_ops().into_iter().map(|(_, op)| op).collect();
        let bounds = Bounds::of(settings, limits);
        Self {
            settings,
            limits: *limits,
            supply,
            ambition: Ambition::of(settings),
            bounds,
            ops,
            exhaustive: None,
            distribution,
        }
    }

    /// Refuses settings that leave no case to draw.
    pub fn check(settings: &Settings, limits: &Limits) -> Result<(), Error> {
        settings.check(limits)?;
        match settings.exhaustive {
            Some(largest) if !Dealer::new(settings, limits).has_case(0) => Err(usage(format!(
                "none of the terms asked for is within --exhaustive {largest}; try a larger size"
            ))),
            _ => Ok(()),
        }
    }

    /// A dealer for our own evaluators, who are only asked to evaluate.
    pub fn own(settings: &'a Settings, limits: &Limits) -> Self {
        Self { ops: vec![Op::Eval], ambition: Ambition::OWN, ..Self::new(settings, limits) }
    }

    /// Whether there is a case `index`. Only an exhaustive campaign has a last one.
    pub fn has_case(&mut self, index: u64) -> bool {
        self.settings.exhaustive.is_none() || self.enumerated(index).is_some()
    }

    /// Case `index`, for another implementation.
    pub fn case(&mut self, index: u64) -> Drawn {
        let (evaluation, mut choices) = self.evaluation(index);
        if let Some(query) = self.enumerated(index) {
            return self.fuelled(query, &mut choices);
        }
        let mut even = EvenChoices::for_case(self.settings.seed, index);
        let op = *even.weighted(&self.settings.weighted_ops());
        let is_linear = self.settings.calculus != Calculus::Pcf;
        let share = match op {
            Op::Eval => self.ambition.share,
            Op::Type | Op::Normalize if is_linear => Ambition::OWN.share,
            Op::Type | Op::Normalize | Op::Equal | Op::Compile => 0,
        };
        if let Some(large) = self.large(index, share, &mut even, &evaluation) {
            let question = match op {
                Op::Eval => return large,
                Op::Type => Question::Type,
                Op::Normalize | Op::Equal | Op::Compile => Question::Normalize,
            };
            let query = self.settings.query(question, large.query.term);
            if self.bounds.admits(&query) {
                return self.fuelled(query, &mut choices);
            }
        }
        let sort = self.sort(op, even);
        let query = self.draw(index, sort, |term| match op {
            Op::Eval if matches!(sort, Sort::LoopingOperand(_)) => {
                Question::Eval(Strategy::Cbn, Goal::Whnf)
            }
            Op::Eval => evaluation.clone(),
            Op::Type => Question::Type,
            Op::Normalize => Question::Normalize,
            Op::Equal => Question::Equal(self.relative(term, &mut choices)),
            Op::Compile => self.settings.compilation(),
        });
        match sort {
            Sort::NearMiss(_) => Drawn { is_typed: false, near_misses: 1, ..Drawn::from(query) },
            _ => self.fuelled(query, &mut choices),
        }
    }

    /// Adds a case to the distribution. What it evaluates counts only if it `passed`.
    pub fn record(&mut self, drawn: &Drawn, passed: bool) {
        self.distribution.near_misses += drawn.near_misses;
        if drawn.is_typed {
            self.distribution.record_term(&drawn.query.term);
        }
        let Some(run) = drawn.rehearsal.as_ref().filter(|_| passed) else { return };
        self.distribution.record_evaluation(run.status, run.steps, &run.fired);
        if run.status == Status::Value {
            let written = extent::of(&drawn.query.term, false);
            self.distribution.record_largest(written.join(run.extent).amounts());
        }
    }

    /// The evaluation that case `index` would ask for, and its further choices.
    pub(super) fn evaluation(&self, index: u64) -> (Question, Rng) {
        let Settings { seed, calculus, strategy, goal, .. } = *self.settings;
        let mut choices = Rng::for_case(!seed, index);
        let by_value = choices.chance(50) && calculus != Calculus::Pcf;
        let strategy = strategy.unwrap_or(if by_value { Strategy::Cbv } else { Strategy::Cbn });
        let goal = goal.unwrap_or(*choices.pick(&[Goal::Deep, Goal::Deep, Goal::Whnf]));
        (Question::Eval(strategy, goal), choices)
    }

    /// Case `index` of an exhaustive campaign, before its fuel is set.
    pub fn enumerated(&mut self, index: u64) -> Option<Query> {
        let largest = self.settings.exhaustive?;
        self.exhaustive.take_if(|all| all.has_passed(index));
        let start = || Exhaustive::new(self.settings, largest, self.ops.clone(), &self.limits);
        self.exhaustive.get_or_insert_with(start).case(index).cloned()
    }

    fn sort(&self, op: Op, mut even: EvenChoices) -> Sort {
        let Settings { open, closed_construction, calculus, .. } = *self.settings;
        // A near miss has no type, so it is of no type that was asked for.
        let may_miss = op == Op::Type && self.settings.selection.ty.is_none();
        let mut chance = |percent| *even.weighted(&[(percent, true), (100 - percent, false)]);
        match op {
            _ if may_miss && chance(60) => Sort::NearMiss(even),
            Op::Eval if self.may_send_loops() && chance(4) => Sort::LoopingOperand(even),
            Op::Eval => Sort::Ordinary,
            _ if open && chance(50) => match chance(60) {
                true => Sort::Open,
                false => Sort::Named(even),
            },
            Op::Type if !closed_construction && chance(35) => Sort::BareRule(even),
            Op::Compile if calculus == Calculus::Pcf && chance(30) => Sort::Tiny,
            Op::Normalize if chance(15) => Sort::OpenOperand(even),
            Op::Type | Op::Normalize if chance(70) => Sort::Function,
            _ => Sort::Ordinary,
        }
    }

    /// Whether the flags admit a term of any type with a loop, evaluated by name to the first constructor.
    fn may_send_loops(&self) -> bool {
        let Settings { calculus, strategy, goal, ref selection, .. } = *self.settings;
        calculus != Calculus::L
            && strategy.is_none_or(|it| it == Strategy::Cbn)
            && goal.is_none_or(|it| it == Goal::Whnf)
            && selection.ty.is_none()
            && !selection.terminating
    }

    /// The term of case `index`, with the question that `ask` has about it.
    ///
    /// No generator can aim at just the terms that end. So if the case must end and does not,
    /// another is drawn, a little smaller; and at the least size, with more fuel.
    pub fn draw(
        &self,
        index: u64,
        mut sort: Sort,
        mut ask: impl FnMut(&AnyTerm) -> Question,
    ) -> Query {
        let Settings { seed, mut size, mut fuel, .. } = *self.settings;
        let must_end = self.settings.selection.terminating;
        let (open, rng) =
            (matches!(sort, Sort::Open | Sort::Named(_)), &mut Rng::for_case(seed, index));
        loop {
            let term = self.supply.term(sort, size, rng);
            let query = Query { open, fuel, ..self.settings.query(ask(&term), term) };
            let can_write = self.bounds.can_write(&query.term);
            if can_write && (!must_end || ends(&query, &self.limits))
                || self.limits.is_interrupted()
            {
                return query;
            }
            // A special sort may have no term that can be written.
            if !can_write && size == 0 && !matches!(sort, Sort::NearMiss(_)) {
                sort = Sort::Ordinary;
            }
            fuel = if size == 0 { fuel.saturating_add(fuel / 2 + 1) } else { fuel };
            size -= size.div_ceil(10);
        }
    }

    /// `query` with no more fuel than is fair to any implementation.
    fn fuelled(&self, query: Query, choices: &mut Rng) -> Drawn {
        let fuel_for = |term: &AnyTerm| match term {
            AnyTerm::Linear(term)
                if steps_in_any_order(term, query.fuel, query.relax, &self.limits).is_none() =>
            {
                query.fuel.min(CAUTIOUS_FUEL)
            }
            _ => query.fuel,
        };
        let Some((rehearsal, ours)) = rehearse(&query, LARGEST_TERM, &self.limits) else {
            return Drawn::from(query.with_fuel(match &query.question {
                Question::Normalize => fuel_for(&query.term),
                Question::Equal(other) => fuel_for(&query.term).min(fuel_for(other)),
                Question::Eval(..) | Question::Type | Question::Compile(..) => query.fuel,
            }));
        };
        let must_end = self.settings.selection.terminating;
        let fuel = match rehearsal.status {
            // Just enough fuel, or one step too little.
            Status::Value if self.settings.compare == Compare::Steps && choices.chance(20) => {
                rehearsal.steps.saturating_sub(u64::from(choices.chance(50) && !must_end))
            }
            Status::OutOfFuel if !must_end => rehearsal.steps,
            _ => query.fuel,
        };
        let ours = ours.filter(|_| fuel >= rehearsal.steps);
        let rehearsal = rehearsal.with_compiled(&query, &self.limits);
        Drawn::rehearsed(Query { fuel, ..query }, rehearsal, ours)
    }

    /// A term to compare `term` with: a reduct of it, or of a term that differs from it in one place.
    fn relative(&self, term: &AnyTerm, choices: &mut Rng) -> AnyTerm {
        let AnyTerm::Linear(term) = term else { return term.clone() };
        let is_selected =
            |other: &_| self.bounds.admits_term(&AnyTerm::Linear(Clone::clone(other)));
        let edits = shrink::edits(term).filter(|it| linearity::check(it).is_ok() && has_type(it));
        let altered = choices
            .chance(50)
            .then(|| edits.filter(is_selected).take(1 + choices.below(20)).last());
        let mut other = altered.flatten().unwrap_or_else(|| term.clone());
        for _ in 0..choices.below(6) {
            let redex = redexes(&other).take(1 + choices.below(8)).last();
            let reduct = redex.and_then(|(path, _)| reduce_at(&other, &path)).map(|step| step.1);
            other = reduct.filter(is_selected).unwrap_or(other);
        }
        other.into()
    }
}
