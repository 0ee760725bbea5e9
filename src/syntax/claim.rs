//! Claims as they are written (`spec/claims.md`). A quantified name is a free variable of the terms,
//! which are those of a linear calculus or of PCF.

use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

use crate::term::{Name, Term};
use crate::typing::types::Type;

#[derive(Clone, Debug)]
pub struct Claim<T = Term> {
    pub name: String,
    /// The names that range over types. Elsewhere in the claim, `types[k]` is the type variable `k`,
    /// and its terms are [those of an opaque type](super::prelude::Indexed).
    pub types: Vec<Name>,
    pub variables: Vec<Quantified>,
    pub premises: Vec<Statement<T>>,
    pub conclusion: Statement<T>,
    pub definitions: Visible<T>,
}

/// The user's definitions that come before a claim, in order. A later one hides an earlier one.
#[derive(Clone, Debug)]
pub struct Visible<T = Term> {
    /// The claims of a file share one list.
    pub all: Rc<[(String, T)]>,
    pub count: usize,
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
pub enum Statement<T = Term> {
    /// `t = u`
    Equal([T; 2]),
    /// `t ->* u`
    Reduces([T; 2]),
    /// `t ~ u`
    Alike([T; 2]),
    Halts(T),
    Diverges(T),
}

impl<T> Claim<T> {
    /// The claim that says only `conclusion`, which has no names.
    pub fn stating(name: &str, conclusion: Statement<T>) -> Self {
        let (types, variables, premises, definitions) = Default::default();
        Self { name: name.to_owned(), types, variables, premises, conclusion, definitions }
    }

    /// The premises, then the conclusion.
    pub fn statements(&self) -> impl Iterator<Item = &Statement<T>> {
        self.premises.iter().chain([&self.conclusion])
    }

    /// The claim with each statement replaced, unless `map` fails on one.
    pub fn try_map<U, E>(
        &self,
        definitions: Visible<U>,
        map: impl Fn(&Statement<T>) -> Result<Statement<U>, E>,
    ) -> Result<Claim<U>, E> {
        Ok(Claim {
            name: self.name.clone(),
            types: self.types.clone(),
            variables: self.variables.clone(),
            premises: self.premises.iter().map(&map).collect::<Result<_, E>>()?,
            conclusion: map(&self.conclusion)?,
            definitions,
        })
    }
}

impl<T> Default for Visible<T> {
    fn default() -> Self {
        Self { all: Rc::default(), count: 0 }
    }
}

impl<T> Deref for Visible<T> {
    type Target = [(String, T)];

    fn deref(&self) -> &Self::Target {
        &self.all[..self.count]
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

impl<T> Statement<T> {
    pub fn sides(&self) -> &[T] {
        match self {
            Self::Equal(sides) | Self::Reduces(sides) | Self::Alike(sides) => sides,
            Self::Halts(term) | Self::Diverges(term) => std::slice::from_ref(term),
        }
    }

    /// The same relation between other terms.
    pub fn map<U>(&self, map: impl Fn(&T) -> U) -> Statement<U> {
        let Ok(mapped) = self.try_map(|side| Ok::<_, std::convert::Infallible>(map(side)));
        mapped
    }

    pub fn try_map<U, E>(&self, map: impl Fn(&T) -> Result<U, E>) -> Result<Statement<U>, E> {
        Ok(match self {
            Self::Equal([t, u]) => Statement::Equal([map(t)?, map(u)?]),
            Self::Reduces([t, u]) => Statement::Reduces([map(t)?, map(u)?]),
            Self::Alike([t, u]) => Statement::Alike([map(t)?, map(u)?]),
            Self::Halts(t) => Statement::Halts(map(t)?),
            Self::Diverges(t) => Statement::Diverges(map(t)?),
        })
    }
}

impl<T: fmt::Display> fmt::Display for Statement<T> {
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

/// With its terms in core syntax, and without its name.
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
