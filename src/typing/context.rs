//! Persistent typing contexts. This is the only module that names the `im` crate.

/// What is known of each binder in scope. Cloning takes constant time.
#[derive(Clone)]
pub struct Context<T: Clone>(im::Vector<T>);

impl<T: Clone> Context<T> {
    pub fn empty() -> Self {
        Self(im::Vector::new())
    }

    /// The context under one more binder.
    pub fn bind(mut self, entry: T) -> Self {
        self.0.push_back(entry);
        self
    }

    /// The entry of the variable with this de Bruijn index.
    pub fn get(&self, index: u32) -> Option<&T> {
        self.0.get(self.0.len().checked_sub(index as usize + 1)?)
    }
}
