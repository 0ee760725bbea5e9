//! Equality and hashing up to the names of binders.

use std::hash::{Hash, Hasher};
use std::mem::{Discriminant, discriminant};

use super::{Kind, Name, Term};

impl Term {
    /// Whether the two terms differ at most in their children.
    #[inline]
    pub(crate) fn has_root_of(&self, other: &Self) -> bool {
        self.root() == other.root()
    }

    /// All that tells the outermost node from another, but for its children.
    #[inline]
    pub(crate) fn root(&self) -> (Discriminant<Kind>, u64, Option<&Name>) {
        let (number, name) = match self.kind() {
            Kind::Var(index) => (u64::from(*index), None),
            Kind::Free(name) => (0, Some(name)),
            Kind::Succ(n, _) => (*n, None),
            Kind::Lam(..) | Kind::App(..) | Kind::Pair(..) | Kind::Let(..) => (0, None),
            Kind::Zero | Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..) => (0, None),
        };
        (discriminant(self.kind()), number, name)
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        let mut pending = Vec::new();
        let (mut left, mut right) = (self, other);
        loop {
            if left.address() != right.address() {
                if !left.has_root_of(right) || left.size() != right.size() {
                    return false;
                }
                pending.extend(left.children().zip(right.children()));
            }
            match pending.pop() {
                Some(next) => (left, right) = next,
                None => return true,
            }
        }
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.subterms().for_each(|term| term.root().hash(state));
    }
}
