//! A term's node: the facts that it caches, and how it is counted and freed.

use std::cell::Cell;
use std::mem;
use std::rc::Rc;

use super::{Kind, Term};

pub(super) struct Node {
    pub kind: Kind,
    pub size: u64,
    pub loose: Loose,
}

/// A term's reach, and whether it has a free name. As two fields, they are written apart and then
/// copied together, which stalls the processor at every new node.
#[derive(Clone, Copy)]
pub(super) struct Loose(u64);

impl Loose {
    #[inline(always)]
    fn new(reach: u32, has_free: bool) -> Self {
        Self(u64::from(reach) | u64::from(has_free) << 32)
    }

    #[inline(always)]
    pub fn reach(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    pub fn has_free(self) -> bool {
        self.0 >> 32 != 0
    }
}

thread_local! {
    static BUILT: Cell<u64> = const { Cell::new(0) };
    static FREED: Cell<u64> = const { Cell::new(0) };
    /// How many large nodes are being freed, one inside the other.
    static NESTING: Cell<u32> = const { Cell::new(0) };
}

/// Running totals of this thread's nodes, from which evaluation's memory and work are measured.
#[derive(Clone, Copy)]
pub struct NodeCounts {
    pub built: u64,
    pub live: u64,
}

#[inline]
pub fn node_counts() -> NodeCounts {
    let built = BUILT.get();
    NodeCounts { built, live: built - FREED.get() }
}

impl Node {
    #[inline(always)]
    pub fn new(kind: Kind) -> Self {
        BUILT.set(BUILT.get() + 1);
        let (size, loose) = Self::facts(&kind);
        Self { kind, size, loose }
    }

    /// Brings the cached facts up to date after a child has changed.
    #[inline]
    pub fn refresh(&mut self) {
        (self.size, self.loose) = Self::facts(&self.kind);
    }

    #[inline(always)]
    fn facts(kind: &Kind) -> (u64, Loose) {
        let (mut size, mut reach, mut has_free) = match kind {
            Kind::Var(index) => (1, index.saturating_add(1), false),
            Kind::Free(_) => (1, 0, true),
            Kind::Succ(_, base) if matches!(base.kind(), Kind::Zero) => (0, 0, false),
            Kind::Succ(n, _) => (*n, 0, false),
            Kind::Lam(..) | Kind::App(..) | Kind::Pair(..) | Kind::Let(..) => (1, 0, false),
            Kind::Zero | Kind::Rec(..) | Kind::Iter(..) | Kind::Min(..) => (1u64, 0, false),
        };
        kind.for_each_child(|child, binders| {
            size = size.saturating_add(child.0.size);
            reach = reach.max(child.reach().saturating_sub(binders));
            has_free |= child.has_free();
        });
        (size, Loose::new(reach, has_free))
    }

    /// Frees the descendants of a large node. Most have other owners, so recursion is tried first.
    #[inline(never)]
    fn release_children(&mut self) {
        let nesting = NESTING.get();
        if nesting == MOST_NESTING {
            return self.dismantle();
        }
        NESTING.set(nesting + 1);
        self.kind = Kind::Zero;
        NESTING.set(nesting);
    }

    /// Frees the node's descendants in a loop, where the derived code would recurse.
    #[inline(never)]
    fn dismantle(&mut self) {
        let mut orphans = Vec::new();
        let mut kind = mem::replace(&mut self.kind, Kind::Zero);
        loop {
            kind.for_each_child(|child, _| {
                if child.0.size > SHALLOW {
                    orphans.push(child.clone());
                }
            });
            drop(kind);
            kind = loop {
                let Some(Term(orphan)) = orphans.pop() else { return };
                if let Some(mut node) = Rc::into_inner(orphan) {
                    break mem::replace(&mut node.kind, Kind::Zero);
                }
            };
        }
    }
}

impl Clone for Node {
    fn clone(&self) -> Self {
        Self::new(self.kind.clone())
    }
}

/// Size bounds depth, so a term up to this size is safe to free by recursion.
const SHALLOW: u64 = 256;

/// The large nodes that may be freed by recursion before a loop takes over.
const MOST_NESTING: u32 = 32;

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        FREED.set(FREED.get() + 1);
        if self.size > SHALLOW {
            self.release_children();
        }
    }
}
