//! Taking every case through the stages.

pub mod conform;
pub mod conformance;
pub mod dialects;
mod first_check;
pub mod fuzz;
mod ledger;
pub mod plan;
mod schedule;
mod worker;
