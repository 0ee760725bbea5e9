//! Transcripts: a line `$ lrec ...`, then its standard output, its standard error, and `[exit N]`
//! unless N is 0. A line that ends in `...` is a prefix, and `...` alone stands for any lines.

use crate::support::lrec;

/// Runs each command in `lines` and compares its output. Gives the number of commands.
pub fn check(place: &str, lines: &[&str]) -> usize {
    let commands: Vec<&[&str]> = lines.chunk_by(|_, next| !next.starts_with("$ ")).collect();
    for command in &commands {
        let words = command[0].strip_prefix("$ lrec ").and_then(shlex::split);
        let words = words.unwrap_or_else(|| panic!("{place}: not an lrec command: {}", command[0]));
        let ran = lrec(&words.iter().map(String::as_str).collect::<Vec<_>>());
        let exit = if ran.status == 0 { String::new() } else { format!("[exit {}]", ran.status) };
        let output = format!("{}{}{exit}", ran.stdout, ran.stderr);
        let expected = command[1..].join("\n");
        let expected: Vec<&str> = expected.trim_end().lines().collect();
        let fits = matches(&expected, &output.lines().collect::<Vec<_>>());
        let fails_unannounced = ran.status != 0 && expected.last() != Some(&exit.as_str());
        assert!(fits && !fails_unannounced, "{place}:\n{}\ngave\n{output}", command.join("\n"));
    }
    commands.len()
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        (["...", rest @ ..], _) => (0..=actual.len()).any(|skip| matches(rest, &actual[skip..])),
        ([line, rest @ ..], [found, more @ ..]) => {
            let fits = match line.strip_suffix("...") {
                Some(prefix) => found.starts_with(prefix),
                None => line.trim_end() == found.trim_end(),
            };
            fits && matches(rest, more)
        }
        _ => expected.is_empty() && actual.is_empty(),
    }
}

#[test]
#[should_panic(expected = "gave\n5")]
fn a_wrong_transcript_fails() {
    check("here", &["$ lrec run -e 'add 2 3'", "6"]);
}
