//! Keeping the other jobs idle, since the commands of two jobs may share a file or a port.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

#[derive(Default)]
pub struct Turns {
    lock: RwLock<()>,
    pub has_several_jobs: bool,
    /// Once jobs were seen to disturb each other, they take turns at every request.
    is_strict: AtomicBool,
}

/// The right to ask, beside other jobs or alone. It ends when it is dropped.
pub type Turn<'a> = (Option<RwLockReadGuard<'a, ()>>, Option<RwLockWriteGuard<'a, ()>>);

impl Turns {
    pub fn among(jobs: u64) -> Self {
        Self { has_several_jobs: jobs > 1, ..Self::default() }
    }

    pub fn take(&self, is_alone: bool) -> Turn<'_> {
        match is_alone || self.is_strict.load(Relaxed) {
            true => (None, Some(self.lock.write().unwrap_or_else(PoisonError::into_inner))),
            false => (Some(self.lock.read().unwrap_or_else(PoisonError::into_inner)), None),
        }
    }

    pub fn enforce(&self) {
        self.is_strict.store(true, Relaxed);
    }
}
