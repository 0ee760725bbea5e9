//! The first steps of our own run of a query, as a row of whole terms.

use super::site::Site;
use super::traits::Node;
use crate::eval::options::{Options, Strategy};
use crate::eval::outcome::Rule;
use crate::eval::rewriter::Rewriter;
use crate::pcf::Program;
use crate::pcf::arithmetic::{Operator, as_infix, operator_of};
use crate::pcf::eval::substitute;
use crate::pcf::expr::{Constant, Expr, Form};
use crate::query::any_term::AnyTerm;
use crate::query::question::{Query, Question};
use crate::term::Term;

/// The most nodes in a reduct.
const LARGEST: u64 = 2_000;

pub struct Step {
    pub rule: Site,
    /// None for PCF.
    pub redex: Option<Term>,
    /// The whole term after the step.
    pub reduct: AnyTerm,
}

/// The steps, up to the last or to one that leaves too large a term.
pub fn of(query: &Query) -> impl Iterator<Item = Step> {
    let fits = |step: &Step| match &step.reduct {
        AnyTerm::Pcf(program) => program.size() <= LARGEST,
        term => matches!(term, AnyTerm::Linear(term) if term.size() <= LARGEST),
    };
    std::iter::successors(next(query, &query.term), |last| next(query, &last.reduct))
        .take_while(fits)
}

pub fn next(query: &Query, term: &AnyTerm) -> Option<Step> {
    let (term, path) = match (term, &query.question) {
        (AnyTerm::Linear(term), &Question::Eval(strategy, goal)) => {
            let mut rewriter =
                Rewriter::new(term, &Options::default().strategy(strategy).goal(goal));
            (term, rewriter.step().ok()?.map(|_| rewriter.last_redex().to_vec())?)
        }
        (AnyTerm::Linear(term), _) => (term, query.relax.redexes(term).next()?),
        (AnyTerm::Pcf(program), &Question::Eval(strategy, _)) => {
            let (rule, reduct) = in_pcf(program.expr(), strategy == Strategy::Cbv)?;
            return Some(Step { rule, redex: None, reduct: Program(reduct).into() });
        }
        (AnyTerm::Pcf(_) | AnyTerm::IllTypedPcf(_), _) => return None,
    };
    let (rule, reduct) = query.relax.reduce_at(term, &path)?;
    Some(Step { rule: Site::Rule(rule), redex: term.at(&path).cloned(), reduct: reduct.into() })
}

/// One step of a closed program. An operator takes just one, as it does in most implementations.
fn in_pcf(expr: &Expr, by_value: bool) -> Option<(Site, Expr)> {
    let Form::App(function, argument) = expr.form() else { return None };
    let number = |it: &Expr| if let Form::Num(n) = it.form() { Some(*n) } else { None };
    let gives = |node, n| Some((Site::Primitive(node), Expr::new(Form::Num(n), expr.ty().clone())));
    let in_argument =
        || in_pcf(argument, by_value).map(|(rule, it)| (rule, Expr::app(function.clone(), it)));
    if operator_of(expr).is_some() {
        return None;
    } else if let Some((rule, function)) = in_pcf(function, by_value) {
        return Some((rule, Expr::app(function, argument.clone())));
    } else if let Some((left, operator, right)) = as_infix(expr) {
        let Some((m, n)) = number(left).zip(number(right)) else { return in_argument() };
        return gives(
            operator.into(),
            match operator {
                Operator::Plus => m.checked_add(n)?,
                Operator::Minus => m.saturating_sub(n),
                Operator::Times => m.checked_mul(n)?,
            },
        );
    }
    let instance = |body, value| substitute(body, 0, value, &mut 0);
    match (function.form(), argument.form()) {
        (Form::Const(Constant::Succ), Form::Num(n)) => gives(Node::Succ, n.checked_add(1)?),
        (Form::Const(Constant::Pred), Form::Num(n)) => gives(Node::Pred, n.saturating_sub(1)),
        (Form::Const(Constant::IsZero), Form::Num(n)) => gives(Node::IsZero, *n.min(&1)),
        (Form::Const(Constant::Fix), Form::Lam(_, body)) => {
            Some((Site::Primitive(Node::Fix), instance(body, expr)))
        }
        (Form::Lam(_, body), _) => (by_value.then(in_argument).flatten())
            .or_else(|| Some((Site::Rule(Rule::Beta), instance(body, argument)))),
        (Form::App(start, zero), _)
            if let Form::App(cond, test) = start.form()
                && let Form::Const(Constant::Cond) = cond.form() =>
        {
            Some((
                Site::Primitive(Node::Cond),
                if number(test)? == 0 { zero } else { argument }.clone(),
            ))
        }
        (Form::Const(_), _) => in_argument(),
        _ => operator_of(function).and_then(|_| in_argument()),
    }
}
