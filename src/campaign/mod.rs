//! Testing an implementation, ours or another, on random terms and on stored cases (`docs/fuzzing.md`).
//!
//! A case is drawn or comes from the store, is put to the subject, and is judged. If it fails, it is
//! shrunk and its cause is found. `run` takes each case through those stages, and reports on them.

pub mod cause;
pub mod draw;
pub mod judge;
pub mod profile;
pub mod report;
pub mod run;
pub mod settings;
pub mod shrink;
pub mod store;
pub mod subject;
pub mod verdict;
