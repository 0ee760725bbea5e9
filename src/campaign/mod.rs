//! Testing an implementation, ours or another, on random terms and on stored cases (`docs/fuzzing.md`).

pub mod cases;
pub mod conform;
pub mod conformance;
pub mod draw;
mod examiner;
mod excerpt;
pub mod failure;
pub mod fuel;
pub mod fuzz;
mod internal;
mod judge;
mod pcf_tokens;
mod replay;
pub mod report;
pub mod schedule;
pub mod settings;
mod shrink;
pub mod stored;
pub mod subject;
