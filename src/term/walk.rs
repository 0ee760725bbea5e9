//! Visiting and replacing subterms, whatever the construct.

use std::rc::Rc;

use super::{Kind, Name, Term};
use crate::base::construct::{Construct, Constructs};
use crate::base::error::{Error, ErrorKind};
use crate::base::stack::grow;

/// A position in a term: the number of the child to enter at each level, counted from 0 in the
/// order of writing. A run of successors is one level.
pub type Path = Vec<u8>;

impl Kind {
    /// Calls `visit` on each child, left to right, with the number of binders put around it.
    #[inline(always)]
    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Term, u32)) {
        match self {
            Kind::Var(_) | Kind::Free(_) | Kind::Zero => {}
            Kind::Lam(_, body) => visit(body, 1),
            Kind::Succ(_, base) => visit(base, 0),
            Kind::App(t, u) | Kind::Pair(t, u) => {
                visit(t, 0);
                visit(u, 0);
            }
            Kind::Let(_, _, pair, body) => {
                visit(pair, 0);
                visit(body, 2);
            }
            Kind::Iter(t, u, v) | Kind::Min(t, u, v) => {
                visit(t, 0);
                visit(u, 0);
                visit(v, 0);
            }
            Kind::Rec(t, u, v, w) => {
                visit(t, 0);
                visit(u, 0);
                visit(v, 0);
                visit(w, 0);
            }
        }
    }

    fn child_mut(&mut self, index: u8) -> &mut Term {
        use Kind::*;
        let child = match self {
            Var(_) | Free(_) | Zero => None,
            Lam(_, t) | Succ(_, t) => [t].into_iter().nth(index.into()),
            App(t, u) | Pair(t, u) | Let(_, _, t, u) => [t, u].into_iter().nth(index.into()),
            Iter(t, u, v) | Min(t, u, v) => [t, u, v].into_iter().nth(index.into()),
            Rec(t, u, v, w) => [t, u, v, w].into_iter().nth(index.into()),
        };
        child.expect("a path stays in its term")
    }
}

#[doc(hidden)]
impl Term {
    /// The children, left to right.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Term> + ExactSizeIterator {
        let mut children = [self; 4];
        let mut count = 0;
        self.kind().for_each_child(|child, _| {
            children[count] = child;
            count += 1;
        });
        children.into_iter().take(count)
    }

    /// The child numbered `index`, if there is one.
    #[inline]
    pub(crate) fn child(&self, index: u8) -> Option<&Term> {
        let (mut position, mut found) = (0, None);
        self.kind().for_each_child(|child, _| {
            found = found.or((position == index).then_some(child));
            position += 1;
        });
        found
    }

    /// The number of the child that `part` is borrowed from, if there is one.
    #[inline]
    pub(crate) fn position_of(&self, part: &Term) -> Option<u8> {
        let (mut position, mut found) = (0, None);
        self.kind().for_each_child(|child, _| {
            found = found.or(std::ptr::eq(child, part).then_some(position));
            position += 1;
        });
        found
    }

    /// The term and all its subterms, each before its children, left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = Vec::with_capacity(64);
        pending.push(self);
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            match term.kind() {
                Kind::Var(_) | Kind::Free(_) | Kind::Zero => {}
                Kind::Lam(_, t) | Kind::Succ(_, t) => pending.push(t),
                Kind::App(t, u) | Kind::Pair(t, u) | Kind::Let(_, _, t, u) => {
                    pending.extend([u, t])
                }
                Kind::Iter(t, u, v) | Kind::Min(t, u, v) => pending.extend([v, u, t]),
                Kind::Rec(t, u, v, w) => pending.extend([w, v, u, t]),
            }
            Some(term)
        })
    }

    /// Whether the term has a node of `construct`. It takes constant time.
    pub(crate) fn has_node(&self, construct: Construct) -> bool {
        self.0.summary.constructs().contains(construct)
    }

    /// The constructs that the term uses. A counter written out in its `rec` is not a pair.
    pub fn constructs(&self) -> Constructs {
        // A counter comes straight after its `rec`.
        let mut is_counter = false;
        let is_pair = |term: &Term| {
            let is_counter =
                std::mem::replace(&mut is_counter, matches!(term.kind(), Kind::Rec(..)));
            !is_counter && matches!(term.kind(), Kind::Pair(..))
        };
        let used = self.0.summary.constructs();
        if used.contains(Construct::Pair) && !self.subterms().any(is_pair) {
            return used.minus(Constructs::NONE.with(Construct::Pair));
        }
        used
    }

    /// The same construct over new children. `map` also gets the number of binders around each.
    pub fn map_children(&self, mut map: impl FnMut(&Term, u32) -> Term) -> Term {
        Term::new(match self.kind() {
            Kind::Var(_) | Kind::Free(_) | Kind::Zero => return self.clone(),
            Kind::Lam(x, body) => Kind::Lam(x.clone(), map(body, 1)),
            Kind::App(t, u) => Kind::App(map(t, 0), map(u, 0)),
            Kind::Pair(t, u) => Kind::Pair(map(t, 0), map(u, 0)),
            Kind::Let(x, y, t, u) => Kind::Let(x.clone(), y.clone(), map(t, 0), map(u, 2)),
            Kind::Succ(n, base) => Kind::Succ(*n, map(base, 0)),
            Kind::Rec(t, u, v, w) => Kind::Rec(map(t, 0), map(u, 0), map(v, 0), map(w, 0)),
            Kind::Iter(t, u, v) => Kind::Iter(map(t, 0), map(u, 0), map(v, 0)),
            Kind::Min(t, u, f) => Kind::Min(map(t, 0), map(u, 0), map(f, 0)),
        })
    }

    /// The subterm at `path`, if there is one.
    pub fn at(&self, path: &[u8]) -> Option<&Term> {
        path.iter().try_fold(self, |term, &index| term.child(index))
    }

    /// The term with the subterm at `path` put through `edit`; none if the path or `edit` fails.
    pub fn edit_at(&self, path: &[u8], edit: impl FnOnce(&Term) -> Option<Term>) -> Option<Term> {
        let replacement = edit(self.at(path)?)?;
        let mut edited = self.clone();
        edited.replace_at(path, replacement);
        Some(edited)
    }

    /// Puts `replacement` at `path`, which must lie in the term. Only the nodes on the way that
    /// have other owners are copied.
    pub(crate) fn replace_at(&mut self, path: &[u8], replacement: Term) {
        let Some((&index, rest)) = path.split_first() else { return *self = replacement };
        let node = Rc::make_mut(&mut self.0);
        let child = node.kind.child_mut(index);
        // Most paths are short, and asking for stack costs as much as the rest.
        if rest.len() % 64 == 63 {
            grow(|| child.replace_at(rest, replacement));
        } else {
            child.replace_at(rest, replacement);
        }
        node.refresh();
        if let Kind::Succ(n, base) = &node.kind
            && matches!(base.kind(), Kind::Succ(..))
        {
            *self = Term::succs(*n, base.clone());
        }
    }

    /// As [`Term::free_variables`].
    pub fn free_names(&self) -> impl Iterator<Item = &Name> {
        self.subterms().filter_map(|term| match term.kind() {
            Kind::Free(name) => Some(name),
            _ => None,
        })
    }

    /// Refuses a term that has a free variable.
    pub fn require_closed(&self) -> Result<(), Error> {
        match self.has_free().then(|| self.free_names().next()).flatten() {
            Some(name) => Err(Error::new(
                ErrorKind::Scope,
                format!("`{name}` is free, but the term must be closed"),
            )),
            None => Ok(()),
        }
    }
}
