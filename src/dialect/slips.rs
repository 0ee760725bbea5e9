//! Advice on the slips that people make in TOML, where its own messages do not give the cause.

/// Word processors and web pages put these in place of plain characters.
const LOOKALIKES: [(&str, &str); 2] = [
    ("‘’“”„′″", "a curly quote; type a straight one, ' or \""),
    (
        "\u{a0}\u{2007}\u{2009}\u{200b}\u{202f}\u{3000}",
        "a no-break or other special space; type a plain one",
    ),
];

const SINGLE_QUOTES: &str =
    "write the text between single quotes, where a backslash stays as it is";

/// What to do about a character of `text` that only looks like a plain one.
pub fn lookalike(text: &str) -> Option<String> {
    text.chars().find_map(|c| {
        let (_, what) = LOOKALIKES.iter().find(|(all, _)| all.contains(c))?;
        Some(format!("U+{:04X} is {what}", u32::from(c)))
    })
}

/// The likely cause, if `file` is no TOML because of what stands at the byte `at`.
pub fn in_syntax(file: &str, at: usize) -> Option<String> {
    let (before, after) = file.split_at_checked(at)?;
    if before.ends_with('\\') || after.starts_with('\\') || is_in_number_escape(before) {
        return Some(format!(
            "between double quotes, a backslash starts an escape; {SINGLE_QUOTES}"
        ));
    }
    let start = before.rfind('\n').map_or(0, |end| end + 1);
    lookalike(file[start..].lines().next()?)
}

/// As in `\x. x`, where TOML awaits hexadecimal digits.
fn is_in_number_escape(before: &str) -> bool {
    let before = before.trim_end_matches(|c: char| c.is_ascii_hexdigit());
    [r"\x", r"\u", r"\U"].iter().any(|escape| before.ends_with(escape))
}

/// The cause, if TOML has silently read a backslash in the text `written` as a control character.
pub fn in_escapes(written: &str) -> Option<String> {
    let escapes = written.strip_prefix('"')?.replace(r"\\", "");
    escapes.split('\\').skip(1).find_map(|rest| {
        let mut characters = rest.chars();
        let escape = characters.next()?;
        let name = match escape {
            'f' => "a form feed",
            'b' => "a backspace",
            'e' if characters.next().is_some_and(char::is_alphabetic) => "the character ESC",
            'r' if characters.next().is_some_and(char::is_alphabetic) => "a carriage return",
            _ => return None,
        };
        Some(format!("between double quotes, `\\{escape}` is {name}; {SINGLE_QUOTES}"))
    })
}
