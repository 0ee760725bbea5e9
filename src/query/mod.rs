//! What can be asked about a term, and our answer. Every front end and campaign goes through here.

pub mod answer;
pub mod any_term;
pub mod crosscheck;
pub mod method;
pub mod question;
pub mod reader;
pub mod run;
