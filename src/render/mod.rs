//! Traces, derivations and graphs, as text, JSON, LaTeX, DOT and HTML (`docs/workbench.md`).

pub mod derivation;
pub mod dot;
pub mod folding;
pub mod graph;
pub mod indexed;
pub mod latex;
pub mod listing;
pub mod notation;
pub mod page;
pub mod typing;
