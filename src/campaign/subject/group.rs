//! A shell command with all that it starts, which end together and never outlive us.

use std::io;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

/// How long a process that was killed is given to go.
const REAPING: Duration = Duration::from_secs(1);

pub struct Group {
    pub shell: Child,
    /// It leads the group, and kills it once its input closes, as that does even if we are killed.
    #[cfg(unix)]
    warden: Child,
    /// Windows kills the job's processes once this is closed, as it is even if we are killed.
    #[cfg(windows)]
    job: Option<std::os::windows::io::OwnedHandle>,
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
            Ok(shell) => Ok(Self { shell, warden }),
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
        let _ = (killpg(Pid::from_raw(group), SIGKILL), self.shell.kill());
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

        use windows_sys::Win32::System::Threading::{CREATE_NEW_PROCESS_GROUP, CREATE_SUSPENDED};
        let mut shell = Command::new("cmd");
        // It must be in the job before it starts anything. In a group of its own it does not get
        // our Ctrl-C, which would look like a crash.
        shell.creation_flags(CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP);
        let mut shell = piped(shell.raw_arg(format!("/D /S /C \"{command}\""))).spawn()?;
        match resume_in_job(&shell) {
            Ok(job) => Ok(Self { shell, job: Some(job) }),
            Err(error) => shell.kill().and(Err(error)),
        }
    }

    pub fn kill(&mut self) {
        self.job = None;
        poll(REAPING, || self.shell.try_wait().ok().flatten());
    }
}

/// Puts a suspended process in a new job object, and lets it run.
#[cfg(windows)]
fn resume_in_job(process: &Child) -> io::Result<std::os::windows::io::OwnedHandle> {
    use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle, RawHandle};
    use std::ptr::null;

    use windows_sys::Win32::System::JobObjects::*;
    // `ResumeThread` needs the handle of the first thread, which `Child` does not give out.
    #[link(name = "ntdll")]
    unsafe extern "system" {
        fn NtResumeProcess(process: RawHandle) -> i32;
    }
    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    // Without the second flag, a program that crashes waits for someone to close a dialog.
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
    // SAFETY: the new handle has no other owner, both handles stay open during the calls, and
    // `limits` is the structure that `class` names.
    unsafe {
        let job = HandleOrNull::from_raw_handle(CreateJobObjectW(null(), null()));
        let job = OwnedHandle::try_from(job).map_err(|_| io::Error::last_os_error())?;
        let (handle, process) = (job.as_raw_handle(), process.as_raw_handle());
        let is_running = SetInformationJobObject(handle, class, (&raw const limits).cast(), size)
            != 0
            && AssignProcessToJobObject(handle, process) != 0
            && NtResumeProcess(process) >= 0;
        if is_running { Ok(job) } else { Err(io::Error::last_os_error()) }
    }
}

/// A browser has no processes.
#[cfg(not(any(unix, windows)))]
impl Group {
    pub fn start(_: &str) -> io::Result<Self> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn kill(&mut self) {}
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
