//! The implementation under test: our evaluators, a Rust value, a process, or a command that
//! runs programs in a dialect.

mod adapter;
pub mod batches;
pub mod evaluators;
mod group;
pub mod interface;
pub mod launch;
mod one_shot;
mod pipes;
mod process;
pub mod turns;

use crate::base::limits::Limits;

/// The program that `launch` describes.
pub fn launched<'a>(
    launch: &'a launch::Launch,
    limits: &Limits,
) -> Box<dyn interface::Subject + 'a> {
    match &launch.dialect {
        None => Box::new(adapter::Adapter::new(launch, limits)),
        Some(dialect) => Box::new(batches::Batches::new(launch, dialect, limits)),
    }
}
