//! From written names to de Bruijn indices.

use crate::base::hash::HashMap;

/// The binders around the point being parsed. Each operation takes constant time.
pub struct Scope<'a> {
    /// Each binder's name, with the level of the binder that it shadows.
    binders: Vec<(&'a str, Option<usize>)>,
    visible: HashMap<&'a str, usize>,
}

impl Default for Scope<'_> {
    fn default() -> Self {
        let visible = HashMap::with_capacity_and_hasher(14, Default::default());
        Self { binders: Vec::with_capacity(16), visible }
    }
}

impl<'a> Scope<'a> {
    pub fn bind(&mut self, name: &'a str) {
        let shadowed = self.visible.insert(name, self.binders.len());
        self.binders.push((name, shadowed));
    }

    /// Forgets the `count` innermost binders.
    pub fn unbind(&mut self, count: usize) {
        for (name, shadowed) in self.binders.drain(self.binders.len() - count..).rev() {
            match shadowed {
                Some(level) => self.visible.insert(name, level),
                None => self.visible.remove(name),
            };
        }
    }

    pub fn index_of(&self, name: &str) -> Option<u32> {
        self.visible.get(name).map(|level| (self.binders.len() - 1 - level) as u32)
    }

    /// The binders' names, outermost first.
    pub fn names(&self) -> impl DoubleEndedIterator<Item = &'a str> + Clone {
        self.binders.iter().map(|binder| binder.0)
    }
}
