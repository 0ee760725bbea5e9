//! Everyday PCF under `lrec run --fast`, from the start of the process to its end.

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::measure::{lrec, output, seconds};
use crate::target::{Target, Targets, header};

const SECONDS: Target = Target::AtMost { required: 10.0, aim: 1.0 };

/// A file of `spec/examples`, the call at its end, a call to run in its place, and the value.
const PROGRAMS: [(&str, &str, &str, u64); 7] = [
    ("ackermann", "ack 3 3", "ack 3 3", 61),
    ("fibonacci", "fib 20", "fib 20", 6765),
    ("factorial", "fact 10", "fact 10", 3_628_800),
    ("gcd", "gcd 9933 6090", "gcd 9933 6090", 21),
    ("gcd", "gcd 9933 6090", "gcd 9999 9998", 1),
    ("remainder", "rem 9876 37", "rem 9876 1234", 9876 % 1234),
    ("remainder", "rem 9876 37", "rem 9876 37", 9876 % 37),
];

pub fn everyday(targets: &mut Targets) -> Result<()> {
    header(&["program", "steps", "seconds", "meets"]);
    for (file, written, call, value) in PROGRAMS {
        let path = format!("{}/spec/examples/{file}.pcf", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(&path)?;
        ensure!(text.trim_end().ends_with(written), "{path} does not end in `{written}`");
        let program = text.replace(written, call);
        let mut answer = Value::Null;
        let time = seconds(|| {
            let flags = ["run", "--fast", "--json", "--calculus", "pcf", "-e", &program];
            answer = serde_json::from_str(&output(lrec().args(flags))?)?;
            ensure!(answer["term"] == value.to_string().as_str(), "{call} gave {answer}");
            Ok(())
        })?;
        let verdict = targets.judge(time, SECONDS);
        println!("| `{call}` | {} | {time:.3} | {verdict} |", answer["steps"]);
    }
    Ok(())
}
