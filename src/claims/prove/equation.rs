//! Equations between terms with quantified names, and their instances. The checker rests on this file.

use std::collections::HashMap;

use crate::base::stack::grow;
use crate::claims::names::{fill, only_iterates};
use crate::claims::read::type_of;
use crate::eval::rewriter::redexes;
use crate::syntax::claim::{Claim, Domain, Quantified, Statement};
use crate::term::{Kind, Name, Term};
use crate::typing::types::Type;

pub type Values = HashMap<Name, Term>;

#[derive(Clone)]
pub struct Equation {
    /// What a proof calls it.
    pub name: String,
    /// Any other name in the sides is fixed by an induction.
    pub variables: Vec<Quantified>,
    pub sides: [Term; 2],
}

impl Equation {
    /// The equation between the sides of a claim's conclusion, if it has two.
    pub fn of(claim: &Claim) -> Option<Self> {
        let sides = <&[Term; 2]>::try_from(claim.conclusion.sides()).ok()?.clone();
        Some(Self { name: claim.name.clone(), variables: claim.variables.clone(), sides })
    }

    /// What an induction on `n` must show for 0, may then assume, and must show for `S n`.
    /// All three hold for every value of the other variables.
    pub fn by_induction(&self, n: &Name) -> Option<[Self; 3]> {
        let is_n = |it: &Quantified| it.name == *n && it.domain == Domain::Numerals;
        let mut variables = self.variables.clone();
        variables.remove(variables.iter().position(is_n)?);
        let name = Term::free(n.clone());
        Some([Term::zero(), name.clone(), Term::succ(name)].map(|value| Self {
            name: format!("the hypothesis for {n}"),
            variables: variables.clone(),
            sides: self.with(&Values::from([(n.clone(), value)])),
        }))
    }

    pub fn with(&self, values: &Values) -> [Term; 2] {
        self.sides.each_ref().map(|side| fill(side, &|name| values.get(name).cloned()))
    }

    /// Whether the variables may take `values`, whose own names are among `scope`.
    pub fn admits(&self, values: &Values, scope: &[Quantified]) -> bool {
        // No proof uses the type of a name, so it holds for any closed term there.
        self.variables.iter().all(|Quantified { name, domain }| {
            values.get(name).is_none_or(|value| {
                value.reach() == 0 && (*domain != Domain::Numerals || is_number(value, scope))
            })
        })
    }

    /// Whether `terms` are the two sides of an instance, in either order.
    pub fn has_instance(&self, [t, u]: [&Term; 2], scope: &[Quantified]) -> bool {
        [[t, u], [u, t]].into_iter().any(|terms| {
            let mut values = Values::new();
            self.sides.iter().zip(terms).all(|(side, term)| self.bind(side, term, &mut values))
                && self.admits(&values, scope)
        })
    }

    fn bind(&self, pattern: &Term, term: &Term, values: &mut Values) -> bool {
        grow(|| match (pattern.kind(), term.kind()) {
            (Kind::Free(name), _) if self.variables.iter().any(|it| it.name == *name) => {
                values.entry(name.clone()).or_insert_with(|| term.clone()) == term
            }
            (Kind::Succ(m, rest), Kind::Succ(n, base)) => {
                m <= n && self.bind(rest, &Term::succs(n - m, base.clone()), values)
            }
            _ => {
                let mut parts = pattern.children().zip(term.children());
                pattern.has_root_of(term) && parts.all(|(part, it)| self.bind(part, it, values))
            }
        })
    }
}

/// Whether every instance of the closed `term` reduces to a numeral. That is so if it has the type
/// `Nat`, all its names are numerals, and it only iterates.
fn is_number(term: &Term, scope: &[Quantified]) -> bool {
    term.free_names().all(|name| is_numeral(name, scope))
        && only_iterates(term)
        && type_of(std::slice::from_ref(term), scope) == Some(Type::nat())
}

fn is_numeral(name: &Name, scope: &[Quantified]) -> bool {
    scope.iter().any(|it| it.name == *name && it.domain == Domain::Numerals)
}

/// Whether the conclusion of `claim` follows from the equality of its sides under closed reduction.
pub fn follows_from_equality(claim: &Claim) -> bool {
    match &claim.conclusion {
        Statement::Equal(_) | Statement::Alike(_) => true,
        // By confluence, a term reduces to any normal form that it equals.
        Statement::Reduces([_, target]) => is_always_normal(target, &claim.variables),
        Statement::Halts(_) | Statement::Diverges(_) => false,
    }
}

fn is_always_normal(term: &Term, scope: &[Quantified]) -> bool {
    match term.kind() {
        _ if !term.has_free() => redexes(term).next().is_none(),
        Kind::Free(name) => is_numeral(name, scope),
        Kind::Succ(..) | Kind::Pair(..) => {
            grow(|| term.children().all(|child| is_always_normal(child, scope)))
        }
        _ => false,
    }
}
