//! The flags and the reporting that `fuzz`, `conform` and `merge` share.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::campaign::report::summary::{Conclusion, Report, Stop};
use crate::campaign::ruling::FailureKind;
use crate::campaign::run::schedule::Plan;
use crate::campaign::settings::AMPLE;
use crate::campaign::store::folder;
use crate::campaign::subject::adapter::Launch;
use crate::{Compare, Limits};
use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::Common;
use super::flags::{duration, one_of, positive};
use super::output::{Exit, print, print_json, remark};

#[derive(clap::Args)]
#[command(next_help_heading = "The other implementation")]
pub struct AgainstArgs {
    /// A shell command that answers the protocol, such as 'python3 adapter.py'
    #[arg(long, value_name = "COMMAND")]
    against: Option<String>,

    /// Judge the term and the steps, the term up to alpha, or the term modulo reduction [default: term]
    #[arg(long, requires = "against", value_parser = one_of(Compare::ALL, Compare::name))]
    pub compare: Option<Compare>,

    /// Below `--compare steps`, by how many times its count of steps may differ from ours
    #[arg(long, value_name = "FACTOR", requires = "against", default_value_t = AMPLE)]
    #[arg(value_parser = positive)]
    pub ample: u64,

    /// The wait for each answer; twice this for the first of a process [default: 10s]
    #[arg(long, value_name = "TIME", requires = "against", value_parser = duration)]
    timeout: Option<Duration>,

    /// Stop the run after this many timeouts
    #[arg(long, value_name = "N", requires = "against", value_parser = positive)]
    #[arg(default_value_t = Plan::default().max_timeouts)]
    max_timeouts: u64,

    /// What it may write to either stream for one request
    #[arg(long, value_name = "BYTES", requires = "against", value_parser = positive)]
    #[arg(default_value_t = Launch::MAX_ANSWER)]
    max_answer: u64,
}

impl AgainstArgs {
    pub fn launch(&self) -> Result<Option<Launch>> {
        let Some(command) = self.against.clone() else { return Ok(None) };
        let timeout = self.timeout.unwrap_or(Launch::TIMEOUT);
        anyhow::ensure!(!command.trim().is_empty(), "the command of --against is empty");
        anyhow::ensure!(!timeout.is_zero(), "--timeout must be more than 0");
        Ok(Some(Launch { command, timeout, max_answer: self.max_answer }))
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

    /// Keep and shrink this many failures; the rest are only counted
    #[arg(long, value_name = "N", value_parser = positive)]
    #[arg(default_value_t = Plan::default().max_failures as u64)]
    max_failures: u64,

    /// The time that shrinking one failure may take; 0 turns shrinking off [default: 30s]
    #[arg(long, value_name = "TIME", value_parser = duration)]
    shrink_time: Option<Duration>,

    /// Store the failures in this folder, as cases that `conform` can run
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,

    #[command(flatten)]
    pub other: AgainstArgs,
}

impl RunArgs {
    /// Makes ready for a run: from here on, Ctrl-C ends it with a report.
    pub fn plan(&self, limits: &Limits) -> Result<Plan<'static>> {
        if let Some(folder) = &self.save {
            let cannot = || format!("cannot make the folder {}", folder.display());
            std::fs::create_dir_all(folder).with_context(cannot)?;
        }
        let interrupted: &Arc<AtomicBool> = Box::leak(Box::default());
        // SIGHUP is left alone, so that `nohup` keeps a long campaign going.
        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register(signal, Arc::clone(interrupted))?;
        }
        let mut plan = Plan { limits: *limits, fail_fast: self.fail_fast, ..Plan::default() };
        plan.limits.interrupt = Some(interrupted);
        plan.jobs = self.jobs.map_or(plan.jobs, usize::from);
        plan.max_failures = usize::try_from(self.max_failures).unwrap_or(usize::MAX);
        plan.max_timeouts = self.other.max_timeouts;
        plan.shrink_time = self.shrink_time.unwrap_or(plan.shrink_time);
        Ok(plan)
    }

    /// Saves the failures and prints the report. Neither is lost if the other goes wrong.
    pub fn finish(&self, report: &Report, common: &Common) -> Result<Exit> {
        let saved = self.save(report);
        let exit = show(report, common)?;
        Ok(saved.map_or_else(|error| complain(&error), |()| exit))
    }

    fn save(&self, report: &Report) -> Result<()> {
        let Some(folder) = &self.save else { return Ok(()) };
        let is_case =
            |kind| !matches!(kind, FailureKind::CannotStart | FailureKind::UnexpectedPass);
        let failures = report.failures.iter().filter(|failure| is_case(failure.kind));
        let paths: Result<BTreeSet<_>, _> = failures.map(|it| folder::save(folder, it)).collect();
        for path in paths.with_context(|| format!("cannot save in {}", folder.display()))? {
            remark(format_args!("saved {}", path.display()));
        }
        Ok(())
    }
}

/// Reports an error that comes after the report, which must stay the last thing printed.
pub fn complain(error: &anyhow::Error) -> Exit {
    remark(format_args!("error: {error:#}"));
    Exit::BadInput
}

/// Carries out `run` under a progress bar, which shows only if standard error is a terminal.
pub fn with_progress<T>(plan: Plan, cases: Option<u64>, run: impl FnOnce(&Plan) -> T) -> T {
    let (bar, template) = match cases {
        Some(cases) => {
            (ProgressBar::new(plan.share_of(cases)), "{bar:30} {pos}/{len} cases, {eta} left{msg}")
        }
        None => (ProgressBar::no_length(), "{pos} cases in {elapsed}{msg}"),
    };
    bar.set_style(ProgressStyle::with_template(template).expect("the template is well formed"));
    let progress = |failed: u64| {
        bar.inc(1);
        if failed > 0 && !bar.is_hidden() {
            bar.set_message(format!(", {failed} failed"));
        }
    };
    let result = run(&Plan { progress: &progress, ..plan });
    bar.finish_and_clear();
    result
}

pub fn show(report: &Report, common: &Common) -> Result<Exit> {
    let printed = if common.output.json { print_json(report) } else { print(report) };
    let exit = match report.verdict {
        _ if report.stopped == Some(Stop::CannotStart) => Exit::BadInput,
        Conclusion::Pass => Exit::Success,
        Conclusion::Fail => Exit::Disagreement,
        _ => Exit::Undecided,
    };
    // A closed pipe is a quiet exit, but must not turn a failure into a success.
    if exit == Exit::Success { printed.map(|()| exit) } else { Ok(exit) }
}
