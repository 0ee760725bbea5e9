//! The library as a user's crate sees it, and the parts that stand behind it.

mod cached_facts;
mod derivations;
mod fragments;
mod generator;
mod large;
mod released;
mod research;
mod selection;
