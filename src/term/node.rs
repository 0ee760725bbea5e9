//! A term's node: the facts that it caches, and how it is counted and freed.

use std::cell::Cell;
use std::mem;
use std::rc::Rc;

use super::{Kind, Term};
use crate::base::construct::{Construct, Constructs};

pub(super) struct Node {
    pub kind: Kind,
    pub size: u64,
    pub summary: Summary,
}

/// A term's reach, whether it has a free name, and its constructs. As separate fields, they are
/// written apart and then copied together, which stalls the processor at every new node.
#[derive(Clone, Copy)]
pub(super) struct Summary(u64);

impl Summary {
    const REACH: u64 = u32::MAX as u64;
    const HAS_FREE: u64 = 1 << 32;
    const CONSTRUCTS_FROM: u32 = 48;

    #[inline(always)]
    fn using(construct: Construct) -> Self {
        Self(u64::from(Constructs::NONE.with(construct).0) << Self::CONSTRUCTS_FROM)
    }

    /// Adds what a child under `binders` brings.
    #[inline(always)]
    fn with(self, child: Self, binders: u32) -> Self {
        let reach = self.reach().max(child.reach().saturating_sub(binders));
        Self((self.0 | child.0) & !Self::REACH | u64::from(reach))
    }

    #[inline(always)]
    pub fn reach(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    pub fn has_free(self) -> bool {
        self.0 & Self::HAS_FREE != 0
    }

    /// Here every pair counts, the counter of a `rec` too.
    pub fn constructs(self) -> Constructs {
        Constructs((self.0 >> Self::CONSTRUCTS_FROM) as u16)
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
        let (size, summary) = Self::facts(&kind);
        Self { kind, size, summary }
    }

    /// Brings the cached facts up to date after a child has changed.
    #[inline]
    pub fn refresh(&mut self) {
        (self.size, self.summary) = Self::facts(&self.kind);
    }

    #[inline(always)]
    fn facts(kind: &Kind) -> (u64, Summary) {
        let (mut size, mut summary) = match kind {
            Kind::Var(index) => (1u64, Summary(index.saturating_add(1).into())),
            Kind::Free(_) => (1, Summary(Summary::HAS_FREE)),
            Kind::Lam(..) | Kind::App(..) => (1, Summary(0)),
            Kind::Pair(..) => (1, Summary::using(Construct::Pair)),
            Kind::Let(..) => (1, Summary::using(Construct::Let)),
            Kind::Zero => (1, Summary::using(Construct::Num)),
            Kind::Succ(_, base) if matches!(base.kind(), Kind::Zero) => (0, Summary(0)),
            Kind::Succ(n, _) => (*n, Summary::using(Construct::Num)),
            Kind::Rec(..) => (1, Summary::using(Construct::Rec)),
            Kind::Iter(..) => (1, Summary::using(Construct::Iter)),
            Kind::Min(..) => (1, Summary::using(Construct::Min)),
        };
        kind.for_each_child(|child, binders| {
            size = size.saturating_add(child.0.size);
            summary = summary.with(child.0.summary, binders);
        });
        (size, summary)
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
