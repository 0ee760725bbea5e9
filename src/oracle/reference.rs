//! What it is to be an implementation, and ours.

use super::program::require_some;
use super::request::{Op, Request};
use super::response::{Response, Status};
use crate::base::calculus::Calculus;
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::encode::compile;
use crate::equality::{EqualOptions, equal};
use crate::eval::Evaluator;
use crate::eval::options::{Options, Strategy};
use crate::eval::outcome::Outcome;
use crate::normalize::{NormalizeOptions, normalize};
use crate::pcf;
use crate::query::reader::Reader;
use crate::syntax::source::Source;
use crate::term::{Term, Tokens};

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
        self.respond(request)
    }
}

#[doc(hidden)]
impl Reference {
    pub fn within(limits: &Limits) -> Self {
        Self { limits: *limits, ..Self::default() }
    }

    pub fn respond(&self, request: &Request) -> Response {
        let reader = Reader::new(request.calculus).limits(self.limits);
        let reader = reader.open(request.open).untyped(request.untyped);
        let response = match request.calculus {
            _ if request.op == Op::Compile && request.to == Calculus::Pcf => {
                Ok(unsupported("nothing compiles to PCF"))
            }
            Calculus::Pcf => self.respond_in_pcf(request, &reader),
            _ => self.respond_in_linear(request, &reader),
        };
        response.unwrap_or_else(|error| Response::from(&error))
    }

    fn respond_in_linear(&self, request: &Request, reader: &Reader) -> Result<Response, Error> {
        let (fuel, limits) = (request.fuel, self.limits);
        let term = read(reader, &request.term, &request.tokens)?;
        Ok(match request.op {
            Op::Eval => {
                let options =
                    Options { strategy: request.strategy, goal: request.goal, fuel, limits };
                let evaluator = match request.strategy {
                    Strategy::Need => Evaluator::Vm,
                    _ => self.evaluator,
                };
                self.outcome(&evaluator.evaluate(&term, &options)?)
            }
            Op::Type => Response::from(&reader.typing(&term)?),
            Op::Normalize => self
                .outcome(&normalize(&term, &NormalizeOptions::default().fuel(fuel).limits(limits))),
            Op::Equal => {
                let other = read(reader, &request.other, &request.other_tokens)?;
                Response::from(&equal(&term, &other, &effort(fuel, &limits)))
            }
            Op::Compile => in_both_forms(&compile(&term, request.to, &limits)?),
        })
    }

    fn respond_in_pcf(&self, request: &Request, reader: &Reader) -> Result<Response, Error> {
        let limits = &self.limits;
        let program = || {
            require_some(&request.term, &request.tokens)?;
            match request.term.as_str() {
                "" => reader.read_pcf_tokens(&request.tokens),
                text => reader.read_pcf(&Source::new("<term>", text)),
            }
        };
        Ok(match request.op {
            Op::Eval if request.strategy != Strategy::Cbn => {
                unsupported("PCF is evaluated by name")
            }
            Op::Eval => {
                let outcome = program()?.evaluate(request.fuel, limits)?;
                let tokens = outcome.result.as_ref().ok().map(pcf::Program::tokens);
                Response { tokens, ..Response::of_pcf_outcome(&outcome, limits) }
            }
            Op::Type => Response::of_typing(&program()?.typing(limits)?, pcf::show_type),
            Op::Normalize | Op::Equal => unsupported("this op is for the linear calculi"),
            Op::Compile => {
                let term = program()?.compile(request.encoding, limits)?;
                in_both_forms(&compile(&term, request.to, limits)?)
            }
        })
    }

    fn outcome(&self, outcome: &Outcome) -> Response {
        let tokens = outcome.result.as_ref().ok().map(Term::tokens);
        Response { tokens, ..Response::of_outcome(outcome, &self.limits) }
    }
}

/// What `equal` may spend when a request allows `fuel`: little fuel means a small e-graph too.
pub fn effort(fuel: u64, limits: &Limits) -> EqualOptions {
    let options = EqualOptions::default().fuel(fuel).limits(*limits);
    options.nodes((fuel / 10).clamp(2_000, options.nodes))
}

fn read(reader: &Reader, text: &str, tokens: &Tokens) -> Result<Term, Error> {
    require_some(text, tokens)?;
    if text.is_empty() {
        reader.read_tokens(tokens)
    } else {
        reader.read(&Source::new("<term>", text))
    }
}

fn in_both_forms(term: &Term) -> Response {
    Response { tokens: Some(term.tokens()), ..Response::value(term) }
}

fn unsupported(why: &str) -> Response {
    Response::new(Status::Unsupported).with_message(why)
}
