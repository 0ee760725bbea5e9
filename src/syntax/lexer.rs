//! Splitting text into words, numbers and symbols, for the linear calculi and PCF alike.

use std::fmt;

use super::source::Span;
use crate::base::calculus::Calculus;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme<'a> {
    /// A name or a keyword; each parser knows its own keywords.
    Word(&'a str),
    Number(&'a str),
    /// Punctuation, in its ASCII spelling however it was written.
    Symbol(&'static str),
    /// A character that starts no lexeme.
    Stray(char),
    End,
}

/// The start of a PCF comment that never ends. Its span is the rest of the text.
pub const UNCLOSED_COMMENT: Lexeme = Lexeme::Symbol("(*");

impl fmt::Display for Lexeme<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Lexeme::Word(text) | Lexeme::Number(text) => write!(f, "`{text:.40}`"),
            Lexeme::Symbol(text) => write!(f, "`{text}`"),
            Lexeme::Stray(char::REPLACEMENT_CHARACTER) => {
                f.write_str("bytes that are neither UTF-8 nor UTF-16 (save the file as UTF-8)")
            }
            Lexeme::Stray('\u{1b}') => f.write_str("a terminal's colour code (U+001B)"),
            Lexeme::Stray(c) => write!(f, "the character {c:?} (U+{:04X})", u32::from(*c)),
            Lexeme::End => f.write_str("the end of the input"),
        }
    }
}

/// The first lexeme of `text` at or after the byte `from`.
pub fn next(text: &str, from: usize, calculus: Calculus) -> (Lexeme<'_>, Span) {
    let rest = skip_blanks(&text[from..], calculus);
    let start = text.len() - rest.len();
    let linear = calculus != Calculus::Pcf;
    let Some(first) = rest.chars().next() else {
        // Errors about a missing ending point at the last lexeme, not at trailing blank lines.
        return (Lexeme::End, from..from);
    };
    let symbol = |spelling| (Lexeme::Symbol(spelling), first.len_utf8());
    let (lexeme, length) = match first {
        '-' if linear && rest.starts_with("-o") => (Lexeme::Symbol("-o"), 2),
        '-' if rest.starts_with("->") => (Lexeme::Symbol("->"), 2),
        '=' if rest.starts_with("=>") => (Lexeme::Symbol("=>"), 2),
        '<' if !linear && rest.starts_with("<=") => (Lexeme::Symbol("<="), 2),
        '>' if !linear && rest.starts_with(">=") => (Lexeme::Symbol(">="), 2),
        '(' if !linear && rest.starts_with("(*") => (UNCLOSED_COMMENT, rest.len()),
        '\\' | 'λ' => symbol("\\"),
        '<' | '⟨' | '\u{2329}' | '\u{3008}' => symbol("<"),
        '>' | '⟩' | '\u{232a}' | '\u{3009}' => symbol(">"),
        '*' | '∗' | '⊗' | '×' => symbol("*"),
        '-' | '−' => symbol("-"),
        '⊸' => symbol("-o"),
        '→' => symbol("->"),
        '⇒' => symbol("=>"),
        '≤' => symbol("<="),
        '≥' => symbol(">="),
        '(' => symbol("("),
        ')' => symbol(")"),
        '[' => symbol("["),
        ']' => symbol("]"),
        '.' => symbol("."),
        ',' => symbol(","),
        ';' => symbol(";"),
        ':' => symbol(":"),
        '=' => symbol("="),
        '+' => symbol("+"),
        '0'..='9' => {
            let length = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
            (Lexeme::Number(&rest[..length]), length)
        }
        c if c == '_' || unicode_ident::is_xid_start(c) => {
            let length = rest.find(|c| !continues_name(c)).unwrap_or(rest.len());
            let word = match &rest[..length] {
                "ℕ" => "Nat",
                "μ" | "µ" if linear => "min",
                word => word,
            };
            (Lexeme::Word(word), length)
        }
        c => (Lexeme::Stray(c), c.len_utf8()),
    };
    (lexeme, start..start + length)
}

/// The lexemes of `text` from the byte `from` on, without [`Lexeme::End`].
pub fn all(
    text: &str,
    from: usize,
    calculus: Calculus,
) -> impl Iterator<Item = (Lexeme<'_>, Span)> + Clone {
    let first = next(text, from, calculus);
    std::iter::successors(Some(first), move |(_, span)| Some(next(text, span.end, calculus)))
        .take_while(|(lexeme, _)| *lexeme != Lexeme::End)
}

/// The indentation of the last line that starts within `gap`, which holds only blanks and comments.
pub fn indentation(mut gap: &str, calculus: Calculus) -> Option<usize> {
    let mut indentation = None;
    while let Some((blank, rest)) = split_blank(gap, calculus) {
        if let Some((_, line)) = blank.rsplit_once('\n').filter(|_| blank.starts_with(is_space)) {
            indentation = Some(line.chars().count());
        }
        gap = rest;
    }
    indentation
}

pub fn continues_name(c: char) -> bool {
    unicode_ident::is_xid_continue(c) || matches!(c, '\'' | '′' | '₀'..='₉')
}

fn is_space(c: char) -> bool {
    // Editors leave zero-width spaces, byte-order marks and the DOS end-of-file mark behind.
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

fn skip_blanks(mut text: &str, calculus: Calculus) -> &str {
    loop {
        text = match text.as_bytes() {
            // These two cases are nearly all, and need no decoding.
            [b' ', ..] => &text[1..],
            [first @ b'!'..=b'~', ..] if !matches!(first, b'#' | b'-' | b'(') => return text,
            _ if let Some((_, rest)) = split_blank(text, calculus) => rest,
            _ => return text,
        };
    }
}

/// Splits off the run of spaces or the comment that `text` starts with.
fn split_blank(text: &str, calculus: Calculus) -> Option<(&str, &str)> {
    let length = match text.as_bytes() {
        [b'#', ..] | [b'-', b'-', ..] => text.find('\n').unwrap_or(text.len()),
        [b'(', b'*', ..] if calculus == Calculus::Pcf => block_comment_length(text)?,
        _ => text.len() - text.trim_start_matches(is_space).len(),
    };
    (length > 0).then(|| text.split_at(length))
}

/// Comments in `(*` and `*)` nest, as in ML.
fn block_comment_length(text: &str) -> Option<usize> {
    let (mut length, mut depth) = (2, 1);
    while depth > 0 {
        (length, depth) = match text.as_bytes().get(length..length + 2)? {
            b"(*" => (length + 2, depth + 1),
            b"*)" => (length + 2, depth - 1),
            _ => (length + 1, depth),
        };
    }
    Some(length)
}
