//! The paper's claims, tested as printed and as repaired (`proofs-notes.md`), and its encodings.

mod closed_construction;
mod compile_command;
mod documented;
mod erasing;
mod fixpoint;
mod minimisation;
mod pcf_evaluation;
mod reach;
mod recursive_functions;
mod recursor;
mod strategies;
mod system_l;
mod table;
mod terms;
mod translations;
