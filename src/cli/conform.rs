//! `lrec conform`.

use std::path::{Path, PathBuf};

use crate::campaign::report::junit;
use crate::campaign::run::conform::{Conform, Results, expected_failures};
use crate::campaign::store::cases::{self, Case, Filter};
use crate::campaign::store::files;
use crate::campaign::store::{corpus, folder};
use crate::{Calculus, Limits, Op};
use anyhow::{Context, Result, ensure};

use super::Common;
use super::campaign::{RunArgs, complain, with_progress};
use super::flags::one_of;
use super::output::{Exit, print};

/// Run stored cases on another implementation
///
/// The cases are the built-in corpus, unless files or folders are given. docs/fuzzing.md describes
/// the verdicts and the formats.
#[derive(clap::Args)]
pub struct Args {
    /// Case files, or folders of them such as --save writes
    #[arg(value_name = "CASES")]
    paths: Vec<PathBuf>,

    /// Run this one request, in JSON, and expect the reference's answer
    #[arg(long, value_name = "JSON", conflicts_with = "paths")]
    request: Option<String>,

    /// Run only the cases of this calculus
    #[arg(long, value_parser = one_of(Calculus::ALL, Calculus::name))]
    calculus: Option<Calculus>,

    /// Run only the cases of this op
    #[arg(long, value_parser = one_of(Op::ALL, Op::name))]
    op: Option<Op>,

    /// Run only the cases that have all of these tags
    #[arg(long = "tag", value_name = "TAG", value_delimiter = ',')]
    tags: Vec<String>,

    /// Leave out the cases that have any of these tags
    #[arg(long = "skip-tag", value_name = "TAG", value_delimiter = ',')]
    skipped_tags: Vec<String>,

    /// Run only the cases whose name contains this; if repeated, any of these
    #[arg(long = "filter", value_name = "TEXT")]
    names: Vec<String>,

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
        let launch = other.launch()?;
        ensure!(
            launch.is_some() || self.list,
            "name the implementation to test with --against 'COMMAND', or see the cases with --list"
        );
        let mut cases = self.load(limits)?;
        let expected_failures = match &self.expected_failures {
            Some(path) => {
                expected_failures(&path.display().to_string(), &files::read(path, limits)?, &cases)?
            }
            None => Default::default(),
        };
        ensure!(!cases.is_empty(), "there are no cases in {:?}", self.paths);
        let filter = self.filter();
        cases.retain(|case| filter.admits(case));
        ensure!(!cases.is_empty(), "no case passes the filters; --list shows the names and tags");

        let Some(launch) = launch.filter(|_| !self.list) else {
            return list(&cases, common);
        };
        let results = with_progress(self.run.plan(limits)?, Some(cases.len() as u64), |plan| {
            let (compare, ample) = (other.compare, other.ample);
            Conform { cases: &cases, compare, ample, expected_failures, plan }.against(&launch)
        });
        let written =
            self.junit.as_deref().map_or(Ok(()), |path| write_junit(path, &cases, &results));
        let exit = self.run.finish(&results.report, common)?;
        Ok(written.map_or_else(|error| complain(&error), |()| exit))
    }

    fn load(&self, limits: &Limits) -> Result<Vec<Case>> {
        if let Some(json) = &self.request {
            let request = serde_json::from_str(json).context("--request is no request")?;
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
                case.name,
                case.all_tags().collect::<Vec<_>>().join(" ")
            ))?;
        }
    }
    Ok(Exit::Success)
}

fn write_junit(path: &Path, cases: &[Case], results: &Results) -> Result<()> {
    let xml = junit::render(&results.report, cases, &results.rulings);
    let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
    made.and_then(|()| std::fs::write(path, xml))
        .with_context(|| format!("cannot write {}", path.display()))
}
