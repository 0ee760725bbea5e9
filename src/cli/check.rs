//! `lrec check`.

use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use super::Common;
use super::flags::{Relax, count, one_of, positive};
use super::input::{inline, load, warn};
use super::output::{Exit, print, print_json, remark};
use crate::base::random::fresh_seed;
use crate::claims::{self, CheckOptions, Checked, Property, Standing};
use crate::syntax::claim::Claim;
use crate::syntax::parser::Definitions;
use crate::{Calculus, Error, Reader, Source, Term};

/// Prove claims about the calculi, or refute them with a counterexample
///
/// A file has definitions and claims, such as `claim unit: forall (n : Num). add n 0 = n;`.
/// Each is `proved`, `tested`, `refuted` or `undecided`. spec/claims.md has the details.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("claims").args(["file", "text", "metatheory"]).required(true))]
pub struct Args {
    /// The file of claims, or - for standard input
    file: Option<PathBuf>,

    /// The claims themselves, in place of a file
    #[arg(short = 'e', long = "expr", allow_hyphen_values = true)]
    text: Option<String>,

    /// Check linearity, subject reduction and confluence of the chosen calculus and rules
    #[arg(long)]
    metatheory: bool,

    /// The language [default: the one that the file's extension names, or lrec]
    #[arg(long, value_parser = one_of(&[Calculus::L, Calculus::Lrec, Calculus::Lmu], Calculus::name))]
    calculus: Option<Calculus>,

    #[command(flatten)]
    rules: Relax,

    /// Print each proof
    #[arg(long)]
    explain: bool,

    /// The seed [default: a random one]
    #[arg(long, value_parser = count)]
    seed: Option<u64>,

    /// The instances to try for each claim
    #[arg(long, value_name = "N", default_value_t = CheckOptions::CASES, value_parser = positive)]
    cases: u64,

    /// The threads to use [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,

    /// The steps for one evaluation of an instance
    #[arg(long, value_name = "STEPS", default_value_t = CheckOptions::FUEL, value_parser = count)]
    fuel: u64,

    /// The nodes that an e-graph may hold, in the search for a proof
    #[arg(long, value_name = "NODES", default_value_t = CheckOptions::NODES, value_parser = count)]
    max_nodes: u64,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let named = || Calculus::of_path(self.file.as_ref()?);
        let options = &CheckOptions {
            calculus: self.calculus.or_else(named).unwrap_or_default(),
            relax: self.rules.relaxed(),
            seed: self.seed.unwrap_or_else(fresh_seed),
            cases: self.cases,
            jobs: self.jobs.map_or_else(cores, usize::from),
            fuel: self.fuel,
            nodes: self.max_nodes,
            limits: common.limits,
        };
        if self.seed.is_none() {
            remark(format_args!("seed {}", options.seed));
        }
        let source = match (&self.file, &self.text) {
            (Some(path), _) => load(path, &common.limits)?,
            (None, Some(text)) => inline(text),
            (None, None) => {
                let results = Property::ALL.iter().map(|it| it.check(options));
                return report(results, options, self.explain, common);
            }
        };
        let reader = Reader::new(options.calculus).limits(common.limits);
        let claims = read(&reader, &Definitions::new(), &source)?;
        report(claims::check(&claims, options), options, self.explain, common)
    }
}

/// The claims in `source`, once any warnings on it are shown.
pub fn read(reader: &Reader, earlier: &Definitions, source: &Source) -> Result<Vec<Claim>, Error> {
    // Claims have no free variables, so any closed term can stand for valid ones.
    let valid = |reader: &Reader, source: &Source| {
        claims::read(reader, earlier, source).ok().map(|_| Term::zero().into())
    };
    reader.warnings(source, valid).into_iter().for_each(warn);
    claims::read(reader, earlier, source)
}

/// The REPL's `:check`, which always uses the seed 0.
pub fn in_session(claims: &[Claim], calculus: Calculus, common: &Common) -> Result<Exit> {
    let options = &CheckOptions { limits: common.limits, ..CheckOptions::new(calculus, 0) };
    report(claims::check(claims, options), options, false, common)
}

fn report(
    results: impl Iterator<Item = Checked>,
    options: &CheckOptions,
    explain: bool,
    common: &Common,
) -> Result<Exit> {
    let mut all = Vec::new();
    for checked in results {
        if !common.output.json {
            show(&checked, explain)?;
        }
        all.push(checked);
    }
    if common.output.json {
        let claims: Vec<_> = all.iter().map(|it| it.to_json(explain)).collect();
        print_json(&json!({"version": 1, "seed": options.seed, "claims": claims}))?;
    }
    let any = |standing| all.iter().any(|it| it.standing() == standing);
    Ok(match (any(Standing::Refuted), any(Standing::Undecided)) {
        (true, _) => Exit::Disagreement,
        (false, true) => Exit::Undecided,
        (false, false) => Exit::Success,
    })
}

fn show(checked: &Checked, explain: bool) -> Result<()> {
    print(checked)?;
    let mut lines = checked.proof.iter().flatten().filter(|_| explain);
    lines.try_for_each(|line| print(format_args!("  {line}")))
}
