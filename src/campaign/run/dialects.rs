//! What a run in a dialect asks.

use std::collections::HashSet;

use crate::base::error::{Error, usage};
use crate::base::limits::Limits;
use crate::campaign::settings::{Selection, Settings};
use crate::campaign::store::cases::Case;
use crate::campaign::subject::batches::outline;
use crate::dialect::Dialect;
use crate::eval::options::Goal;
use crate::oracle::request::Request;
use crate::query::question::Op;
use crate::typing::types::Type;

/// `chosen`, narrowed to the terms that a program in `dialect` can print the value of.
pub fn selection(dialect: &Dialect, chosen: &Selection) -> Result<Selection, Error> {
    if chosen.ty().is_some_and(|ty| ty != Type::nat()) {
        return Err(usage("a dialect's programs print a number, so --type can only be Nat"));
    }
    let selection = Selection::new(chosen.without.union(dialect.without()), Some("Nat"), true)?;
    Ok(Selection { max_order: dialect.max_order, unary: dialect.is_unary(), ..selection })
}

/// `chosen`, with all that `dialect` decides.
pub fn settings(dialect: &Dialect, chosen: Settings) -> Result<Settings, Error> {
    let (calculus, selection) = (dialect.calculus, selection(dialect, &chosen.selection)?);
    let (strategy, goal, ops) = (Some(dialect.strategy), Some(Goal::Deep), vec![Op::Eval]);
    Ok(Settings { calculus, strategy, goal, ops, selection, ..chosen })
}

/// The evaluations among `cases` that `dialect` can write, each term once, under its strategy.
pub fn cases(dialect: &Dialect, cases: Vec<Case>, limits: &Limits) -> Vec<Case> {
    let (strategy, goal, mut terms) = (dialect.strategy, Goal::Deep, HashSet::new());
    let adapted = |case: Case| {
        let query = case.request.query(limits).ok()?;
        if (query.op(), query.calculus) != (Op::Eval, dialect.calculus)
            || outline(dialect, &query.term, limits).is_err()
        {
            return None;
        }
        let is_new = terms.insert((query.term.tokens(), query.fuel));
        if (case.request.strategy, case.request.goal) == (strategy, goal) {
            return Some(Case { compare: None, ..case });
        }
        let request = Some(Request { strategy, goal, ..case.request }).filter(|_| is_new)?;
        Some(Case { tags: case.tags, ..Case::new(&case.name, &[], request, limits).ok()? })
    };
    cases.into_iter().filter_map(adapted).collect()
}
