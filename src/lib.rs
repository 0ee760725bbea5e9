//! The reference implementation of "Linear Recursion", by Sandra Alves, Maribel Fernández,
//! Mário Florido and Ian Mackie (arXiv 1001.3368).
//!
//! ```
//! use lrec::{Options, Reader, Rule};
//!
//! // Reading checks scope, linearity and type.
//! let term = lrec::parse("def double = \\n. mult 2 n; double 21")?;
//! assert_eq!(Reader::default().typing(&term)?.ty.to_string(), "Nat");
//! assert!(lrec::parse("\\x. <x, x>").is_err());
//!
//! // The evaluators agree on the value and on the count of each rule.
//! let check = lrec::crosscheck(&term, &Options::default())?;
//! assert_eq!(check.agree(), Some(true));
//! let outcome = check.outcome();
//! assert_eq!(outcome.result, Ok(lrec::parse("42")?));
//! assert_eq!(outcome.steps.of(Rule::RecS), 2 + 2 * 21);
//! # Ok::<(), lrec::Error>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | read and type a program | [`parse`], [`Reader`], [`pcf`] |
//! | run it | [`Evaluator::evaluate`], [`crosscheck()`], [`trace`] |
//! | reason about it | [`normalize()`], [`equal`], [`compile`] |
//! | test another implementation | [`assert_conforms`], [`Generator`] |
//!
//! The items documented here are the stable interface.

// `cargo doc` leaves `internal` out, so it asks for docs on just the stable items.
#![cfg_attr(doc, warn(missing_docs))]
// Some of the library, such as the pictures, has only the command line as its user.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod base;
mod campaign;
#[cfg(feature = "cli")]
mod cli;
mod encode;
mod equality;
mod eval;
mod generate;
#[cfg(not(doc))]
#[doc(hidden)]
pub mod internal;
mod normalize;
mod oracle;
pub mod pcf;
mod query;
mod render;
mod syntax;
mod term;
mod typing;

pub use base::calculus::Calculus;
pub use base::error::{Error, ErrorKind};
pub use base::limits::{Limit, Limits};
pub use campaign::conformance::{Conformance, assert_conforms};
pub use campaign::failure::Compare;
pub use encode::compile;
pub use equality::{Chain, Direction, EqualOptions, Link, Reason, Verdict, equal};
pub use eval::Evaluator;
pub use eval::options::{Goal, Options, Strategy};
pub use eval::outcome::{Halt, Outcome, Rule, Steps};
pub use eval::tracing::{Event, trace};
pub use generate::Generator;
pub use normalize::{NormalizeOptions, Order, normalize};
pub use oracle::reference::{Implementation, Reference};
pub use oracle::request::{Op, Request};
pub use oracle::response::{Response, Status};
pub use query::crosscheck::{Crosscheck, crosscheck};
pub use query::reader::{Reader, parse};
pub use syntax::source::Source;
pub use term::{Term, Token, Tokens};
pub use typing::infer::Typing;
pub use typing::types::Type;
