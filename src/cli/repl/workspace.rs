//! The definitions that have been made, and what becomes of them in another calculus.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::claims;
use super::stand_ins::{Defined, StandIns};
use crate::claims::Checks;
use crate::cli::input::warn;
use crate::encode::translation::translate;
use crate::query::any_term::AnyTerm;
use crate::render::notation::Notation;
use crate::syntax::parser::Definitions;
use crate::syntax::prelude;
use crate::{Calculus, Error, Limit, Reader, Source, Term, pcf};

/// The linear calculi share their definitions, and PCF has its own.
#[derive(Clone)]
pub struct Workspace {
    pub reader: Reader,
    defined: Defined,
    /// The linear definitions that need a construct which the calculus lacks.
    aside: Definitions,
    stand_ins: StandIns,
    /// The last file that was read, and the names that it defined.
    loaded: (PathBuf, Vec<String>),
}

/// The final term of a source, or the error to give if one is needed.
type Main = Result<AnyTerm, Error>;

/// What an entry or a file asks for, besides its definitions.
pub enum Task {
    Nothing,
    Evaluate(AnyTerm),
    Check(Box<Checks>),
}

impl From<Main> for Task {
    fn from(main: Main) -> Self {
        main.map_or(Self::Nothing, Self::Evaluate)
    }
}

impl Workspace {
    pub fn new(reader: Reader) -> Self {
        let (defined, aside, stand_ins, loaded) = Default::default();
        Self { reader, defined, aside, stand_ins, loaded }
    }

    /// Takes the definitions in `source`, or none if it has an error.
    pub fn read(&mut self, source: &Source, open: bool) -> Result<Main, Error> {
        let reader = self.reader.open(open);
        self.warn_about(source, &reader);
        let (own, stand_ins, main) = match self.defined.parse_definitions(&reader, source) {
            Some((own, no_term)) => {
                (own, read_after(&self.stand_ins.defined, &reader, source)?.0, Err(no_term))
            }
            None => {
                let (own, main) = read_after(&self.defined, &reader, source)?;
                (own.clone(), own, main)
            }
        };
        self.define(own, stand_ins);
        Ok(main)
    }

    /// As [`Self::read`], for claims.
    pub fn read_claims(&mut self, source: &Source) -> Result<Task, Error> {
        let (own, checks) = claims::read(&self.defined, &self.reader, source)?;
        self.define(own.clone(), own);
        Ok(Task::Check(Box::new(checks)))
    }

    /// As [`Self::read`], for a closed program or for claims.
    pub fn enter(&mut self, source: &Source) -> Result<Task, Error> {
        self.read(source, false).map(Task::from).or_else(|error| {
            let (own, checks) = claims::read_instead(&self.defined, &self.reader, source, error)?;
            self.define(own.clone(), own);
            Ok(Task::Check(Box::new(checks)))
        })
    }

    /// As [`Self::enter`], for the file at `path`. A reload first forgets what that defined before.
    pub fn load(&mut self, path: &Path, source: &Source, is_reload: bool) -> Result<Task, Error> {
        for name in self.loaded.1.iter().filter(|_| is_reload && self.loaded.0 == path) {
            match self.reader.calculus {
                Calculus::Pcf => self.defined.pcf.remove(name),
                _ => drop(self.defined.linear.remove(name)),
            }
        }
        self.stand_ins = StandIns::of(&self.defined);
        let reader = self.reader.open(false);
        self.warn_about(source, &reader);
        let (own, task) = match read_after(&self.defined, &reader, source) {
            Ok((own, main)) => (own, main.into()),
            Err(error) => claims::read_instead(&self.defined, &reader, source, error)
                .map(|(own, checks)| (own, Task::Check(Box::new(checks))))?,
        };
        self.loaded = (path.to_owned(), own.names().map(str::to_owned).collect());
        self.define(own.clone(), own);
        Ok(task)
    }

