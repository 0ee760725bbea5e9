//! The steps of a reduction, counted against its fuel and its limits.

use crate::base::limits::Limits;
use crate::eval::gauge::Gauge;
use crate::eval::outcome::{Halt, Rule, Steps};
use crate::relax::Relaxed;
use crate::term::Term;

pub struct Meter {
    pub steps: Steps,
    pub fuel: u64,
    pub relax: Relaxed,
    gauge: Gauge,
}

impl Meter {
    pub fn start(fuel: u64, relax: Relaxed, limits: &Limits) -> Self {
        Self { steps: Steps::default(), fuel, relax, gauge: Gauge::start(limits) }
    }

    /// Charges for a look at one node, by a caller that holds `cells` of memory besides terms.
    #[inline]
    pub fn look(&mut self, cells: usize) -> Result<(), Halt> {
        self.gauge.visit(1);
        self.gauge.check(self.steps.total(), cells)
    }

    /// Contracts `term` in place if it is a redex, and names the rule.
    #[inline]
    pub fn step(&mut self, term: &mut Term) -> Result<Option<Rule>, Halt> {
        let Some((rule, contractum)) = self.relax.contract(term) else { return Ok(None) };
        if self.steps.total() >= self.fuel {
            return Err(Halt::OutOfFuel);
        }
        self.steps.record(rule, 1);
        *term = contractum;
        Ok(Some(rule))
    }
}
