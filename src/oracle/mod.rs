//! The protocol of `oracle/protocol.md`, and the reference's answers to it.

pub mod convert;
pub mod lenient;
pub mod lines;
pub mod message;
pub mod reference;
pub mod request;
pub mod response;
pub mod serve;
