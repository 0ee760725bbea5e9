//! Running terms on the Redex adapter, over the protocol.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result};
use lrec::Term;
use serde_json::{Value, json};

use crate::measure::output;

const ADAPTER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/oracle/adapters/redex/adapter.rkt");

pub fn version() -> Result<String> {
    Ok(output(Command::new("racket").args(["-e", "(display (version))"]))?.trim().to_owned())
}

pub struct Redex {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Redex {
    /// Starts the adapter, and waits until it has loaded.
    pub fn start() -> Result<Self> {
        let mut command = Command::new("racket");
        command.arg(ADAPTER).args(["--work", "1000000000"]);
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let answers = BufReader::new(process.stdout.take().context("no pipe")?);
        let mut redex = Self { process, answers };
        redex.evaluate(&lrec::parse("add 1 1")?)?;
        Ok(redex)
    }

    /// The response for `term`, and the seconds that it took by the clock.
    pub fn evaluate(&mut self, term: &Term) -> Result<(Value, f64)> {
        let request = json!({
            "id": 0, "op": "eval", "calculus": "lrec", "strategy": "cbn", "goal": "deep",
            "fuel": 1_000_000, "open": false, "untyped": false,
            "term": term.to_string(), "tokens": term.tokens(),
        });
        let (line, mut answer) = (format!("{request}\n"), String::new());
        let start = Instant::now();
        self.process.stdin.as_mut().context("no pipe")?.write_all(line.as_bytes())?;
        self.answers.read_line(&mut answer)?;
        let seconds = start.elapsed().as_secs_f64();
        Ok((serde_json::from_str(&answer).context("the Redex adapter gave no answer")?, seconds))
    }
}

impl Drop for Redex {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        self.process.wait().ok();
    }
}
