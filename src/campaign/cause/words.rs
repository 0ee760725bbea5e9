//! Reading what a program says as it dies.

use std::collections::BTreeSet;

use super::traits::Node;

/// The lines that are a message. Runtimes indent the frames of a backtrace, and some indent the
/// second line of a message too.
fn messages(said: &str) -> impl Iterator<Item = &str> {
    let is_indented = |line: &str| line.starts_with(char::is_whitespace);
    let with_last = said.lines().zip([""].into_iter().chain(said.lines()));
    with_last.filter(move |(line, last)| !is_indented(line) || !is_indented(last)).map(|it| it.0)
}

fn split(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The words of `said` that tell one fault from another. The rest is data: numbers, variables,
/// constructs, whatever stands in brackets or opens them, and any run of the words that were `sent`.
pub fn of(said: &str, sent: &[&str]) -> BTreeSet<String> {
    let sent = BTreeSet::from_iter(sent.iter().flat_map(|text| split(text)));
    let mut words = BTreeSet::new();
    for line in messages(said).map(outside_brackets) {
        let all = Vec::from_iter(split(&line));
        let runs = all.chunk_by(|a, b| sent.contains(a) && sent.contains(b));
        let is_word = |word: &&str| {
            word.len() > 1 && !word.contains(char::is_numeric) && word.parse::<Node>().is_err()
        };
        words.extend(
            runs.filter(|run| run.len() == 1).map(|run| run[0]).filter(is_word).map(Into::into),
        );
    }
    words
}

/// A bracket that opens with a quote holds a message, as in OCaml's `Failure("hd")`, and is kept.
fn outside_brackets(line: &str) -> String {
    let (mut kept, mut depth) = (String::new(), 0u32);
    for (at, c) in line.char_indices() {
        match c {
            '(' | '[' | '{' if depth > 0 => depth += 1,
            '(' | '[' | '{' if !line[at + 1..].starts_with('"') => {
                let before = kept.trim_end().trim_end_matches(char::is_alphanumeric);
                kept.truncate(before.len());
                depth = 1;
            }
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            _ if depth == 0 => kept.push(c),
            _ => {}
        }
    }
    kept
}

/// Whether a line of `said` names a kind of room and says that there is no more of it.
pub fn is_exhaustion(said: &str) -> bool {
    const ROOM: [&str; 7] = ["stack", "heap", "memory", "recursion", "depth", "nest", "alloc"];
    const LACK: [&str; 15] = [
        "overflow",
        "exhaust",
        "exceed",
        "outof",
        "toodeep",
        "toomuch",
        "toomany",
        "limit",
        "full",
        "notenough",
        "insufficient",
        "memoryerror",
        "recursionerror",
        "allocat",
        "badalloc",
    ];
    // These are faults, whatever they happen to.
    const FAULTS: [&str; 6] = [
        "withoverflow",
        "integeroverflow",
        "bufferoverflow",
        "outofbounds",
        "outofrange",
        "underflow",
    ];
    messages(said).any(|line| {
        let words = line.split_whitespace().filter(|word| !word.contains(['/', '\\']));
        let letters: String =
            words.flat_map(str::chars).filter(char::is_ascii_alphabetic).collect();
        let has = |signs: &[&str]| signs.iter().any(|it| letters.to_lowercase().contains(it));
        has(&ROOM) && has(&LACK) && !has(&FAULTS)
    })
}
