//! `lrec merge`.

use std::path::PathBuf;

use crate::campaign::report::merge::merge;
use crate::campaign::store::files;
use anyhow::Result;

use super::Common;
use super::campaign::show;
use super::output::Exit;

/// Join the reports of a campaign's shards into one
///
/// Reports of different campaigns, or of the same shard, are refused. While a shard is missing, the
/// verdict is undecided at best, and the joined report can be merged again.
#[derive(clap::Args)]
pub struct Args {
    /// Files written by `lrec fuzz --shard I/N --json`
    #[arg(required = true)]
    reports: Vec<PathBuf>,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let read = |path: &PathBuf| {
            let file = path.display().to_string();
            let report = files::parse("report", &file, &files::read_json(path, &common.limits)?)?;
            Ok((file, report))
        };
        Ok(show(merge(self.reports.iter().map(read).collect::<Result<_>>()?)?, common))
    }
}
