//! Answering and asking the protocol of `oracle/protocol.md`.

pub mod response;
