//! A line on the terminal that shows that long work is going on, and how far it has come.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{env, thread};

use console::Term;

/// How long the terminal must have been silent before the line appears.
const PATIENCE: Duration = Duration::from_secs(2);
const TICK: Duration = Duration::from_millis(200);

/// The steps of the evaluation that is running.
static STEPS: AtomicU64 = AtomicU64::new(0);
static LINE: Mutex<Line> = Mutex::new(Line { started: None, silent_since: None, is_drawn: false });

struct Line {
    /// None while there is no work.
    started: Option<Instant>,
    /// None while the terminal's cursor is within a line of output.
    silent_since: Option<Instant>,
    is_drawn: bool,
}

impl Line {
    fn lock() -> MutexGuard<'static, Self> {
        LINE.lock().unwrap_or_else(PoisonError::into_inner)
    }

    // A terminal that cannot be written to is no reason to stop the work.
    fn clear(&mut self) {
        if std::mem::take(&mut self.is_drawn) {
            let _ = Term::stderr().clear_line();
        }
    }

    fn draw(&mut self) {
        let is_due = self.silent_since.is_some_and(|since| since.elapsed() >= PATIENCE);
        let Some(started) = self.started.filter(|_| is_due) else { return };
        let text = match (started.elapsed().as_secs(), STEPS.load(Ordering::Relaxed)) {
            (seconds, 0) => format!("working: {seconds} s"),
            (seconds, steps) => format!("working: {seconds} s, {steps} steps"),
        };
        self.clear();
        self.is_drawn = Term::stderr().write_str(&text).is_ok();
    }
}

/// Starts to watch, if standard error is a terminal. Gives the counter for evaluations to keep.
pub fn watch() -> Option<&'static AtomicU64> {
    if !io::stderr().is_terminal() || env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return None;
    }
    let watcher = thread::Builder::new().spawn(|| {
        loop {
            thread::sleep(TICK);
            Line::lock().draw();
        }
    });
    watcher.ok().map(|_| &STEPS)
}

pub fn during<T>(work: impl FnOnce() -> T) -> T {
    STEPS.store(0, Ordering::Relaxed);
    let now = Some(Instant::now());
    *Line::lock() = Line { started: now, silent_since: now, is_drawn: false };
    let result = work();
    let mut line = Line::lock();
    line.clear();
    line.started = None;
    result
}

/// Runs `use_terminal`, which reads or writes whole lines, with the line out of its way.
pub fn aside<T>(use_terminal: impl FnOnce() -> T) -> T {
    let mut line = Line::lock();
    line.clear();
    let result = use_terminal();
    line.silent_since = Some(Instant::now());
    result
}

/// Standard output. Unless that is a file, what is written may well reach the terminal.
pub struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        static IS_FILE: LazyLock<bool> = LazyLock::new(|| Path::new("/dev/stdout").is_file());
        let mut line = (!*IS_FILE).then(Line::lock);
        line.iter_mut().for_each(|line| line.clear());
        io::stdout().write_all(bytes)?;
        if let Some(line) = &mut line {
            line.silent_since = bytes.ends_with(b"\n").then(Instant::now);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
