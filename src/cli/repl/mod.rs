//! `lrec repl`: it gathers lines into entries, and runs each in one session.

mod claims;
mod commands;
mod entry;
mod lines;
mod nesting;
mod session;
mod settings;
mod stand_ins;
mod terminal;
mod workspace;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;
use signal_hook::consts::SIGINT;

use super::evaluation::{EvaluationArgs, Speed};
use super::input::{Language, warn};
use super::output::{Exit, Output, remark};
use super::{Common, progress};
use crate::pcf::Encoding;
use entry::Entry;
use lines::Lines;
use session::Session;
use settings::Settings;
use terminal::Terminal;

/// Evaluate terms, make definitions and look at steps, one entry at a time
///
/// `:help` lists the commands. If standard input is not a terminal there are no prompts, and the
/// exit status is that of the first entry that failed. Under `--strategy need`, terms are evaluated
/// but their steps cannot be shown.
#[derive(clap::Args)]
pub struct Args {
    /// A file to load first
    file: Option<PathBuf>,

    #[command(flatten)]
    language: Language,

    /// Allow free variables in :type, :derive, :normalize and :equal
    #[arg(long)]
    open: bool,

    #[command(flatten)]
    evaluation: EvaluationArgs,

    #[command(flatten)]
    speed: Speed,
}

impl Args {
    pub fn execute(mut self, common: &Common) -> Result<Exit> {
        let ctrl_c = CtrlC::install()?;
        let mut limits = common.limits;
        limits.interrupt = Some(ctrl_c.pressed);
        let common = &Common { limits, output: Output { json: common.output.json }, ..*common };
        if self.speed.fast {
            self.language.default_to(Encoding::Lean);
        }
        let reader = self.language.reader(self.file.as_deref(), &limits).open(self.open);
        let options = self.evaluation.options_over(self.speed.defaults(), &limits);
        let settings = Settings { options, evaluator: None, fold: true, fast: self.speed.fast };
        let mut session = Session::new(reader, settings, common);

        let interactive = io::stdin().is_terminal();
        let mut lines = Lines::new(interactive.then(Terminal::open).transpose()?, limits);
        if interactive {
            remark(concat!("lrec ", env!("CARGO_PKG_VERSION"), "; :help lists the commands"));
        }

        let mut status = Exit::Success;
        let mut file = self.file;
        let mut previous: Option<Entry> = None;
        while !session.has_ended() {
            let result = match file.take() {
                Some(file) => ctrl_c.during(|| session.load(&file, reader.calculus, false)),
                None => match lines.next_entry(session.workspace())? {
                    Some(entry) => {
                        let earlier = previous.take().filter(|_| !interactive);
                        earlier.and_then(|it| it.doubt_about(&entry)).into_iter().for_each(warn);
                        ctrl_c.during(|| session.enter(previous.insert(entry)))
                    }
                    None => break,
                },
            };
            let exit = match result.map_err(|error| common.output.failure(&error)) {
                // This is a closed pipe, which ends the session without a failure.
                Err(Exit::Success) => break,
                Ok(exit) | Err(exit) => exit,
            };
            if status == Exit::Success && !interactive {
                status = exit;
            }
        }
        Ok(status)
    }
}

/// Ctrl-C stops the entry that is running. While none is, it ends the process as usual.
struct CtrlC {
    pressed: &'static AtomicBool,
    idle: Arc<AtomicBool>,
}

impl CtrlC {
    fn install() -> io::Result<Self> {
        let (pressed, idle) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicBool::new(true)));
        signal_hook::flag::register_conditional_default(SIGINT, idle.clone())?;
        signal_hook::flag::register(SIGINT, pressed.clone())?;
        let pressed: &Arc<AtomicBool> = Box::leak(Box::new(pressed));
        Ok(Self { pressed, idle })
    }

    fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        self.pressed.store(false, Ordering::SeqCst);
        self.idle.store(false, Ordering::SeqCst);
        let result = progress::during(work);
        self.idle.store(true, Ordering::SeqCst);
        result
    }
}
