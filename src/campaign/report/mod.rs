//! What a run found.

mod census;
pub mod groups;
pub mod junit;
pub mod lots;
pub mod merge;
pub mod summary;
mod text;
