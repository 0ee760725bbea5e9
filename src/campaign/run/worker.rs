//! What one job of a run does with the cases that it is handed.

use crate::campaign::draw::distribution::Distribution;
use crate::campaign::profile::Profile;
use crate::campaign::shrink::inquiry::Budget;
use crate::campaign::store::cases::Case;
use crate::campaign::verdict::{CaseVerdict, Failure};

pub trait Worker {
    /// Whether the cases go as far as `index`.
    fn has_case(&mut self, _index: u64) -> bool {
        true
    }

    /// How many cases it can best take at a time.
    fn batch(&self) -> usize {
        1
    }

    /// Rules on case `index`, and may get those `ahead` ready. The case has a profile if it was sent.
    fn check(&mut self, index: u64, ahead: &[u64]) -> (CaseVerdict, Option<Profile>);

    /// Rules once more on the case that has just failed, apart from all others.
    fn confirm(&mut self, failure: Failure) -> CaseVerdict {
        failure.into()
    }

    /// `failure` shrunk, then any different ones that were met on the way.
    fn follow_up(&mut self, failure: Failure, budget: Budget) -> Vec<Failure>;

    /// Learns the last word on the case that it checked last.
    fn settle(&mut self, _index: u64, _ruling: &CaseVerdict) {}

    /// Rules on a case of `--known`. A failure has its site, unless the case has a cause.
    fn recheck(&mut self, case: &Case) -> CaseVerdict;

    /// What the worker's cases were like.
    fn finish(self) -> Option<Distribution>;
}
