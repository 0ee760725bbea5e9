//! Finding the number in what a program printed.

/// The last whole number in `text`, with its sign. Digits in a name or a fraction make none.
pub fn last_whole_number(text: &str) -> Option<&str> {
    let is_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-');
    let mut words = text.rsplit(|c| !is_part(c)).map(|word| word.trim_end_matches('.'));
    words.find(|word| {
        let digits = word.strip_prefix('-').unwrap_or(word);
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    })
}
