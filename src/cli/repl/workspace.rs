//! The definitions that have been made, and what becomes of them in another calculus.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::cli::check;
use crate::cli::input::warn;
use crate::encode::translation::translate;
use crate::query::any_term::AnyTerm;
use crate::render::notation::Notation;
use crate::syntax::claim::Claim;
use crate::syntax::parser::Definitions;
use crate::syntax::prelude;
use crate::{Calculus, Error, Limit, Reader, Source, Term, pcf};

/// The linear calculi share their definitions, and PCF has its own.
#[derive(Clone)]
pub struct Workspace {
    pub reader: Reader,
    linear: Definitions,
    /// The linear definitions that need a construct which the calculus lacks.
    aside: Definitions,
    pcf: pcf::Definitions,
    /// The last file that was read, and the names that it defined.
    loaded: (PathBuf, Vec<String>),
}

/// The final term of a source, or the error to give if one is needed.
type Main = Result<AnyTerm, Error>;

impl Workspace {
    pub fn new(reader: Reader) -> Self {
        let (linear, aside, pcf, loaded) = Default::default();
        Self { reader, linear, aside, pcf, loaded }
    }

    /// Takes the definitions in `source`, or none if it has an error.
    pub fn read(&mut self, source: &Source, open: bool) -> Result<Main, Error> {
        self.take(source, open).map(|(_, main)| main)
    }

    /// As [`Self::read`], for the file at `path`. A reload first forgets what that defined before.
    pub fn load(&mut self, path: &Path, source: &Source, is_reload: bool) -> Result<Main, Error> {
        for name in self.loaded.1.iter().filter(|_| is_reload && self.loaded.0 == path) {
            match self.reader.calculus {
                Calculus::Pcf => self.pcf.remove(name),
                _ => drop(self.linear.remove(name)),
            }
        }
        let (names, main) = self.take(source, false)?;
        self.loaded = (path.to_owned(), names);
        Ok(main)
    }

    fn take(&mut self, source: &Source, open: bool) -> Result<(Vec<String>, Main), Error> {
        let reader = self.reader.open(open);
        // Definitions alone are as good as a closed term.
        let valid = |reader: &Reader, source: &Source| {
            Some(self.parse(reader, source).ok()?.2.unwrap_or(Term::zero().into()))
        };
        reader.warnings(source, valid).into_iter().for_each(warn);
        let (linear, pcf, main) = self.parse(&reader, source)?;
        let names =
            linear.keys().map(String::as_str).chain(pcf.names()).map(str::to_owned).collect();
        for name in linear.keys() {
            self.aside.remove(name);
        }
        self.linear.extend(linear);
        self.pcf.extend(pcf);
        Ok((names, main))
    }

    fn parse(
        &self,
        reader: &Reader,
        source: &Source,
    ) -> Result<(Definitions, pcf::Definitions, Main), Error> {
        if reader.calculus == Calculus::Pcf {
            let (own, main) =
                pcf::Program::read_after(&self.pcf, source, reader.open, &reader.limits)?;
            return Ok((Definitions::new(), own, main.map(AnyTerm::Pcf)));
        }
        let file = reader.read_after(&self.linear, source)?;
        Ok((file.definitions, pcf::Definitions::default(), file.main.map(AnyTerm::Linear)))
    }

    pub fn switch(&mut self, calculus: Calculus) -> Result<(), Error> {
        if calculus != Calculus::Pcf && calculus != self.reader.calculus {
            let all = self.linear.iter().chain(&self.aside);
            let size = all.clone().map(|(_, term)| term.size()).fold(0, u64::saturating_add);
            self.reader.limits.check(Limit::Term, size)?;
            let (mut linear, mut aside) = (Definitions::new(), Definitions::new());
            for (name, term) in all {
                match self.carry(term, calculus) {
                    Some(carried) => linear.insert(name.clone(), carried),
                    None => aside.insert(name.clone(), term.clone()),
                };
            }
            (self.linear, self.aside) = (linear, aside);
        }
        self.reader.calculus = calculus;
        Ok(())
    }

    /// The same term in `calculus`, if at most `iter` and its abbreviation must change places.
    fn carry(&self, term: &Term, calculus: Calculus) -> Option<Term> {
        let limits = &self.reader.limits;
        match translate(term, Calculus::L, limits) {
            Ok(bounded) => translate(&bounded, calculus, limits).ok(),
            Err(_) => Reader::new(calculus).untyped(true).check(term).ok().map(|()| term.clone()),
        }
    }

    /// Reads claims about the defined names. Their own definitions are not kept.
    pub fn claims(&self, source: &Source) -> Result<Vec<Claim>, Error> {
        check::read(&self.reader.open(false).untyped(false), &self.linear, source)
    }

    /// The defined names that the calculus can use.
    pub fn defined(&self) -> Vec<&str> {
        match self.reader.calculus {
            Calculus::Pcf => self.pcf.names().collect(),
            _ => self.linear.keys().map(String::as_str).collect(),
        }
    }

    /// The defined names that wait for another calculus.
    pub fn set_aside(&self) -> BTreeSet<&str> {
        let others: Vec<&str> = match self.reader.calculus {
            Calculus::Pcf => self.linear.keys().map(String::as_str).collect(),
            _ => self.pcf.names().collect(),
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
            linear => Notation::folded(linear, &self.linear),
        }
    }
}
