//! Large cases: which quantity each stretches and how far, and holding it to what is fair to ask.

use super::dealer::{Dealer, Drawn, LARGEST_TERM};
use super::extent;
use super::rehearsal::rehearse;
use crate::base::calculus::Calculus;
use crate::base::random::Rng;
use crate::base::scale::{Quantity, Scale};
use crate::campaign::settings::Settings;
use crate::eval::options::Strategy;
use crate::generate::even::EvenChoices;
use crate::generate::{DEFAULT_SIZE, FUEL};
use crate::query::answer::Status;
use crate::query::question::{Query, Question};
use crate::typing::types::Type;

/// Each quantity with its weight. A case that stretches none is a mix of many forms.
const STRETCHES: [(usize, Option<Quantity>); 11] = [
    (34, None),
    (16, Some(Quantity::Literal)),
    (9, Some(Quantity::Number)),
    (6, Some(Quantity::Depth)),
    (6, Some(Quantity::Turns)),
    (6, Some(Quantity::Parameters)),
    (5, Some(Quantity::Operands)),
    (6, Some(Quantity::Captured)),
    (3, Some(Quantity::Distance)),
    (4, Some(Quantity::Branch)),
    (5, Some(Quantity::Nesting)),
];

/// Just past 16 bits. The numbers of the linear calculi are unary, and an implementation may build them so.
const LINEAR_LITERAL: u64 = 70_000;

/// The literal that a unary numeral can be and leave most of the nesting to the program.
const UNARY_LITERAL: u64 = 17;

/// The levels of nesting that are kept for what surrounds the stretched part and lies inside it.
const SPARE_NESTING: u64 = 16;

/// Whoever sets a smaller size than this wants no large case.
const LEAST_SIZE: usize = 5;

const ATTEMPTS: u32 = 16;

impl Dealer<'_> {
    /// Case `index` as a large evaluation that ends, for a `share` in 1,000 of the cases.
    pub fn large(
        &self,
        index: u64,
        share: usize,
        even: &mut EvenChoices,
        evaluation: &Question,
    ) -> Option<Drawn> {
        let Settings { seed, size, fuel, ref selection, .. } = *self.settings;
        let is_large = *even.weighted(&[(share, true), (1_000 - share, false)]);
        if !is_large || size < LEAST_SIZE || selection.ty().is_some_and(|ty| ty != Type::nat()) {
            return None;
        }
        let (rng, fuel) = (&mut Rng::for_case(seed, index), fuel.min(FUEL));
        // Ceilings rise with the index. So the first failure is a small one, and an implementation
        // that is slow or counts in unary first times out near its own limit.
        let factor = self.ambition.fuel_factor.min(index.saturating_mul(3).saturating_add(16));
        let most_steps =
            fuel.saturating_mul(factor).saturating_mul(size as u64) / DEFAULT_SIZE as u64;
        let by_name = !matches!(evaluation, Question::Eval(Strategy::Cbv, _));
        let quantity = *even.weighted(&STRETCHES);
        let mut scale = self.scale(index, quantity, most_steps, by_name, rng);
        for attempt in 1..=ATTEMPTS {
            let fuel = self.steps_for(&scale).saturating_add(20 * fuel).min(most_steps);
            let term = self.supply.large(scale, rng)?;
            let written = extent::of(&term, selection.unary);
            if written[Quantity::Nesting] <= self.bounds.nesting && self.bounds.can_write(&term) {
                let query = Query { fuel, ..self.settings.query(evaluation.clone(), term) };
                let (run, ours) = rehearse(&query, LARGEST_TERM, &self.limits)?;
                if run.status == Status::Value
                    && run.extent[Quantity::Number] <= self.limits.numeral
                {
                    let query = query.with_fuel(fuel.max(self.settings.fuel));
                    return Some(Drawn::rehearsed(query, run, ours));
                }
            }
            scale.size -= scale.size.div_ceil(5);
            if let Some((_, amount)) =
                scale.stretch.as_mut().filter(|_| attempt >= 4 && attempt % 2 == 0)
            {
                *amount -= *amount / 3;
            }
        }
        None
    }

    /// The steps that the stretched part may take.
    fn steps_for(&self, scale: &Scale) -> u64 {
        let Some((quantity, amount)) = scale.stretch else { return 0 };
        amount.saturating_mul(match quantity {
            Quantity::Literal => 0,
            Quantity::Number | Quantity::Depth | Quantity::Turns
                if self.is_quadratic(scale.by_name) =>
            {
                amount.saturating_mul(2)
            }
            Quantity::Number => 30,
            Quantity::Depth | Quantity::Turns => 60,
            Quantity::Branch => 10,
            Quantity::Parameters | Quantity::Operands | Quantity::Captured => 800,
            Quantity::Distance | Quantity::Nesting => 800,
        })
    }

    /// By name, PCF's counter is a chain of `pred` that each turn evaluates anew.
    fn is_quadratic(&self, by_name: bool) -> bool {
        by_name && self.settings.calculus == Calculus::Pcf
    }

    fn scale(
        &self,
        index: u64,
        quantity: Option<Quantity>,
        steps: u64,
        by_name: bool,
        rng: &mut Rng,
    ) -> Scale {
        let Settings { calculus, size, ref selection, .. } = *self.settings;
        let literal = match calculus {
            _ if selection.unary => UNARY_LITERAL,
            Calculus::Pcf => LINEAR_LITERAL.saturating_mul(1 << (index / 24).min(46)),
            Calculus::L | Calculus::Lrec | Calculus::Lmu => LINEAR_LITERAL,
        };
        // A sum may start from the largest literal.
        let literal =
            literal.min(self.ambition.literal).min(self.limits.numeral - self.limits.numeral / 16);
        let nesting = (self.bounds.nesting - SPARE_NESTING).min(size as u64 * 3);
        let counted = if self.is_quadratic(by_name) { (steps / 2).isqrt() } else { steps / 13 };
        let most = |quantity| match quantity {
            Quantity::Literal => literal,
            Quantity::Number | Quantity::Depth | Quantity::Turns => {
                counted.min(self.limits.numeral)
            }
            // A `let` binds two variables.
            Quantity::Distance if calculus != Calculus::Pcf => 2 * nesting,
            Quantity::Branch => (size as u64 * 200).min(steps / 8),
            Quantity::Parameters | Quantity::Operands | Quantity::Captured => nesting,
            Quantity::Distance | Quantity::Nesting => nesting,
        };
        let stretch = quantity.map(|quantity| {
            // Any program has a short branch.
            let draws = if quantity == Quantity::Branch { 3 } else { 1 };
            (quantity, (0..draws).map(|_| rng.long_tail(most(quantity))).fold(0, u64::max))
        });
        let size = match quantity {
            None | Some(Quantity::Literal) => {
                size / 2 + rng.below(self.ambition.size_factor * size)
            }
            Some(_) => rng.below(size + 1),
        };
        Scale { size, stretch, literal, nesting: nesting as usize, by_name }
    }
}
