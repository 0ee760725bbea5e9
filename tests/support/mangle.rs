//! Small random damage to a text, for fuzzing whatever reads it.

use lrec::Rng;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\\", "λ", ".", "(", ")", "<", ">", "⟨", ",", ";", "=", "[", "]", "-o", "->", "=>", "*", "+",
    "-", ":", "--", "#", "\n", "\r", " ", "\t", "\0", "\u{feff}", "\u{301}", "数", "x", "xy", "0",
    "99999999999999999999", "S ", " let ", " in ", "def ", " rec ", " iter ", " min ", "μ",
    "erase[", "dup[Nat]", "fix", "Nat", " ifz ", " then ", " else ", "fun ", "fn ", "\"", "{", "}",
    "null", "\"lam\",", "\"app\",", "\"var\",4294967295,", "\"free\",\"x\",", "\"fix\",", "\\ud800",
];

pub fn mangle(text: &mut Vec<u8>, rng: &mut Rng) {
    let at = rng.below(text.len() + 1);
    let end = (at + rng.below(12)).min(text.len());
    let replacement = match rng.below(5) {
        0 => Vec::new(),
        1 => vec![rng.below(256) as u8],
        2 => text[at..end].repeat(2),
        _ => PIECES[rng.below(PIECES.len())].as_bytes().to_vec(),
    };
    let end = if rng.chance(50) { at } else { end };
    text.splice(at..end, replacement);
}
