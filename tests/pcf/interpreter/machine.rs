//! What both interpreters share: the bug, arithmetic, and a stack that can run out.

use super::bugs::Bug;

/// About what a scripting language allows. A correct run must stay within it.
const DEEPEST: u32 = 3_000;

/// A bug that would only waste time ends the run here, which keeps the tests quick.
const LONGEST: u32 = 3_000_000;

pub struct Machine {
    bug: Option<Bug>,
    pub by_value: bool,
    depth: u32,
    calls: u32,
}

pub fn fail(message: &str) -> ! {
    eprintln!("error: {message}");
    std::process::exit(1)
}

impl Machine {
    pub fn new(bug: Option<Bug>, by_value: bool) -> Self {
        let by_value = by_value || bug == Some(Bug::ByValueForByName);
        Self { bug, by_value, depth: 0, calls: 0 }
    }

    pub fn has(&self, bug: Bug) -> bool {
        self.bug == Some(bug)
    }

    pub fn call<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        (self.depth, self.calls) = (self.depth + 1, self.calls + 1);
        if self.depth > DEEPEST || self.calls > LONGEST {
            fail("stack overflow");
        }
        let result = work(self);
        self.depth -= 1;
        result
    }

    pub fn primitive(&self, name: &str, operands: &[i64]) -> i64 {
        match (name, operands) {
            ("succ", [n]) => n + 1,
            ("pred", [0]) if self.has(Bug::PredZeroFails) => fail("pred of zero"),
            ("pred", [0]) if !self.has(Bug::PredZeroIsNegative) => 0,
            ("pred", [n]) => n - 1,
            ("iszero", [n]) if self.has(Bug::IsZeroIsIdentity) => *n,
            ("iszero", [n]) => i64::from((*n == 0) == self.has(Bug::IsZeroInverted)),
            ("+", [m, n]) => m + n,
            ("-", [m, n]) if self.has(Bug::MinusGoesNegative) => m - n,
            ("-", [m, n]) if self.has(Bug::OperandsSwapped) => (n - m).max(0),
            ("-", [m, n]) => (m - n).max(0),
            ("*", [m, n]) => m * n,
            _ => fail("no such primitive"),
        }
    }

    pub fn branch<T>(&self, test: i64, first: T, second: T) -> T {
        let is_zero = if self.has(Bug::OnlyOneIsFalse) { test != 1 } else { test == 0 };
        if is_zero == self.has(Bug::SwappedBranches) { second } else { first }
    }
}
