//! Running a command once, on a file that holds a program in a dialect.

use std::process::ExitStatus;
use std::time::Duration;

use super::launch::{Launch, cannot_start, ended, flooded};
use super::process::{Heard, Process};
use crate::base::limits::Limits;
use crate::base::shell::Shell;
use crate::base::text::{both_ends, excerpt};
use crate::campaign::verdict::{FailureKind, Symptom};
use crate::dialect::output::plain;
use crate::dialect::{Dialect, Outline};
use crate::oracle::response::Response;
use crate::term::{Token, Tokens};

/// A batch gets one more timeout for every so many terms, since a compiler reads all before it runs any.
const TERMS_TO_A_TIMEOUT: f64 = 100.0;

pub struct OneShot<'a> {
    pub launch: &'a Launch,
    pub dialect: &'a Dialect,
    pub limits: Limits,
    /// The longest run that ended well, once any has: of one term, and of a batch.
    slowest: [Option<Duration>; 2],
}

/// A run that did not give one answer to each term, and how many answers it gave.
pub type Breakdown = Box<(Symptom, usize)>;

impl<'a> OneShot<'a> {
    pub fn new(launch: &'a Launch, dialect: &'a Dialect, limits: &Limits) -> Self {
        Self { launch, dialect, limits: *limits, slowest: [None; 2] }
    }

    fn patience(&self, terms: usize, hurried: bool) -> Duration {
        let slowest = self.slowest[..=usize::from(terms > 1)].iter().flatten().max();
        match slowest {
            Some(&slowest) if hurried => self.launch.short_patience(slowest),
            _ => {
                let timeouts =
                    1.0 + f64::from(slowest.is_none()) + (terms - 1) as f64 / TERMS_TO_A_TIMEOUT;
                Duration::try_from_secs_f64(self.launch.timeout.as_secs_f64() * timeouts)
                    .unwrap_or(Duration::MAX)
            }
        }
    }

    /// The answer to each of `terms`. Each run has a folder of its own, so it never meets what a
    /// compiler left from another.
    pub fn run(&mut self, terms: &[&Outline], hurried: bool) -> Result<Vec<Response>, Breakdown> {
        let unstarted = |why: String| Box::new((Symptom::new(FailureKind::CannotStart, why), 0));
        let unwritable = |error| unstarted(format!("cannot write a temporary file: {error}"));
        let program = self.dialect.program(terms, &self.limits).map_err(|error| {
            Box::new((
                Symptom { is_skipped: true, ..Symptom::new(FailureKind::Flood, error.message()) },
                0,
            ))
        })?;
        let folder = tempfile::Builder::new().prefix("lrec-").tempdir().map_err(unwritable)?;
        let name = format!("program.{}", self.dialect.extension);
        let file = folder.path().join(&name);
        std::fs::write(&file, &program).map_err(unwritable)?;
        let place = file.to_string_lossy();
        let command = Shell::HERE.with_path(&self.launch.command, &place);
        let mut process = Process::start(&command, self.launch.max_answer)
            .map_err(|it| Box::new((cannot_start(&it), 0)))?;
        process.close_input();

        let mut bytes = Vec::new();
        let ending = self.listen(&mut process, &mut bytes, self.patience(terms.len(), hurried));
        let waited = process.waited;
        // The folder's name differs from run to run, which would make one fault look like many.
        let steady = |text: &str| text.replace(place.trim_end_matches(name.as_str()), "");
        let output = steady(&plain(&String::from_utf8_lossy(&bytes)));
        let stderr = steady(&process.last_words());
        let is_skipped =
            self.dialect.skip.iter().any(|skip| skip.is_match(&output) || skip.is_match(&stderr));
        match ending.and_then(|status| self.read(status, &output, terms.len())) {
            Ok(answers) if !is_skipped => {
                let slowest = &mut self.slowest[usize::from(terms.len() > 1)];
                *slowest = Some(waited).max(*slowest);
                Ok(answers)
            }
            read => {
                let symptom = read.err().unwrap_or(Symptom::new(FailureKind::Garbage, "skipped"));
                let has_spoken = !matches!(symptom.kind, FailureKind::Timeout | FailureKind::Flood);
                let said = if has_spoken { format!("{stderr}\n{output}") } else { String::new() };
                let [stdout, stderr] = [&output, &stderr]
                    .map(|it| Some(it.trim().to_owned()).filter(|it| !it.is_empty()));
                let (said, program) = (said.into(), program.into());
                let symptom = Symptom { said, is_skipped, stdout, stderr, program, ..symptom };
                Err(Box::new((symptom, self.dialect.reading.answers(&output).len())))
            }
        }
    }

    /// Gathers standard output until the process ends.
    fn listen(
        &self,
        process: &mut Process,
        output: &mut Vec<u8>,
        patience: Duration,
    ) -> Result<ExitStatus, Symptom> {
        let timeout = self.launch.timeout;
        let late = || {
            Symptom::new(FailureKind::Timeout, format!("no answer in time (--timeout {timeout:?})"))
        };
        while output.len() as u64 <= self.launch.max_answer {
            match process.wait_for_bytes(patience, &self.limits).ok_or_else(late)? {
                Heard::Text(bytes) => output.extend(bytes),
                Heard::Flood(stream) => return Err(flooded(stream)),
                Heard::Closed => {
                    return process.wait_for_end(patience, &self.limits).ok_or_else(late);
                }
            }
        }
        // Looking for answers in all of it would be slow.
        output.truncate(1 << 16);
        Err(flooded("standard output"))
    }

    fn read(
        &self,
        status: ExitStatus,
        output: &str,
        terms: usize,
    ) -> Result<Vec<Response>, Symptom> {
        let garbage = |why: String| Symptom::new(FailureKind::Garbage, why);
        if !status.success() || output.trim().is_empty() {
            return Err(ended(status, self.slowest.iter().any(Option::is_some)));
        } else if terms == 1 {
            let answer = self.dialect.reading.answer(output);
            let answer = answer.ok_or_else(|| garbage("its output has no answer in it".into()))?;
            let message = format!("it printed {}", both_ends(output.trim(), 250));
            let message = Some(message).filter(|_| answer != output.trim());
            return Ok(vec![Response { message, ..self.number(&answer)? }]);
        }
        match self.dialect.reading.answers(output) {
            answers if answers.len() == terms => answers.iter().map(|it| self.number(it)).collect(),
            answers => {
                Err(garbage(format!("its output has {} answers for {terms} terms", answers.len())))
            }
        }
    }

    fn number(&self, answer: &str) -> Result<Response, Symptom> {
        let (kind, why) = match answer.parse() {
            Ok(n) if n <= i64::MAX as u64 => {
                return Ok(Response::of_tokens(Tokens(vec![Token::Num(n)])));
            }
            _ if answer.parse::<f64>().is_ok() => {
                (FailureKind::WrongTerm, " that the program could give")
            }
            _ => (FailureKind::Garbage, ""),
        };
        Err(Symptom::new(kind, format!("its answer, {}, is no number{why}", excerpt(answer, 40))))
    }
}
