//! Reading, printing and typing the linear calculi, on good input and bad.

mod errors;
mod files;
mod limits;
mod mangled;
mod syntax;
mod typing;
mod warnings;
