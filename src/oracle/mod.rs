//! The JSON protocol between `lrec` and other implementations (`oracle/protocol.md`), and our server.

pub mod convert;
pub mod lenient;
pub mod lines;
pub mod message;
pub mod reference;
pub mod request;
pub mod response;
pub mod serve;
