//! Showing an answer, in the same way for each command and for the REPL.

use anyhow::Result;

use super::Common;
use super::output::{Exit, print, print_json, remark};
use crate::query::answer::{Answer, Content};
use crate::query::method::{Method, answer};
use crate::query::question::Query;
use crate::{Calculus, Error, Response};

/// Answers `query`, and shows the answer.
pub fn settle(query: &Query, method: &Method, common: &Common) -> Result<Exit> {
    show(&answer(query, method).map_err(Error::from)?, query.calculus, common)
}

/// Prints the result alone, or says why there is none.
pub fn show(answer: &Answer, calculus: Calculus, common: &Common) -> Result<Exit> {
    match &answer.content {
        _ if common.output.json => print_json(&Response::printed(answer, calculus))?,
        Content::Value(value) => match common.width.or_else(terminal_width) {
            None | Some(0) => print(format!("{value:#}"))?,
            Some(width) => print(value.laid_out(width))?,
        },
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

/// If the answer has no result, says why. Gives the exit status.
pub fn conclude(answer: &Answer) -> Exit {
    answer.explain().into_iter().for_each(remark);
    answer.status.into()
}

fn terminal_width() -> Option<usize> {
    Some(usize::from(console::Term::stdout().size_checked()?.1))
}
