//! An error found in a term, before it is tied to a source text.

use crate::base::error::{Error, ErrorKind};
use crate::term::{Name, Term};

#[derive(Debug)]
pub enum Site {
    Subterm(Term),
    Binder(Name),
}

#[derive(Debug)]
pub struct Fault {
    pub error: Error,
    /// The places to show, each with a note.
    pub sites: Vec<(Site, &'static str)>,
}

impl Fault {
    /// A fault that lies in one subterm.
    pub fn in_subterm(kind: ErrorKind, message: String, subterm: &Term) -> Self {
        Self { error: Error::new(kind, message), sites: vec![(Site::Subterm(subterm.clone()), "")] }
    }

    pub fn with_help(self, help: &str) -> Self {
        Self { error: self.error.with_help(help), ..self }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        fault.error
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { error, sites: Vec::new() }
    }
}
