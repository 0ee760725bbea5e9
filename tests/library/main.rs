//! The library as a user's crate sees it.

mod released;
