//! The settings of a check.

use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::relax::Relaxed;

/// The settings of [`check`](super::check). All limits are counts, so the seed fixes every verdict.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The language of the claims.
    pub calculus: Calculus,
    /// The rules whose side conditions are dropped.
    pub relax: Relaxed,
    /// What the random instances are drawn from.
    pub seed: u64,
    /// The instances to draw for each claim.
    pub cases: u64,
    /// The threads that test them. With one, no thread is started.
    pub jobs: usize,
    /// The steps for one evaluation of an instance.
    pub fuel: u64,
    /// The nodes of each e-graph that looks for a proof.
    pub nodes: u64,
    /// The bounds on input, memory and work.
    pub limits: Limits,
}

impl CheckOptions {
    pub(crate) const CASES: u64 = 500;
    pub(crate) const FUEL: u64 = 200_000;
    pub(crate) const NODES: u64 = 3_000;

    /// The defaults of `lrec check`, on one thread.
    pub fn new(calculus: Calculus, seed: u64) -> Self {
        Self {
            calculus,
            relax: Relaxed::NONE,
            seed,
            cases: Self::CASES,
            jobs: 1,
            fuel: Self::FUEL,
            nodes: Self::NODES,
            limits: Limits::DEFAULT,
        }
    }

    /// Sets the rules whose side conditions are dropped.
    pub fn relax(self, relax: Relaxed) -> Self {
        Self { relax, ..self }
    }

    /// Sets the number of instances.
    pub fn cases(self, cases: u64) -> Self {
        Self { cases, ..self }
    }

    /// Sets the number of threads.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs, ..self }
    }

    /// Sets the fuel.
    pub fn fuel(self, fuel: u64) -> Self {
        Self { fuel, ..self }
    }

    /// Sets the limit on nodes.
    pub fn nodes(self, nodes: u64) -> Self {
        Self { nodes, ..self }
    }

    /// Sets the other limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The prover sees PCF only once it is compiled.
    pub(super) fn for_prover(self) -> Self {
        let is_pcf = self.calculus == Calculus::Pcf;
        Self { calculus: if is_pcf { Calculus::Lrec } else { self.calculus }, ..self }
    }

    /// The start of a shell command that works with the same calculus and rules.
    pub(super) fn command(&self, name: &str) -> String {
        let mut command = format!("lrec {name}");
        if self.calculus != Calculus::Lrec {
            command += &format!(" --calculus {}", self.calculus);
        }
        if !self.relax.is_empty() {
            command += &format!(" --relax {}", self.relax);
        }
        command
    }
}
