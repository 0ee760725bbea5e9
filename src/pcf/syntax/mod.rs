//! Parsing and printing PCF, as text and as tokens.

mod advice;
pub mod parser;
pub mod printer;
pub mod tokens;
pub mod tree;
