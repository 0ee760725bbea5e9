//! The bounds that turn oversized input into a quick answer.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use crate::base::error::{Error, ErrorKind};
use crate::base::named::named_enum;

named_enum! {
    /// One of the [`Limits`], named after its flag.
    pub enum Limit: "limit" {
        /// See [`Limits::input`].
        Input = "max-input",
        /// See [`Limits::depth`].
        Depth = "max-depth",
        /// See [`Limits::numeral`].
        Numeral = "max-numeral",
        /// See [`Limits::term`].
        Term = "max-term",
        /// See [`Limits::type_size`].
        Type = "max-type",
        /// See [`Limits::output`].
        Output = "max-output",
        /// See [`Limits::memory`].
        Memory = "max-memory",
        /// See [`Limits::work`].
        Work = "max-work",
    }
}

/// Bounds on sizes and effort. All are counted, never timed, so results do not depend on the machine.
///
/// ```
/// use lrec::{ErrorKind, Limits, Reader};
///
/// let mut limits = Limits::default();
/// limits.numeral = 99;
/// let error = Reader::default().limits(limits).parse("100").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::TooLarge);
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes in a source text or a request.
    pub input: u64,
    /// Levels of nesting in a source text.
    pub depth: u64,
    /// The largest numeral that may be written. Values above 10^18 count as 10^18.
    pub numeral: u64,
    /// Nodes in a term once its definitions are expanded, and in a compiled PCF program.
    pub term: u64,
    /// Nodes in a printed type.
    pub type_size: u64,
    /// Nodes in a result: a value, a normal form or a translation.
    pub output: u64,
    /// MiB of terms and stack that one evaluation may hold.
    pub memory: u64,
    /// Nodes that one evaluation may build or visit, beyond an allowance for each step.
    pub work: u64,
    /// Evaluation stops soon after this flag is set.
    pub interrupt: Option<&'static AtomicBool>,
    /// Where evaluation keeps its count of steps, for another thread to show.
    pub(crate) steps: Option<&'static AtomicU64>,
}

impl Limits {
    /// The limits in force unless they are changed.
    pub const DEFAULT: Self = Self {
        input: 64 << 20,
        depth: 4_000_000,
        numeral: 1_000_000_000,
        term: 20_000_000,
        type_size: 10_000_000,
        output: 20_000_000,
        memory: 1024,
        work: 100_000_000,
        interrupt: None,
        steps: None,
    };

    /// The bound that `limit` has, and its unit.
    pub(crate) fn bound(&self, limit: Limit) -> (u64, &'static str) {
        match limit {
            Limit::Input => (self.input, " bytes"),
            Limit::Depth => (self.depth, " levels"),
            // The headroom keeps evaluation from overflowing a count of successors.
            Limit::Numeral => (self.numeral.min(10u64.pow(18)), ""),
            Limit::Term => (self.term, " nodes"),
            Limit::Type => (self.type_size, " nodes"),
            Limit::Output => (self.output, " nodes"),
            Limit::Memory => (self.memory, " MiB"),
            Limit::Work => (self.work, " nodes"),
        }
    }

    /// Whether the flag in [`Self::interrupt`] is set.
    pub(crate) fn is_interrupted(&self) -> bool {
        self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// Refuses an `amount` that is past `limit`.
    #[inline]
    pub(crate) fn check(&self, limit: Limit, amount: u64) -> Result<(), Error> {
        if amount <= self.bound(limit).0 { Ok(()) } else { Err(self.exceeded(limit)) }
    }

    /// The error that says `limit` was passed, with its bound and its flag.
    #[cold]
    pub(crate) fn exceeded(&self, limit: Limit) -> Error {
        let subject = match limit {
            Limit::Input => "the input",
            Limit::Depth => "the nesting",
            Limit::Numeral => "a numeral",
            Limit::Term => "the expanded term",
            Limit::Type => "the type",
            Limit::Output => "the term to print",
            Limit::Memory => "the evaluation's memory",
            Limit::Work => "the work between steps",
        };
        let (bound, unit) = self.bound(limit);
        let message = format!("{subject} is past the limit of {bound}{unit} (--{limit})");
        Error::new(ErrorKind::TooLarge, message)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
