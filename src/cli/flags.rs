//! Parsers for the values of flags.

use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::Relaxed;

#[derive(clap::Args)]
pub struct Relax {
    /// Drop the side conditions of these rules: any of beta,let,rec0,recs,iter0,iters,min0,mins
    #[arg(long, value_name = "RULES")]
    relax: Option<Relaxed>,
}

impl Relax {
    pub fn relaxed(&self) -> Relaxed {
        self.relax.unwrap_or_default()
    }
}

/// Accepts the name of one of `all`, and lists them in `--help` and in completions.
pub fn one_of<T>(
    all: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + FromStr<Err = crate::Error> + Send + Sync + 'static,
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

/// As [`count`], but not 0.
pub fn positive(text: &str) -> Result<u64, String> {
    Some(count(text)?).filter(|&n| n > 0).ok_or_else(|| "expected at least 1".to_owned())
}

/// A length of time, written `90`, `0.5s`, `200ms`, `10m` or `2h`.
pub fn duration(text: &str) -> Result<Duration, String> {
    let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0), ("", 1.0)];
    let seconds = |(unit, scale)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * scale);
    let seconds = units.into_iter().find_map::<f64, _>(seconds);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected seconds or a time such as 200ms, 30s, 10m or 2h".to_owned())
}
