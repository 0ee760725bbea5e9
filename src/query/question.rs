//! A query: a term, and the question that is asked about it.

use super::any_term::AnyTerm;
use crate::base::calculus::Calculus;
use crate::base::named::named_enum;
use crate::encode::Target;
use crate::eval::options::{Goal, Options, Strategy};
use crate::pcf::Encoding;
use crate::relax::Relaxed;

named_enum! {
    /// What a request asks for.
    #[derive(Default)]
    pub enum Op: "op" {
        /// The value under a strategy and a goal.
        #[default]
        Eval = "eval",
        /// The principal type.
        Type = "type",
        /// The normal form under closed reduction.
        Normalize = "normalize",
        /// Whether two terms are equal modulo reduction.
        Equal = "equal",
        /// The translation into another calculus.
        Compile = "compile",
    }
}

/// An op with its operands.
#[derive(Clone, Debug)]
pub enum Question {
    Eval(Strategy, Goal),
    Type,
    Normalize,
    /// With the second term.
    Equal(AnyTerm),
    Compile(Encoding, Target),
}

/// A question about a term. Only [`Question::Type`] checks the term; the others trust it.
#[derive(Clone, Debug)]
pub struct Query {
    pub question: Question,
    pub calculus: Calculus,
    pub term: AnyTerm,
    pub fuel: u64,
    /// Whether the term may have free variables.
    pub open: bool,
    /// Whether the term may be linear but have no type.
    pub untyped: bool,
    /// The rules that `Normalize` and `Equal` use without their side conditions.
    pub relax: Relaxed,
}

impl Query {
    /// A question about a closed, typed term, with the default fuel.
    pub fn new(question: Question, calculus: Calculus, term: impl Into<AnyTerm>) -> Self {
        let (term, fuel) = (term.into(), Options::DEFAULT_FUEL);
        Self { question, calculus, term, fuel, open: false, untyped: false, relax: Relaxed::NONE }
    }

    pub fn evaluation(calculus: Calculus, term: impl Into<AnyTerm>, options: &Options) -> Self {
        Self::new(Question::Eval(options.strategy, options.goal), calculus, term)
            .with_fuel(options.fuel)
    }

    pub fn op(&self) -> Op {
        match self.question {
            Question::Eval(..) => Op::Eval,
            Question::Type => Op::Type,
            Question::Normalize => Op::Normalize,
            Question::Equal(_) => Op::Equal,
            Question::Compile(..) => Op::Compile,
        }
    }

    pub fn about(&self, term: AnyTerm) -> Self {
        Self { term, ..self.clone() }
    }

    pub fn asking(&self, question: Question) -> Self {
        Self { question, ..self.clone() }
    }

    pub fn with_fuel(&self, fuel: u64) -> Self {
        Self { fuel, ..self.clone() }
    }

    /// The calculus of the term that a value holds.
    pub fn result_calculus(&self) -> Calculus {
        if let Question::Compile(_, target) = self.question { target.to } else { self.calculus }
    }
}
