//! From a program to what is asked about it.

pub mod crosscheck;
pub mod reader;
