//! Programs at the scale of real ones, made of the shapes that compilers rewrite.
//!
//! Each variable is a *debt* of the term in its scope, which must pass it on to its own value. Debts
//! are dealt out among subterms and added up at the leaves, so every part reaches the answer. Names
//! are chosen so that binders often hide one another, and the same text often means two things.
//!
//! Nothing here knows what a program costs. The caller runs it, and asks for a smaller one if need be.

mod calls;
mod composer;
mod forms;
mod loops;
mod named;
mod numbers;
mod scope;
mod stretches;
mod twins;
mod unneeded;

use super::ProgramGenerator;
use crate::base::construct::Construct;
use crate::base::random::Rng;
use crate::base::scale::Scale;
use crate::pcf::program::Program;
use crate::pcf::typing::elaborate;
use composer::ProgramComposer;
use named::resolved;
use scope::Debt;

impl ProgramGenerator {
    /// A closed number that suits call-by-value. There is none without numerals.
    pub fn large(&self, scale: Scale, rng: &mut Rng) -> Option<Program> {
        if self.without.contains(Construct::Num) {
            return None;
        }
        let mut composer = ProgramComposer::new(rng, scale, self.without);
        let debts = Vec::from_iter(scale.stretch.map(|_| Debt::Stretch));
        let tree = composer.program(debts);
        let expr = elaborate(&resolved(&tree, &mut Vec::new()), None);
        Some(Program(expr.expect("each form is well typed")))
    }
}
