//! The rate of `lrec fuzz --jobs 1`, with every other setting at its default. If the variable
//! `BASELINE` names an older binary, also how many times as fast as that this one is.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::measure::{binary, cpu_and_clock, output, seconds};
use crate::target::{Target, Targets, header};

const RATE: Target = Target::AtLeast { required: 10_000.0, aim: 50_000.0 };

/// The two binaries take turns on this many seeds, so that a change in load meets both.
const ROUNDS: u32 = 5;

#[derive(Clone, Copy)]
struct Campaign {
    calculus: &'static str,
    cases: u32,
    /// Whether it tests the same binary's `serve`, and not the evaluators in its own process.
    is_served: bool,
}

impl Campaign {
    fn own(calculus: &'static str, cases: u32) -> Self {
        Self { calculus, cases, is_served: false }
    }

    /// Fails unless every case is run and none fails.
    fn run(self, binary: &Path, seed: u32) -> Result<()> {
        let Self { calculus, cases, is_served } = self;
        let flags = format!("--json --jobs 1 --seed {seed} --calculus {calculus} --cases {cases}");
        let mut command = Command::new(binary);
        command.arg("fuzz").args(flags.split(' '));
        if is_served {
            let path = binary.to_string_lossy();
            command.arg("--against").arg(format!("{} serve", shlex::try_quote(&path)?));
        }
        let report = output(&mut command).with_context(|| format!("in {}", binary.display()))?;
        let report: Value = serde_json::from_str(report.lines().last().unwrap_or_default())?;
        ensure!(report["cases"] == cases && report["failures"] == json!([]), "{report}");
        Ok(())
    }
}

pub fn rates(targets: &mut Targets) -> Result<()> {
    header(&["calculus", "cases/s", "meets"]);
    for (calculus, cases) in [("lrec", 50_000), ("l", 50_000), ("lmu", 50_000), ("pcf", 5_000)] {
        let time = seconds(|| Campaign::own(calculus, cases).run(&binary(), 1))?;
        let rate = f64::from(cases) / time;
        // A case of PCF is two compilations and several long runs, and has no target.
        let verdict = if calculus == "pcf" { "" } else { targets.judge(rate, RATE) };
        println!("| `{calculus}` | {rate:.0} | {verdict} |");
    }
    println!();
    match std::env::var_os("BASELINE") {
        Some(baseline) => ratios(Path::new(&baseline), targets)?,
        None => println!("Set BASELINE to the path of an older `lrec` to compare with it."),
    }
    Ok(())
}

fn ratios(baseline: &Path, targets: &mut Targets) -> Result<()> {
    let served = Campaign { is_served: true, ..Campaign::own("lrec", 10_000) };
    header(&["campaign", "time", "baseline's cases/s", "cases/s", "ratio", "meets"]);
    for (name, campaign, required) in [
        ("among our evaluators", Campaign::own("lrec", 20_000), 1.3),
        ("`--calculus pcf`", Campaign::own("pcf", 2_500), 3.0),
        ("against `lrec serve`", served, 2.0),
    ] {
        let mut runs = [Vec::new(), Vec::new()];
        for seed in 1..=ROUNDS {
            for (path, times) in [baseline, &binary()].into_iter().zip(&mut runs) {
                times.push(cpu_and_clock(|| campaign.run(path, seed))?);
            }
        }
        // Two processes may work at once, or wait for each other, which only the clock shows.
        let kinds: &[&str] = if campaign.is_served { &["CPU", "clock"] } else { &["CPU"] };
        for (position, kind) in kinds.iter().enumerate() {
            let [old, new] = runs.each_ref().map(|times| {
                let total: f64 = times.iter().map(|time| time[position]).sum();
                f64::from(ROUNDS * campaign.cases) / total
            });
            let ratio = new / old;
            let verdict = targets.judge(ratio, Target::AtLeast { required, aim: f64::INFINITY });
            println!("| {name} | {kind} | {old:.0} | {new:.0} | {ratio:.2} | {verdict} |");
        }
    }
    Ok(())
}
