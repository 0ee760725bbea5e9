//! PCF's own evaluation.

use lrec::{Status, Token};

use super::Budget;
use super::reduce::substitute;
use super::term::{Tag, Term, app, num};
use crate::planted::bugs::{Bug::*, Slip};

pub fn evaluate(mut term: Term, budget: &mut Budget, slip: Slip) -> Result<Term, Status> {
    // The arguments that wait, first one last.
    let mut arguments: Vec<Term> = Vec::new();
    loop {
        let number = |term: Term, budget: &mut Budget| {
            let value = evaluate(term, budget, slip)?;
            budget.step()?;
            if let Tag::Num(n) = value.tag { Ok(n) } else { Err(Status::Stuck) }
        };
        let force = |term: &Term, budget: &mut Budget| {
            budget.aside(|budget| evaluate(term.clone(), budget, Slip::NONE))
        };
        let arity = if term.tag == Tag::Const(Token::Cond) { 3 } else { 1 };
        if term.tag == Tag::App {
            arguments.push(term.parts[1].clone());
            term = term.parts[0].clone();
            continue;
        } else if arguments.len() < arity {
            return Ok(arguments.iter().rfold(term, |function, argument| app(&function, argument)));
        }
        let first = arguments.pop().unwrap();
        term = match &term.tag {
            Tag::Lam => {
                if slip.is(PcfByValue) {
                    force(&first, budget)?;
                }
                budget.step()?;
                budget.admit(&term)?;
                substitute(&term.parts[0], &term.binders[0], &first, slip)
            }
            Tag::Const(Token::Succ) => num(number(first, budget)? + 1),
            Tag::Const(Token::Pred) => match number(first, budget)? {
                0 if slip.is(PredUnderflows) => return Err(Status::Stuck),
                n => num(n.saturating_sub(1)),
            },
            Tag::Const(Token::IsZero) => {
                num(u64::from((number(first, budget)? == 0) == slip.is(IsZeroIsBoolean)))
            }
            Tag::Const(Token::Cond) => {
                let (u, v) = (arguments.pop().unwrap(), arguments.pop().unwrap());
                let (taken, dropped) = if number(first, budget)? == 0 { (u, v) } else { (v, u) };
                if slip.is(CondForcesBoth) {
                    force(&dropped, budget)?;
                }
                taken
            }
            Tag::Const(Token::Fix) => {
                budget.step()?;
                app(&first, &app(&term, &first))
            }
            _ => return Err(Status::Stuck),
        };
    }
}
