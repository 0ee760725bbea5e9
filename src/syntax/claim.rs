//! Claims as they are written (`spec/claims.md`). A quantified name is a free variable of the terms.

use std::fmt;

use crate::term::{Name, Term};
use crate::typing::types::Type;

#[derive(Clone, Debug)]
pub struct Claim {
    pub name: String,
    pub variables: Vec<Quantified>,
    pub premises: Vec<Statement>,
    pub conclusion: Statement,
}

#[derive(Clone, Debug)]
pub struct Quantified {
    pub name: Name,
    pub domain: Domain,
}

/// What a quantified name ranges over.
#[derive(Clone, Debug, PartialEq)]
pub enum Domain {
    Numerals,
    /// The closed terms of a type, divergent ones too.
    Terms(Type),
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// `t = u`
    Equal([Term; 2]),
    /// `t ->* u`
    Reduces([Term; 2]),
    /// `t ~ u`
    Alike([Term; 2]),
    Halts(Term),
    Diverges(Term),
}

impl Claim {
    /// The premises, then the conclusion.
    pub fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.premises.iter().chain([&self.conclusion])
    }
}

impl Domain {
    pub fn ty(&self) -> Type {
        match self {
            Domain::Numerals => Type::nat(),
            Domain::Terms(ty) => ty.clone(),
        }
    }
}

impl Statement {
    pub fn sides(&self) -> &[Term] {
        match self {
            Self::Equal(sides) | Self::Reduces(sides) | Self::Alike(sides) => sides,
            Self::Halts(term) | Self::Diverges(term) => std::slice::from_ref(term),
        }
    }

    /// The same relation between other terms.
    pub fn map(&self, map: impl Fn(&Term) -> Term) -> Self {
        match self {
            Self::Equal(sides) => Self::Equal(sides.each_ref().map(map)),
            Self::Reduces(sides) => Self::Reduces(sides.each_ref().map(map)),
            Self::Alike(sides) => Self::Alike(sides.each_ref().map(map)),
            Self::Halts(term) => Self::Halts(map(term)),
            Self::Diverges(term) => Self::Diverges(map(term)),
        }
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Equal([t, u]) => write!(f, "{t} = {u}"),
            Self::Reduces([t, u]) => write!(f, "{t} ->* {u}"),
            Self::Alike([t, u]) => write!(f, "{t} ~ {u}"),
            Self::Halts(t) => write!(f, "halts ({t})"),
            Self::Diverges(t) => write!(f, "diverges ({t})"),
        }
    }
}

/// With its terms in core syntax. It reads back as the same claim, but for its name.
impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Quantified { name, domain } in &self.variables {
            match domain {
                Domain::Numerals => write!(f, "forall ({name} : Num). ")?,
                Domain::Terms(ty) => write!(f, "forall ({name} : {ty}). ")?,
            }
        }
        self.premises.iter().try_for_each(|premise| write!(f, "{premise} => "))?;
        write!(f, "{}", self.conclusion)
    }
}
