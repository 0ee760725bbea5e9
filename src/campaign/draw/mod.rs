//! The cases of a campaign, and what they are like.

mod ambition;
pub mod bounds;
pub mod dealer;
mod distinct;
pub mod distribution;
mod exhaustive;
mod extent;
mod large;
pub mod orders;
mod own;
mod rehearsal;
pub mod supply;
