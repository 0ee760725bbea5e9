//! The rate of `lrec fuzz` on one core, with every other setting at its default.

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use crate::measure::{lrec, output, seconds};
use crate::target::{Target, Targets, header};

const RATE: Target = Target::AtLeast { required: 10_000.0, aim: 50_000.0 };

pub fn rates(targets: &mut Targets) -> Result<()> {
    header(&["calculus", "cases/s", "meets"]);
    for (calculus, cases) in [("lrec", 50_000), ("l", 50_000), ("lmu", 50_000), ("pcf", 5_000)] {
        let time = seconds(|| {
            let flags = format!("--json --jobs 1 --seed 1 --calculus {calculus} --cases {cases}");
            let report = output(lrec().arg("fuzz").args(flags.split(' ')))?;
            let report: Value = serde_json::from_str(report.lines().last().unwrap_or_default())?;
            ensure!(report["cases"] == cases && report["failures"] == json!([]), "{report}");
            Ok(())
        })?;
        let rate = f64::from(cases) / time;
        // A case of PCF is two compilations and three long runs, and has no target.
        let verdict = if calculus == "pcf" { "" } else { targets.judge(rate, RATE) };
        println!("| `{calculus}` | {rate:.0} | {verdict} |");
    }
    Ok(())
}
