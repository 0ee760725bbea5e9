//! Making a user's or another program's text safe to show.

/// At most `most` characters of `text`, with none that acts on a terminal or is illegal in XML.
pub fn excerpt(text: &str, most: usize) -> String {
    let mut characters = text.chars().filter(|&c| c != '\r').map(|c| match c {
        '\n' | '\t' => c,
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    });
    let mut shown: String = characters.by_ref().take(most).collect();
    if characters.next().is_some() {
        shown.push_str("...");
    }
    shown
}

/// As [`excerpt`], but with `most` characters from each end. Some runtimes put the message before a
/// backtrace, and some after it.
pub fn both_ends(text: &str, most: usize) -> String {
    match text.char_indices().nth_back(most).filter(|_| text.chars().count() > 2 * most + 1) {
        Some((end, _)) => {
            format!("{}\n...{}", excerpt(text, most), excerpt(&text[end..], usize::MAX))
        }
        None => excerpt(text, usize::MAX),
    }
}

/// `text` with nothing that acts on a terminal or starts a new line.
pub fn one_line(text: &str) -> String {
    excerpt(text, usize::MAX).replace('\n', "\u{fffd}")
}

/// As [`one_line`], and short.
pub fn label(text: &str) -> String {
    excerpt(&one_line(text), 300)
}

/// The 64-bit FNV-1a hash, which is the same on every platform and in every release.
pub fn fingerprint(bytes: impl IntoIterator<Item = u8>) -> u64 {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, mix)
}
