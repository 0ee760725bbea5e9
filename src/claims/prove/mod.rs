//! Proofs of claims. A proof shows the conclusion, and makes no use of the premises.

mod check;
mod equation;
mod search;

use super::options::CheckOptions;
use crate::divergence::Certificate;
use crate::equality::proof::{Proof, Walk};
use crate::syntax::claim::Claim;
use crate::term::Name;
use equation::Equation;

/// A proof as the search proposes it.
#[derive(Clone, Debug)]
pub enum Justification {
    /// Steps and uses of known equations, from the first side to the second; for `halts`, to a value.
    Walk(Walk),
    /// `equal`'s chain between two sides that have no quantified name.
    Chain(Proof),
    /// The case for 0, then the case for a successor, which may use the hypothesis.
    Induction(Name, Box<[Justification; 2]>),
    /// A loop that is met before any quantified name is looked at.
    Loop(Certificate),
}

/// What the search for a proof came to.
pub struct Attempt(Option<(std::rc::Rc<Justification>, Vec<String>)>);

impl Attempt {
    /// The proof, which the checker has accepted.
    pub fn proof(&self) -> Option<&std::rc::Rc<Justification>> {
        self.0.as_ref().map(|(proof, _)| proof)
    }

    pub fn explain(&self, _: &crate::render::folding::Dictionary) -> Vec<String> {
        self.0.iter().flat_map(|(_, lines)| lines.clone()).collect()
    }
}

/// The equations that have been proved.
#[derive(Clone)]
pub struct Theory {
    known: Vec<Equation>,
    options: CheckOptions,
}

impl Theory {
    pub fn new(options: &CheckOptions) -> Self {
        Self { known: Vec::new(), options: *options }
    }

    /// The same equations, with other limits on the search.
    pub fn with_nodes(self, nodes: u64) -> Self {
        Self { options: CheckOptions { nodes, ..self.options }, ..self }
    }

    /// Searches for a proof, and checks it.
    pub fn prove(&mut self, claim: &Claim) -> Attempt {
        Attempt(self.search(claim).and_then(|found| {
            let lines = self.admit(claim, &found)?;
            Some((found.into(), lines))
        }))
    }

    /// Looks for a proof. What it finds counts for nothing until it is admitted.
    pub fn search(&self, claim: &Claim) -> Option<Justification> {
        search::search(claim, &self.known, &self.options)
    }

    /// Replays `justification`. If it proves `claim`, this gives its lines, and later proofs may use
    /// the claim.
    pub fn admit(&mut self, claim: &Claim, justification: &Justification) -> Option<Vec<String>> {
        let lines = check::check(claim, justification, &self.known, &self.options)?;
        // However two sides were related, their proof has shown that they are equal.
        self.known.extend(Equation::of(claim));
        Some(lines)
    }
}
