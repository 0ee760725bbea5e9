//! The random cases of a campaign, and what they are like.

pub mod dealer;
mod distinct;
pub mod distribution;
pub mod orders;
mod own;
