//! A child's standard input and output, neither of which can block us.

#[cfg(unix)]
pub use polled::Pipes;
#[cfg(not(unix))]
pub use threaded::Pipes;

/// The bytes that are read at a time.
const CHUNK: usize = 32 << 10;

/// With no thread between, an exchange costs two switches of task, and not four.
#[cfg(unix)]
mod polled {
    use std::io::{self, Read, Write};
    use std::os::fd::AsFd;
    use std::process::{ChildStdin, ChildStdout};
    use std::time::Duration;

    use nix::fcntl::{FcntlArg, OFlag, fcntl};
    use nix::poll::{PollFd, PollFlags, PollTimeout, poll};

    pub struct Pipes {
        stdin: Option<ChildStdin>,
        stdout: ChildStdout,
        unsent: Vec<u8>,
        chunk: Vec<u8>,
    }

    impl Pipes {
        pub fn new(stdin: ChildStdin, stdout: ChildStdout) -> io::Result<Self> {
            fcntl(&stdin, FcntlArg::F_SETFL(OFlag::O_NONBLOCK))?;
            Ok(Self {
                stdin: Some(stdin),
                stdout,
                unsent: Vec::new(),
                chunk: vec![0; super::CHUNK],
            })
        }

        pub fn send(&mut self, bytes: &[u8]) {
            self.unsent.extend(bytes);
            match self.stdin.as_mut().map(|stdin| stdin.write(&self.unsent)) {
                Some(Ok(sent)) => drop(self.unsent.drain(..sent)),
                Some(Err(error)) if error.kind() == io::ErrorKind::WouldBlock => {}
                // If the process no longer reads, that shows when its answer is awaited.
                _ => self.unsent.clear(),
            }
        }

        pub fn close_input(&mut self) {
            self.stdin = None;
        }

        /// Adds what comes within `patience` to `bytes`. Gives whether the output is still open.
        pub fn read(&mut self, bytes: &mut Vec<u8>, patience: Duration) -> bool {
            let mut ends = vec![PollFd::new(self.stdout.as_fd(), PollFlags::POLLIN)];
            let waiting = self.stdin.as_ref().filter(|_| !self.unsent.is_empty());
            ends.extend(waiting.map(|stdin| PollFd::new(stdin.as_fd(), PollFlags::POLLOUT)));
            let patience = PollTimeout::try_from(patience).unwrap_or(PollTimeout::MAX);
            let is_readable = poll(&mut ends, patience).is_ok() && ends[0].any() != Some(false);
            if !self.unsent.is_empty() {
                self.send(&[]);
            }
            match is_readable.then(|| self.stdout.read(&mut self.chunk)) {
                Some(Ok(0)) => return false,
                Some(Ok(length)) => bytes.extend(&self.chunk[..length]),
                Some(Err(error)) => return error.kind() == io::ErrorKind::Interrupted,
                None => {}
            }
            true
        }
    }
}

/// Elsewhere pipes cannot be polled, so each has a thread.
#[cfg(any(not(unix), test))]
#[cfg_attr(unix, allow(dead_code))]
mod threaded {
    use std::io::{self, Read, Write};
    use std::process::{ChildStdin, ChildStdout};
    use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
    use std::thread;
    use std::time::Duration;

    pub struct Pipes(Option<Sender<Vec<u8>>>, Receiver<Vec<u8>>);

    impl Pipes {
        pub fn new(mut stdin: ChildStdin, mut stdout: ChildStdout) -> io::Result<Self> {
            let (input, unsent) = mpsc::channel::<Vec<u8>>();
            // A short queue holds back a process that talks out of turn.
            let (chunks, output) = mpsc::sync_channel(1);
            thread::spawn(move || unsent.iter().try_for_each(|bytes| stdin.write_all(&bytes)));
            thread::spawn(move || {
                let mut chunk = vec![0; super::CHUNK];
                while let Ok(length @ 1..) = stdout.read(&mut chunk)
                    && chunks.send(chunk[..length].to_vec()).is_ok()
                {}
            });
            Ok(Self(Some(input), output))
        }

        pub fn send(&mut self, bytes: &[u8]) {
            let _ = self.0.as_ref().map(|input| input.send(bytes.to_vec()));
        }

        pub fn close_input(&mut self) {
            self.0 = None;
        }

        pub fn read(&mut self, bytes: &mut Vec<u8>, patience: Duration) -> bool {
            let read = self.1.recv_timeout(patience).map(|chunk| bytes.extend(chunk));
            read != Err(RecvTimeoutError::Disconnected)
        }
    }
}
