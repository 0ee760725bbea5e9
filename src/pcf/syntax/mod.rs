//! From text and tokens to terms and back.

mod advice;
pub mod binders;
pub mod parser;
pub mod printer;
mod terms;
pub mod tokens;
pub mod tree;
