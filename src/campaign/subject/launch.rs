//! How to run another program.

use std::process::ExitStatus;
use std::time::Duration;

use crate::base::error::{Error, usage};
use crate::base::shell::{has_place, shell_word};
use crate::campaign::store::files::spilt;
use crate::campaign::verdict::{Detail, FailureKind, Symptom};
use crate::dialect::Dialect;
use crate::oracle::request::Request;

/// Another program to test, for [`Conformance::run_program`](crate::Conformance::run_program).
#[derive(Clone, Debug)]
pub struct Launch {
    /// A command for the shell.
    pub(crate) command: String,
    /// With one, the command runs on files. With none, it speaks the protocol.
    pub(crate) dialect: Option<Dialect>,
    pub(crate) timeout: Duration,
    /// The bytes that it may write to either stream for one request.
    pub(crate) max_answer: u64,
    /// The most terms in one program, if the user has chosen that.
    pub(crate) batch: Option<usize>,
}

impl Launch {
    pub(crate) const TIMEOUT: Duration = Duration::from_secs(10);
    pub(crate) const MAX_ANSWER: u64 = 16 << 20;
    const BATCH: usize = 250;

    /// A shell command that answers the protocol, as for `--against`.
    pub fn adapter(command: &str) -> Self {
        let (timeout, max_answer) = (Self::TIMEOUT, Self::MAX_ANSWER);
        Self { command: command.to_owned(), dialect: None, timeout, max_answer, batch: None }
    }

    /// A shell command that runs the program in the file `{}`, as for `--dialect` and `--run`.
    pub fn in_dialect(dialect: Dialect, command: &str) -> Self {
        Self { dialect: Some(dialect), ..Self::adapter(command) }
    }

    /// Sets the wait for an answer. The first answer gets twice as long. The default is 10 seconds.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Sets the most terms in one program, for a dialect that has `each`. The default is 250.
    pub fn batch(self, terms: usize) -> Self {
        Self { batch: Some(terms.max(1)), ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        Err(usage(match &self.dialect {
            Some(_) if !has_place(&self.command) => {
                "the command of --run needs {} where the program's file goes; \
                 for one that reads standard input, end it with `< {}`"
            }
            _ if self.command.trim().is_empty() => "the command of --against is empty",
            _ if self.timeout.is_zero() => "--timeout must be more than 0",
            _ if self.batch > Some(self.terms_to_a_program()) => {
                "--batch needs a dialect with `each`, the text for one term of a batch"
            }
            _ => return Ok(()),
        }))
    }

    pub(crate) fn terms_to_a_program(&self) -> usize {
        let has_batches = self.dialect.as_ref().is_some_and(Dialect::has_batches);
        if has_batches { self.batch.unwrap_or(Self::BATCH) } else { 1 }
    }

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
        match spilt(&request) {
            Some(file) => format!("{command} --request - < {file}"),
            None => format!("{command} --request {}", shell_word(&request)),
        }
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
        let symptom = Symptom::new(kind, format!("it ended without an answer ({status})"));
        Symptom { detail: ending(status), ..symptom }
    }
}

fn ending(status: ExitStatus) -> Option<Detail> {
    #[cfg(unix)]
    {
        use std::os::unix::process::ExitStatusExt;
        // A shell reports its child's signal as 128 more than its number.
        let relayed = status.code().filter(|code| (129..160).contains(code)).map(|code| code - 128);
        if let Some(signal) = status.signal().or(relayed) {
            return Some(Detail::Signal(signal));
        }
    }
    status.code().map(Detail::Exit)
}
