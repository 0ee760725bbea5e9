//! Making a failure small.

mod candidates;
pub mod inquiry;
pub mod shrinker;
