//! Cases on disk: reading files and folders, and saving failures.

use std::io;
use std::path::{Path, PathBuf};

use super::cases::{Case, parse, render};
use super::files::{self, unreadable};
use crate::base::error::Error;
use crate::base::limits::Limits;
use crate::base::text::fingerprint;
use crate::campaign::verdict::{Failure, Shrunk};

/// The cases of a file, or of the `.json` files in and under a folder, in the order of their names.
pub fn load(path: &Path, limits: &Limits) -> Result<Vec<Case>, Error> {
    if !path.is_dir() {
        return parse(&path.display().to_string(), &files::read_json(path, limits)?, limits);
    }
    let entries = path.read_dir().and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(|why| unreadable(path, why))?;
    entries.sort_by_key(|entry| entry.file_name());
    let mut cases = Vec::new();
    for entry in entries {
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        // A link to a folder is not followed: it might lead back here.
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
        let path = entry.path();
        let is_json = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
        if !is_hidden && (is_folder || is_json && !path.is_dir()) {
            cases.extend(load(&path, limits)?);
        }
    }
    Ok(cases)
}

/// Stores `failure` as a case file in `folder`, unless it is there already. Nothing is overwritten.
/// Its name tells its kind and content, and ends in `suffix`.
pub fn save(folder: &Path, failure: &Failure, suffix: &str) -> io::Result<PathBuf> {
    let mut case = Case {
        name: String::new(),
        tags: vec![failure.kind.to_string()],
        note: failure.program.clone().filter(|_| failure.shrunk == Shrunk::Neighbours),
        compare: Some(failure.compare),
        cause: failure.cause.clone(),
        suspects: Vec::new(),
        request: failure.request.clone(),
        expected: failure.expected.clone(),
    };
    let hash = fingerprint(render(std::slice::from_ref(&case)).bytes());
    let stem = format!("{}-{hash:016x}{suffix}", failure.kind);
    case.name.clone_from(&stem);
    for next in 2u64.. {
        let path = folder.join(format!("{}.json", case.name));
        let text = render(std::slice::from_ref(&case));
        match files::draft(folder, &text)?.persist_noclobber(&path).map_err(io::Error::from) {
            Ok(_) => break,
            Err(error) if error.kind() != io::ErrorKind::AlreadyExists => return Err(error),
            Err(_) if std::fs::read(&path).is_ok_and(|there| there == text.as_bytes()) => break,
            Err(_) => case.name = format!("{stem}-{next}"),
        }
    }
    Ok(folder.join(format!("{}.json", case.name)))
}
