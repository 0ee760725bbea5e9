//! Running numbered cases on several threads, with a result that does not depend on their number.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::claims::options::CheckOptions;
use crate::claims::report::Counts;

/// How one case of a claim ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Held,
    /// A premise was false.
    Excluded,
    Undecided,
    Failed,
}

/// Counts the endings of `cases` cases, or gives the first that fails. Terms stay on their thread,
/// so each thread calls `prepare` for a tester of its own.
pub fn run<T: FnMut(u64) -> Ending>(
    cases: u64,
    options: &CheckOptions,
    prepare: impl Fn() -> T + Sync,
) -> Result<Counts, u64> {
    let (next, end) = (AtomicU64::new(0), AtomicU64::new(cases));
    let [held, excluded, undecided] = [0; 3].map(AtomicU64::new);
    let work = || {
        let mut test = prepare();
        while let index = next.fetch_add(1, Relaxed)
            && index < end.load(Relaxed)
            && !options.limits.is_interrupted()
        {
            match test(index) {
                Ending::Held => held.fetch_add(1, Relaxed),
                Ending::Excluded => excluded.fetch_add(1, Relaxed),
                Ending::Undecided => undecided.fetch_add(1, Relaxed),
                Ending::Failed => end.fetch_min(index, Relaxed),
            };
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..cases.min(options.jobs as u64) {
            // If the system has no more threads to give, those that there are do the work.
            if std::thread::Builder::new().spawn_scoped(scope, work).is_err() {
                break;
            }
        }
        work();
    });
    let [held, excluded, undecided] = [held, excluded, undecided].map(AtomicU64::into_inner);
    let end = end.into_inner();
    if end < cases { Err(end) } else { Ok(Counts { held, excluded, undecided }) }
}
