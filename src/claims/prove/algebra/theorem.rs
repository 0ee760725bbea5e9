//! Conditional equations between expressions, before and after they are proved.

use std::rc::Rc;

use super::expr::{Expr, Head, distinct};
use crate::claims::prove::proof::{Citation, Derivation, Fact, Formula, Law, Range};

pub type Sides = [Expr; 2];

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Conjecture {
    pub premises: Vec<Sides>,
    pub sides: Sides,
}

/// A conjecture that a lemma or a hypothesis states, for all values of `variables`.
pub struct Theorem {
    pub fact: Fact,
    pub variables: Vec<Expr>,
    pub statement: Conjecture,
}

/// An equation with no premise, used from one side to the other.
#[derive(Clone)]
pub struct Rule {
    pub theorem: Rc<Theorem>,
    pub backwards: bool,
    /// Whether it applies only where it makes an expression smaller, as commutativity must.
    pub is_ordered: bool,
}

pub fn formula(sides: &Sides) -> Formula {
    Formula::Equal(sides.each_ref().map(Expr::term))
}

impl Conjecture {
    pub fn plain(sides: Sides) -> Self {
        Self { premises: Vec::new(), sides }
    }

    /// The sides of the conclusion, then those of the premises.
    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        self.sides.iter().chain(self.premises.iter().flatten())
    }

    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        self.exprs().flat_map(Expr::parts)
    }

    pub fn size(&self) -> usize {
        self.exprs().map(Expr::size).sum()
    }

    /// Its variables, the oldest first.
    pub fn variables(&self) -> Vec<Expr> {
        let mut variables = distinct(self.parts().filter(|it| it.is_variable()).cloned());
        variables
            .sort_by_key(|it| if let Head::Variable(number, _) = it.head() { *number } else { 0 });
        variables
    }

    /// As [`Expr::map`], in the order of [`Self::exprs`].
    pub fn map(&self, mut change: impl FnMut(&Expr) -> Option<Expr>) -> Self {
        let mut both = |sides: &Sides| sides.each_ref().map(|side| side.map(&mut change));
        Self { sides: both(&self.sides), premises: self.premises.iter().map(both).collect() }
    }

    pub fn with(&self, parts: &[Expr], values: &[Expr]) -> Self {
        self.map(|part| Some(values[parts.iter().position(|it| it == part)?].clone()))
    }

    /// The same for all conjectures that differ only in the names of their variables.
    pub fn key(&self) -> Self {
        let variables = distinct(self.parts().filter(|it| it.is_variable()));
        self.map(|part| {
            let variable = part.variable()?;
            let index = variables.iter().position(|it| *it == part)?;
            let number = 2 * index + usize::from(variable.range == Range::Terms);
            Some(Expr::new(Head::Variable(number, variable.clone()), Vec::new()))
        })
    }

    pub fn law(&self, variables: &[Expr]) -> Law {
        Law {
            variables: variables.iter().filter_map(Expr::variable).cloned().collect(),
            premises: self.premises.iter().map(formula).collect(),
            conclusion: formula(&self.sides),
        }
    }
}

impl Theorem {
    pub fn citation(&self, values: &[Expr], premises: Vec<Derivation>) -> Citation {
        Citation {
            fact: self.fact.clone(),
            values: values.iter().map(Expr::term).collect(),
            premises,
        }
    }

    /// The values with which `patterns`, which are parts of the statement, become `targets`.
    pub fn values<'e>(
        &self,
        patterns: impl IntoIterator<Item = &'e Expr>,
        targets: impl IntoIterator<Item = &'e Expr>,
    ) -> Option<Vec<Expr>> {
        let mut values = vec![None; self.variables.len()];
        let mut pairs = patterns.into_iter().zip(targets);
        let fits =
            pairs.all(|(pattern, target)| pattern.bind(target, &self.variables, &mut values));
        fits.then(|| values.into_iter().collect())?
    }

    /// The citation that gives `instance`, from derivations of its premises.
    pub fn applied_to(&self, instance: &Conjecture, premises: Vec<Derivation>) -> Option<Citation> {
        Some(self.citation(&self.values(self.statement.exprs(), instance.exprs())?, premises))
    }

    /// Derives a theorem that has no variables and no premises.
    pub fn cited(&self) -> Derivation {
        Derivation::Cite(self.citation(&[], Vec::new()))
    }
}

impl Rule {
    pub fn forwards(theorem: Rc<Theorem>) -> Self {
        Self { theorem, backwards: false, is_ordered: false }
    }

    pub fn from(&self) -> &Expr {
        &self.theorem.statement.sides[usize::from(self.backwards)]
    }

    pub fn to(&self) -> &Expr {
        &self.theorem.statement.sides[usize::from(!self.backwards)]
    }
}
