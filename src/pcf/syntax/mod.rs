//! From text and tokens to terms and back.

mod advice;
pub mod parser;
pub mod printer;
pub mod tokens;
pub mod tree;
