//! Reading JSON that our schemas allow but serde refuses.

use serde::de::DeserializeOwned;
use serde_json::Value;

/// Also takes `1.0` or `1e3` for a whole number, half of a surrogate pair, and a repeated key.
pub fn parse<T: DeserializeOwned>(json: &[u8]) -> serde_json::Result<T> {
    serde_json::from_slice(json).or_else(|strict| {
        let Ok(mut value) = serde_json::from_slice(&with_whole_surrogates(json)) else {
            return Err(strict);
        };
        make_integers(&mut value);
        // Only the first error has a position, but it may be about what was since mended.
        serde_json::from_value(value).map_err(|error| {
            if strict.to_string().starts_with(&error.to_string()) { strict } else { error }
        })
    })
}

/// `json` with U+FFFD for each escaped half of a surrogate pair that lacks its other half.
fn with_whole_surrogates(json: &[u8]) -> Vec<u8> {
    let unit = |at: usize| {
        let digits = json.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let (mut mended, mut at) = (json.to_vec(), 0);
    while at < json.len() {
        at += match (unit(at), unit(at + 6)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 12,
            (Some(0xd800..0xe000), _) => {
                mended[at + 2..at + 6].copy_from_slice(b"fffd");
                6
            }
            _ if json[at] == b'\\' => 2,
            _ => 1,
        };
    }
    mended
}

/// The parser has bounded the depth. A number past 2^64 becomes the greatest below it.
fn make_integers(value: &mut Value) {
    match value {
        Value::Number(number) if number.is_f64() => {
            if let Some(whole) = number.as_f64().filter(|it| *it >= 0.0 && it.fract() == 0.0) {
                *value = Value::from(whole as u64);
            }
        }
        Value::Array(items) => items.iter_mut().for_each(make_integers),
        Value::Object(fields) => fields.values_mut().for_each(make_integers),
        _ => {}
    }
}
