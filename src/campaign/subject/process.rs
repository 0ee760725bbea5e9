//! A child process that can neither block us nor outlive us.
//!
//! Each of its streams has a thread, so that the caller only ever waits on a channel.

use std::io::{self, BufReader, Read, Write};
use std::process::ExitStatus;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::group::{Group, poll};
use crate::base::limits::Limits;
use crate::oracle::lines::{self, Line};

/// How long a process that is ending is given to finish.
pub const GRACE: Duration = Duration::from_secs(1);

/// How often a wait looks for Ctrl-C and for the end of the process.
const TICK: Duration = Duration::from_millis(25);

/// The bytes kept from the end of standard error.
const TAIL: usize = 1500;

pub enum Output {
    Line(Vec<u8>),
    /// The named stream went past the limit.
    Flood(&'static str),
    /// Standard output has ended.
    Closed,
}

#[derive(Default)]
struct Stderr {
    tail: Vec<u8>,
    since_request: u64,
}

/// Dropping it ends the whole process group.
pub struct Process {
    group: Group,
    stdin: Option<Sender<Vec<u8>>>,
    events: Receiver<Output>,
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
        let stdin = group.shell.stdin().take().expect(piped);
        let stdout = group.shell.stdout().take().expect(piped);
        let errors = group.shell.stderr().take().expect(piped);

        let (requests, to_write) = mpsc::channel();
        // A short queue holds back a process that talks out of turn.
        let (event, events) = mpsc::sync_channel(1);
        let stderr = Arc::new(Mutex::default());
        let (flood, log) = (event.clone(), Arc::clone(&stderr));
        thread::spawn(move || write_requests(stdin, to_write));
        thread::spawn(move || read_answers(stdout, most, event));
        let stderr_reader = thread::spawn(move || read_errors(errors, most, &log, flood));
        let (stdin, waited) = (Some(requests), Duration::ZERO);
        Ok(Self { group, stdin, events, stderr, stderr_reader, killed: false, waited })
    }

    pub fn send(&mut self, line: Vec<u8>) {
        lock(&self.stderr).since_request = 0;
        self.waited = Duration::ZERO;
        // If the process no longer reads, that shows when its answer is awaited.
        let _ = self.stdin.as_ref().map(|stdin| stdin.send(line));
    }

    /// What comes next, unless Ctrl-C comes first or `patience` for this request is spent.
    pub fn wait(&mut self, patience: Duration, limits: &Limits) -> Option<Output> {
        while !limits.is_interrupted() && self.waited < patience {
            let start = Instant::now();
            let output = self.next_event(TICK);
            // A longer tick means that we were stopped, as by Ctrl-Z, and could not listen.
            self.waited += start.elapsed().min(2 * TICK);
            if output.is_some() {
                return output;
            } else if self.exit_status(Duration::ZERO).is_some() {
                // Its answer may be on the way, or a child of its own may hold the pipe open.
                return self.next_event(GRACE / 2).or(Some(Output::Closed));
            }
        }
        None
    }

    fn next_event(&self, patience: Duration) -> Option<Output> {
        match self.events.recv_timeout(patience) {
            Ok(event) => Some(event),
            Err(mpsc::RecvTimeoutError::Timeout) => None,
            Err(mpsc::RecvTimeoutError::Disconnected) => Some(Output::Closed),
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
        self.stdin = None;
    }

    /// Lets the process end by itself, as profilers need it to. Gives whether it did in time.
    pub fn dismiss(mut self, patience: Duration, limits: &Limits) -> bool {
        self.close_input();
        let ended = poll(patience, || {
            // What it still prints must not block it.
            self.events.try_iter().take(1000).for_each(drop);
            (limits.is_interrupted() || self.exit_status(Duration::ZERO).is_some()).then_some(())
        });
        ended.is_some()
    }

    /// Ends the process, and gives the end of its standard error.
    pub fn last_words(mut self) -> String {
        self.kill();
        // A descendant that left the group may hold the pipe for ever, so the thread is not joined.
        poll(GRACE / 5, || self.stderr_reader.is_finished().then_some(()));
        String::from_utf8_lossy(&lock(&self.stderr).tail).trim().to_owned()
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

fn write_requests(mut stdin: impl Write, lines: Receiver<Vec<u8>>) {
    let _ = lines.iter().try_for_each(|line| stdin.write_all(&line));
}

fn read_answers(stdout: impl Read, most: u64, events: SyncSender<Output>) {
    let mut stdout = BufReader::new(stdout);
    let mut blank_lines = 0;
    let last = loop {
        match lines::read(&mut stdout, most) {
            Ok(Line::Text(line)) if !line.is_empty() => {
                blank_lines = 0;
                if events.send(Output::Line(line)).is_err() {
                    return;
                }
            }
            Ok(Line::Text(_)) if blank_lines < most.min(100_000) => blank_lines += 1,
            Ok(Line::Text(_) | Line::TooLong) => break Output::Flood("standard output"),
            Ok(Line::End) | Err(_) => break Output::Closed,
        }
    };
    let _ = events.send(last);
}

fn read_errors(mut errors: impl Read, most: u64, log: &Mutex<Stderr>, events: SyncSender<Output>) {
    let mut buffer = vec![0; 64 << 10];
    while let Ok(length @ 1..) = errors.read(&mut buffer) {
        let mut stderr = lock(log);
        stderr.tail.extend(&buffer[length.saturating_sub(TAIL)..length]);
        let excess = stderr.tail.len().saturating_sub(TAIL);
        stderr.tail.drain(..excess);
        stderr.since_request += length as u64;
        if stderr.since_request > most {
            drop(stderr);
            let _ = events.send(Output::Flood("standard error"));
            return;
        }
    }
}

fn lock(stderr: &Mutex<Stderr>) -> MutexGuard<'_, Stderr> {
    stderr.lock().unwrap_or_else(PoisonError::into_inner)
}
