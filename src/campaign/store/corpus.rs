//! The cases of `oracle/cases/`, built into the crate.

use super::cases::{Case, parse};
use crate::base::limits::Limits;

macro_rules! built_in {
    ($($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../../oracle/cases/", $name)))),+]
    };
}

/// Each file's name and text. A test checks that none in the folder is missing.
pub const FILES: &[(&str, &str)] = built_in![
    "rules.json",
    "laziness.json",
    "binding.json",
    "side-conditions.json",
    "typing.json",
    "programs.json",
    "pcf.json",
    "generated-l.json",
    "generated-lrec.json",
    "generated-lmu.json",
    "generated-pcf.json"
];

pub fn cases() -> Vec<Case> {
    let read = |(name, text): &(&str, &str)| {
        parse(name, text, &Limits::DEFAULT).unwrap_or_else(|error| panic!("{error}"))
    };
    FILES.iter().flat_map(read).collect()
}
