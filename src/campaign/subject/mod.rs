//! The implementation under test: our evaluators, a Rust value or a process.

pub mod adapter;
pub mod evaluators;
mod group;
pub mod interface;
mod process;
