//! The protocol, and the campaigns that speak it.

#[cfg(unix)]
mod case_files;
#[cfg(unix)]
mod faults;
mod fuzzing;
mod judging;
mod mocks;
mod reports;
mod serving;
mod shards;
mod shrinking;
#[path = "../support/mod.rs"]
mod support;
