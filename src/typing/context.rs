//! Persistent typing contexts. This is the only module that names the `im` crate.

use std::rc::Rc;

/// What is known of each binder in scope. Cloning takes constant time.
// The pointer keeps the frames of a deep recursion small.
#[derive(Clone)]
pub struct Context<T: Clone>(Option<Rc<im::Vector<T>>>);

impl<T: Clone> Context<T> {
    pub fn empty() -> Self {
        Self(None)
    }

    /// The context under one more binder.
    #[inline(never)]
    pub fn bind(mut self, entry: T) -> Self {
        Rc::make_mut(self.0.get_or_insert_default()).push_back(entry);
        self
    }

    /// The entry of the variable with this de Bruijn index.
    #[inline(never)]
    pub fn get(&self, index: u32) -> Option<&T> {
        let entries = self.0.as_ref()?;
        entries.get(entries.len().checked_sub(index as usize + 1)?)
    }
}
