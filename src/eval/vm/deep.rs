//! The goal `deep`. Successors are only counted, as they are entered; pairs are taken apart here.

use std::mem;

use super::Abort;
use super::heap::Layout;
use super::state::{OpenPair, Vm};
use super::value::Value;

impl Vm<'_> {
    pub fn evaluate_deeply(&mut self, mut next: Value) -> Result<Value, Abort> {
        loop {
            let value = self.evaluate(next)?;
            let successors = mem::take(&mut self.successors);
            self.charge(1)?;
            if let Some(at) = value.as_cell().filter(|&at| self.heap[at].layout == Layout::Pair) {
                let [left, right] = self.heap.open(at);
                self.open_pairs.push(OpenPair { successors, other: right, is_left_done: false });
                next = left;
                continue;
            }
            let mut done = self.heap.successors(successors, value);
            while let Some(pair) = self.open_pairs.pop_if(|pair| pair.is_left_done) {
                let built = self.heap.pair(pair.other, done);
                done = self.heap.successors(pair.successors, built);
            }
            let Some(pair) = self.open_pairs.last_mut() else { return Ok(done) };
            pair.is_left_done = true;
            next = mem::replace(&mut pair.other, done);
        }
    }
}
