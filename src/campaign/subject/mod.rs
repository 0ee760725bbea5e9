//! The implementation under test: our evaluators, a Rust value, a process, or a command that
//! runs once for each case.

mod adapter;
pub mod evaluators;
mod group;
pub mod interface;
pub mod launch;
pub mod one_shot;
mod pipes;
mod process;

use crate::base::limits::Limits;

/// The program that `launch` describes.
pub fn launched<'a>(
    launch: &'a launch::Launch,
    limits: &Limits,
) -> Box<dyn interface::Subject + 'a> {
    match &launch.dialect {
        None => Box::new(adapter::Adapter::new(launch, limits)),
        Some(dialect) => Box::new(one_shot::OneShot::new(launch, dialect, limits)),
    }
}
