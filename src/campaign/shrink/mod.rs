//! Making a failure small.

mod candidates;
mod drift;
pub mod inquiry;
pub mod shrinker;
