//! The manual and the example programs, run as tests.

mod pages;
mod structure;
mod transcript;
