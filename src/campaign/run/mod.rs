//! Taking every case through the stages.

pub mod conform;
pub mod conformance;
pub mod dialects;
pub mod fuzz;
mod ledger;
pub mod plan;
pub mod schedule;
