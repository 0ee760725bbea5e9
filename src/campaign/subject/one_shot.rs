//! A command that is run once for each case, on a file that holds the case in a dialect.

use std::process::ExitStatus;
use std::time::Duration;

use super::interface::Subject;
use super::launch::{Launch, cannot_start, ended, flooded};
use super::process::{Heard, Process};
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::base::shell::Shell;
use crate::base::text::excerpt;
use crate::campaign::ruling::{Failure, FailureKind, Symptom};
use crate::campaign::signature::is_exhaustion;
use crate::dialect::Dialect;
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::query::answer::Status;
use crate::query::any_term::AnyTerm;
use crate::query::method::Method;
use crate::query::question::Query;
use crate::term::{Token, Tokens};

/// More lines than this are a flood, however short they are.
const MOST_LINES: usize = 100_000;

/// The characters that are shown from the end of standard output.
const SHOWN: usize = 500;

/// A right interpreter may lack the stack for a run of more steps than this, or for a larger numeral.
const DEEP: u64 = 200;

pub struct OneShot<'a> {
    launch: &'a Launch,
    dialect: &'a Dialect,
    limits: Limits,
    /// The longest run that ended well, once any has.
    slowest: Option<Duration>,
    hurried: bool,
}

/// The program that prints the value of `term`.
pub fn program(dialect: &Dialect, term: &AnyTerm, limits: &Limits) -> Result<String, Error> {
    match term {
        AnyTerm::Linear(term) => dialect.write_term(term, limits),
        AnyTerm::Pcf(program) => dialect.write_pcf(program, limits),
        AnyTerm::IllTypedPcf(term) => Err(term.error.clone()),
    }
}

impl<'a> OneShot<'a> {
    pub fn new(launch: &'a Launch, dialect: &'a Dialect, limits: &Limits) -> Self {
        Self { launch, dialect, limits: *limits, slowest: None, hurried: false }
    }

    fn patience(&self) -> Duration {
        match self.slowest {
            None => self.launch.timeout.saturating_mul(2),
            Some(slowest) if self.hurried => self.launch.short_patience(slowest),
            Some(_) => self.launch.timeout,
        }
    }

    /// Each run has a folder of its own, so it never meets what a compiler left from another.
    fn run(&mut self, text: &str) -> Result<Response, Symptom> {
        let unwritable = |error| {
            Symptom::new(
                FailureKind::CannotStart,
                format!("cannot write a temporary file: {error}"),
            )
        };
        let folder = tempfile::Builder::new().prefix("lrec-").tempdir().map_err(unwritable)?;
        let name = format!("program.{}", self.dialect.extension);
        let file = folder.path().join(&name);
        std::fs::write(&file, text).map_err(unwritable)?;
        let command = Shell::HERE.with_path(&self.launch.command, &file.to_string_lossy());
        let mut process =
            Process::start(&command, self.launch.max_answer).map_err(|it| cannot_start(&it))?;
        process.close_input();

        // The folder's name differs from run to run, which would make one fault look like many.
        let place = file.to_string_lossy();
        let steady = |text: &str| text.replace(place.trim_end_matches(name.as_str()), "");
        let mut bytes = Vec::new();
        let ending = self.listen(&mut process, &mut bytes);
        let output = steady(String::from_utf8_lossy(&bytes).trim());
        let answer = ending.and_then(|status| self.read(status, &output));
        if answer.is_ok() {
            self.slowest = self.slowest.max(Some(process.waited));
        }
        answer.map_err(|symptom| {
            let said = |text: String| Some(text).filter(|text| !text.is_empty());
            let stderr = said(steady(&process.last_words()));
            Symptom { stdout: said(end_of(&output)), stderr, ..symptom }
        })
    }

    /// Gathers standard output until the process ends.
    fn listen(&self, process: &mut Process, output: &mut Vec<u8>) -> Result<ExitStatus, Symptom> {
        let timeout = self.launch.timeout;
        let late = || {
            Symptom::new(FailureKind::Timeout, format!("no answer in time (--timeout {timeout:?})"))
        };
        for _ in 0..MOST_LINES {
            match process.wait(self.patience(), &self.limits).ok_or_else(late)? {
                Heard::Line(line) => output.extend(line.into_iter().chain([b'\n'])),
                Heard::Flood(stream) => return Err(flooded(stream)),
                Heard::Closed => {
                    return process.wait_for_end(self.patience(), &self.limits).ok_or_else(late);
                }
            }
            if output.len() as u64 > self.launch.max_answer {
                break;
            }
        }
        Err(flooded("standard output"))
    }

    fn read(&self, status: ExitStatus, output: &str) -> Result<Response, Symptom> {
        if !status.success() || output.is_empty() {
            return Err(ended(status, self.slowest.is_some()));
        }
        let Some(answer) = self.dialect.answer(output) else {
            return Err(Symptom::new(FailureKind::Garbage, "its output has no answer in it"));
        };
        let shown = excerpt(answer, 40);
        match answer.parse() {
            Ok(n) if n <= self.limits.numeral.max(Limits::DEFAULT.numeral) => {
                let message = (answer != output).then(|| format!("it printed {}", end_of(output)));
                Ok(Response { message, ..Response::of_tokens(Tokens(vec![Token::Num(n)])) })
            }
            _ if answer.parse::<f64>().is_ok() => {
                let why = format!("its answer, {shown}, is no number that the program could give");
                Err(Symptom::new(FailureKind::WrongTerm, why))
            }
            _ => Err(Symptom::new(
                FailureKind::Garbage,
                format!("its answer, {shown}, is no number"),
            )),
        }
    }

    fn is_deep(&self, query: &Query) -> bool {
        let ours = Method::within(&self.limits).ask(query);
        ours.steps.max(ours.value().and_then(largest_numeral)) > Some(DEEP)
            || largest_numeral(&query.term) > Some(DEEP)
    }
}

impl Subject for OneShot<'_> {
    fn ask(&mut self, query: &Query, _: &Request) -> Result<Response, Symptom> {
        let Ok(text) = program(self.dialect, &query.term, &self.limits) else {
            return Ok(Response::new(Status::Unsupported));
        };
        match self.run(&text) {
            // An adapter would say so itself.
            Err(Symptom { kind: FailureKind::Crash, message, stderr, .. })
                if is_exhaustion(&message, stderr.as_deref().unwrap_or_default())
                    && self.is_deep(query) =>
            {
                Ok(Response::new(Status::TooLarge))
            }
            answer => answer,
        }
    }

    fn hurry(&mut self, hurried: bool) {
        self.hurried = hurried;
    }

    fn program(&self, request: &Request) -> Option<String> {
        program(self.dialect, &request.query(&self.limits).ok()?.term, &self.limits).ok()
    }

    fn replay(&self, failure: &Failure, _ample: u64) -> Option<String> {
        let request = Request { tokens: Tokens(Vec::new()), ..failure.request.clone() };
        Some(self.launch.replay(&request, ""))
    }
}

fn end_of(output: &str) -> String {
    match output.char_indices().nth_back(SHOWN) {
        Some((start, _)) => format!("...{}", &output[start..]),
        None => output.to_owned(),
    }
}

fn largest_numeral(term: &AnyTerm) -> Option<u64> {
    let number = |token| if let Token::Num(n) = token { Some(n) } else { None };
    term.tokens().0.into_iter().filter_map(number).max()
}
