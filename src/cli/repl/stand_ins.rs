//! Checking a definition without going through all that it expands to.
//!
//! A definition is expanded at each use, so in a chain where each uses the last, checking each one
//! whole would take quadratic time. But all that matters of a closed, linear term to the check is
//! its principal type. So the smallest term seen with that type stands in for it.

use std::collections::HashMap;

use crate::syntax::cursor::Cursor;
use crate::syntax::parser::{self, Definitions};
use crate::{Calculus, Error, Limits, Reader, Source, Term, Type, pcf};

/// An entry with more definitions is like a file, where finding the type of each could be quadratic.
const MOST_DEFINITIONS: usize = 16;

/// A larger type is not worth printing as a key, and seldom comes twice.
const LARGEST_TYPE: u64 = 1_000;

/// The definitions of the linear calculi, and those of PCF.
#[derive(Clone, Default)]
pub struct Defined {
    pub linear: Definitions,
    pub pcf: pcf::Definitions,
}

impl Defined {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.linear.keys().map(String::as_str).chain(self.pcf.names())
    }

    pub fn extend(&mut self, later: Self) {
        self.linear.extend(later.linear);
        self.pcf.extend(later.pcf);
    }

    /// If `source` parses and has no final term, its definitions, unchecked, and the error to give
    /// if a term is needed.
    pub fn parse_definitions(&self, reader: &Reader, source: &Source) -> Option<(Self, Error)> {
        let Reader { calculus, limits, .. } = reader;
        if *calculus == Calculus::Pcf {
            let file = pcf::read(source, &self.pcf, false, limits, Ok).ok()?;
            return Some((Self { pcf: file.definitions, ..Self::default() }, file.main.err()?));
        }
        let cursor = Cursor::new(source, *calculus, limits).ok()?;
        let file = parser::file(cursor, &self.linear, false).ok()?;
        Some((Self { linear: file.definitions, ..Self::default() }, file.main.err()?))
    }
}

#[derive(Clone, Default)]
pub struct StandIns {
    /// For each defined name, a term that has the same principal type.
    pub defined: Defined,
    /// The smallest term seen of each type. With `--untyped` any term will do, so there is one key.
    linear: HashMap<String, Term>,
    pcf: HashMap<String, pcf::Tree>,
}

impl StandIns {
    /// Each definition standing for itself.
    pub fn of(defined: &Defined) -> Self {
        Self { defined: defined.clone(), ..Self::default() }
    }

    /// Takes definitions that have been checked.
    pub fn extend(&mut self, mut later: Defined, reader: &Reader) {
        if later.names().count() <= MOST_DEFINITIONS {
            let reader = reader.limits(Limits { type_size: LARGEST_TYPE, ..reader.limits });
            for term in later.linear.values_mut() {
                let key = match reader.untyped {
                    true => Some(String::new()),
                    false => reader.typing(term).ok().map(|typing| typing.ty.to_string()),
                };
                take_smallest(term, key, &mut self.linear, Term::size);
            }
            for tree in later.pcf.bodies_mut() {
                let ty = pcf::principal_type(tree).filter(|ty| ty.size() <= LARGEST_TYPE);
                let key = ty.as_ref().map(Type::to_string);
                take_smallest(tree, key, &mut self.pcf, pcf::Tree::size);
            }
        }
        self.defined.extend(later);
    }
}

/// Makes both `term` and the entry for `key` the smaller of the two.
fn take_smallest<T: Clone>(
    term: &mut T,
    key: Option<String>,
    smallest: &mut HashMap<String, T>,
    size: fn(&T) -> u64,
) {
    let Some(key) = key else { return };
    let known = smallest.entry(key).or_insert_with(|| term.clone());
    match size(known) <= size(term) {
        true => *term = known.clone(),
        false => *known = term.clone(),
    }
}
