//! Proofs of claims (`spec/proofs.md`).
//!
//! `proof.rs` is their format, and `check.rs` with `law.rs` decides whether one is right. All else
//! here only searches for proofs or shows them, so a fault in it can lose a proof but not make one.

mod algebra;
mod build;
mod check;
mod explain;
mod halting;
mod induction;
mod law;
mod parts;
pub mod proof;
mod saturation;
mod search;

use std::collections::HashMap;
use std::rc::Rc;

use super::options::CheckOptions;
use crate::syntax::claim::Claim;
use crate::term::Term;
use proof::{Fact, Formula, Law, Lemma};
use saturation::Equation;
use search::Search;

/// What has been proved, for the claims that follow.
#[derive(Clone)]
pub struct Theory {
    search: Search,
    /// The lemmas that the checker has accepted, by their addresses.
    accepted: HashMap<*const Lemma, Rc<Lemma>>,
}

/// What came of the search for a proof of one claim.
#[derive(Clone, Debug)]
pub struct Attempt {
    proof: Option<Rc<Lemma>>,
    /// The lemmas of the proof that no earlier claim had.
    new: Vec<Rc<Lemma>>,
    /// If there is no proof, a case at which the search stopped.
    stuck: Option<Law>,
    /// The functions that the search made, each with the one in whose definition it was met.
    origins: Vec<(Term, Option<Term>)>,
    options: CheckOptions,
}

impl Theory {
    pub fn new(options: &CheckOptions) -> Self {
        Self { search: Search::new(options), accepted: HashMap::new() }
    }

    /// The same theory, with other limits on the search.
    pub fn with_nodes(mut self, nodes: u64) -> Self {
        self.search.options.nodes = nodes;
        self
    }

    /// Looks for a proof and has it checked. If there is one, later proofs may use the claim.
    pub fn prove(&mut self, claim: &Claim) -> Attempt {
        let found = self.search(claim);
        let admitted = found.and_then(|lemma| Some((self.admit(claim, &lemma)?, lemma)));
        let (new, proof) = admitted.unzip();
        let Search { prover, options, .. } = &self.search;
        let stuck = prover.stuck.clone().filter(|_| proof.is_none());
        let origins = prover.algebra.origins.clone();
        Attempt { proof, new: new.unwrap_or_default(), stuck, origins, options: *options }
    }

    /// Looks for a proof. What it finds counts for nothing until it is admitted.
    pub fn search(&mut self, claim: &Claim) -> Option<Rc<Lemma>> {
        self.search.search(&claim.name, &Law::of(claim)?)
    }

    /// If `proof` proves `claim`, gives the lemmas that had to be checked for that.
    pub fn admit(&mut self, claim: &Claim, proof: &Rc<Lemma>) -> Option<Vec<Rc<Lemma>>> {
        (Law::of(claim)? == proof.law).then_some(())?;
        let (mut pending, mut checked) = (vec![proof.clone()], HashMap::new());
        while let Some(lemma) = pending.pop() {
            let address = Rc::as_ptr(&lemma);
            if !self.accepted.contains_key(&address) && !checked.contains_key(&address) {
                pending.extend(check::check(&lemma, &self.search.options)?);
                checked.insert(address, lemma);
            }
        }
        let new = checked.values().cloned().collect();
        self.accepted.extend(checked);
        let shown = std::mem::take(&mut self.search.shown);
        let is_equation = matches!(proof.law.conclusion, Formula::Equal(_) | Formula::Reduces(_));
        let equations =
            if is_equation && proof.law.premises.is_empty() { vec![proof.clone()] } else { shown };
        let known =
            equations.into_iter().map(|it| Equation { law: it.law.clone(), fact: Fact::Lemma(it) });
        self.search.known.extend(known);
        Some(new)
    }
}

impl Attempt {
    /// The proof, which the checker has accepted.
    pub fn proof(&self) -> Option<&Rc<Lemma>> {
        self.proof.as_ref()
    }
}
