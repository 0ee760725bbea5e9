//! The table of bugs, `bugs.tsv`. Its columns are the language, the name, what goes wrong, the right
//! answer of a witness, and that witness: a program on which the bug shows.

use crate::bugs::{self, Bug};
use crate::{Language, compile_and_run};
use std::io::Write;
use std::panic;

struct Row {
    language: &'static str,
    name: &'static str,
    answer: u64,
    witness: &'static str,
}

fn rows() -> impl Iterator<Item = Row> {
    include_str!("bugs.tsv").lines().map(|line| {
        let [language, name, _, answer, witness] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("a row of bugs.tsv has five columns: {line}");
        };
        let answer = answer.parse().expect("an answer is a number");
        Row { language, name, answer, witness }
    })
}

pub fn find(language: Language, name: &str) -> Result<Bug, String> {
    rows()
        .find(|row| row.name == name && Language::named(row.language) == Ok(language))
        .and_then(|row| Bug::named(row.name))
        .ok_or_else(|| format!("this compiler has no bug `{name}`"))
}

fn fnv1a(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

/// Each language's bugs go to the two halves in turn, in the order of a hash, so nobody chose them.
pub fn list() -> Result<(), String> {
    for language in ["pcf", "lrec"] {
        let mut rows: Vec<Row> = rows().filter(|row| row.language == language).collect();
        rows.sort_by_key(|row| fnv1a(row.name));
        for (row, half) in rows.iter().zip(["tuning", "held-out"].iter().cycle()) {
            writeln!(std::io::stdout(), "{language} {} {half}", row.name)
                .map_err(|error| error.to_string())?;
        }
    }
    Ok(())
}

/// Checks that each witness gets its answer with no bug on, and does not with just its own.
pub fn check() -> Result<(), String> {
    let unlisted = |bug: &&Bug| rows().all(|row| Bug::named(row.name) != Some(**bug));
    let mut faults: Vec<String> =
        (Bug::ALL.iter().filter(unlisted)).map(|bug| format!("{bug:?} has no witness")).collect();
    panic::set_hook(Box::new(|_| {}));
    for row in rows() {
        let language = Language::named(row.language)?;
        let is_right_with = |bugs: &[Bug]| {
            bugs::switch_on(bugs);
            panic::catch_unwind(|| compile_and_run(language, row.witness))
                .is_ok_and(|answer| answer == Ok(row.answer))
        };
        if !is_right_with(&[]) {
            faults.push(format!("the witness of {} fails with no bug on", row.name));
        } else if is_right_with(&[find(language, row.name)?]) {
            faults.push(format!("{} does not show on its witness", row.name));
        }
    }
    if !faults.is_empty() {
        return Err(faults.join("\n"));
    }
    println!("all {} bugs show on their witnesses", Bug::ALL.len());
    Ok(())
}
