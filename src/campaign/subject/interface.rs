//! What a campaign needs of another implementation.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use crate::campaign::ruling::{Failure, FailureKind, Symptom};
use crate::oracle::reference::Implementation;
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::query::question::Query;

pub trait Subject {
    /// Starts on the request of the next [`Self::ask`], if that can be done without waiting.
    fn begin(&mut self, _request: &Request) {}

    /// Puts `query`, which `request` spells. After Ctrl-C the result means nothing.
    fn ask(&mut self, query: &Query, request: &Request) -> Result<Response, Symptom>;

    /// Forgets all earlier requests, if that can be done.
    fn restart(&mut self) {}

    /// Sets whether to give up on an answer early, as shrinking can afford to.
    fn hurry(&mut self, _hurried: bool) {}

    /// The time that has gone in starting it so far.
    fn startup(&self) -> Duration {
        Duration::ZERO
    }

    /// What it is given in place of `request`, if that is a program of its own language.
    fn program(&self, _request: &Request) -> Option<String> {
        None
    }

    /// A shell command that shows `failure` again, if there is one.
    fn replay(&self, _failure: &Failure, _ample: u64) -> Option<String> {
        None
    }
}

/// An implementation that runs on the caller's thread.
pub struct InProcess<'a>(pub &'a mut dyn Implementation);

impl Subject for InProcess<'_> {
    fn ask(&mut self, _: &Query, request: &Request) -> Result<Response, Symptom> {
        catch_panic(|| self.0.answer(request))
    }
}

pub fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, Symptom> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Symptom::new(FailureKind::Panic, format!("it panicked: {text}"))
    })
}
