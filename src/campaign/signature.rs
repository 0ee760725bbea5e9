//! Telling one fault from another by the words that come with it, and not by the data that they quote.

/// The start of a message, up to where it quotes anything, without the words that hold numbers.
pub fn wording(message: &str) -> String {
    let line = message.lines().next().unwrap_or_default();
    let is_word = |word: &&str| !word.contains(char::is_numeric);
    let words = line.split_whitespace().filter(is_word).take(6);
    let words =
        words.take_while(|word| !word.starts_with(['\'', '"', '`', '(', '[', '{', '<', '\\']));
    let unquoted = words.map(|word| word.split(['(', '[', '{']).next().unwrap_or_default());
    unquoted.collect::<Vec<_>>().join(" ")
}

/// The line of a dying program's standard error that names the cause, as most languages write it.
pub fn cause(stderr: &str) -> &str {
    const SIGNS: [&str; 7] = ["error", "exception", "panic", "fatal", "fail", "abort", "overflow"];
    let lines: Vec<&str> = stderr.lines().filter(|line| !line.trim().is_empty()).collect();
    let is_headline = |line: &&str| {
        let lower = line.to_lowercase();
        !line.starts_with(char::is_whitespace) && SIGNS.iter().any(|sign| lower.contains(sign))
    };
    let at = match lines.iter().rposition(is_headline) {
        // The message follows on a line of its own.
        Some(at) if lines[at].ends_with(':') && at + 1 < lines.len() => Some(at + 1),
        found => found.or(lines.iter().rposition(|line| !line.starts_with(char::is_whitespace))),
    };
    at.map_or("", |at| lines[at])
}

/// Whether a process that ended with this `status` and `stderr` ran out of stack or memory.
pub fn is_exhaustion(status: &str, stderr: &str) -> bool {
    // A shell reports a child's signal as 128 more than its number.
    const SIGNS: [&str; 12] = [
        "sigsegv",
        "sigkill",
        "sigbus",
        "status: 137",
        "status: 139",
        "overflow",
        "recursion",
        "call stack",
        "stack level",
        "memory",
        "heap",
        "bad_alloc",
    ];
    let said = format!("{status} {}", cause(stderr)).to_lowercase();
    SIGNS.iter().any(|sign| said.contains(sign))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cause_is_found_in_each_style_of_backtrace() {
        let table = [
            (
                "Traceback (most recent call last):\n  raise KeyError(x)\nKeyError: 'x12'",
                "KeyError:",
            ),
            (
                "thread 'main' panicked at a.rs:1:2:\nno rule for Lam(x)\nnote: run",
                "no rule for Lam",
            ),
            (
                "/a.js:3\n  throw e\nTypeError: no 7 here\n    at f (a.js)\nNode.js v20",
                "TypeError: no here",
            ),
            ("reading\ngiving up on [1]\n", "giving up on"),
        ];
        for (stderr, words) in table {
            assert_eq!(wording(cause(stderr)), words);
        }
    }
}
