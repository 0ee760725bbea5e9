//! A child process that can neither block us nor outlive us.

use std::io::{self, Read};
use std::process::ExitStatus;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::group::{Group, poll};
use super::pipes::Pipes;
use crate::base::limits::Limits;
use crate::dialect::output::plain;
use crate::oracle::lines::{self, Line};

/// How long a process that is ending is given to finish.
pub const GRACE: Duration = Duration::from_secs(1);

/// How often a wait looks for Ctrl-C and for the end of the process.
const TICK: Duration = Duration::from_millis(25);

/// The bytes kept from each end of what comes on standard error for one request.
const KEPT: usize = 16 << 10;

pub enum Heard {
    Text(Vec<u8>),
    /// The named stream went past the limit.
    Flood(&'static str),
    /// Standard output has ended.
    Closed,
}

#[derive(Default)]
struct Stderr {
    ends: Vec<u8>,
    since_request: u64,
    is_flooded: bool,
}

/// Dropping it ends the whole process group.
pub struct Process {
    group: Group,
    pipes: Pipes,
    /// Standard output so far. The lines before `start` are taken, and none ends before `scanned`.
    bytes: Vec<u8>,
    start: usize,
    scanned: usize,
    is_closed: bool,
    blank_lines: u64,
    most: u64,
    stderr: Arc<Mutex<Stderr>>,
    stderr_reader: JoinHandle<()>,
    killed: bool,
    /// The time spent in [`Self::wait`] since the last request.
    pub waited: Duration,
}

impl Process {
    /// Runs `command` in the shell. It may write `most` bytes to either stream for each request.
    pub fn start(command: &str, most: u64) -> io::Result<Self> {
        let mut group = Group::start(command)?;
        let piped = "the stream was piped";
        let stdin = group.shell.stdin.take().expect(piped);
        let stdout = group.shell.stdout.take().expect(piped);
        let errors = group.shell.stderr.take().expect(piped);

        let stderr = Arc::new(Mutex::default());
        let log = Arc::clone(&stderr);
        Ok(Self {
            stderr_reader: thread::spawn(move || read_errors(errors, most, &log)),
            pipes: Pipes::new(stdin, stdout)?,
            group,
            bytes: Vec::new(),
            start: 0,
            scanned: 0,
            is_closed: false,
            blank_lines: 0,
            most,
            stderr,
            killed: false,
            waited: Duration::ZERO,
        })
    }

    pub fn send(&mut self, line: Vec<u8>) {
        let mut stderr = lock(&self.stderr);
        stderr.since_request = 0;
        stderr.ends.clear();
        drop(stderr);
        self.waited = Duration::ZERO;
        self.pipes.send(&line);
    }

    /// The next line, unless Ctrl-C comes first or `patience` for this request is spent.
    pub fn wait(&mut self, patience: Duration, limits: &Limits) -> Option<Heard> {
        self.wait_for(Self::next_line, patience, limits)
    }

    /// As [`Self::wait`], for whatever bytes come next, just as they are.
    pub fn wait_for_bytes(&mut self, patience: Duration, limits: &Limits) -> Option<Heard> {
        let bytes = |it: &mut Self| match std::mem::take(&mut it.bytes) {
            bytes if bytes.is_empty() => it.is_closed.then_some(Heard::Closed),
            bytes => Some(Heard::Text(bytes)),
        };
        self.wait_for(bytes, patience, limits)
    }

    fn wait_for(
        &mut self,
        next: impl Fn(&mut Self) -> Option<Heard>,
        patience: Duration,
        limits: &Limits,
    ) -> Option<Heard> {
        loop {
            if lock(&self.stderr).is_flooded {
                return Some(Heard::Flood("standard error"));
            } else if let Some(output) = next(self) {
                return Some(output);
            } else if limits.is_interrupted() || self.waited >= patience {
                return None;
            }
            let (start, before) = (Instant::now(), self.bytes.len());
            self.is_closed = !self.pipes.read(&mut self.bytes, TICK);
            // A longer tick means that we were stopped, as by Ctrl-Z, and could not listen.
            self.waited += start.elapsed().min(2 * TICK);
            let is_quiet = !self.is_closed && self.bytes.len() == before;
            if is_quiet && self.exit_status(Duration::ZERO).is_some() {
                // Its answer may be on the way, or a child of its own may hold the pipe open.
                self.pipes.read(&mut self.bytes, GRACE / 2);
                self.is_closed = self.bytes.len() == before;
            }
        }
    }

