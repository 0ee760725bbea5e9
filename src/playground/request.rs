//! The values of the page's controls, as settings of the library and as flags of the command.

use serde::Deserialize;

use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::eval::options::{Goal, Options, Strategy};
use crate::pcf::Encoding;
use crate::query::reader::Reader;

/// Lower than the command's, since a browser has less memory and a stack that cannot grow.
/// `docs/playground/README.md` lists them.
pub const LIMITS: Limits = Limits {
    input: 1 << 20,
    term: 1_000_000,
    type_size: 100_000,
    output: 1_000_000,
    memory: 256,
    work: 10_000_000,
    ..Limits::DEFAULT
};

#[derive(Deserialize)]
pub struct Request {
    pub action: Action,
    pub program: String,
    pub calculus: Calculus,
    /// None for `--fast`.
    pub strategy: Option<Strategy>,
    pub goal: Goal,
    pub fuel: Option<u64>,
    pub untyped: bool,
    pub fold: bool,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    Run,
    Type,
    Trace,
    Normalize,
    Compile,
    Check,
}

impl Request {
    pub fn reader(&self) -> Reader {
        let encoding = if self.strategy.is_none() { Encoding::Lean } else { Encoding::default() };
        Reader::new(self.calculus).untyped(self.untyped).encoding(encoding).limits(LIMITS)
    }

    pub fn options(&self) -> Options {
        let Request { strategy, goal, fuel, .. } = *self;
        let options = strategy.map_or_else(Options::fast, |it| Options::default().strategy(it));
        options.goal(goal).fuel(fuel.unwrap_or(options.fuel)).limits(LIMITS)
    }

    /// The flags that say how the program is read.
    pub fn reading_flags(&self) -> String {
        let Reader { calculus, untyped, encoding, .. } = self.reader();
        let flags = flag(&format!("calculus {calculus}"), calculus != Calculus::default());
        let is_lean = calculus == Calculus::Pcf && encoding == Encoding::Lean;
        match self.action {
            Action::Check => flags,
            // Its `--fast` chooses the encoding.
            Action::Run => flags + &flag("untyped", untyped),
            _ => flags + &flag("untyped", untyped) + &flag("encoding lean", is_lean),
        }
    }

    pub fn evaluation_flags(&self) -> String {
        let strategy = match self.strategy {
            None => flag("fast", true),
            Some(it) => flag(&format!("strategy {it}"), it != Strategy::default()),
        };
        strategy + &self.bound_flags()
    }

    pub fn bound_flags(&self) -> String {
        let goal = self.goal;
        flag(&format!("goal {goal}"), goal != Goal::default()) + &self.fuel_flag()
    }

    pub fn fuel_flag(&self) -> String {
        self.fuel.map_or(String::new(), |fuel| format!(" --fuel {fuel}"))
    }
}

pub fn flag(name: &str, is_given: bool) -> String {
    if is_given { format!(" --{name}") } else { String::new() }
}
