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
//! | build and match terms and types | [`build`], [`Term::view`], [`Type::shape`] |
//! | take single steps | [`redexes`], [`reduce_at`] |
//! | prove or refute claims | [`check`] |
//! | test a property in Rust | [`Generator`], [`shrink()`], [`enumerate`], `WellTyped` |
//! | test another implementation | [`assert_conforms`], [`Conformance`], [`Launch`], [`Dialect`] |
//!
//! The items documented here are the stable interface.
//!
//! # Taking terms apart
//!
//! A [`View`] has one case for each construct. This function drops the successors around a
//! function's body.
//!
//! ```
//! use lrec::build::lam;
//! use lrec::{Error, Term, View};
//!
//! fn strip(term: &Term) -> Result<Term, Error> {
//!     match term.view() {
//!         View::S(t) => strip(&t),
//!         View::Lam(binder) => {
//!             let ([x], body) = binder.open();
//!             lam(&x, strip(&body)?)
//!         }
//!         _ => Ok(term.clone()),
//!     }
//! }
//! assert_eq!(strip(&lrec::parse(r"\n. S (S n)")?)?, lrec::parse("I")?);
//! # Ok::<(), Error>(())
//! ```
//!
//! # Single steps
//!
//! Any redex may be contracted, so you can write a strategy of your own.
//!
//! ```
//! use lrec::{redexes, reduce_at};
//!
//! let mut term = lrec::parse("<I 1, I 2>")?;
//! let mut reducts = Vec::new();
//! while let Some((path, _rule)) = redexes(&term).last() {
//!     term = reduce_at(&term, &path).unwrap().1;
//!     reducts.push(term.to_string());
//! }
//! assert_eq!(reducts, [r"<(\x. x) 1, 2>", "<1, 2>"]);
//! # Ok::<(), lrec::Error>(())
//! ```
//!
//! # Testing a claim
//!
//! Does every number have a value? Draw terms until one runs out of fuel, and shrink it.
//! With the default feature `quickcheck`, the type `WellTyped` does both for a `#[quickcheck]` property.
//!
//! ```
//! use lrec::{Calculus, Evaluator, Generator, Halt, Options, Rng, Term, Type};
//!
//! let runs_on = |term: &Term| {
//!     let outcome = Evaluator::Machine.evaluate(term, &Options::default().fuel(1000));
//!     outcome.unwrap().result == Err(Halt::OutOfFuel)
//! };
//! let (generator, mut rng) = (Generator::new(Calculus::Lrec), Rng::new(1));
//! let mut numbers = (0..1000).map(|_| generator.term_of(&Type::nat(), &mut rng));
//! let found = numbers.find(runs_on).unwrap();
//! assert!(lrec::shrink(&found, runs_on).size() < found.size());
//!
//! // No term of up to six nodes runs on, typed or not.
//! for size in 1..=6 {
//!     assert!(!lrec::enumerate(Calculus::Lrec, size)?.iter().any(runs_on));
//! }
//! # Ok::<(), lrec::Error>(())
//! ```

// `cargo doc` leaves `internal` out, so it asks for docs on just the stable items.
#![cfg_attr(doc, warn(missing_docs))]
// Some of the library, such as the pictures, has only the command line as its user.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod base;
mod campaign;
pub mod claims;
#[cfg(feature = "cli")]
mod cli;
mod dialect;
mod divergence;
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
#[cfg(feature = "playground")]
mod playground;
mod query;
mod relax;
mod render;
mod research;
mod syntax;
mod term;
mod typing;

pub use base::calculus::Calculus;
pub use base::construct::Construct;
pub use base::error::{Error, ErrorKind};
pub use base::limits::{Limit, Limits};
pub use base::random::Rng;
pub use campaign::report::summary::{Report, RunVerdict};
pub use campaign::run::conformance::{Conformance, assert_conforms};
pub use campaign::settings::Compare;
pub use campaign::subject::launch::Launch;
pub use campaign::verdict::{Failure, FailureKind};
pub use claims::{CheckOptions, check};
pub use dialect::Dialect;
pub use encode::compile;
pub use encode::minimisation::minimise;
pub use equality::{Chain, Direction, EqualOptions, Link, Reason, Verdict, equal};
pub use eval::Evaluator;
pub use eval::options::{Goal, Options, Strategy};
pub use eval::outcome::{Halt, Outcome, Rule, Steps};
pub use eval::rewriter::{redexes, reduce_at};
pub use eval::tracing::{Event, trace};
pub use generate::shrink::shrink;
pub use generate::{Generator, random_type};
pub use normalize::{NormalizeOptions, Order, normalize};
pub use oracle::reference::{Implementation, Reference};
pub use oracle::request::Request;
pub use oracle::response::Response;
pub use query::answer::Status;
pub use query::crosscheck::{Crosscheck, crosscheck};
pub use query::question::Op;
pub use query::reader::{Reader, parse};
pub use relax::Relaxed;
#[cfg(feature = "quickcheck")]
pub use research::arbitrary::{WellTyped, WellTypedIn, WellTypedNat, WellTypedOpen};
pub use research::{build, close, enumerate};
pub use syntax::source::Source;
pub use term::{Binder, Term, Token, Tokens, View};
pub use typing::infer::Typing;
pub use typing::types::{Shape, Type};
