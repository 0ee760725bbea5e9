//! What a run found.

pub mod junit;
pub mod merge;
pub mod summary;
mod text;
