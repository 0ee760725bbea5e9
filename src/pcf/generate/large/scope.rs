//! The types and variables of a large program.

use std::iter::successors;
use std::rc::Rc;

use crate::term::Name;

/// A PCF type that tells two kinds of number apart. An operator counts one of its operands in
/// unary, so only a small number may stand there.
#[derive(Clone, PartialEq)]
pub enum Kind {
    Small,
    Wide,
    Function(Rc<(Kind, Kind)>),
}

impl Kind {
    pub fn function(parameters: &[Self], result: &Self) -> Self {
        let arrow = |range, domain: &Self| Self::Function(Rc::new((domain.clone(), range)));
        parameters.iter().rfold(result.clone(), arrow)
    }

    pub fn arrow(&self) -> Option<&(Self, Self)> {
        if let Self::Function(parts) = self { Some(parts) } else { None }
    }

    /// The type itself, and what is left of it after each argument.
    pub fn remainders(&self) -> impl Iterator<Item = &Self> {
        successors(Some(self), |kind| Some(&kind.arrow()?.1))
    }

    pub fn parameters(&self) -> Vec<Self> {
        self.remainders().filter_map(|kind| Some(kind.arrow()?.0.clone())).collect()
    }

    /// Whether the number that it gives in the end may be wide.
    pub fn is_wide(&self) -> bool {
        self.remainders().last() == Some(&Self::Wide)
    }

    /// How many arguments make a term of this type fit to stand for a `wanted`.
    pub fn arguments_to(&self, wanted: &Self) -> Option<usize> {
        self.remainders().position(|kind| kind.fits(wanted))
    }

    fn fits(&self, wanted: &Self) -> bool {
        match (self.arrow(), wanted.arrow()) {
            (Some((a, b)), Some((c, d))) => c.fits(a) && b.fits(d),
            (None, None) => self == wanted || *self == Self::Small,
            _ => false,
        }
    }
}

#[derive(Clone)]
pub struct Variable {
    pub name: Name,
    pub kind: Kind,
    /// For a function in its own body, what a call needs in order to end.
    pub recursion: Option<Rc<Recursion>>,
}

pub struct Recursion {
    pub parameters: Vec<Variable>,
    /// The place of the parameter that each call brings nearer to the end.
    pub counter: usize,
    pub counts_up: bool,
}

/// What the term that is being built must pass on to its value.
#[derive(Clone)]
pub enum Debt {
    Use(Variable),
    /// The part that stretches the chosen quantity.
    Stretch,
}

pub type Debts = Vec<Debt>;

impl Debt {
    pub fn variable(&self) -> Option<&Variable> {
        if let Self::Use(variable) = self { Some(variable) } else { None }
    }

    pub fn is_wide(&self) -> bool {
        self.variable().is_none_or(|variable| variable.kind.is_wide())
    }

    /// Whether a term of type `kind` can pay it.
    pub fn suits(&self, kind: &Kind) -> bool {
        !self.is_wide() || kind.is_wide()
    }
}