    /// The next line that is not blank, if it has come whole.
    fn next_line(&mut self) -> Option<Heard> {
        loop {
            let is_whole = self.is_closed || self.bytes[self.scanned..].contains(&b'\n');
            if !is_whole && (self.bytes.len() - self.start) as u64 <= self.most {
                self.bytes.drain(..std::mem::take(&mut self.start));
                self.scanned = self.bytes.len();
                return None;
            }
            let mut rest = &self.bytes[self.start..];
            let line = lines::read(&mut rest, self.most);
            self.start = self.bytes.len() - rest.len();
            self.scanned = self.start;
            match line {
                Ok(Line::Text(line)) if !line.is_empty() => {
                    self.blank_lines = 0;
                    return Some(Heard::Text(line));
                }
                Ok(Line::Text(_)) if self.blank_lines < self.most.min(100_000) => {
                    self.blank_lines += 1
                }
                Ok(Line::Text(_) | Line::TooLong) => return Some(Heard::Flood("standard output")),
                Ok(Line::End) | Err(_) => return Some(Heard::Closed),
            }
        }
    }

    /// How the process ended, if it does within `patience`.
    pub fn exit_status(&mut self, patience: Duration) -> Option<ExitStatus> {
        poll(patience, || self.group.shell.try_wait().ok().flatten())
    }

    /// How the process ends, unless Ctrl-C comes first or `patience` for this request is spent.
    pub fn wait_for_end(&mut self, patience: Duration, limits: &Limits) -> Option<ExitStatus> {
        poll(patience.saturating_sub(self.waited), || {
            let status = self.exit_status(Duration::ZERO);
            (status.is_some() || limits.is_interrupted()).then_some(status)
        })?
    }

    pub fn close_input(&mut self) {
        self.pipes.close_input();
    }

    /// Lets the process end by itself, as profilers need it to. Gives whether it did in time.
    pub fn dismiss(mut self, patience: Duration, limits: &Limits) -> bool {
        self.close_input();
        let ended = poll(patience, || {
            // What it still prints must not block it.
            self.pipes.read(&mut Vec::new(), Duration::ZERO);
            (limits.is_interrupted() || self.exit_status(Duration::ZERO).is_some()).then_some(())
        });
        ended.is_some()
    }

    /// Ends the process, and gives both ends of its standard error.
    pub fn last_words(mut self) -> String {
        self.kill();
        // A descendant that left the group may hold the pipe for ever, so the thread is not joined.
        poll(GRACE / 5, || self.stderr_reader.is_finished().then_some(()));
        plain(&String::from_utf8_lossy(&lock(&self.stderr).ends)).trim().to_owned()
    }

    fn kill(&mut self) {
        if !std::mem::replace(&mut self.killed, true) {
            self.group.kill();
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}

fn read_errors(mut errors: impl Read, most: u64, log: &Mutex<Stderr>) {
    let mut buffer = vec![0; 64 << 10];
    while let Ok(length @ 1..) = errors.read(&mut buffer) {
        let mut stderr = lock(log);
        stderr.ends.extend(&buffer[..length]);
        if let Some(excess @ 1..) = stderr.ends.len().checked_sub(2 * KEPT) {
            // Whole lines go, so that the rest of a frame does not look like a message.
            let line = stderr.ends[KEPT + excess..].iter().position(|&byte| byte == b'\n');
            stderr.ends.drain(KEPT..KEPT + excess + line.unwrap_or_default());
        }
        stderr.since_request += length as u64;
        if stderr.since_request > most {
            stderr.is_flooded = true;
            return;
        }
    }
}

fn lock(stderr: &Mutex<Stderr>) -> MutexGuard<'_, Stderr> {
    stderr.lock().unwrap_or_else(PoisonError::into_inner)
}
