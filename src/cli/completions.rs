//! `lrec completions`.

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use super::output::{Exit, print};
use super::showing::exclude_json;
use super::{Cli, Common};

/// Print a script that lets a shell complete lrec's commands and flags
///
/// For bash, put this in ~/.bashrc: source <(lrec completions bash)
#[derive(clap::Args)]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        exclude_json(true, "`completions`", common)?;
        // The generator panics if a write fails, so it must not meet a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "lrec", &mut script);
        print(String::from_utf8(script)?.trim_end())?;
        Ok(Exit::Success)
    }
}
