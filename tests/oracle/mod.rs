//! The protocol, and the campaigns that speak it.

#[cfg(unix)]
mod case_files;
mod closures;
mod crashes;
#[cfg(unix)]
mod faults;
mod fuzzing;
mod grouping;
mod judging;
mod mocks;
#[cfg(unix)]
mod patience;
mod relaxed;
mod reports;
mod serving;
mod shards;
mod shrinking;
mod unusual;
