//! The flags and the reporting that `fuzz`, `conform` and `merge` share.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::Common;
use super::dialect::load_dialect;
use super::flags::{duration, one_of, positive};
use super::output::{Exit, is_closed_pipe, print, print_json, remark};
use crate::base::text::label;
use crate::campaign::report::summary::{Report, RunVerdict, Stop};
use crate::campaign::run::plan::{Notice, Plan};
use crate::campaign::settings::AMPLE;
use crate::campaign::store::saver::Saver;
use crate::campaign::subject::launch::Launch;
use crate::{Compare, Limits};

/// A signal that comes this soon after another is taken for the same.
const ECHO: Duration = Duration::from_millis(20);

#[derive(clap::Args)]
#[command(next_help_heading = "The other implementation")]
#[command(group(clap::ArgGroup::new("program").args(["against", "run"])))]
pub struct AgainstArgs {
    /// A shell command that answers the protocol, such as 'python3 adapter.py'
    #[arg(long, value_name = "COMMAND")]
    against: Option<String>,

    /// Write each case as a program of another language: a dialect's file, or a built-in one's name
    #[arg(long, value_name = "FILE", requires = "run", conflicts_with = "against")]
    dialect: Option<String>,

    /// A shell command that runs such a program, with {} for its file, such as 'ocaml {}'
    #[arg(long, value_name = "COMMAND", requires = "dialect")]
    #[arg(conflicts_with_all = ["compare", "ample"])]
    run: Option<String>,

    /// The most terms in one program, for a dialect with `each`; 1 turns batches off [default: 250]
    #[arg(long, value_name = "N", requires = "dialect", value_parser = positive)]
    batch: Option<u64>,

    /// Judge the term and the steps, the term up to alpha, or the term modulo reduction [default: term]
    #[arg(long, requires = "against", value_parser = one_of(Compare::ALL, Compare::name))]
    pub compare: Option<Compare>,

    /// Below `--compare steps`, by how many times its count of steps may differ from ours
    #[arg(long, value_name = "FACTOR", requires = "against", default_value_t = AMPLE)]
    #[arg(value_parser = positive)]
    pub ample: u64,

    /// The wait for each answer; twice this for the first of a process [default: 10s]
    #[arg(long, value_name = "TIME", requires = "program", value_parser = duration)]
    timeout: Option<Duration>,

    /// Stop the run after this many timeouts
    #[arg(long, value_name = "N", requires = "program", value_parser = positive)]
    #[arg(default_value_t = Plan::default().max_timeouts)]
    max_timeouts: u64,

    /// What it may write to either stream for one request
    #[arg(long, value_name = "BYTES", requires = "program", value_parser = positive)]
    #[arg(default_value_t = Launch::MAX_ANSWER)]
    max_answer: u64,
}

impl AgainstArgs {
    pub fn launch(&self, limits: &Limits) -> Result<Option<Launch>> {
        let Some(command) = self.against.clone().or(self.run.clone()) else { return Ok(None) };
        let dialect = self.dialect.as_ref().map(|name| load_dialect(name, limits)).transpose()?;
        let timeout = self.timeout.unwrap_or(Launch::TIMEOUT);
        let batch = self.batch.map(|terms| terms.min(1 << 20) as usize);
        let launch = Launch { command, dialect, timeout, max_answer: self.max_answer, batch };
        launch.check()?;
        Ok(Some(launch))
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "The run")]
pub struct RunArgs {
    /// The threads to use, and the processes of the other side [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,

    /// Stop at the first failure
    #[arg(long)]
    fail_fast: bool,

    /// Show this many distinct failures; the rest are only counted
    #[arg(long, value_name = "N", value_parser = positive)]
    #[arg(default_value_t = Plan::default().max_failures as u64)]
    max_failures: u64,

    /// The time that shrinking one failure may take; 0 turns shrinking off [default: 30s, but at least 100 tries]
    #[arg(long, value_name = "TIME", value_parser = duration)]
    shrink_time: Option<Duration>,

    /// Store the failures in this folder, as cases that `conform` can run
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,

    #[command(flatten)]
    pub other: AgainstArgs,
}

