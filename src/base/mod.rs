//! Errors, limits, random numbers and other small tools that every other module uses.

pub mod calculus;
pub mod construct;
pub mod error;
pub mod hash;
pub mod limits;
pub mod named;
pub mod random;
pub mod scale;
pub mod shell;
pub mod stack;
pub mod text;
