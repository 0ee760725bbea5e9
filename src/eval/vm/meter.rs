//! Counting steps and checking limits, at the price of one decrement for most steps.

use crate::eval::gauge::{CELL_BYTES, Gauge};
use crate::eval::options::Options;
use crate::eval::outcome::{Halt, Rule, Steps};

/// The steps, or the nodes of work, from one check of the limits to the next.
const SLICE: u64 = 1024;

/// With no more MiB than this, every address and every count of owners fits in 32 bits.
pub const MOST_MEMORY: u64 = 8 << 10;

pub struct Meter {
    /// The steps that may be taken before [`Meter::refill`].
    pub allowed: u64,
    /// The steps taken or allowed.
    granted: u64,
    fuel: u64,
    /// The count of each rule but Beta, which is what remains of the total.
    by_rule: [u64; Rule::ALL.len()],
    unchecked_work: u64,
    gauge: Gauge,
}

impl Meter {
    pub fn new(options: &Options) -> Self {
        let mut limits = options.limits;
        limits.memory = limits.memory.min(MOST_MEMORY);
        Self {
            allowed: 0,
            granted: 0,
            fuel: options.fuel,
            by_rule: Default::default(),
            unchecked_work: 0,
            gauge: Gauge::start(&limits),
        }
    }

    /// Counts a step that is allowed.
    #[inline(always)]
    pub fn record(&mut self, rule: Rule) {
        self.allowed -= 1;
        if rule != Rule::Beta {
            self.by_rule[rule as usize] += 1;
        }
    }

    /// Allows more steps to an evaluation that holds `bytes`.
    pub fn refill(&mut self, bytes: usize) -> Result<(), Halt> {
        if self.granted == self.fuel {
            return Err(Halt::OutOfFuel);
        }
        self.check(bytes)?;
        self.allowed = SLICE.min(self.fuel - self.granted);
        self.granted += self.allowed;
        Ok(())
    }

    /// Charges for work that is no step.
    #[inline]
    pub fn charge(&mut self, nodes: usize, bytes: usize) -> Result<(), Halt> {
        self.note(nodes);
        if self.unchecked_work < SLICE { Ok(()) } else { self.check(bytes) }
    }

    /// The same, where a check is sure to follow.
    #[inline(always)]
    pub fn note(&mut self, nodes: usize) {
        self.unchecked_work += nodes as u64;
    }

    pub fn check(&mut self, bytes: usize) -> Result<(), Halt> {
        self.gauge.visit(std::mem::take(&mut self.unchecked_work));
        self.gauge.check(self.granted - self.allowed, bytes / CELL_BYTES as usize)
    }

    pub fn steps(&self) -> Steps {
        let mut steps = Steps::default();
        for (&rule, count) in Rule::ALL.iter().zip(self.by_rule) {
            steps.record(rule, count);
        }
        steps.record(Rule::Beta, self.granted - self.allowed - steps.total());
        steps
    }
}
