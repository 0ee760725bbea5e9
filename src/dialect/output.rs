//! Finding the answers in what a program printed.

use std::sync::LazyLock;

use regex_lite::Regex;

/// How a language prints a number.
#[derive(Clone, Debug)]
pub enum Reading {
    LastNumber,
    /// The first group of the first match.
    Pattern(Regex),
    /// The number of matches.
    Count(Regex),
}

impl Reading {
    /// The answer in the `output` of a program with one term.
    pub fn answer(&self, output: &str) -> Option<String> {
        match self {
            Self::LastNumber => last_whole_number(output).map(str::to_owned),
            Self::Count(pattern) => Some(pattern.find_iter(output).count().to_string()),
            // A pattern may leave out the blanks around a line.
            Self::Pattern(pattern) => {
                let group =
                    |text: &str| Some(pattern.captures(text)?.get(1)?.as_str().trim().into());
                let lines = output.lines().map(str::trim).filter(|line| !line.is_empty());
                group(output).or_else(|| group(&Vec::from_iter(lines).join("\n")))
            }
        }
    }

    /// The answers in the `output` of a batch, one a line. Other lines are passed over.
    pub fn answers(&self, output: &str) -> Vec<String> {
        let lines = output.lines().filter(|line| !line.trim().is_empty());
        lines.filter_map(|line| self.answer(line)).collect()
    }
}

/// The last whole number in `text`, with its sign. Digits in a name or a fraction make none.
fn last_whole_number(text: &str) -> Option<&str> {
    let is_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-');
    let mut words = text.rsplit(|c| !is_part(c)).map(|word| word.trim_end_matches('.'));
    words.find(|word| {
        let digits = word.strip_prefix('-').unwrap_or(word);
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    })
}

/// `output` without a byte-order mark, or the codes that set a terminal's colours, cursor and title.
pub fn plain(output: &str) -> String {
    static CODES: LazyLock<Regex> = LazyLock::new(|| {
        let codes = r"\x1b(\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(\x07|\x1b\\)|[ -/]*[0-~])";
        Regex::new(codes).expect("the pattern is well formed")
    });
    let output = output.trim_start_matches('\u{feff}');
    if output.contains('\x1b') { CODES.replace_all(output, "").into() } else { output.to_owned() }
}
