//! A shell command with all that it starts, which end together and never outlive us.

use std::io;
use std::process::{Command, Stdio};
use std::time::Duration;

use process_wrap::std::ChildWrapper;

/// How long a process that was killed is given to go.
const REAPING: Duration = Duration::from_secs(1);

pub struct Group {
    pub shell: Box<dyn ChildWrapper>,
    /// It leads the group, and kills it once its input closes, as that does even if we are killed.
    #[cfg(unix)]
    warden: std::process::Child,
}

fn piped(shell: &mut Command) -> &mut Command {
    shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped())
}

#[cfg(unix)]
impl Group {
    pub fn start(command: &str) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;
        let mut warden = Command::new("/bin/sh");
        warden.args(["-c", "trap '' HUP INT TERM; read _; kill -KILL 0"]).process_group(0);
        let mut warden =
            warden.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        let mut shell = Command::new("/bin/sh");
        match piped(shell.args(["-c", command]).process_group(warden.id().cast_signed())).spawn() {
            Ok(shell) => Ok(Self { shell: Box::new(shell), warden }),
            // Waiting closes its input.
            Err(error) => warden.wait().and(Err(error)),
        }
    }

    pub fn kill(&mut self) {
        use nix::sys::signal::{Signal::SIGKILL, killpg};
        use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
        use nix::unistd::Pid;
        let group = self.warden.id().cast_signed();
        // These fail only for what is gone already, or is not ours to end.
        let _ = (killpg(Pid::from_raw(group), SIGKILL), self.shell.start_kill());
        poll(REAPING, || self.shell.try_wait().ok().flatten());
        // As a container's first process we inherit the group's orphans too.
        let reap = || waitpid(Pid::from_raw(-group), Some(WaitPidFlag::WNOHANG));
        poll(REAPING, || {
            std::iter::repeat_with(reap)
                .find(|it| matches!(it, Err(_) | Ok(WaitStatus::StillAlive)))?
                .err()
        });
    }
}

#[cfg(windows)]
impl Group {
    pub fn start(command: &str) -> io::Result<Self> {
        use std::os::windows::process::CommandExt;

        use process_wrap::std::{CommandWrap, JobObject};
        let mut shell = Command::new("cmd");
        piped(shell.raw_arg(format!("/S /C \"{command}\"")));
        Ok(Self { shell: CommandWrap::from(shell).wrap(JobObject).spawn()? })
    }

    pub fn kill(&mut self) {
        let _ = self.shell.start_kill();
        poll(REAPING, || self.shell.try_wait().ok().flatten());
    }
}

/// Tries `attempt` until it gives something or `patience` is spent.
pub fn poll<T>(patience: Duration, mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    const PAUSE: Duration = Duration::from_millis(1);
    // Pauses are counted, not timed, so that Ctrl-Z spends nothing.
    for _ in 0..patience.as_millis() {
        match attempt() {
            None => std::thread::sleep(PAUSE),
            found => return found,
        }
    }
    attempt()
}
