//! An evaluation by PCF's rules, seen as a row of whole programs.

use super::eval::{Evaluation, Frame, evaluate};
use super::expr::{Constant, Expr, Form};
use super::program::Program;
use crate::eval::options::Options;
use crate::typing::types::Type;

/// A step's rule, and the program that it leaves.
pub type Step = (&'static str, Program);

/// The steps of `program`'s evaluation while it has at most `largest` nodes, and whether they
/// reach a value.
pub fn steps(program: &Program, options: &Options, largest: u64) -> (Vec<Step>, bool) {
    let (mut taken, mut rule) = (Vec::new(), "");
    let (result, _) = evaluate(&program.0, options, |state| {
        let whole = state.stack.iter().rfold(state.term.clone(), plugged);
        let goes_on = whole.size() <= largest;
        if goes_on && state.steps > taken.len() as u64 {
            taken.push((rule, Program(whole)));
        }
        rule = next_rule(state);
        goes_on
    });
    (taken, result.is_ok())
}

/// The rule that `state` uses if it takes a step now. Those of one constant go by its name.
fn next_rule(state: &Evaluation) -> &'static str {
    match (state.term.form(), state.stack.iter().nth_back(state.arguments().count())) {
        (Form::Const(Constant::Fix), _) if state.arguments().next().is_some() => "`fix`",
        (Form::Lam(..), _) if state.arguments().next().is_some() => "Beta",
        (_, Some(Frame::Operand(Constant::Succ))) => "`succ`",
        (_, Some(Frame::Operand(Constant::Pred))) => "`pred`",
        (_, Some(Frame::Operand(_))) => "`iszero`",
        (_, Some(Frame::Test(..))) => "`cond`",
        (_, Some(Frame::Fixed(_))) => "`fix`",
        (_, Some(Frame::Body(..) | Frame::Argument(_)) | None) => "Beta",
    }
}

/// `term` in the hole of `frame`.
fn plugged(term: Expr, frame: &Frame) -> Expr {
    let applied = |head: Form, operands: &[&Expr], result: &Type| {
        let ty = operands.iter().rfold(result.clone(), |ty, it| Type::lolli(it.ty().clone(), ty));
        operands.iter().copied().cloned().fold(Expr::new(head, ty), Expr::app)
    };
    match frame {
        Frame::Argument(t) => Expr::app(term, t.clone()),
        Frame::Operand(constant) => applied(Form::Const(*constant), &[&term], term.ty()),
        Frame::Test(u, v) => applied(Form::Const(Constant::Cond), &[&term, u, v], u.ty()),
        Frame::Body(u) => applied(Form::Lam("x".into(), u.clone()), &[&term], u.ty()),
        Frame::Fixed(fix) => Expr::app(fix.clone(), term),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::options::Strategy;
    use crate::pcf::parse;

    #[test]
    fn each_step_leaves_the_program_that_its_rule_gives() {
        let program = parse(r"(\x. cond x (succ x) 5) (pred 1)").unwrap();
        let by_name = [
            ("Beta", "cond (pred 1) (succ (pred 1)) 5"),
            ("`pred`", "cond 0 (succ (pred 1)) 5"),
            ("`cond`", "succ (pred 1)"),
            ("`pred`", "succ 0"),
            ("`succ`", "1"),
        ];
        let by_value = [
            ("`pred`", r"(\x. cond x (succ x) 5) 0"),
            ("Beta", "cond 0 (succ 0) 5"),
            ("`cond`", "succ 0"),
            ("`succ`", "1"),
        ];
        for (strategy, row) in [(Strategy::Cbn, &by_name[..]), (Strategy::Cbv, &by_value)] {
            let row = row.iter().map(|&(rule, text)| (rule, parse(text).unwrap())).collect();
            assert_eq!(steps(&program, &Options::default().strategy(strategy), 100), (row, true));
        }
        let (unfolded, ends) = steps(&parse("fix succ").unwrap(), &Options::default(), 6);
        assert_eq!((unfolded, ends), (vec![("`fix`", parse("succ (fix succ)").unwrap())], false));
    }
}
