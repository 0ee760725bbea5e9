//! Showing an answer, in the same way for each command and for the REPL.

use anyhow::Result;

use super::output::{Exit, print, print_json, remark};
use super::{Common, layout};
use crate::query::answer::{Answer, Content};
use crate::query::method::{Method, answer};
use crate::query::question::Query;
use crate::{Calculus, Error, Response, Status};

/// Answers `query`, and shows the answer.
pub fn settle(query: &Query, method: &Method, common: &Common) -> Result<Exit> {
    show(&answer(query, method).map_err(Error::from)?, query.calculus, common)
}

/// Prints the result alone, or says why there is none.
pub fn show(answer: &Answer, calculus: Calculus, common: &Common) -> Result<Exit> {
    match &answer.content {
        _ if common.output.json => print_json(&Response::printed(answer, calculus))?,
        Content::Value(value) => print(layout::fit(format!("{value:#}"), common.width))?,
        Content::Typing(typing) => {
            let Response { ty, context, .. } = Response::printed(answer, calculus);
            let context = context.unwrap_or_default();
            print(ty.unwrap_or_default())?;
            for (name, _) in &typing.context {
                print(format_args!("  {name} : {}", context[name]))?;
            }
        }
        Content::Chain(_) => print(answer.status)?,
        // An equality that is not proved has no steps, and an evaluation that is cut short has.
        Content::None if answer.steps.is_none() => print(answer.status)?,
        Content::None | Content::Divergence(_) => {}
    }
    Ok(conclude(answer))
}

/// The result has been shown, if there is one. Says why there is none.
pub fn conclude(answer: &Answer) -> Exit {
    explain(answer).into_iter().for_each(remark);
    answer.status.into()
}

/// Why an answer has no result, and what can be done about it.
pub fn explain(answer: &Answer) -> Option<String> {
    if let (Some(steps), Content::Divergence(proof)) = (answer.steps, &answer.content) {
        let end = if answer.status == Status::TooLarge { "too large" } else { "out of fuel" };
        let limit = answer.message.as_ref().map_or(String::new(), |cause| format!(" ({cause})"));
        return Some(format!("{end} after {steps} steps{limit}: the program diverges\n{proof}"));
    }
    let (Some(steps), Content::None) = (answer.steps, &answer.content) else {
        return answer.message.clone();
    };
    let cause = answer.message.as_deref().unwrap_or_default();
    Some(match answer.status {
        Status::OutOfFuel => {
            format!(
                "out of fuel after {steps} steps: the program needs more --fuel, or may diverge"
            )
        }
        Status::Stuck => {
            format!("stuck after {steps} steps: no rule applies, and the term is no value")
        }
        Status::TooLarge => format!("too large after {steps} steps: {cause}"),
        _ => format!("{cause} after {steps} steps"),
    })
}
