//! What a run in a dialect asks, and what it tries first.

use std::collections::HashSet;
use std::time::Duration;

use super::conform::Conform;
use super::plan::Plan;
use crate::base::error::{Error, usage};
use crate::base::limits::Limits;
use crate::campaign::report::summary::Report;
use crate::campaign::settings::Selection;
use crate::campaign::store::cases::Case;
use crate::campaign::subject::launch::Launch;
use crate::campaign::subject::one_shot::program;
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
    Selection::new(chosen.without.union(dialect.without()), Some("Nat"), true)
}

/// The evaluations among `cases` that `dialect` can write, each term once, under its strategy.
pub fn cases(dialect: &Dialect, cases: Vec<Case>, limits: &Limits) -> Vec<Case> {
    let (strategy, goal, mut terms) = (dialect.strategy, Goal::Deep, HashSet::new());
    let adapted = |case: Case| {
        let query = case.request.query(limits).ok()?;
        if (query.op(), query.calculus) != (Op::Eval, dialect.calculus)
            || program(dialect, &query.term, limits).is_err()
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

/// The report on the simplest programs, if one of them fails. Then a run would only repeat that.
pub fn failed_start(launch: &Launch, limits: &Limits) -> Option<Report> {
    let &Dialect { calculus, strategy, .. } = launch.dialect.as_ref()?;
    let simplest =
        [("simplest/numeral", "7"), ("simplest/identity", r"(\x. x) 3")].map(|(name, term)| {
            let request =
                Request { strategy, term: term.to_owned(), ..Request::new(Op::Eval, calculus) };
            Case::new(name, &[], request, &Limits::DEFAULT).expect("each calculus has these terms")
        });
    let (shrink_time, limits) = (Duration::ZERO, *limits);
    let plan = Plan { jobs: 1, fail_fast: true, shrink_time, limits, ..Plan::default() };
    let mut report = Conform::new(&simplest, &plan).against(launch).report;
    let advice = "even the simplest program fails, so the likely cause is the dialect or the \
                  command, and not the implementation: see the program and its output above";
    report.advice = vec![advice.to_owned()];
    (report.failed > 0).then_some(report)
}
