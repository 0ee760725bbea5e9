//! A small implementation of its own, with named variables, in which bugs are switched on.

mod compile;
mod eval;
mod pcf;
mod reduce;
mod term;
mod typing;

use lrec::{Calculus, Implementation, Op, Request, Response, Status};

use super::bugs::Slip;

impl Implementation for Slip {
    fn answer(&mut self, request: &Request) -> Response {
        let slip = *self;
        let is_pcf = request.calculus == Calculus::Pcf;
        let term = term::parse(&request.term, is_pcf, slip);
        let mut budget = Budget { fuel: request.fuel, steps: 0, work: 0 };
        let result = match request.op {
            _ if request.open || request.strategy == lrec::Strategy::Need => {
                Err(Status::Unsupported)
            }
            Op::Type => return typing::answer(&term, is_pcf, slip),
            Op::Compile
                if is_pcf && request.encoding.name() == "paper" && request.to == Calculus::Lrec =>
            {
                return compile::answer(&term, slip);
            }
            Op::Eval if is_pcf => pcf::evaluate(term, &mut budget, slip),
            Op::Eval => eval::evaluate(term, request, &mut budget, slip),
            Op::Normalize => reduce::normalize(term, &mut budget, slip),
            _ => Err(Status::Unsupported),
        };
        let result = result.and_then(|value| budget.admit(&value).map(|()| value));
        result
            .map_or_else(Response::new, |value| Response::of_tokens(value.tokens(slip)))
            .with_steps(budget.steps)
    }
}

pub struct Budget {
    fuel: u64,
    steps: u64,
    work: u64,
}

impl Budget {
    fn step(&mut self) -> Result<(), Status> {
        if self.steps == self.fuel {
            return Err(Status::OutOfFuel);
        }
        self.steps += 1;
        Ok(())
    }

    /// Runs a computation that a bug adds. It has fuel of its own, so that it fails a case only by diverging.
    fn aside<T>(&mut self, run: impl FnOnce(&mut Self) -> Result<T, Status>) -> Result<(), Status> {
        let steps = std::mem::take(&mut self.steps);
        let result = run(self);
        self.steps = steps;
        result.map(drop)
    }

    /// Charges for a walk over `term`. A bug can make terms grow without bound.
    fn admit(&mut self, term: &term::Term) -> Result<(), Status> {
        self.work = self.work.saturating_add(term.size);
        if term.size > 60_000 || self.work > 20_000_000 { Err(Status::TooLarge) } else { Ok(()) }
    }
}
