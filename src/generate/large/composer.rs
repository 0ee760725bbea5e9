//! The choices that all the forms of a large term share: types, numerals and binders.

use crate::base::scale::{Quantity, Scale};
use crate::generate::builder::Builder;
use crate::generate::resource::Resources;
use crate::syntax::prelude::Prelude;
use crate::term::Term;
use crate::typing::types::{Shape, Type};

/// How many types stand for [unneeded parts](super::unneeded): a number, a pair, a function, and
/// last a successor whose operand is not needed.
pub const UNNEEDED_TYPES: u32 = 4;

pub struct TermComposer<'r> {
    pub builder: Builder<'r>,
    pub scale: Scale,
    /// A factor for the weight of each form, so that each term is dense in a few of them.
    pub emphasis: [usize; 8],
    /// The share of types that are not `Nat`.
    compound_percent: usize,
    /// The share of types that are unneeded, and of terms whose value is hidden from an optimiser.
    unneeded_percent: usize,
    veil_percent: usize,
}

pub fn function_type(parameters: &[Type], result: &Type) -> Type {
    parameters.iter().rfold(result.clone(), |range, domain| Type::lolli(domain.clone(), range))
}

pub fn is_nat(ty: &Type) -> bool {
    matches!(ty.shape(), Shape::Nat)
}

pub fn is_unneeded(ty: &Type) -> bool {
    matches!(ty.shape(), Shape::Var(_))
}

impl<'r> TermComposer<'r> {
    pub fn new(builder: Builder<'r>, scale: Scale) -> Self {
        let emphasis = std::array::from_fn(|_| *builder.rng.pick(&[0, 1, 1, 1, 4]));
        let compound_percent = *builder.rng.pick(&[15, 35, 60]);
        let is_lazy =
            scale.by_name && builder.can_diverge() && !builder.settings.closed_construction;
        let unneeded_percent = if is_lazy { *builder.rng.pick(&[0, 10, 30]) } else { 0 };
        let veil_percent = *builder.rng.pick(&[2, 6, 18]);
        Self { builder, scale, emphasis, compound_percent, unneeded_percent, veil_percent }
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.builder.rng.chance(percent)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.builder.rng.below(bound)
    }

    pub fn iter(&self, count: Term, base: Term, step: Term) -> Term {
        Prelude(self.builder.fragment.calculus).iter(count, base, step)
    }

    pub fn random_type(&mut self, depth: usize) -> Type {
        if self.chance(self.unneeded_percent) {
            return Type::var(self.below(UNNEEDED_TYPES as usize + 1).saturating_sub(1) as u32);
        } else if depth == 0 || !self.chance(self.compound_percent) {
            return Type::nat();
        }
        let parts: Vec<Type> = (0..self.builder.rng.weighted(&[(6, 2), (3, 3), (1, 4)]))
            .map(|_| self.random_type(depth - 1))
            .collect();
        match self.builder.fragment.has_tensors() && self.chance(50) {
            true => self.tuple_type(&parts),
            false => function_type(&parts[1..], &parts[0]),
        }
    }

    /// Pairs of these `parts`, which lean to the right, to the left or neither.
    pub fn tuple_type(&mut self, parts: &[Type]) -> Type {
        let [_, rest @ ..] = parts else { unreachable!("a tuple has parts") };
        if rest.is_empty() {
            return parts[0].clone();
        }
        let cut = if self.chance(50) { 1 } else { 1 + self.below(rest.len()) };
        Type::tensor(self.tuple_type(&parts[..cut]), self.tuple_type(&parts[cut..]))
    }

    pub fn perhaps_veil(&mut self, term: Term, factor: usize) -> Term {
        if self.chance(self.veil_percent * factor) { self.veil(term) } else { term }
    }

    /// The value of `term`, after more turns of a loop than an optimiser unrolls.
    pub fn veil(&mut self, term: Term) -> Term {
        let turns = self.builder.rng.weighted(&[(1, 1), (3, 5), (1, 9)]);
        self.iter(Term::numeral(turns), term, self.adding(0))
    }

    pub fn numeral(&mut self) -> Term {
        let stretch = self.scale.stretch;
        let n = match stretch {
            Some((Quantity::Number, most)) if self.chance(15) => {
                self.builder.rng.long_tail(most.min(300))
            }
            _ if self.chance(12) => 0,
            _ => 1 + self.below(6) as u64,
        };
        Term::numeral(n.min(self.scale.literal))
    }

    /// `\x. S (... (S x))`.
    pub fn adding(&self, amount: u64) -> Term {
        Term::lam(self.builder.idioms.names[0].clone(), Term::succs(amount, Term::var(0)))
    }

    pub fn lambdas(
        &mut self,
        types: &[Type],
        mut resources: Resources,
        body: impl FnOnce(&mut Self, Resources) -> Term,
    ) -> Term {
        let names: Vec<_> =
            types.iter().map(|ty| self.builder.bind(ty, false, &mut resources)).collect();
        let body = body(self, resources);
        self.builder.depth -= names.len() as u32;
        names.into_iter().rfold(body, |body, name| Term::lam(name, body))
    }

    /// `let <x, y> = pair in ...`.
    pub fn unpacking(
        &mut self,
        pair: Term,
        types: [&Type; 2],
        mut resources: Resources,
        body: impl FnOnce(&mut Self, Resources) -> Term,
    ) -> Term {
        let [x, y] = types.map(|ty| self.builder.bind(ty, false, &mut resources));
        let body = body(self, resources);
        self.builder.depth -= 2;
        Term::let_pair(x, y, pair, body)
    }
}
