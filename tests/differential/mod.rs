//! The evaluators and the type checker, checked against each other.

mod agreement;
mod exhaustive;
mod independence;
mod metatheory;

use lrec::{Goal, Options, Strategy};

/// Each goal under each strategy of the references.
fn settings(fuel: u64) -> [Options; 4] {
    let options = |strategy, goal| Options::default().strategy(strategy).goal(goal).fuel(fuel);
    [
        options(Strategy::Cbn, Goal::Deep),
        options(Strategy::Cbn, Goal::Whnf),
        options(Strategy::Cbv, Goal::Deep),
        options(Strategy::Cbv, Goal::Whnf),
    ]
}
