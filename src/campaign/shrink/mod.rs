//! Making a failure small.

mod candidates;
pub mod confirm;
pub mod shrinker;
