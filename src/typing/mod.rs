//! Linearity and principal types (`spec/typing.md`).

pub mod closed_construction;
pub mod context;
pub mod fault;
pub mod infer;
pub mod linearity;
pub mod types;
pub mod unify;
