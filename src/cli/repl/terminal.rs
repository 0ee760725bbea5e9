//! Line editing, completion and history.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::Result;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Context, Editor, Helper};

use super::commands::{self, Command};
use super::workspace::Workspace;
use crate::cli::output::remark;

const ENTRIES_KEPT: usize = 1000;

/// The result of asking for input.
pub enum Typed {
    /// One line, or several that were pasted.
    Text(String),
    /// Ctrl-C at the prompt.
    Cancel,
    End,
}

pub struct Terminal {
    editor: Editor<Names, FileHistory>,
    history: Option<PathBuf>,
}

impl Terminal {
    pub fn open() -> Result<Self> {
        let config = Config::builder()
            // Prompts stay out of a standard output that is redirected.
            .behavior(Behavior::PreferTerm)
            .completion_type(CompletionType::List)
            .max_history_size(ENTRIES_KEPT)?;
        let mut editor = Editor::with_config(config.build())?;
        let mut history = history_file();
        if let Some(file) = history.as_ref().filter(|file| file.exists())
            && let Err(error) = editor.load_history(file)
        {
            remark(format_args!(
                "note: no history, since {} is unreadable: {error}",
                file.display()
            ));
            history = None;
        }
        Ok(Self { editor, history })
    }

    pub fn read(&mut self, workspace: &Workspace, continued: bool) -> Result<Typed> {
        self.editor.set_helper(Some(Names(workspace.usable_names())));
        let calculus = workspace.reader.calculus.name();
        let prompt = if continued { ".".repeat(calculus.len()) } else { calculus.to_owned() };
        match self.editor.readline(&format!("{prompt}> ")) {
            Ok(text) => Ok(Typed::Text(text)),
            Err(ReadlineError::Interrupted) => Ok(Typed::Cancel),
            Err(ReadlineError::Eof) => Ok(Typed::End),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                remark("error: the terminal sent bytes that are not UTF-8");
                Ok(Typed::Cancel)
            }
            Err(error) => Err(error.into()),
        }
    }

    /// Adds an entry to the history, and to its file at once, so that no way of leaving loses it.
    pub fn remember(&mut self, entry: &str) {
        let added = self.editor.add_history_entry(entry);
        let Some(file) = &self.history else { return };
        let saved = added.and_then(|_| {
            file.parent().map_or(Ok(()), fs::create_dir_all)?;
            self.editor.append_history(file)
        });
        if let Err(error) = saved {
            remark(format_args!("note: the history cannot be kept in {}: {error}", file.display()));
            self.history = None;
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let folder = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let state = folder("XDG_STATE_HOME")
        .or_else(|| folder("LOCALAPPDATA"))
        .or_else(|| Some(folder("HOME")?.join(".local/state")))?;
    Some(state.join("lrec/history"))
}

/// Completes these names, the commands, and a file after `:load`.
struct Names(Vec<String>);

impl Completer for Names {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        end: usize,
        context: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let head = line[..end].trim_end_matches(|c: char| c.is_alphanumeric() || "_'".contains(c));
        let is_load = |(word, _)| matches!(Command::named(word), Ok(Command::Load));
        let known: Vec<&str> = match head.trim_start() {
            ":" => commands::names().collect(),
            head if commands::split(head).is_some_and(is_load) => {
                return FilenameCompleter::new().complete(line, end, context);
            }
            _ => self.0.iter().map(String::as_str).collect(),
        };
        let fitting = known.into_iter().filter(|name| name.starts_with(&line[head.len()..end]));
        let pair = |name: &str| Pair { display: name.to_owned(), replacement: name.to_owned() };
        Ok((head.len(), fitting.map(pair).collect()))
    }
}

impl rustyline::hint::Hinter for Names {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Names {}

impl rustyline::validate::Validator for Names {}

impl Helper for Names {}
