//! Programs with no numerals. Until something in scope can give a number, most types have no term.

use super::speller::{Head, Speller, arguments_to, function_type};
use crate::base::construct::Construct;
use crate::base::random::Rng;
use crate::base::stack::grow;
use crate::pcf::expr::parameters;
use crate::term::Token::App;
use crate::typing::types::Type;

/// A larger type is not built into the type of an argument, so that types stay small.
const LARGE_TYPE: u64 = 24;

/// Whether `ty` has a closed term made of lambdas and applications alone. That is so just if it is
/// true as a formula in which `Nat` is false.
pub fn has_pure_term(ty: &Type) -> bool {
    parameters(ty).any(|parameter| !grow(|| has_pure_term(parameter)))
}

/// A type that [has a pure term](has_pure_term).
pub fn pure_type(rng: &mut Rng) -> Type {
    let ty = function_type(rng, 3);
    if has_pure_term(&ty) { ty } else { Type::lolli(Type::nat(), ty) }
}

impl Speller<'_> {
    pub fn lacks_numbers(&self) -> bool {
        !self.has(&[Construct::Num]) && self.heads.iter().all(|(_, head)| has_pure_term(head))
    }

    /// A term of a type that has a pure term, as have those of all its applications' parts.
    pub fn pure_term(&mut self, ty: &Type, size: usize) {
        let call = |(position, (_, head)): (usize, &(Head, Type))| {
            let count = arguments_to(ty, head)?;
            parameters(head).take(count).all(has_pure_term).then_some((position, count))
        };
        let calls: Vec<_> = self.heads.iter().enumerate().filter_map(call).collect();
        if !calls.is_empty() && self.rng.chance(70) {
            let (position, count) = *self.rng.pick(&calls);
            return self.call(position, count, size);
        } else if size < 3 || self.rng.chance(10) {
            return self.lambda(ty, size);
        }
        // The body can call an argument whose result has its own type.
        let argument = match self.rng.below(4) {
            _ if ty.size() > LARGE_TYPE => pure_type(self.rng),
            0 => ty.clone(),
            1 => Type::lolli(pure_type(self.rng), ty.clone()),
            _ => Type::lolli(ty.clone(), ty.clone()),
        };
        self.emit([App]);
        let share = self.rng.below(size / 2 + 1);
        self.binding(&argument, |speller| speller.term(ty, size - share));
        self.term(&argument, share);
    }
}
