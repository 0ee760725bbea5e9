//! The vm against the references, call-by-need against its definition, and the limits of both the
//! vm and the stack machine.

mod agreement;
mod command_line;
mod limits;
mod need;
mod need_model;
mod shapes;

use lrec::{Evaluator, Goal, Options, Outcome, Reader, Term};

fn untyped(text: &str) -> Term {
    Reader::default().untyped(true).parse(text).unwrap()
}

fn on_vm(term: &Term, options: &Options) -> Outcome {
    Evaluator::Vm.evaluate(term, options).unwrap()
}

fn each_goal(options: Options) -> [Options; 2] {
    [options.goal(Goal::Deep), options.goal(Goal::Whnf)]
}
