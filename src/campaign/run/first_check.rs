//! Trying a dialect and its command on the simplest programs, before any case.

use std::time::Duration;

use super::conform::{Conform, Results};
use super::dialects::cases;
use super::plan::Plan;
use crate::base::limits::Limits;
use crate::campaign::report::summary::{Report, Stop};
use crate::campaign::store::cases::Case;
use crate::campaign::subject::launch::Launch;
use crate::campaign::verdict::Shrunk;
use crate::dialect::{Dialect, SHIPPED, slips};
use crate::oracle::request::Request;
use crate::query::question::Op;

/// Tries the simplest programs of a dialect, and gives the launch for the run. If one of them fails,
/// a run would only repeat that, so the results of this check stand for it.
pub fn first_check(launch: &Launch, limits: &Limits) -> Result<Launch, Box<Results<'static>>> {
    let Some(dialect @ &Dialect { calculus, strategy, .. }) = launch.dialect.as_ref() else {
        return Ok(launch.clone());
    };
    let simplest =
        [("simplest/numeral", "7"), ("simplest/identity", r"(\x. x) 3")].map(|(name, term)| {
            let request =
                Request { strategy, term: term.to_owned(), ..Request::new(Op::Eval, calculus) };
            Case::new(name, &[], request, &Limits::DEFAULT).expect("each calculus has these terms")
        });
    // A first-order language may have no way to write the second.
    let simplest = cases(dialect, simplest.into(), &Limits::DEFAULT);
    let (shrink_time, limits) = (Duration::ZERO, *limits);
    let plan = Plan { jobs: 1, fail_fast: true, shrink_time, limits, ..Plan::default() };
    let Results { mut report, verdicts, times, .. } =
        Conform::new(&simplest, &plan).without_first_check(launch);
    let Some(failure) = report.failures.first() else { return Ok(launch.clone()) };
    let is_batch = failure.shrunk == Shrunk::Neighbours;
    // The built-in dialects had no batches at first, so a command for one may take just one term.
    if is_batch && launch.batch.is_none() && SHIPPED.iter().any(|it| it.0 == dialect.name) {
        return Ok(launch.clone().batch(1));
    }
    let cause = match is_batch {
        true => {
            "the simplest programs pass alone but not together, so the likely cause is `each`, \
                 or a line of output that is taken for an answer; --batch 1 turns batches off"
        }
        false => {
            "even the simplest program fails, so the likely cause is the dialect or the \
                  command, and not the implementation: see the program and its output above"
        }
    };
    let reading = "if the right number is in its output, say where with `answer`, or with `count` \
                   for a number such as S (S Z)";
    let has_printed = failure.stdout.is_some() || failure.actual.is_some();
    let lookalike = failure.program.as_deref().and_then(slips::lookalike);
    report.advice =
        [cause].into_iter().chain(has_printed.then_some(reading)).map(Into::into).collect();
    report.advice.extend(lookalike.map(|it| format!("in the program, {it}")));
    report.stopped = report.stopped.max(Some(Stop::FirstCheck));
    Err(Box::new(Results { report, cases: simplest.into(), verdicts, times }))
}

impl Report {
    /// Says so if the first check has turned batches off.
    pub(super) fn noting_batches(mut self, chosen: &Launch, tried: &Launch) -> Self {
        let advice =
            "the command fails on a program with two terms, so each term was run on its own";
        self.advice.extend((chosen.batch != tried.batch).then(|| advice.to_owned()));
        self
    }
}

impl<'a> Conform<'a> {
    /// Tests another program, with one process for each job.
    pub fn against(&self, launch: &Launch) -> Results<'a> {
        match first_check(launch, &self.plan.limits) {
            Ok(tried) => {
                let results = self.without_first_check(&tried);
                Results { report: results.report.noting_batches(launch, &tried), ..results }
            }
            Err(results) => *results,
        }
    }
}
