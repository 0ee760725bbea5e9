//! How to run another program.

use std::process::ExitStatus;
use std::time::Duration;

use crate::base::shell::shell_word;
use crate::campaign::ruling::{FailureKind, Symptom};
use crate::campaign::store::files::last_argument;
use crate::dialect::Dialect;
use crate::oracle::request::Request;

#[derive(Clone, Debug)]
pub struct Launch {
    /// A command for the shell.
    pub command: String,
    /// With one, the command runs once for each case, on a file. With none, it speaks the protocol.
    pub dialect: Option<Dialect>,
    /// The wait for an answer. The first answer gets twice as long.
    pub timeout: Duration,
    /// The bytes that it may write to either stream for one request.
    pub max_answer: u64,
}

impl Launch {
    pub const TIMEOUT: Duration = Duration::from_secs(10);
    pub const MAX_ANSWER: u64 = 16 << 20;

    /// The wait while shrinking, given the `slowest` answer so far.
    pub(super) fn short_patience(&self, slowest: Duration) -> Duration {
        (self.timeout / 20).max(slowest * 4).min(self.timeout)
    }

    /// A shell command that puts `request` to the program again, with further `flags`.
    pub(super) fn replay(&self, request: &Request, flags: &str) -> String {
        let program = shell_word(&self.command);
        let mut command = match &self.dialect {
            None => format!("lrec conform --against {program}{flags}"),
            Some(Dialect { name, .. }) => {
                format!("lrec conform --dialect {} --run {program}{flags}", shell_word(name))
            }
        };
        if self.timeout != Self::TIMEOUT {
            command += &format!(" --timeout {}", self.timeout.as_secs_f64());
        }
        if self.max_answer != Self::MAX_ANSWER {
            command += &format!(" --max-answer {}", self.max_answer);
        }
        let request = serde_json::to_string(request).expect("a request is JSON");
        format!("{command} --request {}", last_argument(&request))
    }
}

pub(super) fn cannot_start(error: &std::io::Error) -> Symptom {
    Symptom::new(FailureKind::CannotStart, format!("cannot start a shell: {error}"))
}

pub(super) fn flooded(stream: &str) -> Symptom {
    Symptom::new(FailureKind::Flood, format!("it flooded {stream} (--max-answer)"))
}

/// The program ended without an answer. It may have given one to an earlier request.
pub(super) fn ended(status: ExitStatus, has_answered: bool) -> Symptom {
    // What shells give for a command that they cannot find or cannot run.
    const NOT_RUN: [i32; 3] = [126, 127, 9009];
    if !has_answered && status.code().is_some_and(|code| NOT_RUN.contains(&code)) {
        Symptom::new(FailureKind::CannotStart, format!("the shell cannot run it ({status})"))
    } else {
        let kind = if status.success() { FailureKind::EarlyExit } else { FailureKind::Crash };
        Symptom::new(kind, format!("it ended without an answer ({status})"))
    }
}
