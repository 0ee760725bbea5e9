//! What a campaign needs of another implementation.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use crate::campaign::verdict::{Failure, FailureKind, Symptom};
use crate::oracle::reference::Implementation;
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::pcf::arithmetic::Operator;
use crate::query::question::Query;

pub trait Subject {
    /// The operators of PCF that it is sent as such.
    fn operators(&self) -> Vec<Operator> {
        Vec::new()
    }

    /// The most queries that it can answer in one go.
    fn batch(&self) -> usize {
        1
    }

    /// Learns what is likely to be asked next, in order, with the weight of each. What it learns in
    /// a hurry lasts as long as that.
    fn expect(&mut self, _queries: Vec<(Query, u64)>) {}

    /// Learns that none of those of this weight or more will be asked after all.
    fn forgo(&mut self, _weight: u64) {}

    /// What goes wrong if `query`, which is right on its own, is run in its last batch again.
    fn among_neighbours(&mut self, _query: &Query) -> Option<Symptom> {
        None
    }

    /// Starts on the request of the next [`Self::ask`], if that can be done without waiting.
    fn begin(&mut self, _request: &Request) {}

    /// Puts `query`, which `request` spells. After Ctrl-C the result means nothing.
    fn ask(&mut self, query: &Query, request: &Request) -> Result<Response, Symptom>;

    /// Sees that the next request is answered apart from all others, if that can be done.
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
        let symptom = Symptom::new(FailureKind::Panic, format!("it panicked: {text}"));
        Symptom { said: text.into(), ..symptom }
    })
}
