//! Reading the protocol's lines with a bound on their length.

use std::io::{self, BufRead, Read};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub enum Line {
    /// What the line holds, without a byte-order mark or the blanks around it.
    Text(Vec<u8>),
    /// The line is past the limit. Its rest, with its end, is still unread.
    TooLong,
    End,
}

/// Reads one line of at most `most` bytes, not counting its LF. The last may lack that.
pub fn read(input: &mut impl BufRead, most: u64) -> io::Result<Line> {
    let mut line = Vec::new();
    let length = input.take(most.saturating_add(1)).read_until(b'\n', &mut line)?;
    Ok(if length == 0 {
        Line::End
    } else if length as u64 > most && !line.ends_with(b"\n") {
        Line::TooLong
    } else {
        Line::Text(line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&line).trim_ascii().to_vec())
    })
}
