//! `lrec check`.

use std::borrow::Borrow;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::json;

use super::Common;
use super::flags::{Relax, count, one_of, positive};
use super::input::{inline, load, warn};
use super::output::{Exit, print, print_json, remark};
use crate::Calculus;
use crate::base::error::usage;
use crate::base::random::fresh_seed;
use crate::claims::{CheckOptions, Checked, Checks, Property, Verdict, check, coq};

/// Prove claims about the calculi or PCF, or refute them with a counterexample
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
    #[arg(long, value_parser = one_of(Calculus::ALL, Calculus::name))]
    calculus: Option<Calculus>,

    #[command(flatten)]
    rules: Relax,

    /// Print each proof, or the goal at which the search for one stopped
    #[arg(long)]
    explain: bool,

    /// Also write each proved or refuted claim to this file, as a theorem for Coq to check
    #[arg(long, value_name = "FILE.v", value_parser = coq_path)]
    coq: Option<PathBuf>,

    /// The seed [default: a random one]
    #[arg(long, value_parser = count)]
    seed: Option<u64>,

    /// The instances to draw for each claim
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
        let real = |path: &Option<PathBuf>| path.as_ref()?.canonicalize().ok();
        if real(&self.coq).is_some_and(|it| Some(it) == real(&self.file)) {
            return Err(usage("--coq names the file of claims, and would overwrite it").into());
        }
        let coq = self.coq.as_deref().map(|path| (path, options));
        if self.seed.is_none() {
            remark(format_args!("seed {}", options.seed));
        }
        let source = match (&self.file, &self.text) {
            (Some(path), _) => load(path, &common.limits)?,
            (None, Some(text)) => inline(text),
            (None, None) if options.calculus == Calculus::Pcf => {
                return Err(usage("--metatheory is about the calculi l, lrec and lmu").into());
            }
            (None, None) => {
                let results = Property::ALL.iter().map(|it| it.check(options));
                return report(results, options.seed, self.explain, coq, common);
            }
        };
        report(warned(check(&source, options)?), options.seed, self.explain, coq, common)
    }
}

/// Refuses at once a path that would fail only after the checks, here or in `coqc`.
fn coq_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let module = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".v"));
    if !module.is_some_and(coq::is_identifier) {
        Err("Coq needs a name such as Laws.v: a letter, then letters, digits or `_`, then `.v`")
    } else if path.parent().is_some_and(|it| !it.as_os_str().is_empty() && !it.is_dir()) {
        Err("its folder does not exist")
    } else {
        Ok(path)
    }
}

/// Checks claims that were entered in the REPL.
pub fn in_session(checks: &mut Checks, seed: u64, common: &Common) -> Result<Exit> {
    report(warned(checks), seed, false, None, common)
}

fn warned<C: Borrow<Checks>>(checks: C) -> C {
    checks.borrow().warnings().iter().cloned().for_each(warn);
    checks
}

fn report(
    results: impl Iterator<Item = Checked>,
    seed: u64,
    explain: bool,
    coq: Option<(&Path, &CheckOptions)>,
    common: &Common,
) -> Result<Exit> {
    let mut all = Vec::new();
    for checked in results {
        match (common.output.json, explain) {
            (true, _) => {}
            (false, true) => print(format_args!("{checked:#}"))?,
            (false, false) => print(&checked)?,
        }
        all.push(checked);
    }
    if let Some((path, options)) = coq {
        let file = coq::write(&all, options);
        std::fs::write(path, file.text)
            .with_context(|| format!("cannot write {}", path.display()))?;
        file.omissions.iter().for_each(remark);
    }
    if common.output.json {
        let claims: Vec<_> = all.iter().map(|it| it.to_json(explain)).collect();
        print_json(&json!({"version": 1, "seed": seed, "claims": claims}))?;
    }
    let any = |verdict| all.iter().any(|it| it.verdict() == verdict);
    Ok(match (any(Verdict::Refuted), any(Verdict::Undecided)) {
        (true, _) => Exit::Disagreement,
        (false, true) => Exit::Undecided,
        (false, false) => Exit::Success,
    })
}
