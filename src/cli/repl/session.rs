//! Carrying out one entry after another.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::claims::SEED;
use super::commands::{self, Command, Setting};
use super::entry::{self, Entry};
use super::settings::Settings;
use super::workspace::{Task, Workspace};
use crate::claims::Checks;
use crate::cli::answering::{conclude, settle, show};
use crate::cli::output::{Exit, print, print_json, remark};
use crate::cli::showing::can_underline;
use crate::cli::{Common, check, derivation, input, trace};
use crate::eval::tracing::Detail;
use crate::query::answer::{Answer, Content};
use crate::query::any_term::AnyTerm;
use crate::query::method::{Method, answer};
use crate::query::question::{Query, Question};
use crate::render::listing::{EventJson, Listing};
use crate::render::notation::Notation;
use crate::syntax::lexer;
use crate::{Calculus, Error, Evaluator, Halt, Reader, Source, Status, Term};

pub struct Session<'a> {
    common: &'a Common,
    workspace: Workspace,
    settings: Settings,
    /// The last file that was asked for, with its calculus.
    file: Option<(PathBuf, Calculus)>,
    /// The term that `:step` has reached, and the steps that took.
    stepping: Option<(Term, u64)>,
    /// The latest claims, which remember all that has been proved.
    checked: Option<Box<Checks>>,
    ended: bool,
}

impl<'a> Session<'a> {
    pub fn new(reader: Reader, settings: Settings, common: &'a Common) -> Self {
        let workspace = Workspace::new(reader);
        Self {
            common,
            workspace,
            settings,
            file: None,
            stepping: None,
            checked: None,
            ended: false,
        }
    }

    pub fn workspace(&self) -> &Workspace {
        &self.workspace
    }

    pub fn has_ended(&self) -> bool {
        self.ended
    }

    pub fn enter(&mut self, entry: &Entry) -> Result<Exit> {
        if let Some((word, argument)) = commands::split(&entry.text) {
            return self.obey(entry, word, argument);
        }
        // Such an entry can be no program, since it starts with a name that is not bound.
        let unbound = |(word, _): &(&str, &str)| !self.workspace.is_defined(word);
        if let Some((word, argument)) = commands::split_without_colon(&entry.text).filter(unbound) {
            let is_urgent = matches!(Command::named(word)?, Command::Help | Command::Quit);
            ensure!(
                is_urgent,
                "`{word}` is not bound\nhelp: a command starts with a colon, as in `:{word}`, and a definition with `def`"
            );
            return self.obey(entry, word, argument);
        }
        let task = self.workspace.enter(&entry.source(&entry.text))?;
        self.perform(task)
    }

    fn perform(&mut self, task: Task) -> Result<Exit> {
        match task {
            Task::Nothing => Ok(Exit::Success),
            Task::Evaluate(term) => self.evaluate(&term),
            Task::Check(mut checks) => {
                self.checked.take().into_iter().for_each(|earlier| checks.follow(*earlier));
                check::in_session(self.checked.insert(checks), SEED, self.common)
            }
        }
    }

    fn obey(&mut self, entry: &Entry, word: &str, argument: &str) -> Result<Exit> {
        let (json, open) = (self.common.output.json, self.workspace.reader.open);
        let source = entry.source(argument);
        let command = Command::named(word)?;
        let bare = match command {
            Command::Load if path_of(argument).exists() => argument,
            _ if !command.takes_terms() => commands::without_comment(argument),
            _ if lexer::all(argument, 0, self.workspace.reader.calculus).next().is_none() => "",
            _ => argument,
        };
        match (command, bare) {
            (Command::Set(setting), "") => {
                self.say(self.settings.show(setting, &self.workspace.reader))
            }
            (Command::Set(setting), value) => self.set(setting, value),
            (Command::Reload, "") => {
                let (path, calculus) = self.file.clone().context("no file has been loaded")?;
                self.load(&path, calculus, true)
            }
            (Command::Defs, "") => self.list_definitions(),
            (Command::Help, _) => self.say(commands::help()),
            (Command::Quit, "") => {
                self.ended = true;
                Ok(Exit::Success)
            }
            (Command::Step, "") => self.step(),
            (Command::Defs | Command::Quit | Command::Reload, _) | (_, "") => Err(command.misuse()),
            (Command::Load, name) => {
                let path = path_of(name);
                let calculus = Calculus::of_path(&path).unwrap_or(self.workspace.reader.calculus);
                self.load(&path, calculus, false)
            }
            (Command::Type, _) => {
                let term = self.workspace.read(&source, open)??;
                self.ask(Question::Type, term)
            }
            (Command::Derive, _) => {
                let term = self.term(&source, open)?;
                derivation::list(&term, &self.workspace.reader, &self.notation(), json)
            }
            (Command::Step, _) => {
                self.stepping = Some((self.term(&source, false)?, 0));
                self.step()
            }
            (Command::Trace, _) => {
                let term = self.term(&source, false)?;
                let evaluator = self.settings.evaluator.unwrap_or(Evaluator::Rewriter);
                trace::list(evaluator, &term, &self.notation(), &self.settings.options, json)
            }
            (Command::Normalize, _) => {
                let term = self.term(&source, open)?;
                self.ask(Question::Normalize, term.into())
            }
            (Command::Equal, _) => self.equal(entry, argument),
            (Command::Check, _) => {
                let task = self.workspace.read_claims(&source)?;
                self.perform(task)
            }
        }
    }

