//! Speaking the protocol to another program, which is started again after each fault.

use std::io;
use std::time::Duration;

use serde::Serialize;

use super::interface::Subject;
use super::launch::{Launch, cannot_start, ended, flooded};
use super::process::{GRACE, Heard, Process};
use crate::base::calculus::Calculus;
use crate::base::limits::Limits;
use crate::base::text::excerpt;
use crate::campaign::settings::AMPLE;
use crate::campaign::verdict::{Failure, FailureKind, Symptom};
use crate::oracle::message::{self, Message};
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::query::answer::Status;
use crate::query::question::Query;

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
    is_awaited: bool,
    has_answered: bool,
    /// The longest wait for an answer that was not a process's first.
    slowest: Duration,
    /// The longest wait for a process's first output.
    slowest_start: Option<Duration>,
    startup: Duration,
    hurried: bool,
    /// Whether a process has failed to end when its input did.
    lingers: bool,
}

impl<'a> Adapter<'a> {
    pub fn new(launch: &'a Launch, limits: &Limits) -> Self {
        let (process, sent, slowest, slowest_start, startup) = Default::default();
        let (is_awaited, has_answered, hurried, lingers) = Default::default();
        Self {
            launch,
            limits: *limits,
            process,
            sent,
            is_awaited,
            has_answered,
            slowest,
            slowest_start,
            startup,
            hurried,
            lingers,
        }
    }

    fn patience(&self) -> Duration {
        let full = self.launch.timeout;
        let short = self.launch.short_patience(self.slowest);
        match (self.hurried, self.sent, self.slowest_start) {
            (true, 1, Some(longest)) => short.saturating_add(full.min(longest * 2)),
            (true, 2.., _) => short,
            (_, 1, _) => full.saturating_mul(2),
            _ => full,
        }
    }

    fn send(&mut self, request: &Request) -> io::Result<()> {
        let process = match &mut self.process {
            Some(process) => process,
            none => {
                self.sent = 0;
                none.insert(Process::start(&self.launch.command, self.launch.max_answer)?)
            }
        };
        self.sent += 1;
        let body = Sent { request, annotated: request.annotated() };
        let mut line = Vec::with_capacity(4 * request.term.len() + 256);
        serde_json::to_writer(&mut line, &Message { id: self.sent, body })?;
        line.push(b'\n');
        process.send(line);
        Ok(())
    }

    fn receive(&mut self, process: &mut Process) -> Result<Response, Symptom> {
        let (output, waited) = (process.wait(self.patience(), &self.limits), process.waited);
        let answered_in = output.as_ref().map(|_| waited);
        if self.sent > 1 {
            self.slowest = self.slowest.max(answered_in.unwrap_or_default());
        } else {
            self.slowest_start = self.slowest_start.max(answered_in);
            self.startup += self.slowest_start.unwrap_or_default().min(waited);
        }
        match output {
            None => Err(self.timed_out()),
            Some(Heard::Text(line)) => {
                self.has_answered = true;
                decode(&line, self.sent)
            }
            Some(Heard::Flood(stream)) => Err(flooded(stream)),
            Some(Heard::Closed) => Err(self.ended(process)),
        }
    }

    fn timed_out(&self) -> Symptom {
        let mut message = format!("no answer in time (--timeout {:?})", self.launch.timeout);
        if !self.has_answered {
            message += "; is its start-up slower than that, and does it end each answer with a \
                        newline, and flush it?";
        }
        Symptom::new(FailureKind::Timeout, message)
    }

    fn ended(&self, process: &mut Process) -> Symptom {
        let Some(status) = process.exit_status(GRACE) else {
            return Symptom::new(FailureKind::EarlyExit, "it closed standard output unanswered");
        };
        ended(status, self.has_answered)
    }
}

impl Subject for Adapter<'_> {
    fn begin(&mut self, request: &Request) {
        // If this fails, so will the next try, which reports it.
        self.is_awaited = self.send(request).is_ok();
    }

    fn ask(&mut self, _: &Query, request: &Request) -> Result<Response, Symptom> {
        if !std::mem::take(&mut self.is_awaited) {
            self.send(request).map_err(|error| cannot_start(&error))?;
        }
        let mut process = self.process.take().expect("a request was just sent to it");
        let mut answer = self.receive(&mut process);
        match &mut answer {
            Ok(_) => self.process = Some(process),
            Err(symptom) => {
                let (stderr, is_end) = (process.last_words(), symptom.detail.is_some());
                symptom.said = if is_end { &*stderr } else { "" }.into();
                symptom.stderr = Some(stderr).filter(|it| !it.is_empty());
            }
        }
        answer
    }

    fn restart(&mut self) {
        if let Some(process) = self.process.take().filter(|_| !self.lingers) {
            self.lingers = !process.dismiss(self.launch.timeout.max(GRACE), &self.limits);
        }
    }

    fn startup(&self) -> Duration {
        self.startup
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
        let mut flags = format!(" --compare {}", failure.compare);
        flags.extend((ample != AMPLE).then(|| format!(" --ample {ample}")));
        Some(self.launch.replay(&request, &flags))
    }
}

impl Drop for Adapter<'_> {
    fn drop(&mut self) {
        self.restart();
    }
}

fn decode(line: &[u8], id: u64) -> Result<Response, Symptom> {
    let fault = |kind, why: String| {
        let (why, line) = (excerpt(&why, 200), excerpt(&String::from_utf8_lossy(line), 200));
        Symptom::new(kind, format!("{why}; the line is: {line}"))
    };
    if line.contains(&0) {
        let why = "the answer has zero bytes, as UTF-16 does; write it in UTF-8";
        return Err(Symptom::new(FailureKind::Garbage, why));
    }
    let garbage = |why| fault(FailureKind::Garbage, format!("the answer is {why}"));
    let Message { id: given, body } = message::read(line).map_err(garbage)?;
    let response = body.map_err(|error| garbage(format!("no response: {error}")))?;
    // Some languages have no integers, and write 1 as 1.0.
    if given.and_then(|given| given.get().parse().ok()) != Some(id as f64) {
        return Err(fault(FailureKind::WrongId, format!("the answer should have the id {id}")));
    }
    Ok(response)
}
