//! Terms at the scale of real programs, made of the shapes that compilers rewrite.
//!
//! An ordinary term erases most of its variables. Here they are added up, so every part reaches the
//! answer. Nothing here knows what a term costs. The caller runs it, and asks for a smaller one if
//! need be.

mod composer;
mod forms;
mod loops;
mod names;
mod stretches;
mod unneeded;

use super::builder::Builder;
use super::generator::Generator;
use crate::base::construct::Construct;
use crate::base::random::Rng;
use crate::base::scale::{Quantity, Scale};
use crate::term::Term;
use crate::typing::types::Type;
use composer::TermComposer;

#[doc(hidden)]
impl Generator {
    /// A closed number. There is none without numerals.
    pub fn large(&self, scale: Scale, rng: &mut Rng) -> Option<Term> {
        if !self.fragment.has(Construct::Num) {
            return None;
        }
        let mut builder = Builder::new(*self, rng);
        if !self.fragment.is_plentiful() {
            // Nothing can add, so one numeral is passed around.
            let numeral = match scale.stretch {
                Some((Quantity::Literal | Quantity::Number, amount)) => {
                    Term::numeral(amount.min(scale.literal))
                }
                _ => builder.numeral(),
            };
            return Some(builder.expanded(numeral, scale.size / 2));
        }
        let mut composer = TermComposer::new(builder, scale);
        let term = match scale.stretch {
            Some(stretch) => composer.surrounded(stretch, Vec::new(), scale.size),
            None => composer.term(&Type::nat(), Vec::new(), scale.size),
        };
        let expansions = if composer.chance(30) { composer.below(scale.size / 4 + 2) } else { 0 };
        let term = composer.builder.expanded(term, expansions);
        Some(names::renamed(&term, &mut Vec::new(), rng))
    }
}
