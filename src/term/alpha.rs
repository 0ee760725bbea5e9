//! Equality and hashing up to the names of binders.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use super::{Kind, Term};

impl Term {
    /// Whether the two terms differ at most in their children.
    #[inline]
    pub(crate) fn has_root_of(&self, other: &Self) -> bool {
        match (self.kind(), other.kind()) {
            (Kind::Var(i), Kind::Var(j)) => i == j,
            (Kind::Free(x), Kind::Free(y)) => x == y,
            (Kind::Succ(m, _), Kind::Succ(n, _)) => m == n,
            (a, b) => discriminant(a) == discriminant(b),
        }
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
        for term in self.subterms() {
            discriminant(term.kind()).hash(state);
            match term.kind() {
                Kind::Var(index) => index.hash(state),
                Kind::Free(name) => name.hash(state),
                Kind::Succ(n, _) => n.hash(state),
                _ => {}
            }
        }
    }
}
