//! The mathematical italics that copying from a PDF gives, such as `𝜆𝑥.𝑥`.

use super::lexer::continues_name;

/// `text` in upright letters, if it has italic ones. Spaces after each word make up for the bytes
/// that it loses, so every word starts at the same byte in both texts.
pub fn upright(text: &str) -> Option<String> {
    text.chars().find_map(upright_letter)?;
    let mut result = String::with_capacity(text.len());
    for (offset, c) in text.char_indices() {
        if !continues_name(c) {
            result.extend(std::iter::repeat_n(' ', offset - result.len()));
        }
        result.push(upright_letter(c).unwrap_or(c));
    }
    Some(result)
}

fn upright_letter(c: char) -> Option<char> {
    let (italic, upright) = match c {
        '𝐴'..='𝑍' => ('𝐴', 'A'),
        '𝑎'..='𝑧' => ('𝑎', 'a'),
        '𝛼'..='𝜔' => ('𝛼', 'α'),
        // Unicode had this one already, as Planck's constant.
        'ℎ' => ('ℎ', 'h'),
        _ => return None,
    };
    char::from_u32(u32::from(c) - u32::from(italic) + u32::from(upright))
}
