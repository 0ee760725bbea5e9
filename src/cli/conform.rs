//! `lrec conform`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::campaign::report::junit;
use crate::campaign::run::conform::{Conform, Results, expected_failures, sendable};
use crate::campaign::store::cases::{self, Case, Filter};
use crate::campaign::store::files;
use crate::campaign::store::{corpus, folder};
use crate::{Calculus, Limits, Op, Strategy};
use anyhow::{Context, Result, ensure};

use super::Common;
use super::campaign::{RunArgs, complain};
use super::flags::one_of;
use super::input::load;
use super::output::{Exit, print};
use super::selection::SelectionArgs;
use crate::base::text::one_line;
use crate::oracle::lenient;

/// Run stored cases on another implementation
///
/// The cases are the built-in corpus, unless files or folders are given. docs/verdicts.md says
/// how answers are judged.
#[derive(clap::Args)]
pub struct Args {
    /// Case files, or folders of them such as --save writes
    #[arg(value_name = "CASES")]
    paths: Vec<PathBuf>,

    /// Run this one request, in JSON or - for standard input, and expect the reference's answer
    #[arg(long, value_name = "JSON", conflicts_with = "paths")]
    request: Option<String>,

    /// Run only the cases of this calculus
    #[arg(long, value_parser = one_of(Calculus::ALL, Calculus::name))]
    calculus: Option<Calculus>,

    /// Run only the cases of this op
    #[arg(long, value_parser = one_of(Op::ALL, Op::name))]
    op: Option<Op>,

    /// Run only the evaluations under this strategy, and the cases of the other ops
    #[arg(long, value_parser = one_of(Strategy::ALL, Strategy::name))]
    strategy: Option<Strategy>,

    /// Run only the cases that have all of these tags
    #[arg(long = "tag", value_name = "TAG", value_delimiter = ',')]
    tags: Vec<String>,

    /// Leave out the cases that have any of these tags
    #[arg(long = "skip-tag", value_name = "TAG", value_delimiter = ',')]
    skipped_tags: Vec<String>,

    /// Run only the cases whose name contains this; if repeated, any of these
    #[arg(long = "filter", value_name = "TEXT")]
    names: Vec<String>,

    #[command(flatten)]
    selection: SelectionArgs,

    /// Print the chosen cases with their tags, or with --json as a case file, and run nothing
    #[arg(long)]
    list: bool,

    /// A file that names, one to a line, the cases that must fail
    #[arg(long, value_name = "FILE")]
    expected_failures: Option<PathBuf>,

    /// Write the results to this file as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,

    #[command(flatten)]
    run: RunArgs,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        let other = &self.run.other;
        let launch = other.launch(limits)?;
        ensure!(
            launch.is_some() || self.list,
            "name the implementation to test with --against 'COMMAND', or with --dialect and \
             --run; or see the cases with --list"
        );
        let mut cases = self.load(limits)?;
        let expected_failures = match &self.expected_failures {
            Some(path) => {
                expected_failures(&path.display().to_string(), &files::read(path, limits)?, &cases)?
            }
            None => Default::default(),
        };
        ensure!(!cases.is_empty(), "there are no cases in {:?}", self.paths);
        let mut filter = self.filter();
        match (launch.as_ref().and_then(|it| it.dialect.as_ref()), self.strategy) {
            (Some(dialect), Some(strategy)) => {
                ensure!(
                    strategy == dialect.strategy,
                    "the dialect is for --strategy {}",
                    dialect.strategy
                );
            }
            (None, Some(strategy)) => {
                let others = Strategy::ALL.iter().filter(|&&it| it != strategy);
                filter.skipped_tags.extend(others.map(Strategy::to_string));
            }
            (_, None) => {}
        }
        cases.retain(|case| filter.admits(case));
        let (cases, selection) =
            sendable(cases, self.selection.selection()?, launch.as_ref(), limits)?;
        ensure!(!cases.is_empty(), "no case passes the filters; --list shows the names and tags");

        let Some(launch) = launch.filter(|_| !self.list) else {
            return list(&cases, common);
        };
        let write =
            |xml: String| self.junit.as_deref().map_or(Ok(()), |path| write_junit(path, &xml));
        write(junit::unfinished())?;
        let mut written = Ok(());
        let plan = self.run.plan(limits)?;
        let count = Some(cases.len() as u64);
        let exit = self.run.carry_out(plan, count, common, |plan| {
            let (compare, ample) = (other.compare, other.ample);
            let conform =
                Conform { cases: &cases, compare, ample, selection, expected_failures, plan };
            let Results { report, cases, verdicts, times } = conform.against(&launch);
            written = write(junit::render(&report, &cases, &verdicts, &times));
            report
        })?;
        Ok(written.map_or_else(|error| complain(&error), |()| exit))
    }

    fn load(&self, limits: &Limits) -> Result<Vec<Case>> {
        if let Some(json) = &self.request {
            let piped = (json == "-").then(|| load(Path::new("-"), limits)).transpose()?;
            let json = piped.as_ref().map_or(json.as_str(), |source| source.text());
            let request = lenient::parse(json.as_bytes()).context("--request is no request")?;
            return Ok(vec![Case::new("request", &[], request, limits)?]);
        }
        let mut cases = if self.paths.is_empty() { corpus::cases() } else { Vec::new() };
        for path in &self.paths {
            cases.extend(folder::load(path, limits)?);
        }
        Ok(cases::without_repeats(cases)?)
    }

    fn filter(&self) -> Filter {
        let mut tags = self.tags.clone();
        tags.extend(self.calculus.map(|calculus| calculus.to_string()));
        tags.extend(self.op.map(|op| op.to_string()));
        Filter { tags, skipped_tags: self.skipped_tags.clone(), names: self.names.clone() }
    }
}

fn list(cases: &[Case], common: &Common) -> Result<Exit> {
    if common.output.json {
        print(cases::render(cases).trim_end())?;
    } else {
        for case in cases {
            print(format_args!(
                "{}  # {}",
                one_line(&case.name),
                one_line(&case.all_tags().collect::<Vec<_>>().join(" "))
            ))?;
        }
    }
    Ok(Exit::Success)
}

fn write_junit(path: &Path, xml: &str) -> Result<()> {
    let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
    made.and_then(|()| std::fs::write(path, xml))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// After a refusal: keeps an earlier run's JUnit file from passing for this one's.
/// It reads the words as they are, since they may not parse.
pub fn retract_junit(words: &[OsString]) {
    let named =
        words.windows(2).filter(|pair| pair[0] == "--junit").map(|pair| Path::new(&pair[1]));
    let joined =
        words.iter().filter_map(|word| word.to_str()?.strip_prefix("--junit=")).map(Path::new);
    for path in named.chain(joined).filter(|path| path.is_file()) {
        if std::fs::read_to_string(path).is_ok_and(|xml| xml.contains(junit::SUITE)) {
            write_junit(path, &junit::unfinished()).err().iter().for_each(|it| _ = complain(it));
        }
    }
}
