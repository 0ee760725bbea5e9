//! What every other module shares.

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
