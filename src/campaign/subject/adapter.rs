//! Speaking the protocol to another program, which is started again after each fault.

use std::time::{Duration, Instant};

use serde::Serialize;

use super::interface::Subject;
use super::process::{GRACE, Output, Process};
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::base::text::{excerpt, shell_word};
use crate::campaign::ruling::{Failure, FailureKind, Symptom};
use crate::campaign::settings::AMPLE;
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::oracle::serve::{Message, id_of};
use crate::query::answer::Status;
use crate::query::question::Query;

/// How often a wait looks for Ctrl-C and for the end of the process.
const TICK: Duration = Duration::from_millis(25);

/// How to run the other program.
#[derive(Clone, Debug)]
pub struct Launch {
    /// A command for the shell.
    pub command: String,
    /// The wait for an answer. A process's first answer gets twice as long.
    pub timeout: Duration,
    /// The bytes that it may write to either stream for one request.
    pub max_answer: u64,
}

impl Launch {
    pub const TIMEOUT: Duration = Duration::from_secs(10);
    pub const MAX_ANSWER: u64 = 16 << 20;
}

/// A request, and what is derived from it and so is never stored.
#[derive(Serialize)]
struct Sent<'a> {
    #[serde(flatten)]
    request: &'a Request,
    #[serde(skip_serializing_if = "Option::is_none")]
    annotated: Option<String>,
}

pub struct Adapter<'a> {
    launch: &'a Launch,
    limits: Limits,
    process: Option<Process>,
    /// The requests sent to the present process, which is also the latest `id`.
    sent: u64,
    /// The longest wait that ended in an answer, once any has.
    slowest: Option<Duration>,
    hurried: bool,
}

impl<'a> Adapter<'a> {
    pub fn new(launch: &'a Launch, limits: &Limits) -> Self {
        Self { launch, limits: *limits, process: None, sent: 0, slowest: None, hurried: false }
    }

    fn patience(&self) -> Duration {
        let full = self.launch.timeout;
        let short = (full / 20).max(self.slowest.unwrap_or_default() * 4).min(full);
        let patience = if self.hurried { short } else { full };
        if self.sent == 1 { patience.saturating_mul(2) } else { patience }
    }

    fn exchange(&mut self, process: &mut Process, request: &Request) -> Result<Response, Symptom> {
        self.sent += 1;
        let message =
            Message { id: self.sent, body: Sent { request, annotated: request.annotated() } };
        let mut line = serde_json::to_vec(&message).expect("a request is JSON");
        line.push(b'\n');
        let start = Instant::now();
        process.send(line);
        let event = loop {
            if self.limits.is_interrupted() {
                return Err(Symptom::new(FailureKind::Timeout, "interrupted"));
            } else if let Some(event) = process.next_event(TICK) {
                break event;
            } else if process.exit_status(Duration::ZERO).is_some() {
                // Its answer may be on the way, or a child of its own may hold the pipe open.
                break process.next_event(GRACE / 2).unwrap_or(Output::Closed);
            } else if start.elapsed() >= self.patience() {
                return Err(self.timed_out());
            }
        };
        match event {
            Output::Line(line) => {
                self.slowest = self.slowest.max(Some(start.elapsed()));
                decode(&line, self.sent)
            }
            Output::Flood(stream) => {
                let message = format!("it flooded {stream} (--max-answer)");
                Err(Symptom::new(FailureKind::Flood, message))
            }
            Output::Closed => Err(self.ended(process)),
        }
    }

    fn timed_out(&self) -> Symptom {
        let mut message = format!("no answer in time (--timeout {:?})", self.launch.timeout);
        if self.slowest.is_none() {
            message += "; does it end each answer with a newline, and flush it?";
        }
        Symptom::new(FailureKind::Timeout, message)
    }

    fn ended(&self, process: &mut Process) -> Symptom {
        // What shells give for a command that they cannot find or cannot run.
        const NOT_RUN: [i32; 3] = [126, 127, 9009];
        let Some(status) = process.exit_status(GRACE) else {
            return Symptom::new(FailureKind::EarlyExit, "it closed standard output unanswered");
        };
        if self.slowest.is_none() && status.code().is_some_and(|code| NOT_RUN.contains(&code)) {
            Symptom::new(FailureKind::CannotStart, format!("the shell cannot run it ({status})"))
        } else {
            let kind = if status.success() { FailureKind::EarlyExit } else { FailureKind::Crash };
            Symptom::new(kind, format!("it ended without an answer ({status})"))
        }
    }
}

impl Subject for Adapter<'_> {
    fn ask(&mut self, _: &Query, request: &Request) -> Result<Response, Symptom> {
        let mut process = match self.process.take() {
            Some(process) => process,
            None => {
                self.sent = 0;
                Process::start(&self.launch.command, self.launch.max_answer).map_err(|error| {
                    Symptom::new(FailureKind::CannotStart, format!("cannot start a shell: {error}"))
                })?
            }
        };
        let mut answer = self.exchange(&mut process, request);
        match &mut answer {
            Ok(_) => self.process = Some(process),
            Err(symptom) => {
                symptom.stderr = Some(process.last_words()).filter(|words| !words.is_empty());
            }
        }
        answer
    }

    fn restart(&mut self) {
        self.process = None;
    }

    fn hurry(&mut self, hurried: bool) {
        self.hurried = hurried;
    }

    fn replay(&self, failure: &Failure, ample: u64) -> Option<String> {
        let mut request = failure.request.clone();
        // The text alone will do, except for a PCF term that has no type.
        if request.calculus != Calculus::Pcf || failure.expected.status != Status::IllTyped {
            request.tokens.0.clear();
            request.other_tokens.0.clear();
        }
        let request = serde_json::to_string(&request).expect("a request is JSON");
        let Launch { command, timeout, max_answer } = self.launch;
        let program = shell_word(command);
        let mut command = format!("lrec conform --against {program} --compare {}", failure.compare);
        if *timeout != Launch::TIMEOUT {
            command += &format!(" --timeout {}", timeout.as_secs_f64());
        }
        if *max_answer != Launch::MAX_ANSWER {
            command += &format!(" --max-answer {max_answer}");
        }
        if ample != AMPLE {
            command += &format!(" --ample {ample}");
        }
        Some(format!("{command} --request {}", shell_word(&request)))
    }
}

impl Drop for Adapter<'_> {
    fn drop(&mut self) {
        if let Some(process) = self.process.take().filter(|_| !self.limits.is_interrupted()) {
            process.dismiss();
        }
    }
}

fn decode(line: &[u8], id: u64) -> Result<Response, Symptom> {
    let fault = |kind, why: String| {
        let (why, line) = (excerpt(&why, 200), excerpt(&String::from_utf8_lossy(line), 200));
        Symptom::new(kind, format!("{why}; the line is: {line}"))
    };
    let garbage = |why| fault(FailureKind::Garbage, format!("the answer is {why}"));
    let given = id_of(line).map_err(garbage)?;
    let response =
        serde_json::from_slice(line).map_err(|error| garbage(format!("no response: {error}")))?;
    // Some languages have no integers, and write 1 as 1.0.
    if given.and_then(|given| given.get().parse().ok()) != Some(id as f64) {
        return Err(fault(FailureKind::WrongId, format!("the answer should have the id {id}")));
    }
    Ok(response)
}
