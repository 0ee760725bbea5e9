//! Source texts: decoding them, and quoting them in errors.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::base::calculus::Calculus;
use crate::base::error::Excerpt;

/// A range of bytes in a [`Source`].
pub type Span = Range<usize>;

/// A program's text, with the name that errors give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    /// Whether it was typed into the REPL, where commands take the place of flags.
    is_entry: bool,
}

impl Source {
    /// A source from text. Lines may end in LF, CRLF or CR.
    pub fn new(name: &str, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        let text = match text.contains('\r') {
            true => text.replace("\r\n", "\n").replace('\r', "\n"),
            false => text.to_owned(),
        };
        Self { name: name.to_owned(), text, is_entry: false }
    }

    /// A source from an entry of the REPL.
    pub(crate) fn entered(name: &str, text: &str) -> Self {
        Self { is_entry: true, ..Self::new(name, text) }
    }

    /// What the author must do to have this text read in `calculus`.
    pub(crate) fn how_to_choose(&self, calculus: Calculus) -> String {
        match self.is_entry {
            true => format!("enter `:calculus {calculus}`"),
            false => format!("name the file *.{calculus} or pass --calculus {calculus}"),
        }
    }

    /// What the author must do to have free variables accepted.
    pub(crate) fn how_to_open(&self) -> &'static str {
        match self.is_entry {
            true => "`:type`, `:normalize` and `:equal` take free variables after `:open on`",
            false => "`type`, `compile`, `normalize` and `equal` take free variables with --open",
        }
    }

    /// A source from a file's bytes, in UTF-8 or UTF-16, with or without a byte-order mark.
    /// Bytes that do not decode are an error only outside comments.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Self {
        let Some(decode_unit) = utf16_byte_order(bytes) else {
            return Self::new(name, &String::from_utf8_lossy(bytes));
        };
        let (units, odd_byte) = bytes.as_chunks::<2>();
        let units: Vec<u16> = units.iter().copied().map(decode_unit).collect();
        let mut text = String::from_utf16_lossy(&units);
        if !matches!(odd_byte, [] | [b'\n']) {
            text.push(char::REPLACEMENT_CHARACTER);
        }
        Self::new(name, &text)
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The line on which `span` starts, cut to a readable length, with `span` marked.
    pub(crate) fn excerpt(&self, span: &Span, note: impl Into<String>) -> Excerpt {
        const CONTEXT: usize = 60;
        // A span that was found in upright letters may cut an italic one.
        let span = self.text.ceil_char_boundary(span.start)..self.text.ceil_char_boundary(span.end);
        let (head, tail) = self.text.split_at(span.start);
        let before = head.rsplit('\n').next().unwrap_or_default();
        let rest = tail.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at(span.len().min(rest.len()));

        let columns_before = before.chars().count();
        let hidden = columns_before.saturating_sub(CONTEXT);
        let ellipsis = |cut: bool| if cut { "..." } else { "" };
        let before = ellipsis(hidden > 0).to_owned() + &printable(before.chars().skip(hidden));
        let shown = printable(rest.chars().take(2 * CONTEXT));
        let is_cut = marked.chars().chain(after.chars()).nth(2 * CONTEXT).is_some();
        Excerpt {
            file: printable(self.name.chars()),
            line: head.matches('\n').count() + 1,
            column: columns_before + 1,
            text: format!("{before}{shown}{}", ellipsis(is_cut)),
            indent: before.width(),
            width: printable(marked.chars().take(2 * CONTEXT)).width().max(1),
            note: note.into(),
        }
    }
}

/// The first line, counted from 1, that is not UTF-8, unless `bytes` are UTF-16.
pub fn undecodable_line(bytes: &[u8]) -> Option<usize> {
    let error = str::from_utf8(bytes).err().filter(|_| utf16_byte_order(bytes).is_none())?;
    Some(Source::from_bytes("", &bytes[..error.valid_up_to()]).text.split('\n').count())
}

/// Keeps control characters in a source from acting on the terminal.
fn printable(text: impl Iterator<Item = char>) -> String {
    text.map(|c| match c {
        '\t' => ' ',
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    })
    .collect()
}

/// How to read a code unit, if `bytes` are UTF-16. Without a mark, ASCII's zero bytes tell.
fn utf16_byte_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let zeros = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if zeros(1) * 8 > bytes.len() && zeros(1) > zeros(0) => Some(u16::from_le_bytes),
        _ if zeros(0) * 8 > bytes.len() && zeros(0) > zeros(1) => Some(u16::from_be_bytes),
        _ => None,
    }
}
