//! Terms as flat prefix lists, for programs that have no parser.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeSeq, Serializer};

use super::{Kind, Name, Term};
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::{Limit, Limits};

/// One construct in a prefix list. Its subterms follow it, in the order of writing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Token {
    /// A bound variable, by de Bruijn index.
    Var(u32),
    /// A free variable.
    Free(String),
    /// A numeral.
    Num(u64),
    /// `S t`.
    S,
    /// `\x. t`.
    Lam,
    /// `t u`.
    App,
    /// `<t, u>`.
    Pair,
    /// `let <x, y> = t in u`: in `u`, `x` has index 1 and `y` index 0.
    Let,
    /// `rec t u v w`.
    Rec,
    /// `iter t u v`.
    Iter,
    /// `min t u f`.
    Min,
    /// PCF's constant `succ`.
    Succ,
    /// PCF's constant `pred`.
    Pred,
    /// PCF's constant `iszero`.
    IsZero,
    /// PCF's constant `cond`.
    Cond,
    /// PCF's constant `fix`.
    Fix,
}

impl Token {
    /// The token's spelling in JSON, without its operand.
    pub fn name(&self) -> &'static str {
        match self {
            Token::Var(_) => "var",
            Token::Free(_) => "free",
            Token::Num(_) => "num",
            Token::S => "S",
            Token::Lam => "lam",
            Token::App => "app",
            Token::Pair => "pair",
            Token::Let => "let",
            Token::Rec => "rec",
            Token::Iter => "iter",
            Token::Min => "min",
            Token::Succ => "succ",
            Token::Pred => "pred",
            Token::IsZero => "iszero",
            Token::Cond => "cond",
            Token::Fix => "fix",
        }
    }
}

/// A term as a prefix list. In JSON, `(\x. S x) 1` is `["app", "lam", "S", "var", 0, "num", 1]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tokens(pub Vec<Token>);

impl Term {
    /// The term as a prefix list.
    pub fn tokens(&self) -> Tokens {
        let mut tokens = Vec::with_capacity(self.room());
        let mut subterms = self.subterms();
        while let Some(term) = subterms.next() {
            let token = match (term.kind(), term.as_numeral()) {
                (Kind::Succ(..), Some(n)) => {
                    subterms.next();
                    Token::Num(n)
                }
                (Kind::Succ(n, _), None) => {
                    tokens.extend((1..*n).map(|_| Token::S));
                    Token::S
                }
                (Kind::Zero, _) => Token::Num(0),
                (Kind::Var(index), _) => Token::Var(*index),
                (Kind::Free(name), _) => Token::Free(name.to_string()),
                (Kind::Lam(..), _) => Token::Lam,
                (Kind::App(..), _) => Token::App,
                (Kind::Pair(..), _) => Token::Pair,
                (Kind::Let(..), _) => Token::Let,
                (Kind::Rec(..), _) => Token::Rec,
                (Kind::Iter(..), _) => Token::Iter,
                (Kind::Min(..), _) => Token::Min,
            };
            tokens.push(token);
        }
        Tokens(tokens)
    }

    /// The term that `tokens` spell, with no check of its linearity or type.
    #[doc(hidden)]
    pub fn from_tokens(tokens: &Tokens, limits: &Limits) -> Result<Term, Error> {
        let malformed = |why: &str| Error::new(ErrorKind::Syntax, format!("bad tokens: {why}"));
        limits.check(Limit::Term, tokens.0.len() as u64)?;
        let (x, y) = (Name::from("x"), Name::from("y"));
        let mut built = Vec::with_capacity(32);
        for token in tokens.0.iter().rev() {
            let mut next = || {
                built.pop().ok_or_else(|| malformed(&format!("`{}` lacks a subterm", token.name())))
            };
            let term = match token {
                Token::Var(index) => Term::var(*index),
                Token::Free(name) => Term::free(name.as_str().into()),
                Token::Num(n) => {
                    limits.check(Limit::Numeral, *n)?;
                    Term::numeral(*n)
                }
                Token::S => Term::succ(next()?),
                Token::Lam => Term::lam(x.clone(), next()?),
                Token::App => Term::app(next()?, next()?),
                Token::Pair => Term::pair(next()?, next()?),
                Token::Let => Term::let_pair(x.clone(), y.clone(), next()?, next()?),
                Token::Rec => Term::rec(next()?, next()?, next()?, next()?),
                Token::Iter => Term::iter(next()?, next()?, next()?),
                Token::Min => Term::min(next()?, next()?, next()?),
                pcf => return Err(malformed(&format!("`{}` belongs to PCF", pcf.name()))),
            };
            built.push(term);
        }
        match <[Term; 1]>::try_from(built) {
            Ok([term]) if term.reach() == 0 => Ok(term),
            Ok(_) => Err(malformed("an index points past the outermost binder")),
            Err(terms) => Err(malformed(&format!("they spell {} terms, not one", terms.len()))),
        }
    }
}

impl Serialize for Tokens {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(None)?;
        for token in &self.0 {
            list.serialize_element(token.name())?;
            match token {
                Token::Var(index) => list.serialize_element(index)?,
                Token::Free(name) => list.serialize_element(name)?,
                Token::Num(n) => list.serialize_element(n)?,
                _ => {}
            }
        }
        list.end()
    }
}

impl<'de> Deserialize<'de> for Tokens {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(TokensVisitor)
    }
}

struct TokensVisitor;

impl<'de> Visitor<'de> for TokensVisitor {
    type Value = Tokens;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of tokens")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Tokens, A::Error> {
        let mut tokens = Vec::with_capacity(40);
        while let Some(Head(head)) = list.next_element()? {
            let no_operand =
                || de::Error::custom(format!("the token {:?} lacks its operand", head.name()));
            tokens.push(match head {
                Token::Var(_) => Token::Var(list.next_element()?.ok_or_else(no_operand)?),
                Token::Free(_) => Token::Free(list.next_element()?.ok_or_else(no_operand)?),
                Token::Num(_) => Token::Num(list.next_element()?.ok_or_else(no_operand)?),
                bare => bare,
            });
        }
        Ok(Tokens(tokens))
    }
}

/// A token whose operand is yet to be read. Reading it needs no string of its own.
struct Head(Token);

impl<'de> Deserialize<'de> for Head {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(HeadVisitor)
    }
}

struct HeadVisitor;

impl Visitor<'_> for HeadVisitor {
    type Value = Head;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Head, E> {
        Ok(Head(match name {
            "var" => Token::Var(0),
            "free" => Token::Free(String::new()),
            "num" => Token::Num(0),
            "S" => Token::S,
            "lam" => Token::Lam,
            "app" => Token::App,
            "pair" => Token::Pair,
            "let" => Token::Let,
            "rec" => Token::Rec,
            "iter" => Token::Iter,
            "min" => Token::Min,
            "succ" => Token::Succ,
            "pred" => Token::Pred,
            "iszero" => Token::IsZero,
            "cond" => Token::Cond,
            "fix" => Token::Fix,
            _ => return Err(E::custom(format!("unknown token {name:?}"))),
        }))
    }
}
