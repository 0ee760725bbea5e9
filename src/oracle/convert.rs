//! Converting the protocol's requests and responses to typed queries and answers, and back.

use super::request::Request;
use super::response::Response;
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::encode::Target;
use crate::equality::Verdict;
use crate::pcf;
use crate::query::answer::{Answer, Content, Status};
use crate::query::any_term::AnyTerm;
use crate::query::question::{Op, Query, Question};
use crate::query::reader::Reader;
use crate::syntax::cursor::Cursor;
use crate::syntax::source::Source;
use crate::syntax::{parser, type_parser};
use crate::term::{Term, Tokens};
use crate::typing::infer::Typing;
use crate::typing::types::Type;

impl From<&Query> for Request {
    fn from(query: &Query) -> Self {
        let Query { calculus, fuel, open, untyped, relax, .. } = *query;
        let mut request = Self { fuel, open, untyped, relax, ..Self::new(query.op(), calculus) };
        (request.term, request.tokens) = (query.term.to_string(), query.term.tokens());
        match &query.question {
            &Question::Eval(strategy, goal) => Self { strategy, goal, ..request },
            Question::Type | Question::Normalize => request,
            Question::Equal(other) => {
                Self { other: other.to_string(), other_tokens: other.tokens(), ..request }
            }
            &Question::Compile(encoding, Target { to, .. }) => Self { encoding, to, ..request },
        }
    }
}

impl Request {
    /// The query, once its terms have passed every check. Beside text, tokens are not read.
    pub(crate) fn checked_query(&self, limits: &Limits) -> Result<Query, Error> {
        let reader = Reader::new(self.calculus).limits(*limits);
        let reader = reader.open(self.open).untyped(self.untyped);
        self.query_with(|text, tokens| match (text, self.calculus) {
            ("", _) if tokens.0.is_empty() => Err(missing_term()),
            ("", Calculus::Pcf) => reader.read_pcf_tokens(tokens).map(AnyTerm::Pcf),
            ("", _) => reader.read_tokens(tokens).map(AnyTerm::Linear),
            _ => reader.read_any(&Source::new("<term>", text)),
        })
    }

    /// The query of a stored case, whose terms may be meant to fail a check.
    pub(crate) fn query(&self, limits: &Limits) -> Result<Query, Error> {
        self.query_with(|text, tokens| spelt(self.calculus, text, tokens, limits))
    }

    fn query_with(
        &self,
        read: impl Fn(&str, &Tokens) -> Result<AnyTerm, Error>,
    ) -> Result<Query, Error> {
        let term = read(&self.term, &self.tokens)?;
        let question = match self.op {
            Op::Eval => Question::Eval(self.strategy, self.goal),
            Op::Type => Question::Type,
            Op::Normalize => Question::Normalize,
            Op::Equal => Question::Equal(read(&self.other, &self.other_tokens)?),
            Op::Compile => Question::Compile(self.encoding, Target::plain(self.to)),
        };
        let Self { calculus, fuel, open, untyped, relax, .. } = *self;
        Ok(Query { question, calculus, term, fuel, open, untyped, relax })
    }
}

impl Response {
    /// As `--json` prints it: a term as text alone, and the count of each rule.
    pub(crate) fn printed(answer: &Answer, calculus: Calculus) -> Self {
        let Answer { status, steps, rules, .. } = *answer;
        let response = Self { steps, rules, message: answer.message.clone(), ..Self::new(status) };
        match &answer.content {
            Content::None | Content::Chain(_) => response,
            Content::Divergence(_) => Self { diverges: status == Status::OutOfFuel, ..response },
            Content::Value(value) => Self { term: Some(value.to_string()), ..response },
            Content::Typing(Typing { ty, context }) => {
                let show = if calculus == Calculus::Pcf { pcf::show_type } else { Type::to_string };
                let entries = context.iter().map(|(name, ty)| (name.clone(), show(ty)));
                let context = (!context.is_empty()).then(|| entries.collect());
                Self { ty: Some(show(ty)), context, ..response }
            }
        }
    }

