//! The settings of a check.

use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::base::text::shell_word;
use crate::eval::options::Options;
use crate::relax::Relaxed;
use crate::syntax::claim::Statement;

#[derive(Clone, Copy, Debug)]
pub struct CheckOptions {
    pub calculus: Calculus,
    pub relax: Relaxed,
    pub seed: u64,
    /// The instances to try for each claim.
    pub cases: u64,
    pub jobs: usize,
    /// The steps for one evaluation of an instance.
    pub fuel: u64,
    /// The nodes of each e-graph that looks for a proof.
    pub nodes: u64,
    pub limits: Limits,
}

impl CheckOptions {
    pub const CASES: u64 = 500;
    pub const FUEL: u64 = 200_000;
    pub const NODES: u64 = 3_000;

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

    /// A shell command that shows the closed `statement` to be false.
    pub(super) fn command_for(&self, statement: &Statement) -> String {
        let (name, texts) = match statement {
            Statement::Equal(sides) => ("equal", sides.iter().map(ToString::to_string).collect()),
            _ => ("check", vec![statement.to_string()]),
        };
        let mut command = self.command(name);
        if self.fuel > Options::DEFAULT_FUEL {
            command += &format!(" --fuel {}", self.fuel);
        }
        texts.iter().fold(command, |command, text| format!("{command} -e {}", shell_word(text)))
    }
}