    /// Reads a file in `calculus`, and runs its term or checks its claims. An error changes nothing.
    pub fn load(&mut self, path: &Path, calculus: Calculus, is_reload: bool) -> Result<Exit> {
        ensure!(path != Path::new("-"), "standard input holds the entries, so it cannot be loaded");
        self.file = Some((path.to_owned(), calculus));
        let source = input::load(path, &self.common.limits)?;
        let mut workspace = self.workspace.clone();
        workspace.switch(calculus)?;
        let task = workspace.load(path, &source, is_reload)?;
        if std::mem::replace(&mut self.workspace, workspace).reader.calculus != calculus {
            self.note_switch();
        }
        self.perform(task)
    }

    fn term(&mut self, source: &Source, open: bool) -> Result<Term> {
        let Reader { encoding, limits, .. } = self.workspace.reader;
        Ok(self.workspace.read(source, open)??.linear(encoding, &limits)?)
    }

    fn notation(&self) -> Notation {
        match (self.common.output.json, self.settings.fold) {
            (true, _) => Notation::Core,
            (false, true) => self.workspace.folded(),
            (false, false) => Notation::Plain,
        }
    }

    fn evaluate(&self, term: &AnyTerm) -> Result<Exit> {
        let Reader { encoding, limits, .. } = self.workspace.reader;
        let Settings { options, evaluator, fast, .. } = self.settings;
        let method = Method::evaluating(evaluator, &limits);
        let method = if fast { method.fast().0 } else { method };
        let is_compiled = !matches!(term, AnyTerm::Linear(_));
        let method = if is_compiled { method.of_compiled(options.strategy) } else { method };
        let calculus = self.workspace.reader.linear_calculus();
        let query = Query::evaluation(calculus, term.linear(encoding, &limits)?, &options);
        let answer = answer(&query, &method).map_err(Error::from)?;
        let exit = show(&answer, calculus, self.common)?;
        if answer.status == Status::OutOfFuel && !fast && matches!(answer.content, Content::None) {
            remark(
                "help: raise `:fuel`, or try `:fast on`, which like --fast shares work and allows 10^9 steps",
            );
        }
        Ok(exit)
    }

    fn equal(&mut self, entry: &Entry, argument: &str) -> Result<Exit> {
        let Reader { calculus, open, .. } = self.workspace.reader;
        let sides = entry::sides(argument, calculus).ok_or_else(|| Command::Equal.misuse())?;
        let [left, right] = sides.map(|side| self.term(&entry.source(side), open));
        let left = left?;
        self.ask(Question::Equal(right?.into()), left.into())
    }

    fn ask(&self, question: Question, term: AnyTerm) -> Result<Exit> {
        let reader = self.workspace.reader;
        let is_linear = matches!(term, AnyTerm::Linear(_));
        let calculus = if is_linear { reader.linear_calculus() } else { reader.calculus };
        let method = Method::within(&reader.limits);
        let query = Query::new(question, calculus, term).with_fuel(self.settings.options.fuel);
        settle(&query, &method, self.common)
    }

    fn step(&mut self) -> Result<Exit> {
        let (term, steps) = self.stepping.clone().context("start with `:step TERM`")?;
        let (notation, options) = (self.notation(), self.settings.options.fuel(1));
        let listing = Listing::new(&notation, &options, can_underline());
        let json = self.common.output.json;
        crate::eval::tracing::admit(Evaluator::Rewriter, &term, &options)?;
        if steps == 0 && !json {
            print(listing.reduction(0, None, &term))?;
        }
        let outcome = crate::trace(Evaluator::Rewriter, &term, &options, |event| {
            self.stepping = Some((event.term(), steps + 1));
            match event.0 {
                Detail::Reduction(rule, _) if !json => {
                    print(listing.reduction(steps + 1, Some(rule), &event.term()))
                }
                _ => print_json(&EventJson::from(event)),
            }
        })?;
        match outcome.result {
            Ok(_) => remark(format_args!("the goal {} is reached", options.goal)),
            Err(Halt::OutOfFuel) => {}
            Err(halt) => {
                let steps = Some(steps + outcome.steps.total());
                return Ok(conclude(&Answer { steps, ..Answer::of_halt(halt, &options.limits) }));
            }
        }
        Ok(Exit::Success)
    }

    fn set(&mut self, setting: Setting, value: &str) -> Result<Exit> {
        self.settings.set(setting, value, &mut self.workspace)?;
        if setting == Setting::Calculus {
            self.note_switch();
        }
        Ok(Exit::Success)
    }

    /// Ends the stepping of a term of the old calculus, and tells which names are set aside.
    fn note_switch(&mut self) {
        self.stepping = None;
        self.note_set_aside();
    }

    fn note_set_aside(&self) {
        let aside = Vec::from_iter(self.workspace.set_aside());
        if !aside.is_empty() {
            let calculus = self.workspace.reader.calculus;
            remark(format_args!("note: set aside while in {calculus}: {}", aside.join(", ")));
        }
    }

    fn list_definitions(&self) -> Result<Exit> {
        for name in self.workspace.defined() {
            self.say(name)?;
        }
        self.note_set_aside();
        Ok(Exit::Success)
    }

    /// Prints an answer that has no form in JSON, so `--json` keeps it off standard output.
    fn say(&self, text: impl Display) -> Result<Exit> {
        match self.common.output.json {
            true => remark(text),
            false => print(text)?,
        }
        Ok(Exit::Success)
    }
}

/// The path that a shell would make of `name`, as far as quotes, `\ ` and `~/` go.
fn path_of(name: &str) -> PathBuf {
    let name = name.trim_matches(['"', '\'']).replace("\\ ", " ");
    match name.strip_prefix("~/").zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => name.into(),
    }
}
