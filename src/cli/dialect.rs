//! The value of `--dialect`.

use std::path::Path;

use anyhow::{Result, ensure};

use super::input::load;
use crate::Limits;
use crate::dialect::{Dialect, SHIPPED};

/// The built-in dialect of that name, or else the one in that file.
pub fn load_dialect(name: &str, limits: &Limits) -> Result<Dialect> {
    if let Some(dialect) = Dialect::built_in(name) {
        return Ok(dialect);
    }
    ensure!(
        Path::new(name).exists(),
        "--dialect {name:?} is no file, and none of the built-in dialects: {}",
        SHIPPED.map(|(name, _)| name).join(", ")
    );
    Ok(Dialect::read(&load(Path::new(name), limits)?)?)
}
