//! What a run found.

mod census;
pub mod groups;
pub mod junit;
pub mod merge;
pub mod summary;
mod text;
