//! Running numbered cases on several threads, with a result that does not depend on their number.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::claims::language::Language;
use crate::claims::options::CheckOptions;
use crate::claims::verdict::Counts;
use crate::pcf::shrink::weight;

/// The cases whose endings are held at once.
const BATCH: u64 = 1 << 16;

/// The undecided cases that are kept for another try.
const MOST_KEPT: usize = 64;

/// How one instance of a claim ends, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ending {
    Held,
    /// A premise was false.
    Excluded,
    /// The conclusion is false, and a premise `f ~ g` was true on all the arguments that were tried.
    Suspect,
    Undecided,
    Failed,
}

/// Identifies an instance, on any thread. Smaller instances come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    pub weight: (usize, u128),
    hash: u64,
}

impl Key {
    pub fn of<'t, T: Language + 't>(values: impl IntoIterator<Item = &'t T>) -> Self {
        let tokens: Vec<_> = values.into_iter().flat_map(|value| value.tokens().0).collect();
        let mut hasher = DefaultHasher::new();
        tokens.hash(&mut hasher);
        Self { weight: weight(&tokens), hash: hasher.finish() }
    }
}

pub struct Case {
    pub instance: Key,
    pub ending: Ending,
    /// The instance that was drawn, if it had a false premise and was changed into this one.
    pub drawn: Option<Key>,
}

/// The cases of a claim, when none failed.
#[derive(Default)]
pub struct Tally {
    pub counts: Counts,
    /// The numbers of some undecided cases: the suspect ones, then the others, each smallest first.
    pub open: Vec<(Ending, (usize, u128), u64)>,
}

impl Counts {
    pub(super) fn add(&mut self, ending: Ending) {
        match ending {
            Ending::Held => self.held += 1,
            Ending::Excluded => self.excluded += 1,
            Ending::Suspect | Ending::Undecided | Ending::Failed => self.undecided += 1,
        }
        self.suspect += u64::from(ending == Ending::Suspect);
    }
}

/// Counts the distinct instances among `cases` cases, or gives the first case that fails. Terms stay
/// on their thread, so each thread calls `prepare` for a tester of its own.
pub fn run<T: FnMut(u64) -> Case>(
    cases: u64,
    options: &CheckOptions,
    prepare: impl Fn() -> T + Sync,
) -> Result<Tally, u64> {
    let (mut tally, mut seen) = (Tally::default(), HashSet::new());
    let starts =
        (0..cases).step_by(BATCH as usize).take_while(|_| !options.limits.is_interrupted());
    for start in starts {
        for (index, case) in batch(start..cases.min(start.saturating_add(BATCH)), options, &prepare)
        {
            if case.ending == Ending::Failed {
                return Err(index);
            } else if seen.insert(case.instance.hash) {
                tally.counts.add(case.ending);
                if matches!(case.ending, Ending::Suspect | Ending::Undecided) {
                    tally.open.push((case.ending, case.instance.weight, index));
                }
            } else if case.drawn.is_some_and(|drawn| seen.insert(drawn.hash)) {
                tally.counts.add(Ending::Excluded);
            }
        }
        tally.open.sort_unstable();
        tally.open.truncate(MOST_KEPT);
    }
    Ok(tally)
}

/// The cases of these numbers, in order. Any after one that fails may be missing.
fn batch<T: FnMut(u64) -> Case>(
    indices: Range<u64>,
    options: &CheckOptions,
    prepare: &(impl Fn() -> T + Sync),
) -> Vec<(u64, Case)> {
    let (next, end) = (AtomicU64::new(indices.start), AtomicU64::new(indices.end));
    let done = Mutex::new(Vec::new());
    let work = || {
        let mut test = prepare();
        while let index = next.fetch_add(1, Relaxed)
            && index < end.load(Relaxed)
            && !options.limits.is_interrupted()
        {
            let case = test(index);
            if case.ending == Ending::Failed {
                end.fetch_min(index, Relaxed);
            }
            done.lock().expect("no holder panics").push((index, case));
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..(indices.end - indices.start).min(options.jobs as u64) {
            // If the system has no more threads to give, those that there are do the work.
            if std::thread::Builder::new().spawn_scoped(scope, work).is_err() {
                break;
            }
        }
        work();
    });
    let mut done = done.into_inner().expect("no holder panics");
    done.sort_unstable_by_key(|(index, _)| *index);
    done
}
