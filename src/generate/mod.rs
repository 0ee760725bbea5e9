//! Random terms that are linear and typed by construction (`docs/generation.md`).

mod builder;
mod consumers;
mod draft;
pub mod enumerate;
pub mod even;
mod expand;
pub mod fragment;
mod generator;
mod idioms;
mod large;
mod laziness;
mod near_miss;
mod ordinary;
mod recursors;
mod redexes;
mod resource;
mod schema;
mod search;
pub mod shrink;
mod sites;
mod special;
pub mod swarm;

pub use generator::{DEFAULT_SIZE, FUEL, Generator, NODES_PER_SIZE};
pub use ordinary::random_type;
