//! Parsers for the values of flags.

use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Accepts the name of one of `all`, and lists them in `--help` and in completions.
pub fn one_of<T>(
    all: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + FromStr<Err = lrec::Error> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|text| text.parse::<T>())
}

/// A whole number, written `1000000`, `1_000_000` or `1e6`.
pub fn count(text: &str) -> Result<u64, String> {
    let digits = text.replace('_', "");
    let (mantissa, exponent) = digits.split_once('e').unwrap_or((&digits, "0"));
    let value =
        || mantissa.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(exponent.parse().ok()?)?);
    value()
        .ok_or_else(|| "expected a whole number below 2^64, such as 1000, 1_000 or 1e3".to_owned())
}
