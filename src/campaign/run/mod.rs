//! Taking every case through the stages.

pub mod conform;
pub mod conformance;
pub mod fuzz;
mod ledger;
pub mod plan;
pub mod schedule;
