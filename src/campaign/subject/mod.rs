//! The implementation under test: a process, or a Rust value.

pub mod adapter;
mod process;

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::failure::FailureKind;
use crate::oracle::reference::Implementation;
use crate::oracle::request::Request;
use crate::oracle::response::Response;

/// Why a request got no response.
#[derive(Debug)]
pub enum Silence {
    Fault(Fault),
    Interrupted,
}

#[derive(Debug)]
pub struct Fault {
    pub kind: FailureKind,
    pub message: String,
    /// The end of what the process wrote to standard error.
    pub stderr: Option<String>,
}

impl Fault {
    pub fn new(kind: FailureKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), stderr: None }
    }
}

impl From<Fault> for Silence {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

pub trait Subject {
    fn ask(&mut self, request: &Request) -> Result<Response, Silence>;

    /// Forgets all earlier requests, if that can be done.
    fn restart(&mut self) {}

    /// Sets whether to give up on an answer early, as shrinking can afford to.
    fn hurry(&mut self, _hurried: bool) {}
}

/// An implementation that runs on the caller's thread.
pub struct InProcess<'a>(pub &'a mut dyn Implementation);

impl Subject for InProcess<'_> {
    fn ask(&mut self, request: &Request) -> Result<Response, Silence> {
        Ok(catch_panic(|| self.0.answer(request))?)
    }
}

pub fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Fault::new(FailureKind::Panic, format!("it panicked: {text}"))
    })
}
