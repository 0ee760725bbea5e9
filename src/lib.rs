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

#![warn(missing_docs)]

mod calculus;
mod crosscheck;
mod error;
mod limits;
mod named;
mod normalize;
mod reader;

pub mod pcf;

// These are public only for the command line, the tests and the benchmarks. They may change.
#[doc(hidden)]
pub mod campaign;
#[doc(hidden)]
pub mod encode;
#[doc(hidden)]
pub mod equality;
#[doc(hidden)]
pub mod eval;
#[doc(hidden)]
pub mod generate;
#[doc(hidden)]
pub mod oracle;
#[doc(hidden)]
pub mod random;
#[doc(hidden)]
pub mod render;
#[doc(hidden)]
pub mod stack;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod term;
#[doc(hidden)]
pub mod tracing;
#[doc(hidden)]
pub mod typing;

pub use calculus::Calculus;
pub use crosscheck::{Crosscheck, crosscheck};
pub use error::{Error, ErrorKind};
pub use limits::{Limit, Limits};
pub use normalize::{NormalizeOptions, Order, normalize};
pub use reader::{Reader, parse};

#[doc(inline)]
pub use campaign::{
    conformance::{Conformance, assert_conforms},
    failure::Compare,
};
#[doc(inline)]
pub use encode::compile;
#[doc(inline)]
pub use equality::{Chain, Direction, EqualOptions, Link, Reason, Verdict, equal};
#[doc(inline)]
pub use eval::{
    Evaluator,
    options::{Goal, Options, Strategy},
    outcome::{Halt, Outcome, Rule, Steps},
};
#[doc(inline)]
pub use generate::Generator;
#[doc(inline)]
pub use oracle::{
    reference::{Implementation, Reference},
    request::{Op, Request},
    response::{Response, Status},
};
#[doc(inline)]
pub use syntax::source::Source;
#[doc(inline)]
pub use term::{Term, Token, Tokens};
#[doc(inline)]
pub use tracing::{Event, trace};
#[doc(inline)]
pub use typing::{infer::Typing, types::Type};
