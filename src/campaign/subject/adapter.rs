//! Speaking the protocol to another program, which is started again after each fault.

use std::time::{Duration, Instant};

use super::process::{Event, GRACE, Process};
use super::{Fault, Silence, Subject};
use crate::base::limits::Limits;
use crate::campaign::excerpt::excerpt;
use crate::campaign::failure::FailureKind;
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::oracle::serve::{Message, id_of};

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

    pub fn new(command: &str) -> Self {
        Self { command: command.to_owned(), timeout: Self::TIMEOUT, max_answer: Self::MAX_ANSWER }
    }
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

    fn exchange(&mut self, process: &mut Process, request: &Request) -> Result<Response, Silence> {
        self.sent += 1;
        let message = Message { id: self.sent, body: request };
        let mut line = serde_json::to_vec(&message).expect("a request is JSON");
        line.push(b'\n');
        let start = Instant::now();
        process.send(line);
        let event = loop {
            if self.limits.is_interrupted() {
                return Err(Silence::Interrupted);
            } else if let Some(event) = process.next_event(TICK) {
                break event;
            } else if process.exit_status(Duration::ZERO).is_some() {
                // Its answer may be on the way, or a child of its own may hold the pipe open.
                break process.next_event(GRACE / 2).unwrap_or(Event::Closed);
            } else if start.elapsed() >= self.patience() {
                return Err(self.timed_out().into());
            }
        };
        match event {
            Event::Line(line) => {
                self.slowest = self.slowest.max(Some(start.elapsed()));
                Ok(decode(&line, self.sent)?)
            }
            Event::Flood(stream) => {
                let message = format!("it flooded {stream} (--max-answer)");
                Err(Fault::new(FailureKind::Flood, message).into())
            }
            Event::Closed => Err(self.ended(process).into()),
        }
    }

    fn timed_out(&self) -> Fault {
        let mut message = format!("no answer in time (--timeout {:?})", self.launch.timeout);
        if self.slowest.is_none() {
            message += "; does it end each answer with a newline, and flush it?";
        }
        Fault::new(FailureKind::Timeout, message)
    }

    fn ended(&self, process: &mut Process) -> Fault {
        // What shells give for a command that they cannot find or cannot run.
        const NOT_RUN: [i32; 3] = [126, 127, 9009];
        let Some(status) = process.exit_status(GRACE) else {
            return Fault::new(FailureKind::EarlyExit, "it closed standard output unanswered");
        };
        if self.slowest.is_none() && status.code().is_some_and(|code| NOT_RUN.contains(&code)) {
            Fault::new(FailureKind::CannotStart, format!("the shell cannot run it ({status})"))
        } else {
            let kind = if status.success() { FailureKind::EarlyExit } else { FailureKind::Crash };
            Fault::new(kind, format!("it ended without an answer ({status})"))
        }
    }
}

impl Subject for Adapter<'_> {
    fn ask(&mut self, request: &Request) -> Result<Response, Silence> {
        let mut process = match self.process.take() {
            Some(process) => process,
            None => {
                self.sent = 0;
                Process::start(&self.launch.command, self.launch.max_answer).map_err(|error| {
                    Fault::new(FailureKind::CannotStart, format!("cannot start a shell: {error}"))
                })?
            }
        };
        let mut answer = self.exchange(&mut process, request);
        match &mut answer {
            Ok(_) => self.process = Some(process),
            Err(Silence::Fault(fault)) => {
                fault.stderr = Some(process.last_words()).filter(|words| !words.is_empty());
            }
            Err(Silence::Interrupted) => {}
        }
        answer
    }

    fn restart(&mut self) {
        self.process = None;
    }

    fn hurry(&mut self, hurried: bool) {
        self.hurried = hurried;
    }
}

impl Drop for Adapter<'_> {
    fn drop(&mut self) {
        if let Some(process) = self.process.take().filter(|_| !self.limits.is_interrupted()) {
            process.dismiss();
        }
    }
}

fn decode(line: &[u8], id: u64) -> Result<Response, Fault> {
    let fault = |kind, why: String| {
        let (why, line) = (excerpt(&why, 200), excerpt(&String::from_utf8_lossy(line), 200));
        Fault::new(kind, format!("{why}; the line is: {line}"))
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
