//! Users' names as Coq identifiers, and users' text in comments.

use std::collections::HashSet;

use crate::syntax::prelude;

/// Coq's keywords, those of `Phrases.v`, and the library's names that a statement spells out.
const RESERVED: &str = "_ Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set \
    Theorem Type Variable as at by cofix else end exists exists2 fix for forall fun if in let match \
    return then using where with \
    S diverges dup erase halts iter make min rec \
    LMu LRec Lolli Nat SystemL Tensor nat program type";

pub struct Names {
    /// What cannot be given out again.
    taken: HashSet<String>,
    /// What something may yet ask for by name, and an adjusted name must leave free.
    wanted: HashSet<String>,
}

impl Names {
    pub fn new<'n>(wanted: impl Iterator<Item = &'n str>) -> Self {
        let built_in = prelude::names().map(str::to_owned);
        Self {
            taken: RESERVED.split_whitespace().map(str::to_owned).collect(),
            wanted: wanted.map(str::to_owned).chain(built_in).collect(),
        }
    }

    /// The identifier for a theorem or a definition: `name` itself, if Coq can take it.
    pub fn global(&mut self, name: &str) -> String {
        let is_fit = is_identifier(name) && !self.taken.contains(name);
        let chosen = if is_fit { name.to_owned() } else { self.local(name, &[]) };
        self.taken.insert(chosen.clone());
        chosen
    }

    /// An identifier for a variable, which hides no definition and none of the variables `around` it.
    pub fn local(&self, name: &str, around: &[String]) -> String {
        let stem = spelled(name);
        let numbered = (2u64..).map(|number| format!("{stem}'{number}"));
        let mut candidates = [stem.clone(), format!("{stem}'")].into_iter().chain(numbered);
        let is_free = |it: &String| {
            !self.taken.contains(it) && !self.wanted.contains(it) && !around.contains(it)
        };
        candidates.find(is_free).expect("there is no end of numbers")
    }
}

pub fn is_identifier(name: &str) -> bool {
    !name.is_empty() && !name.starts_with('\'') && spelled(name) == name
}

/// `name` in the letters that every version of Coq reads. A claim with no name has a number.
fn spelled(name: &str) -> String {
    let mut text = String::new();
    if name.starts_with(|c: char| c.is_ascii_digit()) {
        text.push_str("claim_");
    }
    for c in name.chars() {
        match c {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '\'' | 'α'..='ω' => text.push(c),
            _ => text.push_str(&format!("u{:04x}", u32::from(c))),
        }
    }
    text
}

/// A line that gives the user's `name`, if Coq's `identifier` for it differs.
pub fn note(name: &str, identifier: &str) -> String {
    if name == identifier { String::new() } else { comment(&format!("This is {name}.")) + "\n" }
}

/// Inside a comment, Coq still reads strings and other comments.
pub fn comment(text: &str) -> String {
    format!("(* {} *)", text.replace('*', " * ").replace('"', "''"))
}
