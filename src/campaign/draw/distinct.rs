//! Counting distinct terms in bounded memory.

use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};

use crate::base::random::Rng;

/// The count is exact up to this many, and beyond it has a standard error under 1%.
const KEPT: usize = 1 << 14;

/// Hashes stay below 2^53, so that tools which read numbers as doubles keep them.
const BITS: u32 = 53;

/// The least hashes seen. They do not depend on the order of the terms, and shards' sets can be joined.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sample(BTreeSet<u64>);

impl Sample {
    pub fn record(&mut self, term: &impl Hash) {
        let mut mixer = Mixer(0);
        term.hash(&mut mixer);
        self.insert(mixer.finish() >> (u64::BITS - BITS));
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

/// A hash that does not depend on the platform's byte order or word size.
struct Mixer(u64);

impl Hasher for Mixer {
    fn write_u64(&mut self, word: u64) {
        self.0 = Rng::new(self.0 ^ word).next_u64();
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::{Token, Tokens};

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
