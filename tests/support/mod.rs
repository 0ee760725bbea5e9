//! Helpers that the tests share.

pub mod mangle;
pub mod property;
pub mod reach;
pub mod terms;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const LREC: &str = env!("CARGO_BIN_EXE_lrec");

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files under `folder` of the repository, in a fixed order.
pub fn files_under(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let path = root().join(folder);
    if path.is_file() {
        return vec![path];
    }
    let mut entries: Vec<_> = path.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries.iter().flat_map(files_under).collect()
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    /// The last line of standard output, as JSON.
    pub fn json(&self) -> serde_json::Value {
        let line = self.stdout.lines().last().unwrap_or_default();
        serde_json::from_str(line).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }
}

/// Runs the binary from the repository's root.
pub fn lrec(args: &[&str]) -> Ran {
    lrec_with_input(args, b"")
}

pub fn lrec_with_input(args: &[&str], input: &[u8]) -> Ran {
    let mut child = Command::new(LREC)
        .args(args)
        .current_dir(root())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may rightly stop reading early.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Ran {
        status: output.status.code().unwrap_or_else(|| panic!("lrec {args:?}: {}", output.status)),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// `core` inside `depth` layers of `opening` and `closing`.
pub fn nested(opening: &str, core: &str, closing: &str, depth: usize) -> String {
    format!("{}{core}{}", opening.repeat(depth), closing.repeat(depth))
}

/// Runs `work` on a thread with the 2 MiB stack that Rust gives to spawned threads.
pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}
