//! What every other module shares.

pub mod calculus;
pub mod error;
pub mod limits;
pub mod named;
pub mod random;
pub mod stack;
