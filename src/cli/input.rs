//! Where a program comes from, and how it is read.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::pcf::Encoding;
use crate::{Calculus, Limit, Limits, Reader, Source};
use anyhow::{Context, Result, bail};

use super::flags::one_of;
use super::output::remark;
use super::progress;

/// One program.
#[derive(clap::Args)]
pub struct Input {
    /// The program's file, or - for standard input
    #[arg(required_unless_present = "text", conflicts_with = "text")]
    file: Option<PathBuf>,

    /// The program itself, in place of a file
    #[arg(short = 'e', long = "expr", allow_hyphen_values = true)]
    text: Option<String>,

    #[command(flatten)]
    language: Language,
}

#[derive(clap::Args)]
pub struct Language {
    /// The language [default: the one that the file's extension names, or lrec]
    #[arg(long, value_parser = one_of(Calculus::ALL, Calculus::name))]
    calculus: Option<Calculus>,

    /// Ask for linearity only, not for a type
    #[arg(long)]
    untyped: bool,

    /// How PCF is compiled into L-rec [default: paper]
    #[arg(long, value_parser = one_of(Encoding::ALL, Encoding::name))]
    encoding: Option<Encoding>,
}

impl Language {
    /// Chooses `encoding`, unless `--encoding` was given.
    pub fn default_to(&mut self, encoding: Encoding) {
        self.encoding.get_or_insert(encoding);
    }

    /// The reader for a program that comes from `file`, if from any.
    pub fn reader(&self, file: Option<&Path>, limits: &Limits) -> Reader {
        let calculus = self.calculus.or_else(|| Calculus::of_path(file?)).unwrap_or_default();
        let encoding = self.encoding.unwrap_or_default();
        Reader::new(calculus).untyped(self.untyped).encoding(encoding).limits(*limits)
    }
}

impl Input {
    /// Chooses `calculus`, unless `--calculus` or the file's extension names one.
    pub fn assume(&mut self, calculus: Calculus) {
        let named = self.file.as_deref().and_then(Calculus::of_path);
        self.language.calculus.get_or_insert(named.unwrap_or(calculus));
    }

    pub fn default_to(&mut self, encoding: Encoding) {
        self.language.default_to(encoding);
    }

    pub fn reader(&self, limits: &Limits) -> Reader {
        self.language.reader(self.file.as_deref(), limits)
    }

    /// The program's text, once any warnings on how `reader` takes it are shown.
    pub fn source(&self, reader: &Reader) -> Result<Source> {
        let source = match &self.file {
            Some(path) => load(path, &reader.limits)?,
            None => inline(self.text.as_deref().unwrap_or_default()),
        };
        warn_about(&source, reader);
        Ok(source)
    }
}

pub fn warn_about(source: &Source, reader: &Reader) {
    reader
        .warnings(source, |reader, source| reader.read_any(source).ok())
        .into_iter()
        .for_each(warn);
}

pub fn warn(warning: impl Display) {
    remark(format_args!("warning: {warning}"));
}

/// The source given with `-e`.
pub fn inline(text: &str) -> Source {
    Source::new("<-e>", text)
}

/// Reads a file, or standard input for `-`, but never more than the limit allows.
pub fn load(path: &Path, limits: &Limits) -> Result<Source> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
    let most = limits.input.saturating_add(1);
    let mut bytes = Vec::new();
    let read = if is_stdin {
        progress::aside(|| io::stdin().take(most).read_to_end(&mut bytes))
    } else {
        File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
    };
    let looks_like_a_term = path.extension().is_none() || name.contains(['\\', 'λ']);
    if let Err(error) = &read
        && error.kind() == io::ErrorKind::NotFound
        && looks_like_a_term
    {
        bail!("cannot read {name}: {error}\nhelp: on the command line, -e gives a program's text");
    }
    let length = read.with_context(|| format!("cannot read {name}"))?;
    limits.check(Limit::Input, length as u64)?;
    Ok(Source::from_bytes(&name, &bytes))
}
