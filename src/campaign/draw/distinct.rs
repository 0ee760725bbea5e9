//! Counting distinct terms in bounded memory.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::base::random::Rng;
use crate::base::text::fingerprint;
use crate::term::{Token, Tokens};

/// The count is exact up to this many, and beyond it has a standard error under 1%.
const KEPT: usize = 1 << 14;

/// Hashes stay below 2^53, so that tools which read numbers as doubles keep them.
const BITS: u32 = 53;

/// The least hashes seen. They do not depend on the order of the terms, and shards' sets can be joined.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sample(BTreeSet<u64>);

impl Sample {
    pub fn record(&mut self, term: &Tokens) {
        let bytes = term.0.iter().flat_map(|token| {
            let operand = match token {
                Token::Var(index) => u64::from(*index),
                Token::Num(n) => *n,
                Token::Free(name) => fingerprint(name.bytes()),
                _ => 0,
            };
            let length = 8 - operand.leading_zeros() as usize / 8;
            token.name().bytes().chain(operand.to_le_bytes().into_iter().take(length))
        });
        self.insert(Rng::new(fingerprint(bytes)).next_u64() >> (u64::BITS - BITS));
    }

    pub fn absorb(&mut self, other: Self) {
        other.0.into_iter().for_each(|hash| self.insert(hash));
    }

    fn insert(&mut self, hash: u64) {
        if self.is_exact() || self.0.last().is_some_and(|&greatest| hash < greatest) {
            self.0.insert(hash);
            if self.0.len() > KEPT + 1 {
                self.0.pop_last();
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_exact(&self) -> bool {
        self.0.len() <= KEPT
    }

    /// If `n` hashes are spread evenly, `KEPT` of them lie in the lowest `KEPT / n` of the range.
    pub fn count(&self) -> u64 {
        match self.0.last().filter(|_| !self.is_exact()) {
            Some(&greatest) => (((KEPT as u128) << BITS) / u128::from(greatest)) as u64,
            None => self.0.len() as u64,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample(numerals: impl Iterator<Item = u64>) -> Sample {
        let mut sample = Sample::default();
        numerals.for_each(|n| sample.record(&Tokens(vec![Token::S, Token::Num(n)])));
        sample
    }

    #[test]
    fn is_exact_for_few_terms_and_close_for_many() {
        assert_eq!(sample((0..3000).map(|n| n % 1000)).count(), 1000);
        let many = sample((0..400_000).map(|n| n % 200_000));
        assert!(many.count().abs_diff(200_000) < 5000, "{}", many.count());
        assert_eq!(many.0.len(), KEPT + 1);
    }

    #[test]
    fn joined_samples_are_the_sample_of_the_whole() {
        let mut joined = sample((0..50_000).step_by(2));
        joined.absorb(sample((1..50_000).step_by(2)));
        assert_eq!(joined, sample(0..50_000));
    }
}
