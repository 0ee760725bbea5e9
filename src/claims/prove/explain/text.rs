//! Laws and terms as text, with the user's names folded, and a name for each function of the search's own.

use crate::base::stack::grow;
use crate::claims::prove::proof::{Formula, Law, Range};
use crate::render::folding::Dictionary;
use crate::term::{Kind, Name, Term};

/// The nodes of the terms that are shown. Past it, the lines only name their steps.
const MOST_SHOWN: u64 = 200_000;

/// Folding is taken to shrink a term at most this many times.
const MOST_FOLDED: u64 = 64;

pub struct Writer<'a> {
    dictionary: &'a Dictionary,
    origins: &'a [(Term, Option<Term>)],
    /// The functions that the user did not name, and that have been shown.
    helpers: Vec<(Term, Name)>,
    shown: u64,
}

impl<'a> Writer<'a> {
    pub fn new(dictionary: &'a Dictionary, origins: &'a [(Term, Option<Term>)]) -> Self {
        Self { dictionary, origins, helpers: Vec::new(), shown: 0 }
    }

    pub fn law(&mut self, law: &Law) -> String {
        let groups = law.variables.chunk_by(|a, b| a.range == b.range).map(|group| {
            let names: Vec<&str> = group.iter().map(|it| it.name.as_str()).collect();
            let range = if group[0].range == Range::Numerals { "Num" } else { "any" };
            format!(" ({} : {range})", names.join(" "))
        });
        let groups: String = groups.collect();
        let body = law.formulas().map(|it| self.formula(it)).collect::<Vec<_>>().join(" => ");
        if groups.is_empty() { body } else { format!("forall{groups}. {body}") }
    }

    pub fn formula(&mut self, formula: &Formula) -> String {
        let texts: Vec<String> =
            formula.terms().iter().map(|it| self.term(|| Some(it.clone()))).collect();
        match formula {
            Formula::Equal(_) => texts.join(" = "),
            Formula::Reduces(_) => texts.join(" ->* "),
            Formula::Alike(..) => texts.join(" ~ "),
            Formula::Halts(_) => format!("halts ({})", texts[0]),
            Formula::Diverges(_) => format!("diverges ({})", texts[0]),
            Formula::Number(_) => format!("{} is a number", texts[0]),
        }
    }

    /// The term is made only if there is room for it.
    pub fn term(&mut self, term: impl FnOnce() -> Option<Term>) -> String {
        let room = MOST_SHOWN.saturating_sub(self.shown);
        let Some(term) =
            (room > 0).then(term).flatten().filter(|it| it.size() / MOST_FOLDED < room)
        else {
            self.shown = MOST_SHOWN;
            return "...".to_owned();
        };
        let folded = self.dictionary.fold(&self.with_helpers(&term));
        self.shown += folded.size();
        folded.to_string()
    }

    /// A line for each function that has been given a name here.
    pub fn definitions(&self) -> impl Iterator<Item = String> {
        self.helpers
            .iter()
            .map(|(function, name)| format!("where {name} = {}", self.dictionary.fold(function)))
    }

    fn with_helpers(&mut self, term: &Term) -> Term {
        if matches!(term.kind(), Kind::Lam(..) | Kind::App(..)) && term.is_closed() {
            if self.dictionary.name(term).is_some() {
                return term.clone();
            } else if self.origins.iter().any(|it| it.0 == *term) {
                return Term::free(self.helper_name(term));
            }
        }
        grow(|| term.map_children(|child, _| self.with_helpers(child)))
    }

    /// A function is named after the user's definition in which it was met, with a number.
    fn helper_name(&mut self, function: &Term) -> Name {
        if let Some((_, name)) = self.helpers.iter().find(|it| it.0 == *function) {
            return name.clone();
        }
        let origin = |term: &&Term| self.origins.iter().find(|it| it.0 == **term)?.1.as_ref();
        let mut lineage = std::iter::successors(Some(function), origin).take(self.origins.len());
        let stem =
            lineage.find_map(|it| self.dictionary.name(it)).filter(|it| !it.as_str().contains('['));
        let stem = stem.unwrap_or("f".into());
        let mut names = (1..).map(|number| Name::from(format!("{stem}_{number}").as_str()));
        let is_free = |name: &Name| {
            !self.dictionary.has(name.as_str()) && self.helpers.iter().all(|it| it.1 != *name)
        };
        let name = names.find(is_free).expect("the numbers do not run out");
        self.helpers.push((function.clone(), name.clone()));
        name
    }
}
