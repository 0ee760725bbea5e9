//! What a claim asks to be proved, and the instances of a law. The checker rests on this file.

use std::collections::HashMap;

use super::proof::{Formula, Law, Range, Variable};
use crate::base::stack::grow;
use crate::claims::names::{fill, only_iterates};
use crate::claims::read::type_of;
use crate::eval::rewriter::redexes;
use crate::syntax::claim::{Claim, Domain, Quantified, Statement};
use crate::term::{Kind, Name, Term};
use crate::typing::types::Type;

impl Law {
    /// A law that implies `claim`. Its premises ask for equality where the claim's ask for reduction.
    pub fn of(claim: &Claim) -> Option<Self> {
        let formula = |statement: &Statement| {
            Some(match statement.clone() {
                Statement::Equal(sides) => Formula::Equal(sides),
                Statement::Reduces(sides) => Formula::Reduces(sides),
                Statement::Alike(sides) => {
                    Formula::Alike(type_of(&sides, &claim.variables)?, sides)
                }
                Statement::Halts(term) => Formula::Halts(term),
                Statement::Diverges(term) => Formula::Diverges(term),
            })
        };
        let premise = |statement: &Statement| match statement {
            Statement::Reduces(sides) => Some(Formula::Equal(sides.clone())),
            _ => formula(statement),
        };
        let variable = |Quantified { name, domain }: &Quantified| Variable {
            name: name.clone(),
            range: if *domain == Domain::Numerals { Range::Numerals } else { Range::Terms },
        };
        Some(Self {
            variables: claim.variables.iter().map(variable).collect(),
            premises: claim.premises.iter().map(premise).collect::<Option<_>>()?,
            conclusion: formula(&claim.conclusion)?,
        })
    }

    /// The law with no premise.
    pub fn plain(variables: &[Variable], conclusion: Formula) -> Self {
        Self { variables: variables.to_vec(), premises: Vec::new(), conclusion }
    }

    /// The premises, then the conclusion.
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.premises.iter().chain([&self.conclusion])
    }

    /// The law without the variables to which `value` gives a term, and with those terms in their place.
    pub fn with(&self, value: impl Fn(&Name) -> Option<Term>) -> Self {
        let filled = |formula: &Formula| formula.map(|term| fill(term, &value));
        let stays = |variable: &&Variable| value(&variable.name).is_none();
        Self {
            variables: self.variables.iter().filter(stays).cloned().collect(),
            premises: self.premises.iter().map(filled).collect(),
            conclusion: filled(&self.conclusion),
        }
    }

    /// The instance with `values`, of which there is one for each variable.
    pub fn instance(&self, values: &[Term]) -> Self {
        let values: HashMap<_, _> = self.variables.iter().map(|it| &it.name).zip(values).collect();
        self.with(|name| values.get(name).copied().cloned())
    }

    /// The law with `value` for its variable `n`.
    pub fn at(&self, n: &Name, value: Term) -> Self {
        self.with(|name| (name == n).then(|| value.clone()))
    }

    /// The law with `S^count n` for its variable `n`, which is then a fixed name.
    pub fn above(&self, n: &Name, count: usize) -> Self {
        self.at(n, Term::succs(count as u64, Term::free(n.clone())))
    }

    /// Whether the law declares `term` total at `count`.
    pub fn declares(&self, term: &Term, count: usize) -> bool {
        let Formula::Number(stated) = &self.conclusion else { return false };
        let is_apart = |it: &Variable| it.range == Range::Numerals && !mentions(term, &it.name);
        let apply = |function, it: &Variable| Term::app(function, Term::free(it.name.clone()));
        self.premises.is_empty()
            && self.variables.len() == count
            && *stated == self.variables.iter().fold(term.clone(), apply)
            && self.variables.iter().all(is_apart)
    }
}

impl Formula {
    pub fn terms(&self) -> &[Term] {
        match self {
            Self::Equal(sides) | Self::Reduces(sides) | Self::Alike(_, sides) => sides,
            Self::Halts(term) | Self::Diverges(term) | Self::Number(term) => {
                std::slice::from_ref(term)
            }
        }
    }

    /// The same relation between other terms, which are made from left to right.
    pub fn map(&self, mut map: impl FnMut(&Term) -> Term) -> Self {
        match self {
            Self::Equal(sides) => Self::Equal(sides.each_ref().map(map)),
            Self::Reduces(sides) => Self::Reduces(sides.each_ref().map(map)),
            Self::Alike(ty, sides) => Self::Alike(ty.clone(), sides.each_ref().map(map)),
            Self::Halts(term) => Self::Halts(map(term)),
            Self::Diverges(term) => Self::Diverges(map(term)),
            Self::Number(term) => Self::Number(map(term)),
        }
    }
}

/// Whether every name in `term` passes `test`.
pub fn all_names(term: &Term, test: &impl Fn(&Name) -> bool) -> bool {
    match term.kind() {
        _ if !term.has_free() => true,
        Kind::Free(name) => test(name),
        _ => grow(|| term.children().all(|child| all_names(child, test))),
    }
}

pub fn mentions(term: &Term, name: &Name) -> bool {
    !all_names(term, &|found| found != name)
}

pub fn is_numeral(name: &Name, scope: &[Variable]) -> bool {
    scope.iter().any(|it| it.name == *name && it.range == Range::Numerals)
}

pub fn is_value(term: &Term) -> bool {
    matches!(term.kind(), Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..))
}

/// The condition of [`Derivation::Iterates`](super::proof::Derivation::Iterates).
pub fn iterates(term: &Term, scope: &[Variable]) -> bool {
    term.reach() == 0
        && all_names(term, &|name| is_numeral(name, scope))
        && only_iterates(term)
        && type_of(&[fill(term, &|_| Some(Term::zero()))], &[]) == Some(Type::nat())
}

/// Whether every instance of `term` is a normal form.
pub fn is_always_normal(term: &Term, scope: &[Variable]) -> bool {
    match term.kind() {
        _ if !term.has_free() => redexes(term).next().is_none(),
        Kind::Free(name) => is_numeral(name, scope),
        Kind::Succ(..) | Kind::Pair(..) => {
            grow(|| term.children().all(|child| is_always_normal(child, scope)))
        }
        _ => false,
    }
}

/// The operand whose value `term` needs before it can have one.
pub fn needed(term: &Term) -> Option<&Term> {
    match term.kind() {
        Kind::Rec(counter, ..) if let Kind::Pair(first, _) = counter.kind() => Some(first),
        Kind::App(t, _) | Kind::Let(_, _, t, _) => Some(t),
        Kind::Rec(t, ..) | Kind::Iter(t, ..) | Kind::Min(t, ..) => Some(t),
        Kind::Var(_) | Kind::Free(_) => None,
        Kind::Zero | Kind::Succ(..) | Kind::Lam(..) | Kind::Pair(..) => None,
    }
}
