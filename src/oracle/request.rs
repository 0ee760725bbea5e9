//! The protocol's questions.

use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::calculus::Calculus;
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::eval::options::{Goal, Options, Strategy};
use crate::pcf::{self, Encoding};
use crate::query::question::Op;
use crate::relax::Relaxed;
use crate::term::{Term, Tokens};

/// A question of the protocol, without its `id`. A field that the op lacks has its default.
///
/// ```
/// use lrec::{Calculus, Implementation, Op, Reference, Request};
///
/// let request = Request::new(Op::Eval, Calculus::Lrec).about(&lrec::parse("add 2 3")?);
/// assert_eq!(Reference::default().answer(&request).steps, Some(9));
/// # Ok::<(), lrec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// What is asked for.
    pub op: Op,
    /// The language of the term.
    pub calculus: Calculus,
    /// For `eval`: when arguments are evaluated.
    pub strategy: Strategy,
    /// For `eval`: how far evaluation goes.
    pub goal: Goal,
    /// For `eval`, `normalize` and `equal`: the number of steps allowed.
    pub fuel: u64,
    /// For `compile`: the calculus to translate into.
    pub to: Calculus,
    /// For `compile`: how PCF is encoded.
    pub encoding: Encoding,
    /// Whether the term may have free variables.
    pub open: bool,
    /// Whether the term may be linear but have no type.
    pub untyped: bool,
    /// For `normalize` and `equal`: the rules whose side conditions are dropped.
    pub relax: Relaxed,
    /// The term in core syntax.
    pub term: String,
    /// The term as a prefix list.
    pub tokens: Tokens,
    /// For `equal`: the second term in core syntax.
    pub other: String,
    /// For `equal`: the second term as a prefix list.
    pub other_tokens: Tokens,
}

impl Request {
    /// A request with every default and no term yet. An empty form of a term is an absent one.
    pub fn new(op: Op, calculus: Calculus) -> Self {
        Self {
            op,
            calculus,
            strategy: Strategy::default(),
            goal: Goal::default(),
            fuel: Options::DEFAULT_FUEL,
            to: Calculus::default(),
            encoding: Encoding::default(),
            open: false,
            untyped: false,
            relax: Relaxed::NONE,
            term: String::new(),
            tokens: Tokens(Vec::new()),
            other: String::new(),
            other_tokens: Tokens(Vec::new()),
        }
    }

    /// Sets the term, in both forms.
    pub fn about(self, term: &Term) -> Self {
        Self { term: term.to_string(), tokens: term.tokens(), ..self }
    }

    /// Sets the term to a PCF program, in both forms.
    pub fn about_pcf(self, program: &pcf::Program) -> Self {
        Self { term: program.to_string(), tokens: program.tokens(), ..self }
    }

    /// Sets the second term of `equal`, in both forms.
    pub fn and_other(self, term: &Term) -> Self {
        Self { other: term.to_string(), other_tokens: term.tokens(), ..self }
    }

    /// The same request with other fuel.
    pub fn with_fuel(&self, fuel: u64) -> Self {
        Self { fuel, ..self.clone() }
    }

    /// For PCF: the term in core syntax, with a type on every binder. It is worked out from
    /// [`Self::tokens`].
    pub fn annotated(&self) -> Option<String> {
        let tokens = Some(&self.tokens.0).filter(|_| self.calculus == Calculus::Pcf)?;
        pcf::annotated(tokens, &Limits::DEFAULT)
    }

    /// The words for all that an implementation may lack: two requests with the same ones are
    /// both supported or both not.
    #[doc(hidden)]
    pub fn traits(&self) -> Vec<&'static str> {
        let mut words = vec![self.op.name(), self.calculus.name()];
        match self.op {
            Op::Eval => words.extend([self.strategy.name(), self.goal.name()]),
            Op::Compile => {
                words.push(match self.to {
                    Calculus::L => "to-l",
                    Calculus::Lrec => "to-lrec",
                    Calculus::Lmu => "to-lmu",
                    Calculus::Pcf => "to-pcf",
                });
                words.extend((self.calculus == Calculus::Pcf).then_some(self.encoding.name()));
            }
            _ => {}
        }
        words.extend(self.open.then_some("open"));
        words.extend(self.untyped.then_some("untyped"));
        words.extend((!self.relax.is_empty()).then_some("relax"));
        words
    }
}

/// A request as it is written, where any field may be absent and any name unknown.
#[derive(Serialize, Deserialize)]
pub(super) struct Written {
    #[serde(skip_serializing_if = "Option::is_none")]
    op: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    calculus: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    strategy: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    goal: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fuel: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    encoding: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    open: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    untyped: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    relax: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    term: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tokens: Option<Tokens>,
    #[serde(skip_serializing_if = "Option::is_none")]
    other: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    other_tokens: Option<Tokens>,
}

impl Written {
    /// Fills in the defaults. It is an error if a name is none of ours.
    pub fn request(self) -> Result<Request, Error> {
        fn named<T: FromStr<Err = Error> + Default>(name: Option<String>) -> Result<T, Error> {
            name.map_or(Ok(T::default()), |name| name.parse())
        }
        let mut request = Request::new(named(self.op)?, named(self.calculus)?);
        match request.op {
            Op::Eval => {
                (request.strategy, request.goal) = (named(self.strategy)?, named(self.goal)?)
            }
            Op::Compile => {
                (request.to, request.encoding) = (named(self.to)?, named(self.encoding)?)
            }
            Op::Equal => {
                request.other = self.other.unwrap_or_default();
                request.other_tokens = self.other_tokens.unwrap_or(request.other_tokens);
            }
            Op::Type | Op::Normalize => {}
        }
        if matches!(request.op, Op::Normalize | Op::Equal) {
            request.relax = self.relax.unwrap_or_default().try_into()?;
        }
        request.fuel = self.fuel.unwrap_or(request.fuel);
        request.open = self.open.unwrap_or_default();
        request.untyped = request.op != Op::Type && self.untyped.unwrap_or_default();
        request.term = self.term.unwrap_or_default();
        request.tokens = self.tokens.unwrap_or(request.tokens);
        Ok(request)
    }
}

/// Spells out every field that the op has, but `relax` only if it names a rule.
impl Serialize for Request {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let only_for = |op: Op, name: &str| (self.op == op).then(|| name.to_owned());
        let text = |text: &String| (!text.is_empty()).then(|| text.clone());
        let list = |tokens: &Tokens| (!tokens.0.is_empty()).then(|| tokens.clone());
        let written = Written {
            op: Some(self.op.to_string()),
            calculus: Some(self.calculus.to_string()),
            strategy: only_for(Op::Eval, self.strategy.name()),
            goal: only_for(Op::Eval, self.goal.name()),
            fuel: (!matches!(self.op, Op::Type | Op::Compile)).then_some(self.fuel),
            to: only_for(Op::Compile, self.to.name()),
            encoding: only_for(Op::Compile, self.encoding.name()),
            open: Some(self.open),
            untyped: (self.op != Op::Type).then_some(self.untyped),
            relax: (!self.relax.is_empty()).then(|| self.relax.into()),
            term: text(&self.term),
            tokens: list(&self.tokens),
            other: text(&self.other),
            other_tokens: list(&self.other_tokens),
        };
        written.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Request {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Written::deserialize(deserializer)?.request().map_err(serde::de::Error::custom)
    }
}
