//! Taking every case through the stages.

pub mod conform;
pub mod conformance;
pub mod fuzz;
pub mod schedule;
