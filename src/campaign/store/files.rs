//! Files that we write and later read: they carry a format version, and appear whole or not at all.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use tempfile::NamedTempFile;

use crate::base::error::{Error, usage};
use crate::base::limits::{Limit, Limits};
use crate::base::shell::{Shell, shell_word};
use crate::base::text::excerpt;
use crate::oracle::lenient;
use crate::syntax::source::{Source, undecodable_line};

/// The version of the formats of reports and case files.
pub const VERSION: u64 = 1;

/// Reads the JSON `text` of `file`, which should hold a `what`.
pub fn parse<T: DeserializeOwned>(what: &str, file: &str, text: &str) -> Result<T, Error> {
    #[derive(Deserialize)]
    struct Head {
        version: u64,
    }
    if !text.trim_start().starts_with('{') {
        let why = match text.trim_start().lines().next() {
            Some(line) => format!("it begins with `{}`, not with a JSON object", excerpt(line, 40)),
            None => "it is empty".to_owned(),
        };
        return Err(usage(format!("{file} is not a {what}: {why}")));
    }
    let malformed = |why: serde_json::Error| usage(format!("{file} is not a {what}: {why}"));
    match lenient::parse::<Head>(text.as_bytes()).map_err(malformed)?.version {
        VERSION => lenient::parse(text.as_bytes()).map_err(malformed),
        0 => Err(usage(format!("{file} is not a {what}: there is no format version 0"))),
        newer => Err(usage(format!(
            "{file} has format version {newer}, but this lrec reads only {VERSION}; upgrade lrec"
        ))),
    }
}

/// The text of a file in any of the encodings that programs may have.
pub fn read(path: &Path, limits: &Limits) -> Result<String, Error> {
    Ok(Source::from_bytes("", &bytes_of(path, limits)?).text().to_owned())
}

/// As [`read`], but JSON has no comments, so a byte that does not decode would change the data.
pub fn read_json(path: &Path, limits: &Limits) -> Result<String, Error> {
    let bytes = bytes_of(path, limits)?;
    if let Some(line) = undecodable_line(&bytes) {
        let file = path.display();
        return Err(usage(format!("{file}:{line}: the text is not UTF-8; save the file as UTF-8")));
    }
    Ok(Source::from_bytes("", &bytes).text().to_owned())
}

fn bytes_of(path: &Path, limits: &Limits) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let most = limits.input.saturating_add(1);
    let read = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
    limits.check(Limit::Input, read.map_err(|why| unreadable(path, why))? as u64)?;
    Ok(bytes)
}

pub fn unreadable(path: &Path, why: io::Error) -> Error {
    usage(format!("cannot read {}: {why}", path.display()))
}

/// A file in `folder` that holds `text`, ready to be given its name.
pub fn draft(folder: &Path, text: &str) -> io::Result<NamedTempFile> {
    #[cfg_attr(not(unix), expect(unused_mut))]
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.tempfile_in(folder)?;
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    Ok(file)
}

/// If `text` is too long for an argument: a temporary file that holds it, as a word for the shell.
pub fn spilt(text: &str) -> Option<String> {
    let is_long = shell_word(text).len() > Shell::HERE.longest_word();
    let mut file =
        is_long.then(|| tempfile::Builder::new().prefix("lrec-replay-").tempfile())?.ok()?;
    file.write_all(text.as_bytes()).ok()?;
    Some(shell_word(&file.keep().ok()?.1.to_string_lossy()))
}
