//! Testing an implementation, ours or another, on random terms and on stored cases (`docs/fuzzing.md`).
//!
//! A case is drawn or comes from the store, is put to the subject, and is judged. If it fails it is
//! shrunk and traced to a suspect, and in any event it is reported. `run` takes each case through those stages.

mod clues;
pub mod draw;
pub mod judge;
pub mod profile;
pub mod report;
pub mod ruling;
pub mod run;
pub mod settings;
pub mod shrink;
mod signature;
mod steps;
pub mod store;
pub mod subject;
mod suspect;
