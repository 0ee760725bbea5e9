//! Gathering lines into entries, from a terminal or a pipe.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

use crate::{Limit, Limits, Source};
use anyhow::{Context, Result};

use super::entry::Entry;
use super::terminal::{Terminal, Typed};
use super::workspace::Workspace;

pub struct Lines {
    terminal: Option<Terminal>,
    limits: Limits,
    /// Lines that have been read but are in no entry yet.
    ahead: VecDeque<String>,
    taken: usize,
}

impl Lines {
    pub fn new(terminal: Option<Terminal>, limits: Limits) -> Self {
        Self { terminal, limits, ahead: VecDeque::new(), taken: 0 }
    }

    /// The next entry that has any content, or none at the end of the input.
    pub fn next_entry(&mut self, workspace: &Workspace) -> Result<Option<Entry>> {
        let mut entry: Option<Entry> = None;
        let is_piped = self.terminal.is_none();
        loop {
            if self.ahead.is_empty() {
                if entry.as_ref().is_some_and(|entry| !entry.waits(is_piped)) {
                    break;
                }
                match self.read(workspace, entry.is_some())? {
                    Typed::Text(text) => self.ahead.extend(text.split('\n').map(str::to_owned)),
                    Typed::Cancel => entry = None,
                    Typed::End => break,
                }
            }
            let Some(line) = self.ahead.pop_front() else { continue };
            match &mut entry {
                Some(entry) if entry.takes(&line, is_piped) => entry.extend(&line),
                Some(_) => {
                    self.ahead.push_front(line);
                    break;
                }
                None => {
                    let first = Entry::new(&line, self.taken + 1, workspace.reader.calculus);
                    entry = Some(first).filter(|first| first.has_content);
                }
            }
            self.taken += 1;
            self.limits.check(Limit::Input, entry.as_ref().map_or(0, |e| e.text.len() as u64))?;
        }
        if let Some((terminal, entry)) = self.terminal.as_mut().zip(entry.as_ref()) {
            terminal.remember(&entry.text);
        }
        Ok(entry)
    }

    fn read(&mut self, workspace: &Workspace, continued: bool) -> Result<Typed> {
        if let Some(terminal) = &mut self.terminal {
            return terminal.read(workspace, continued);
        }
        let mut input = io::stdin().lock().take(self.limits.input.saturating_add(1));
        let mut bytes = Vec::new();
        input.read_until(b'\n', &mut bytes).context("cannot read <stdin>")?;
        // UTF-16 cannot be cut into lines at a byte.
        if self.taken == 0 && (bytes.contains(&0) || bytes.starts_with(b"\xff\xfe")) {
            input.read_to_end(&mut bytes).context("cannot read <stdin>")?;
        }
        self.limits.check(Limit::Input, bytes.len() as u64)?;
        let decoded = Source::from_bytes("<stdin>", &bytes);
        let text = decoded.text().strip_suffix('\n').unwrap_or(decoded.text());
        Ok(if bytes.is_empty() { Typed::End } else { Typed::Text(text.to_owned()) })
    }
}
