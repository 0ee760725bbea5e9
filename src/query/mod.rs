//! Typed questions about a term, and the code that answers them. Every front end and campaign uses it.

pub mod answer;
pub mod any_term;
pub mod crosscheck;
pub mod method;
pub mod question;
pub mod reader;
pub mod run;
