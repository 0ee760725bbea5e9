//! The trait for an implementation that answers requests, and our own implementation of it.

use super::request::Request;
use super::response::Response;
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::eval::Evaluator;
use crate::query::answer::Status;
use crate::query::method::Method;
use crate::query::question::Op;

/// An implementation that answers the protocol with no process in between. Any closure from
/// `&Request` to `Response` is one. [`assert_conforms`](crate::assert_conforms) tests it.
pub trait Implementation {
    /// The response to `request`; [`Status::Unsupported`] for whatever the implementation lacks.
    fn answer(&mut self, request: &Request) -> Response;
}

impl<F: FnMut(&Request) -> Response> Implementation for F {
    fn answer(&mut self, request: &Request) -> Response {
        self(request)
    }
}

/// The implementation behind `lrec serve`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Reference {
    /// The evaluator for `cbn` and `cbv`.
    pub evaluator: Evaluator,
    /// The bounds on each request.
    pub limits: Limits,
}

impl Implementation for Reference {
    fn answer(&mut self, request: &Request) -> Response {
        if request.op == Op::Compile && request.to == Calculus::Pcf {
            return Response::new(Status::Unsupported).with_message("nothing compiles to PCF");
        }
        let evaluator = Some(self.evaluator).filter(|it| it.admit(request.strategy).is_ok());
        let method = Method::evaluating(evaluator, &self.limits);
        match request.checked_query(&self.limits) {
            Ok(query) => Response::served(&method.ask(&query), query.calculus),
            Err(error) => Response::from(&error),
        }
    }
}
