//! `--save`: a failure is on disk from the moment that it is found.
//!
//! Until the run ends there is no telling which failures its report will keep. So they are first
//! saved as drafts, whose names no other run uses, and which give way to the report's at the end.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fs, io};

use super::{files, folder};
use crate::base::error::{Error, usage};
use crate::base::random::fresh_seed;
use crate::campaign::report::summary::{Report, Stop};
use crate::campaign::run::plan::Notice;
use crate::campaign::verdict::{Failure, FailureKind};

pub struct Saver<'a> {
    folder: &'a Path,
    mark: String,
    drafts: Mutex<BTreeSet<PathBuf>>,
}

impl<'a> Saver<'a> {
    /// It is an error if no file can be made in `folder`.
    pub fn new(folder: &'a Path) -> Result<Self, Error> {
        fs::create_dir_all(folder)
            .map_err(|why| usage(format!("cannot make the folder {}: {why}", folder.display())))?;
        files::draft(folder, "\n").map_err(|why| cannot_save(folder, &why))?;
        Ok(Self { folder, mark: format!("{:08x}", fresh_seed()), drafts: Mutex::default() })
    }

    /// Brings the drafts up to date. Gives the file that the notice's failure is now in.
    pub fn note(&self, notice: &Notice) -> Result<Option<PathBuf>, Error> {
        let mut drafts = self.drafts.lock().unwrap_or_else(PoisonError::into_inner);
        let found = |failure: &Failure| format!("-found-{}-{}", self.mark, failure.index);
        let saved = match notice {
            Notice::Ended(_) => Ok(None),
            Notice::Found(failure, _) => self.save(failure, &found(failure)),
            Notice::Shrunk(failure, _) => self.save(failure, &format!("-shrunk-{}", self.mark)),
            Notice::Replaced(failure) => {
                let ending = found(failure) + ".json";
                let is_it = |path: &PathBuf| path.to_string_lossy().ends_with(&ending);
                drafts.extract_if(.., is_it).try_for_each(discard).map(|()| None)
            }
        };
        let saved = saved.map_err(|why| cannot_save(self.folder, &why))?;
        drafts.extend(saved.clone());
        Ok(saved)
    }

    /// Saves the report's failures in place of the drafts, and gives their files.
    pub fn finish(self, report: &Report) -> Result<Vec<PathBuf>, Error> {
        // The simplest programs say nothing of the implementation.
        let failures = report.failures.iter().filter(|_| report.stopped != Some(Stop::FirstCheck));
        let paths = failures.filter_map(|it| self.save(it, "").transpose());
        let paths: io::Result<BTreeSet<_>> = paths.collect();
        let paths = paths.map_err(|why| cannot_save(self.folder, &why))?;
        let drafts = self.drafts.into_inner().unwrap_or_else(PoisonError::into_inner);
        drafts.into_iter().try_for_each(discard).map_err(|why| cannot_save(self.folder, &why))?;
        Ok(Vec::from_iter(paths))
    }

    fn save(&self, failure: &Failure, suffix: &str) -> io::Result<Option<PathBuf>> {
        let is_case =
            !matches!(failure.kind, FailureKind::CannotStart | FailureKind::UnexpectedPass);
        is_case.then(|| folder::save(self.folder, failure, suffix)).transpose()
    }
}

impl Report {
    /// Stores each failure in `folder` as a case, as `--save` does, and gives the files.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        Saver::new(folder.as_ref())?.finish(self)
    }
}

/// The user may have moved a draft away.
fn discard(draft: PathBuf) -> io::Result<()> {
    fs::remove_file(draft)
        .or_else(|e| if e.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(e) })
}

fn cannot_save(folder: &Path, why: &io::Error) -> Error {
    usage(format!("cannot save in {}: {why}", folder.display()))
}
