//! Cases and reports in files (`docs/formats.md`).

pub mod cases;
pub mod corpus;
pub mod files;
pub mod folder;
pub mod saver;