    fn warn_about(&self, source: &Source, reader: &Reader) {
        // Warnings need only the free variables, and a source of definitions alone has none.
        let valid = |reader: &Reader, source: &Source| {
            let (_, main) = read_after(&self.stand_ins.defined, reader, source).ok()?;
            Some(main.unwrap_or(Term::zero().into()))
        };
        reader.warnings(source, valid).into_iter().for_each(warn);
    }

    fn define(&mut self, own: Defined, stand_ins: Defined) {
        self.stand_ins.extend(stand_ins, &self.reader);
        for name in own.linear.keys() {
            self.aside.remove(name);
        }
        self.defined.extend(own);
    }

    pub fn switch(&mut self, calculus: Calculus) -> Result<(), Error> {
        if calculus != Calculus::Pcf && calculus != self.reader.calculus {
            let all = self.defined.linear.iter().chain(&self.aside);
            let size = all.clone().map(|(_, term)| term.size()).fold(0, u64::saturating_add);
            self.reader.limits.check(Limit::Term, size)?;
            let (mut linear, mut aside) = (Definitions::new(), Definitions::new());
            for (name, term) in all {
                match self.carry(term, calculus) {
                    Some(carried) => linear.insert(name.clone(), carried),
                    None => aside.insert(name.clone(), term.clone()),
                };
            }
            (self.defined.linear, self.aside) = (linear, aside);
            self.stand_ins = StandIns::of(&self.defined);
        }
        self.reader.calculus = calculus;
        Ok(())
    }

    /// The same term in `calculus`, unless it needs a `rec` or a `min` that this lacks.
    fn carry(&self, term: &Term, calculus: Calculus) -> Option<Term> {
        let limits = &self.reader.limits;
        match translate(term, Calculus::L, limits) {
            Ok(bounded) => translate(&bounded, calculus, limits).ok(),
            Err(_) => Reader::new(calculus).untyped(true).check(term).ok().map(|()| term.clone()),
        }
    }

    /// The defined names that the calculus can use.
    pub fn defined(&self) -> Vec<&str> {
        match self.reader.calculus {
            Calculus::Pcf => self.defined.pcf.names().collect(),
            _ => self.defined.linear.keys().map(String::as_str).collect(),
        }
    }

    pub fn is_defined(&self, name: &str) -> bool {
        match self.reader.calculus {
            Calculus::Pcf => self.defined.pcf.contains(name),
            _ => self.defined.linear.contains_key(name),
        }
    }

    /// The defined names that only another calculus can use.
    pub fn set_aside(&self) -> BTreeSet<&str> {
        let others: Vec<&str> = match self.reader.calculus {
            Calculus::Pcf => self.defined.linear.keys().map(String::as_str).collect(),
            _ => self.defined.pcf.names().collect(),
        };
        self.aside.keys().map(String::as_str).chain(others).collect()
    }

    /// The defined names and, outside PCF, the prelude's.
    pub fn usable_names(&self) -> Vec<String> {
        let built_in = prelude::names().filter(|_| self.reader.calculus != Calculus::Pcf);
        let names: BTreeSet<&str> =
            built_in.map(|name| name as &str).chain(self.defined()).collect();
        names.into_iter().map(str::to_owned).collect()
    }

    pub fn folded(&self) -> Notation {
        match self.reader.calculus {
            Calculus::Pcf => Notation::folded(Calculus::Lrec, &Definitions::new()),
            linear => Notation::folded(linear, &self.defined.linear),
        }
    }
}

/// Reads and checks `source`, which may use the `earlier` definitions. Gives its own.
fn read_after(
    earlier: &Defined,
    reader: &Reader,
    source: &Source,
) -> Result<(Defined, Main), Error> {
    if reader.calculus == Calculus::Pcf {
        let (pcf, main) =
            pcf::Program::read_after(&earlier.pcf, source, reader.open, &reader.limits)?;
        return Ok((Defined { pcf, ..Defined::default() }, main.map(AnyTerm::Pcf)));
    }
    let file = reader.read_after(&earlier.linear, source)?;
    Ok((Defined { linear: file.definitions, ..Defined::default() }, file.main.map(AnyTerm::Linear)))
}
