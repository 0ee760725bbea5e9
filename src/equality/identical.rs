//! Alpha-equivalence that remembers its answers.
//!
//! `==` unfolds shared subterms, and asking it at every level of a deep term is quadratic.

use std::collections::HashMap;

use crate::base::stack::grow;
use crate::term::Term;

/// Up to this size, comparing again is cheaper than remembering.
const SMALL: u64 = 64;

/// Answers by pair of addresses. Holding the terms keeps those from being reused.
#[derive(Default)]
pub struct Identical(HashMap<[usize; 2], (bool, [Term; 2])>);

impl Identical {
    pub fn test(&mut self, left: &Term, right: &Term) -> bool {
        let key = [left.address(), right.address()];
        if key[0] == key[1] {
            return true;
        }
        if left.size() != right.size() || !left.has_root_of(right) {
            return false;
        }
        if left.size() <= SMALL {
            return left == right;
        }
        if let Some((answer, _)) = self.0.get(&key) {
            return *answer;
        }
        let answer = grow(|| left.children().zip(right.children()).all(|(l, r)| self.test(l, r)));
        self.0.insert(key, (answer, [left.clone(), right.clone()]));
        answer
    }

    /// The number of answers held.
    pub fn held(&self) -> usize {
        self.0.len()
    }
}