impl RunArgs {
    /// Makes ready for a run: from here on, Ctrl-C ends it with a report, and a second at once.
    pub fn plan(&self, limits: &Limits) -> Result<Plan<'static>> {
        let interrupted: &Arc<AtomicBool> = Box::leak(Box::default());
        let is_ending = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM].into_iter().chain(hangup()) {
            signal_hook::flag::register_conditional_shutdown(
                signal,
                128 + signal,
                is_ending.clone(),
            )?;
            signal_hook::flag::register(signal, Arc::clone(interrupted))?;
        }
        // `timeout` sends its one signal twice in a row, which must still give a report.
        std::thread::spawn(move || {
            while !interrupted.load(Relaxed) {
                std::thread::sleep(ECHO);
            }
            std::thread::sleep(ECHO);
            is_ending.store(true, Relaxed);
        });
        let mut plan = Plan { limits: *limits, fail_fast: self.fail_fast, ..Plan::default() };
        plan.limits.interrupt = Some(interrupted);
        plan.jobs = self.jobs.map_or(plan.jobs, usize::from);
        plan.max_failures = usize::try_from(self.max_failures).unwrap_or(usize::MAX);
        plan.max_timeouts = self.other.max_timeouts;
        if let Some(time) = self.shrink_time {
            (plan.shrink_time, plan.shrink_tries) = (time, 0);
        }
        Ok(plan)
    }

    /// Carries out `run` of so many `cases`, and prints its report. Failures are saved and announced
    /// as they are found, under a progress bar if standard error is a terminal.
    pub fn carry_out(
        &self,
        plan: Plan,
        cases: Option<u64>,
        common: &Common,
        run: impl FnOnce(&Plan) -> Report,
    ) -> Result<Exit> {
        let saver = self.save.as_deref().map(Saver::new).transpose()?;
        let bar = progress_bar(cases.map(|cases| plan.share_of(cases)));
        let watch = |notice: Notice| match notice {
            Notice::Ended(failed) => {
                bar.inc(1);
                if failed > 0 && !bar.is_hidden() {
                    bar.set_message(format!(", {failed} failed"));
                }
            }
            _ => bar.suspend(|| announce(&notice, saver.as_ref())),
        };
        let report = run(&Plan { watch: &watch, ..plan });
        bar.finish_and_clear();
        // Neither the files nor the report is lost if the other goes wrong.
        let saved = saver.map_or(Ok(Vec::new()), |saver| saver.finish(&report));
        saved.iter().flatten().for_each(|path| remark(format_args!("saved {}", path.display())));
        let exit = show(report, common);
        Ok(saved.map_or_else(|error| complain(&error.into()), |_| exit))
    }
}

/// SIGHUP, unless it was inherited as ignored, as under `nohup`. A child inherits that too.
fn hangup() -> Option<i32> {
    #[cfg(unix)]
    {
        let probe = std::process::Command::new("/bin/sh").args(["-c", "kill -HUP $$"]).output();
        probe.is_ok_and(|it| !it.status.success()).then_some(signal_hook::consts::SIGHUP)
    }
    #[cfg(not(unix))]
    None
}

fn announce(notice: &Notice, saver: Option<&Saver>) {
    let saved = saver.map_or(Ok(None), |saver| saver.note(notice));
    let file = match saved {
        Ok(file) => file.map_or(String::new(), |file| format!(" (in {})", file.display())),
        Err(error) => return remark(format_args!("error: {error:#}")),
    };
    match notice {
        Notice::Found(failure, true) => {
            remark(format_args!("found: {}: {}{file}", failure.title(), failure.kind));
        }
        Notice::Shrunk(failure, true) => {
            let (title, term) = (
                failure.title(),
                label(failure.readable.as_ref().unwrap_or(&failure.request.term)),
            );
            remark(format_args!("shrunk: {title}: {}: {term}{file}", failure.kind));
        }
        _ => {}
    }
}

fn progress_bar(cases: Option<u64>) -> ProgressBar {
    let (bar, template) = match cases {
        Some(cases) => (ProgressBar::new(cases), "{bar:30} {pos}/{len} cases, {eta} left{msg}"),
        None => (ProgressBar::no_length(), "{pos} cases in {elapsed}{msg}"),
    };
    bar.with_style(ProgressStyle::with_template(template).expect("the template is well formed"))
}

/// Reports an error that comes after the report, which must stay the last thing printed.
pub fn complain(error: &anyhow::Error) -> Exit {
    remark(format_args!("error: {error:#}"));
    Exit::BadInput
}

pub fn show(report: Report, common: &Common) -> Exit {
    let report = report.for_print();
    let printed = if common.output.json { print_json(&report) } else { print(&report) };
    match (printed, report.verdict) {
        // A closed pipe is no error, but must not turn a failure into a success.
        (Err(error), _) if !is_closed_pipe(&error) => {
            complain(&error.context("cannot write the report"))
        }
        _ if report.stopped == Some(Stop::CannotStart) => Exit::BadInput,
        (_, RunVerdict::Pass) => Exit::Success,
        (_, RunVerdict::Fail) => Exit::Disagreement,
        (_, RunVerdict::Undecided) => Exit::Undecided,
    }
}
