//! How large a run of a program gets.

use super::arithmetic::operator_of;
use super::eval::evaluate;
use super::expr::{Constant, Form};
use super::program::{Outcome, Program};
use crate::base::scale::{Extent, Quantity};
use crate::eval::options::Options;

impl Program {
    /// Evaluates a closed program by value or else by name. The recursion inside an operator does
    /// not count, since the other side may have the operator built in.
    pub(crate) fn measured_run(&self, options: &Options) -> (Outcome, Extent) {
        let (mut extent, mut turns) = (Extent::default(), 0);
        // For each call that has not returned, the number of frames that wait for its value.
        let mut calls: Vec<usize> = Vec::new();
        let (result, steps) = evaluate(self.expr(), options, |state| {
            while calls.pop_if(|waiting| *waiting > state.stack.len()).is_some() {}
            match state.term.form() {
                Form::Num(n) => extent.raise(Quantity::Number, *n),
                Form::App(head, _)
                    if matches!(head.form(), Form::Const(Constant::Fix))
                        && operator_of(&state.term).is_none() =>
                {
                    let waiting = state.stack.len() - state.arguments().count();
                    // A tail call takes the place of its caller.
                    while calls.pop_if(|earlier| *earlier >= waiting).is_some() {}
                    calls.push(waiting);
                    turns += 1;
                    extent.raise(Quantity::Depth, calls.len() as u64);
                }
                _ => {}
            }
            true
        });
        extent.raise(Quantity::Turns, turns);
        (Outcome { result: result.map(Self), steps }, extent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::options::Strategy;

    #[test]
    fn tail_calls_and_operators_add_no_depth() {
        let measure = |step: &str| {
            let text = format!(r"fix (\f n. cond n 500 ({step})) 20");
            let options = Options::default().strategy(Strategy::Cbv);
            let extent = crate::pcf::parse(&text).unwrap().measured_run(&options).1;
            [Quantity::Number, Quantity::Depth, Quantity::Turns].map(|it| extent[it])
        };
        assert_eq!(measure("f (pred n)"), [500, 1, 21]);
        assert_eq!(measure("50 + f (n - 1)"), [1500, 21, 21]);
    }
}
