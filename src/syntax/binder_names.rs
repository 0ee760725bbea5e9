//! Choosing the names under which binders print, so that no variable is captured.

use std::collections::{HashMap, HashSet};

use crate::term::Name;

/// The bytes that all the names in a printed term may take, if each has the same share.
const BYTES_FOR_NAMES: u64 = 64 << 20;

/// A name of this many bytes is kept in a term of any size.
const SHORT_NAME: u64 = 32;

/// Is told of each binder and variable in the order of printing, then names the binders.
///
/// A binder keeps its own name, shadowing included, unless it stands between a variable and that
/// variable's binder of the same name. The total time is linear.
pub struct BinderNames<'t> {
    /// Whether names outside ASCII are replaced.
    ascii: bool,
    /// Names of more bytes are replaced. Sharing repeats a name at no cost, so without this a
    /// limit on nodes would be no limit on the text.
    longest: u64,
    /// Every binder so far, with whether it must be renamed.
    binders: Vec<(&'t Name, bool)>,
    /// The binders in scope, outermost first.
    scope: Vec<usize>,
    /// For each name in the term, the binders in scope that still hold it.
    holders: HashMap<&'t str, Vec<usize>>,
}

impl<'t> BinderNames<'t> {
    /// For a term of `size` nodes. With `ascii`, every binder gets a name in ASCII.
    pub fn new(size: u64, ascii: bool) -> Self {
        let longest = (BYTES_FOR_NAMES / size).max(SHORT_NAME);
        Self { ascii, longest, binders: Vec::new(), scope: Vec::new(), holders: HashMap::new() }
    }

    /// Numbers the next binder.
    pub fn declare(&mut self, name: &'t Name) -> usize {
        let text = name.as_str();
        let is_unfit = text.len() as u64 > self.longest || self.ascii && !text.is_ascii();
        self.binders.push((name, is_unfit));
        self.binders.len() - 1
    }

    /// Opens the scope of a declared binder.
    pub fn bind(&mut self, id: usize) {
        self.scope.push(id);
        if let (name, false) = self.binders[id] {
            self.holders.entry(name.as_str()).or_default().push(id);
        }
    }

    /// Closes the innermost scope.
    pub fn unbind(&mut self) {
        let id = self.scope.pop().expect("scopes are balanced");
        if let (name, false) = self.binders[id] {
            self.holders.entry(name.as_str()).or_default().pop();
        }
    }

    pub fn use_bound(&mut self, index: u32) {
        if let Some(&id) = self.scope.iter().rev().nth(index as usize)
            && let (name, false) = self.binders[id]
        {
            self.uncover(name, Some(id));
        }
    }

    pub fn use_free(&mut self, name: &'t Name) {
        self.uncover(name, None);
    }

    /// Renames the binders that hide `owner`, or that hide the free variable `name`.
    fn uncover(&mut self, name: &'t Name, owner: Option<usize>) {
        let holders = self.holders.entry(name.as_str()).or_default();
        while let Some(hider) = holders.pop_if(|id| Some(*id) != owner) {
            self.binders[hider].1 = true;
        }
    }

    /// The binders' names, in the order in which they were declared.
    pub fn finish(self) -> Vec<Name> {
        let taken: HashSet<&str> = self.holders.into_keys().collect();
        let mut suffixes: HashMap<&str, u64> = HashMap::new();
        let choose = |(name, renamed): (&'t Name, bool)| {
            if !renamed {
                return name.clone();
            }
            let stem = match name.as_str() {
                text if text.len() as u64 > self.longest || !text.is_ascii() => "x",
                text => text.trim_end_matches(|c: char| c.is_ascii_digit()),
            };
            let suffix = suffixes.entry(stem).or_default();
            loop {
                *suffix += 1;
                let fresh = format!("{stem}{suffix}");
                if !taken.contains(fresh.as_str()) {
                    return fresh.as_str().into();
                }
            }
        };
        self.binders.into_iter().map(choose).collect()
    }
}
