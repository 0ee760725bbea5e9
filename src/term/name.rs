//! Variable names.

use std::fmt;
use std::rc::Rc;

/// The name of a binder or a free variable. It must read as a name and be no keyword.
// A thin pointer keeps term nodes small.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(Rc<String>);

impl Name {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The name numbered `number`: `a` to `z`, then `a1` and so on.
    pub(crate) fn numbered(number: usize) -> Self {
        let letter = char::from(b'a' + (number % 26) as u8);
        Self(Rc::new(match number / 26 {
            0 => letter.to_string(),
            round => format!("{letter}{round}"),
        }))
    }

    /// Identifies one written occurrence of the name; clones keep it.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self(Rc::new(text.to_owned()))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
