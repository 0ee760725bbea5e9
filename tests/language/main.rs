//! Reading, printing and typing the linear calculi, on good input and bad.

mod errors;
mod files;
mod limits;
mod mangled;
#[path = "../support/mod.rs"]
mod support;
mod syntax;
mod typing;
mod warnings;