    /// As the protocol and case files have it: a term in both forms.
    pub(crate) fn served(answer: &Answer, calculus: Calculus) -> Self {
        let tokens = answer.value().map(AnyTerm::tokens);
        Self { tokens, rules: None, ..Self::printed(answer, calculus) }
    }

    /// The answer that this gives to `query`, or what in it cannot be read.
    pub(crate) fn answer(&self, query: &Query, limits: &Limits) -> Result<Answer, String> {
        let content = match self.status {
            Status::Value => {
                // Evaluation can go past the largest numeral that may be written.
                let limits = Limits { numeral: u64::MAX, ..*limits };
                let (text, none) = (self.term.as_deref().unwrap_or_default(), Tokens(Vec::new()));
                let tokens = self.tokens.as_ref().unwrap_or(&none);
                let value = spelt(query.result_calculus(), text, tokens, &limits);
                Content::Value(value.map_err(|why| format!("bad term: {}", why.message()))?)
            }
            Status::Typed => Content::Typing(
                self.typing(query.calculus).map_err(|why| format!("bad type: {why}"))?,
            ),
            Status::OutOfFuel if self.diverges => Content::Divergence(String::new()),
            _ => Content::None,
        };
        let Self { status, steps, rules, .. } = *self;
        Ok(Answer { status, content, steps, rules, message: self.message.clone() })
    }

    fn typing(&self, calculus: Calculus) -> Result<Typing, String> {
        let ty = self.ty.as_ref().ok_or("the answer has no `type`")?;
        let entries = self.context.iter().flatten();
        let texts = [ty].into_iter().chain(entries.clone().map(|(_, ty)| ty));
        let mut types = type_parser::types(texts.map(String::as_str), calculus)
            .map_err(|why| why.message().to_owned())?;
        let ty = types.remove(0);
        Ok(Typing { ty, context: entries.map(|(name, _)| name.clone()).zip(types).collect() })
    }
}

impl From<&Typing> for Response {
    fn from(typing: &Typing) -> Self {
        Self::printed(&Answer::of_typing(typing.clone()), Calculus::Lrec)
    }
}

impl From<&Verdict> for Response {
    fn from(verdict: &Verdict) -> Self {
        Self::printed(&verdict.clone().into(), Calculus::Lrec)
    }
}

impl From<&Error> for Response {
    fn from(error: &Error) -> Self {
        Self::printed(&error.into(), Calculus::Lrec)
    }
}

/// The term that `text`, or `tokens`, or both alike spell. An empty form is an absent one.
fn spelt(
    calculus: Calculus,
    text: &str,
    tokens: &Tokens,
    limits: &Limits,
) -> Result<AnyTerm, Error> {
    let written = || {
        let source = Source::new("<term>", text);
        if calculus == Calculus::Pcf {
            return Reader::new(calculus).open(true).limits(*limits).read_any(&source);
        }
        let file =
            parser::file(Cursor::new(&source, calculus, limits)?, &Default::default(), true)?;
        file.main.map(AnyTerm::Linear)
    };
    let listed = match calculus {
        _ if tokens.0.is_empty() && text.is_empty() => return Err(missing_term()),
        _ if tokens.0.is_empty() => return written(),
        Calculus::Pcf => AnyTerm::from_pcf_tokens(tokens, limits)?,
        _ => AnyTerm::Linear(Term::from_tokens(tokens, limits)?),
    };
    if text.is_empty() {
        return Ok(listed);
    }
    match (written(), &listed) {
        (Ok(written), _) if written == listed => Ok(written),
        (Ok(_), _) => {
            Err(Error::new(ErrorKind::Syntax, "the text and the tokens are different terms"))
        }
        (Err(error), AnyTerm::IllTypedPcf(_)) if error.kind() == ErrorKind::Type => Ok(listed),
        (Err(error), _) => Err(error),
    }
}

fn missing_term() -> Error {
    Error::new(ErrorKind::Syntax, "a term is missing; give its text or its tokens")
}
