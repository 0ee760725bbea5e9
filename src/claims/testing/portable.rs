//! A claim in a form that can go to another thread, which terms and types cannot.

use crate::claims::language::Language;
use crate::syntax::claim::{Claim, Domain, Quantified, Statement};
use crate::term::Tokens;
use crate::typing::types::{Shape, Type};

/// The constructs of a type, in prefix order.
type Spelling = Vec<Shape<()>>;

pub struct Portable {
    /// Each name, with its type unless it ranges over numerals.
    variables: Vec<(String, Option<Spelling>)>,
    /// The premises and the conclusion, with the types of their sides.
    statements: Vec<(Statement<Tokens>, Spelling)>,
}

impl Portable {
    pub fn new<T: Language>(claim: &Claim<T>, types: &[Type]) -> Self {
        let variable = |Quantified { name, domain }: &Quantified| {
            (name.to_string(), (*domain != Domain::Numerals).then(|| spell(&domain.ty())))
        };
        let statements =
            claim.statements().zip(types).map(|(it, ty)| (it.map(T::tokens), spell(ty)));
        Self {
            variables: claim.variables.iter().map(variable).collect(),
            statements: statements.collect(),
        }
    }

    /// The claim and its types again. Only a numeral too large to be written keeps them from it.
    pub fn rebuild<T: Language>(&self) -> Option<(Claim<T>, Vec<Type>)> {
        let variable = |(name, ty): &(String, Option<Spelling>)| Quantified {
            name: name.as_str().into(),
            domain: ty.as_ref().map_or(Domain::Numerals, |ty| Domain::Terms(build(ty))),
        };
        let types: Vec<Type> = self.statements.iter().map(|(_, ty)| build(ty)).collect();
        let mut premises = Vec::new();
        for ((statement, _), ty) in self.statements.iter().zip(&types) {
            premises.push(statement.try_map(|side| T::from_tokens(side, ty).ok_or(())).ok()?);
        }
        let claim = Claim::stating("", premises.pop()?);
        Some((
            Claim { variables: self.variables.iter().map(variable).collect(), premises, ..claim },
            types,
        ))
    }
}

fn spell(ty: &Type) -> Spelling {
    let (mut pending, mut spelling) = (vec![ty], Vec::new());
    while let Some(ty) = pending.pop() {
        let (shape, parts) = match ty.shape() {
            Shape::Nat | Shape::Var(_) => (Shape::Nat, None),
            Shape::Tensor(a, b) => (Shape::Tensor((), ()), Some([b, a])),
            Shape::Lolli(a, b) => (Shape::Lolli((), ()), Some([b, a])),
        };
        spelling.push(shape);
        pending.extend(parts.into_iter().flatten());
    }
    spelling
}

fn build(spelling: &Spelling) -> Type {
    let mut built = Vec::new();
    for shape in spelling.iter().rev() {
        let mut part = || built.pop().expect("the parts come first");
        let ty = match shape {
            Shape::Nat | Shape::Var(_) => Type::nat(),
            Shape::Tensor(..) => Type::tensor(part(), part()),
            Shape::Lolli(..) => Type::lolli(part(), part()),
        };
        built.push(ty);
    }
    built.pop().expect("the root comes last")
}
