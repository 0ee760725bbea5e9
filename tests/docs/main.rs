//! The manual and the example programs, run as tests.

mod pages;
mod structure;
#[path = "../support/mod.rs"]
mod support;
mod transcript;
