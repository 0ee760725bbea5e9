//! The ways in which a term can be shown.

use super::folding::{self, Dictionary, Digests};
use crate::base::calculus::Calculus;
use crate::syntax::parser::Definitions;
use crate::syntax::{prelude, printer};
use crate::term::Term;

/// However a term is shown, it reads back as itself after the same definitions.
pub enum Notation {
    /// Core syntax, for programs to read.
    Core,
    /// Core syntax, but binders keep their names in any script.
    Plain,
    /// With the names of definitions and of prelude terms put back.
    Folded(Box<Dictionary>),
}

impl Notation {
    pub fn folded(calculus: Calculus, definitions: &Definitions) -> Self {
        Self::Folded(Box::new(Dictionary::new(calculus, definitions)))
    }

    pub fn show(&self, term: &Term) -> String {
        match self {
            Self::Core => term.to_string(),
            Self::Plain => format!("{term:#}"),
            Self::Folded(dictionary) => format!("{:#}", dictionary.fold(term)),
        }
    }

    /// The text for a person, cut into what comes before the redex at `path`, the redex, and the rest.
    pub fn show_around(&self, term: &Term, path: Option<&[u8]>) -> [String; 3] {
        let (text, mark) = match (self, path) {
            (_, None) => (self.show(term), None),
            (Self::Folded(dictionary), Some(path)) => {
                let folded = dictionary.fold(term);
                printer::with_mark(&folded, &folding::follow(term, &folded, path))
            }
            (_, Some(path)) => printer::with_mark(term, path),
        };
        let mark = mark.unwrap_or(text.len()..text.len());
        [&text[..mark.start], &text[mark.clone()], &text[mark.end..]].map(str::to_owned)
    }

    /// Whether `term` is shown as a single name.
    pub(super) fn names(&self, term: &Term, digests: &mut Digests) -> bool {
        matches!(self, Self::Folded(dictionary) if dictionary.name_of(term, digests).is_some())
    }

    /// Whether a variable called `name` may be shown apart from its binder.
    pub(super) fn allows(&self, name: &str) -> bool {
        match self {
            Self::Core => name.is_ascii() && prelude::names().all(|known| known != name),
            Self::Plain => true,
            Self::Folded(dictionary) => !dictionary.has(name),
        }
    }
}

/// Pictures have `λ` for the backslash. It reads back just as well.
pub(super) fn with_lambdas(text: &str) -> String {
    text.replace('\\', "λ")
}
