//! Equality and hashing up to the names of binders.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use super::{Kind, Term};

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        let mut pending = Vec::new();
        let (mut left, mut right) = (self, other);
        loop {
            if left.address() != right.address() {
                let same_root = match (left.kind(), right.kind()) {
                    (Kind::Var(i), Kind::Var(j)) => i == j,
                    (Kind::Free(x), Kind::Free(y)) => x == y,
                    (Kind::Succ(m, _), Kind::Succ(n, _)) => m == n,
                    (a, b) => discriminant(a) == discriminant(b),
                };
                if !same_root || left.size() != right.size() {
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
