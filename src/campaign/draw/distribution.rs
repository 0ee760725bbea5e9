//! What a campaign's terms were like.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::distinct::Sample;
use crate::base::construct::Construct;
use crate::base::scale::Quantity;
use crate::eval::machine::Transition;
use crate::eval::outcome::Rule;
use crate::query::answer::Status;
use crate::query::any_term::AnyTerm;

/// How often each of some things was met.
pub type Counts<K> = BTreeMap<K, u64>;

pub fn add<K: Ord>(counts: &mut Counts<K>, more: impl IntoIterator<Item = (K, u64)>) {
    for (key, count) in more {
        accrue(counts.entry(key).or_default(), count);
    }
}

/// Stored reports can hold any number, so sums saturate.
pub fn accrue(sum: &mut u64, more: u64) {
    *sum = sum.saturating_add(more);
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Histogram {
    pub count: u64,
    pub sum: u64,
    pub max: u64,
    /// By the least number of each bucket: 0, 1, 2, 4, 8 and so on.
    pub buckets: Counts<u64>,
}

impl Histogram {
    fn record(&mut self, value: u64) {
        self.count += 1;
        accrue(&mut self.sum, value);
        self.max = self.max.max(value);
        add(&mut self.buckets, [(value.checked_ilog2().map_or(0, |log| 1 << log), 1)]);
    }

    fn absorb(&mut self, other: Self) {
        accrue(&mut self.count, other.count);
        accrue(&mut self.sum, other.sum);
        self.max = self.max.max(other.max);
        add(&mut self.buckets, other.buckets);
    }
}

/// The machine transitions that one run fired.
#[derive(Clone, Copy, Default)]
pub struct Fired([bool; Transition::ALL.len()]);

impl Fired {
    pub fn record(&mut self, transition: Transition) {
        self.0[transition as usize] = true;
    }

    fn iter(&self) -> impl Iterator<Item = Transition> {
        Transition::ALL.iter().copied().filter(|&transition| self.0[transition as usize])
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Distribution {
    /// The nodes of each well-typed term.
    pub sizes: Histogram,
    /// How many of them use each construct.
    #[serde(default)]
    pub constructs: Counts<Construct>,
    pub distinct: u64,
    pub distinct_is_exact: bool,
    pub near_misses: u64,
    /// The steps of each evaluation that reached a value.
    pub steps: Histogram,
    /// The evaluations, of which the counts below are shares.
    pub evaluations: u64,
    pub outcomes: Counts<Status>,
    pub rules: Counts<Rule>,
    pub transitions: Counts<Transition>,
    /// The largest of each quantity in the evaluations that passed with a value.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub largest: BTreeMap<Quantity, u64>,
    /// Only a shard's report keeps it.
    #[serde(default, skip_serializing_if = "Sample::is_empty")]
    pub sample: Sample,
}

impl Distribution {
    pub fn record_term(&mut self, term: &AnyTerm) {
        add(&mut self.constructs, term.constructs().iter().map(|construct| (construct, 1)));
        if let AnyTerm::Linear(term) = term {
            self.sizes.record(term.size());
            return self.sample.record(term);
        }
        let tokens = term.tokens();
        self.sizes.record(tokens.0.len() as u64);
        self.sample.record(&tokens);
    }

    pub fn record_evaluation(&mut self, status: Status, steps: u64, fired: &Fired) {
        self.evaluations += 1;
        if status == Status::Value {
            self.steps.record(steps);
        }
        add(&mut self.outcomes, [(status, 1)]);
        // One strategy has at most one transition for each rule.
        add(&mut self.rules, fired.iter().filter_map(Transition::rule).map(|rule| (rule, 1)));
        add(&mut self.transitions, fired.iter().map(|transition| (transition, 1)));
    }

    pub fn record_largest(&mut self, amounts: impl IntoIterator<Item = (Quantity, u64)>) {
        for (quantity, amount) in amounts {
            let largest = self.largest.entry(quantity).or_default();
            *largest = amount.max(*largest);
        }
    }

    pub fn absorb(&mut self, other: Self) {
        self.record_largest(other.largest);
        self.sizes.absorb(other.sizes);
        add(&mut self.constructs, other.constructs);
        accrue(&mut self.near_misses, other.near_misses);
        self.steps.absorb(other.steps);
        accrue(&mut self.evaluations, other.evaluations);
        add(&mut self.outcomes, other.outcomes);
        add(&mut self.rules, other.rules);
        add(&mut self.transitions, other.transitions);
        self.sample.absorb(other.sample);
    }

    /// Works out the count of distinct terms, and lists what never fired.
    pub fn conclude(&mut self) {
        self.distinct = self.sample.count().min(self.sizes.count);
        self.distinct_is_exact = self.sample.is_exact();
        add(&mut self.rules, Rule::ALL.iter().map(|&rule| (rule, 0)));
        add(&mut self.transitions, Transition::ALL.iter().map(|&transition| (transition, 0)));
    }
}
