//! The command line: one module for each command, over the library.

mod answering;
mod campaign;
mod check;
mod compile;
mod completions;
mod conform;
mod crosscheck;
mod derivation;
mod dialect;
mod equal;
mod evaluation;
mod flags;
mod fuzz;
mod generate;
mod graph;
mod input;
mod limits;
pub mod memory;
mod merge;
mod normalize;
mod output;
mod progress;
mod repl;
mod run;
mod selection;
mod serve;
mod showing;
mod trace;
mod type_of;

use std::process::ExitCode;

use crate::Limits;
use clap::{Parser, Subcommand};

use output::{Exit, Output};

const AFTER_HELP: &str = "\
Examples:
  lrec run -e 'mult 6 7'
  lrec crosscheck program.lrec
  lrec fuzz --cases 100000

Exit status: 0 success or agreement; 1 a disagreement, a failed case, `distinct` or a refuted claim;
2 bad input or usage; 3 undecided (out of fuel, too large, stuck or unknown).";

/// The reference implementation of the linear lambda calculi of "Linear Recursion"
#[derive(Parser)]
#[command(name = "lrec", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Print the result as JSON
    #[arg(long, global = true, display_order = 100)]
    json: bool,

    /// Break a result's term into lines of N columns, or not at all for 0 [default: a terminal's width]
    #[arg(long, global = true, display_order = 101, value_name = "N")]
    width: Option<usize>,

    #[command(flatten)]
    limits: limits::LimitArgs,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Args),
    Crosscheck(crosscheck::Args),
    Type(type_of::Args),
    Trace(trace::Args),
    Graph(graph::Args),
    Repl(repl::Args),
    Normalize(normalize::Args),
    Equal(equal::Args),
    Check(check::Args),
    Compile(compile::Args),
    Gen(generate::Args),
    Fuzz(fuzz::Args),
    Conform(conform::Args),
    Merge(merge::Args),
    Serve(serve::Args),
    Completions(completions::Args),
}

/// What every command is given besides its own arguments.
struct Common {
    limits: Limits,
    output: Output,
    /// The columns that `--width` asked for.
    width: Option<usize>,
}

impl Command {
    fn execute(self, common: &Common) -> anyhow::Result<Exit> {
        match self {
            Command::Run(args) => args.execute(common),
            Command::Crosscheck(args) => args.execute(common),
            Command::Type(args) => args.execute(common),
            Command::Trace(args) => args.execute(common),
            Command::Graph(args) => args.execute(common),
            Command::Repl(args) => args.execute(common),
            Command::Normalize(args) => args.execute(common),
            Command::Equal(args) => args.execute(common),
            Command::Check(args) => args.execute(common),
            Command::Compile(args) => args.execute(common),
            Command::Gen(args) => args.execute(common),
            Command::Fuzz(args) => args.execute(common),
            Command::Conform(args) => args.execute(common),
            Command::Merge(args) => args.execute(common),
            Command::Serve(args) => args.execute(common),
            Command::Completions(args) => args.execute(common),
        }
    }
}

pub fn main() -> ExitCode {
    let words = Vec::from_iter(std::env::args_os());
    let cli = Cli::try_parse_from(&words).unwrap_or_else(|refusal| {
        if refusal.use_stderr() {
            conform::retract_junit(&words);
        }
        refusal.exit()
    });
    memory::guard(cli.json);
    let limits = cli.limits.into();
    let mut common = Common { limits, output: Output { json: cli.json }, width: cli.width };
    let result = match cli.command {
        // Campaigns draw a bar of their own, and a server's work is its client's to show.
        Command::Fuzz(_) | Command::Conform(_) | Command::Serve(_) => cli.command.execute(&common),
        command => {
            common.limits.steps = progress::watch();
            match command {
                Command::Repl(_) => command.execute(&common),
                _ => progress::during(|| command.execute(&common)),
            }
        }
    };
    let exit = result.unwrap_or_else(|error| {
        conform::retract_junit(&words);
        common.output.failure(&error)
    });
    ExitCode::from(exit as u8)
}
