//! What a run found.

mod census;
pub mod findings;
pub mod groups;
pub mod junit;
pub mod merge;
pub mod summary;
mod text;
