//! Choosing the names under which binders print, so that no variable is captured.

use crate::base::hash::HashMap;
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
    /// Every binder so far.
    binders: Vec<Declared<'t>>,
    /// The binders in scope, outermost first.
    scope: Vec<usize>,
    /// A number for each name in the term.
    numbers: HashMap<&'t str, usize>,
    /// By those numbers, the innermost binder in scope that still holds the name.
    holders: Vec<Option<usize>>,
}

struct Declared<'t> {
    name: &'t Name,
    /// The number of its name, unless it must be renamed.
    holds: Option<usize>,
    /// The holder of that name around it.
    hides: Option<usize>,
}

impl<'t> BinderNames<'t> {
    /// For a term of `size` nodes. With `ascii`, every binder gets a name in ASCII.
    pub fn new(size: u64, ascii: bool) -> Self {
        let (longest, room) = ((BYTES_FOR_NAMES / size).max(SHORT_NAME), size.min(50) as usize / 2);
        Self {
            ascii,
            longest,
            binders: Vec::with_capacity(room),
            scope: Vec::with_capacity(room),
            numbers: HashMap::with_capacity_and_hasher(room, Default::default()),
            holders: Vec::with_capacity(room),
        }
    }

    /// Numbers the next binder.
    pub fn declare(&mut self, name: &'t Name) -> usize {
        let text = name.as_str();
        let is_unfit = text.len() as u64 > self.longest || self.ascii && !text.is_ascii();
        let holds = (!is_unfit).then(|| self.number(name));
        self.binders.push(Declared { name, holds, hides: None });
        self.binders.len() - 1
    }

    /// Opens the scope of a declared binder.
    pub fn bind(&mut self, id: usize) {
        self.scope.push(id);
        if let Some(number) = self.binders[id].holds {
            self.binders[id].hides = self.holders[number].replace(id);
        }
    }

    /// Closes the innermost scope.
    pub fn unbind(&mut self) {
        let id = self.scope.pop().expect("scopes are balanced");
        if let Some(number) = self.binders[id].holds {
            self.holders[number] = self.binders[id].hides;
        }
    }

    pub fn use_bound(&mut self, index: u32) {
        if let Some(&id) = self.scope.iter().rev().nth(index as usize)
            && let Some(number) = self.binders[id].holds
        {
            self.uncover(number, Some(id));
        }
    }

    pub fn use_free(&mut self, name: &'t Name) {
        let number = self.number(name);
        self.uncover(number, None);
    }

    fn number(&mut self, name: &'t Name) -> usize {
        *self.numbers.entry(name.as_str()).or_insert_with(|| {
            self.holders.push(None);
            self.holders.len() - 1
        })
    }

    /// Renames the binders that hide `owner`, or that hide the free variable, of the name `number`.
    fn uncover(&mut self, number: usize, owner: Option<usize>) {
        while let Some(hider) = self.holders[number].filter(|&id| Some(id) != owner) {
            self.binders[hider].holds = None;
            self.holders[number] = self.binders[hider].hides;
        }
    }

    /// The binders' names, in the order in which they were declared.
    pub fn finish(self) -> Vec<Name> {
        let mut suffixes: HashMap<&str, u64> = HashMap::default();
        let choose = |Declared { name, holds, .. }: Declared<'t>| {
            if holds.is_some() {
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
                if !self.numbers.contains_key(fresh.as_str()) {
                    return fresh.as_str().into();
                }
            }
        };
        self.binders.into_iter().map(choose).collect()
    }
}
