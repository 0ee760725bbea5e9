//! Shrinking against another implementation, whose faults may depend on time or on earlier requests.

use std::time::{Duration, Instant};

use super::shrinker::Shrinker;
use crate::campaign::judge::examiner::Examiner;
use crate::campaign::ruling::{Failure, Ruling, Shrunk};
use crate::campaign::subject::interface::Subject;

impl<S: Subject> Examiner<S> {
    /// A smaller failure of the same kind, which a new process shows on its first request.
    pub fn shrink(&mut self, original: Failure, time: Duration, closed: bool) -> Failure {
        if time.is_zero() {
            return original;
        }
        let (start, compare) = (Instant::now(), original.compare);
        // In a hurry, a slow answer can be taken for a hang. Then the result does not recur.
        for hurried in [true, false] {
            let shrinker =
                Shrinker::new(time.saturating_sub(start.elapsed()), closed, &self.limits);
            self.subject.hurry(hurried);
            // Shrinking a fault that earlier requests caused would follow noise.
            let is_sound = !original.kind.ends_process() || self.recurs(&original);
            let smaller = is_sound.then(|| shrinker.run(&original, |it| self.examine(it, compare)));
            self.subject.hurry(false);
            if let Some(smaller) = smaller.filter(|smaller| self.recurs(smaller)) {
                return smaller;
            } else if !self.recurs(&original) {
                return Failure { shrunk: Shrunk::Unrepeatable, ..original };
            }
        }
        original
    }

    /// After Ctrl-C there is no telling, and what was found stands.
    fn recurs(&mut self, failure: &Failure) -> bool {
        self.subject.restart();
        if self.limits.is_interrupted() {
            return true;
        }
        match self.examine_stored(&failure.request, &failure.expected, failure.compare) {
            Ruling::Fail(again) => failure.is_like(&again),
            _ => self.limits.is_interrupted(),
        }
    }
}
