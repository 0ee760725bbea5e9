//! Results go to standard output, all else to standard error, and the exit status sums it up.

use std::fmt::Display;
use std::io::{self, Write};

use crate::base::text::excerpt;
use crate::{Response, Status};
use anyhow::Result;
use serde::Serialize;

use super::progress::{self, Stdout};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    Disagreement = 1,
    BadInput = 2,
    Undecided = 3,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Value | Status::Typed | Status::Equal => Exit::Success,
            Status::Distinct => Exit::Disagreement,
            Status::IllTyped | Status::Error | Status::Unsupported => Exit::BadInput,
            _ => Exit::Undecided,
        }
    }
}

/// Prints a line of the result. Unlike `println!`, it does not panic on a closed pipe.
pub fn print(line: impl Display) -> Result<()> {
    Ok(writeln!(Stdout, "{line}")?)
}

pub fn print_json(object: &impl Serialize) -> Result<()> {
    print(serde_json::to_string(object)?)
}

/// Prints a line that is no part of the result. What it quotes cannot act on the terminal.
pub fn remark(line: impl Display) {
    let line = excerpt(&line.to_string(), usize::MAX);
    // If standard error is closed, there is nowhere left to say so.
    let _ = progress::aside(|| writeln!(io::stderr(), "{line}"));
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe)
}

pub struct Output {
    pub json: bool,
}

impl Output {
    /// Reports the error that ended a command.
    pub fn failure(&self, error: &anyhow::Error) -> Exit {
        if is_closed_pipe(error) {
            return Exit::Success;
        }
        remark(format_args!("error: {error:#}"));
        let response = match error.downcast_ref::<crate::Error>() {
            Some(refusal) => Response::from(refusal),
            None => Response::new(Status::Error),
        };
        let response = response.with_message(format!("{error:#}"));
        if self.json {
            // The error has been reported once, and the exit status stands either way.
            let _ = print_json(&response);
        }
        response.status.into()
    }
}
