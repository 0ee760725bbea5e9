//! `lrec fuzz`.

use std::path::PathBuf;
use std::time::Duration;

use crate::base::random::fresh_seed;
use crate::campaign::draw::dealer::Dealer;
use crate::campaign::run::dialects;
use crate::campaign::run::fuzz::Fuzz;
use crate::campaign::run::plan::{Plan, Shard};
use crate::campaign::settings::Settings;
use crate::dialect::Dialect;
use crate::generate::{DEFAULT_SIZE, FUEL};
use crate::{Calculus, Goal, Op, Relaxed, Strategy, pcf};
use anyhow::{Result, ensure};

use super::Common;
use super::campaign::RunArgs;
use super::flags::{count, duration, one_of, positive};
use super::output::{Exit, remark};
use super::selection::SelectionArgs;
use crate::campaign::store::folder;

const DEFAULT_CASES: u64 = 10_000;
const DEFAULT_CASES_AGAINST: u64 = 1_000;

/// Compare our evaluators, or another implementation with ours, on random terms
///
/// A seed gives the same cases on any platform, with any number of jobs or shards. Failures are
/// shrunk, and shown with a command that replays them. docs/fuzzing.md has the details.
#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("fixed_cases").args(["seed", "exhaustive"]).multiple(true)))]
pub struct Args {
    /// The language of the terms [default: lrec, or the dialect's]
    #[arg(long, value_parser = one_of(Calculus::ALL, Calculus::name))]
    calculus: Option<Calculus>,

    /// The seed [default: a random one]
    #[arg(long, value_parser = count)]
    seed: Option<u64>,

    /// The number of cases [default: 10000; 1000 with --against or --run; no end with --duration]
    #[arg(long, value_name = "N", value_parser = positive)]
    cases: Option<u64>,

    /// Start no case after this time, such as 90s, 10m or 2h
    #[arg(long, value_name = "TIME", value_parser = duration)]
    duration: Option<Duration>,

    /// Run only part I of N, counted from 1; `lrec merge` joins the parts' JSON reports
    #[arg(long, value_name = "I/N", requires = "fixed_cases")]
    shard: Option<Shard>,

    /// Test every typed term of up to N nodes, smallest first, in place of random ones
    #[arg(long, value_name = "N", value_parser = positive, conflicts_with_all = ["size", "open"])]
    exhaustive: Option<u64>,

    #[command(flatten)]
    selection: SelectionArgs,

    /// Terms grow in proportion to this
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SIZE as u64, value_parser = count)]
    size: u64,

    /// The steps after which a case counts as divergent; lower it for a slow implementation
    /// [default: 500; 100000 for our own compiled PCF]
    #[arg(long, value_name = "STEPS", value_parser = count)]
    fuel: Option<u64>,

    /// Use only this strategy [default: cbn and cbv]
    #[arg(long, value_parser = one_of(Strategy::ALL, Strategy::name))]
    strategy: Option<Strategy>,

    /// Use only this goal [default: both]
    #[arg(long, value_parser = one_of(Goal::ALL, Goal::name))]
    goal: Option<Goal>,

    /// Keep the functions in `rec` and `iter` closed
    #[arg(long)]
    closed_construction: bool,

    /// Ask the other implementation for these ops only [default: all]
    #[arg(long = "op", value_name = "OP", requires = "against", value_delimiter = ',')]
    #[arg(value_parser = one_of(Op::ALL, Op::name))]
    ops: Vec<Op>,

    /// Give it open terms too, for the ops other than eval
    #[arg(long, requires = "against", conflicts_with = "ty")]
    open: bool,

    /// Ask normalize and equal to drop the side conditions of these rules: beta, let or beta,let
    #[arg(long, value_name = "RULES", requires = "against")]
    relax: Option<Relaxed>,

    /// A folder written by --save: failures that its cases explain are counted apart, and do not fail the run
    #[arg(long, value_name = "DIR")]
    known: Option<PathBuf>,

    #[command(flatten)]
    run: RunArgs,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let launch = self.run.other.launch(&common.limits)?;
        let settings = self.settings(launch.is_none())?;
        let settings = &match launch.as_ref().and_then(|launch| launch.dialect.as_ref()) {
            Some(dialect) => self.in_dialect(dialect, settings)?,
            None => settings,
        };
        Dealer::check(settings, &common.limits)?;
        let usual = if launch.is_some() { DEFAULT_CASES_AGAINST } else { DEFAULT_CASES };
        let has_own_end = self.duration.is_some() || self.exhaustive.is_some();
        let cases = self.cases.or((!has_own_end).then_some(usual));
        let known =
            &self.known.as_deref().map_or(Ok(Vec::new()), |it| folder::load(it, &common.limits))?;
        let (shard, duration) = (self.shard, self.duration);
        let plan = Plan { shard, duration, known, ..self.run.plan(&common.limits)? };
        if self.seed.is_none() && self.exhaustive.is_none() {
            remark(format_args!("seed {}", settings.seed));
        }
        self.run.carry_out(plan, cases, common, |plan| {
            let fuzz = Fuzz { settings, cases, plan };
            launch.as_ref().map_or_else(|| fuzz.internal(), |launch| fuzz.against(launch))
        })
    }

    /// `settings`, with all that a dialect decides.
    fn in_dialect(&self, dialect: &Dialect, settings: Settings) -> Result<Settings> {
        let (calculus, strategy, goal) = (dialect.calculus, dialect.strategy, Goal::Deep);
        ensure!(
            self.calculus.is_none_or(|it| it == calculus)
                && self.strategy.is_none_or(|it| it == strategy)
                && self.goal.is_none_or(|it| it == goal)
                && !self.open
                && self.ops.iter().all(|&op| op == Op::Eval),
            "the dialect is for --calculus {calculus} --strategy {strategy} --goal {goal} --op eval"
        );
        Ok(dialects::settings(dialect, settings)?)
    }

    fn settings(&self, is_internal: bool) -> Result<Settings> {
        let runs_compiled = is_internal && self.calculus == Some(Calculus::Pcf);
        Ok(Settings {
            seed: self.seed.or(self.exhaustive.map(|_| 0)).unwrap_or_else(fresh_seed),
            calculus: self.calculus.unwrap_or_default(),
            size: usize::try_from(self.size).unwrap_or(usize::MAX),
            fuel: self.fuel.unwrap_or(if runs_compiled { pcf::check::FUEL } else { FUEL }),
            short_divergence: is_internal && !runs_compiled && self.fuel.is_none(),
            closed_construction: self.closed_construction,
            strategy: self.strategy,
            goal: self.goal,
            ops: Op::ALL.iter().copied().filter(|op| self.ops.contains(op)).collect(),
            open: self.open,
            relax: self.relax.unwrap_or_default(),
            compare: self.run.other.compare.unwrap_or_default(),
            ample: self.run.other.ample,
            selection: self.selection.selection()?,
            exhaustive: self.exhaustive.map(|it| usize::try_from(it).unwrap_or(usize::MAX)),
        })
    }
}
