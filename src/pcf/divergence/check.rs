//! The checker. Every proof that a PCF program diverges rests on this file and on the evaluator, and
//! on nothing that searched for it.

use crate::eval::options::Options;
use crate::pcf::eval::{Evaluation, evaluate};
use crate::pcf::expr::{Expr, Form};
use crate::typing::types::Type;

/// A claim that evaluation never ends.
#[derive(Clone)]
pub struct Certificate {
    /// The steps after which evaluation comes to an instance of `call`.
    pub lead_in: u64,
    /// An application whose own evaluation comes to an instance of it again. An argument may be a hole.
    pub call: Expr,
    /// The steps that this takes.
    pub period: u64,
}

/// Stands for any closed term. It is a free variable, so the evaluator halts if it must look inside.
pub fn hole(ty: &Type) -> Expr {
    Expr::new(Form::Free("_".into()), ty.clone())
}

/// The call that `program` never finishes, if `certificate` shows that there is one under `options`.
pub fn check(program: &Expr, certificate: &Certificate, options: &Options) -> Option<Expr> {
    let Certificate { lead_in, call, period } = certificate;
    let comes_to_call = |from: &Expr, steps: u64| {
        let mut found = None;
        let _ = evaluate(from, &options.fuel(steps), |state| {
            found = (state.steps == steps).then(|| applied(state)).filter(|it| matches(call, it));
            found.is_none()
        });
        found
    };
    let repeats = *period > 0 && comes_to_call(call, *period).is_some();
    (repeats && !program.has_free()).then(|| comes_to_call(program, *lead_in))?
}

/// The application whose value the evaluation is waiting for.
fn applied(state: &Evaluation) -> Expr {
    state.arguments().cloned().fold(state.term.clone(), Expr::app)
}

/// Whether `term` is an instance of `call`, whatever fills the holes that `term` has itself.
fn matches<'e>(mut call: &'e Expr, mut term: &'e Expr) -> bool {
    // Two holes are equal as terms, though their fillings may differ.
    let is_same = |part: &Expr, other: &Expr| !part.has_free() && part == other;
    while let (Form::App(function, argument), Form::App(s, t)) = (call.form(), term.form()) {
        if !matches!(argument.form(), Form::Free(_)) && !is_same(argument, t) {
            return false;
        }
        (call, term) = (function, s);
    }
    is_same(call, term)
}
