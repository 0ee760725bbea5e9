//! Time and memory, as Linux accounts for them. Elsewhere the time is the clock's, and memory is unknown.

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;
use std::time::Instant;

use anyhow::{Result, ensure};

/// CPU time is counted in hundredths of a second, so shorter work is repeated for this long.
const LEAST_SECONDS: f64 = 1.0;

/// The CPU time of this process and its finished children, which other load disturbs least.
fn now() -> f64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    let from_kernel = || {
        let stat = std::fs::read_to_string("/proc/self/stat").ok()?;
        let times = stat.rsplit_once(')')?.1.split_whitespace().skip(11).take(4);
        times.map(|ticks| Some(ticks.parse::<f64>().ok()? / 100.0)).sum::<Option<f64>>()
    };
    from_kernel().unwrap_or_else(|| START.elapsed().as_secs_f64())
}

/// The mean seconds that `work` takes.
pub fn seconds(mut work: impl FnMut() -> Result<()>) -> Result<f64> {
    let (start, mut runs) = (now(), 0.0);
    while now() - start < LEAST_SECONDS {
        work()?;
        runs += 1.0;
    }
    Ok((now() - start) / runs)
}

/// The CPU seconds that one run of `work` takes, and the seconds by the clock.
pub fn cpu_and_clock(work: impl FnOnce() -> Result<()>) -> Result<[f64; 2]> {
    let (start, clock) = (now(), Instant::now());
    work()?;
    Ok([now() - start, clock.elapsed().as_secs_f64()])
}

/// The seconds that one run of `work` takes on this thread, however short.
pub fn seconds_once(work: impl FnOnce() -> Result<()>) -> Result<f64> {
    let from_scheduler = || {
        // The figure is brought up to date when the thread gives way.
        std::thread::yield_now();
        let stat = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
        Some(stat.split(' ').next()?.parse::<f64>().ok()? / 1e9)
    };
    let (before, clock) = (from_scheduler(), Instant::now());
    work()?;
    let spent = from_scheduler().zip(before).map(|(after, before)| after - before);
    Ok(spent.filter(|&spent| spent > 0.0).unwrap_or(clock.elapsed().as_secs_f64()))
}

/// The megabytes of this process under `field`: `VmRSS` for now, `VmHWM` for its peak.
pub fn megabytes(field: &str) -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once(field)?.1.split_whitespace().nth(1)?;
    Some(kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6)
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

/// Whether `error` says that a program is not installed.
pub fn is_missing(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::NotFound)
}

/// The binary that is measured: the one in the variable `LREC`, or else the one just built.
pub fn binary() -> PathBuf {
    std::env::var_os("LREC").map_or(env!("CARGO_BIN_EXE_lrec").into(), PathBuf::from)
}

pub fn lrec() -> Command {
    let mut command = Command::new(binary());
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}
