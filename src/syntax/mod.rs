//! Parsing and printing the linear calculi (`spec/syntax.md`).

pub mod advice;
pub mod binder_names;
pub mod claim;
pub mod claim_parser;
pub mod cursor;
mod italics;
pub mod layout;
pub mod lexer;
pub mod parser;
pub mod prelude;
pub mod printer;
pub mod scope;
pub mod source;
pub mod spans;
pub mod type_parser;
pub mod warnings;
