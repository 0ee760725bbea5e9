//! Terms as egg sees them, and what is known of each e-class.

use std::collections::VecDeque;
use std::mem::{self, Discriminant};

use egg::{Analysis, DidMerge, EGraph, Id, Language};

/// Bound variables are de Bruijn indices, so alpha-equivalent terms are one node. A free variable
/// is a number too, since egg never frees a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    Var(u32),
    Free(usize),
    Zero,
    /// A run of successors. The rules match only a run of one.
    Succ(u64, [Id; 1]),
    Lam([Id; 1]),
    App([Id; 2]),
    Pair([Id; 2]),
    Let([Id; 2]),
    Rec([Id; 4]),
    Iter([Id; 3]),
    Min([Id; 3]),
}

impl Node {
    /// Whether a rule's pattern can ask for this node.
    pub fn is_constructor(&self) -> bool {
        match self {
            Node::Zero | Node::Succ(1, _) | Node::Lam(_) | Node::Pair(_) => true,
            Node::Var(_) | Node::Free(_) | Node::Succ(..) | Node::App(_) | Node::Let(_) => false,
            Node::Rec(_) | Node::Iter(_) | Node::Min(_) => false,
        }
    }

    /// The number of binders that the node puts around a child.
    pub fn binders(&self, child: usize) -> u32 {
        match self {
            Node::Lam(_) => 1,
            Node::Let(_) if child == 1 => 2,
            Node::Var(_) | Node::Free(_) | Node::Zero | Node::Succ(..) | Node::App(_) => 0,
            Node::Pair(_) | Node::Let(_) | Node::Rec(_) | Node::Iter(_) | Node::Min(_) => 0,
        }
    }
}

impl Language for Node {
    type Discriminant = Discriminant<Self>;

    fn discriminant(&self) -> Self::Discriminant {
        mem::discriminant(self)
    }

    fn matches(&self, other: &Self) -> bool {
        let blank = |node: &Self| node.map_children(|_| Id::from(0));
        blank(self) == blank(other)
    }

    fn children(&self) -> &[Id] {
        match self {
            Node::Var(_) | Node::Free(_) | Node::Zero => &[],
            Node::Succ(_, ids) | Node::Lam(ids) => ids,
            Node::App(ids) | Node::Pair(ids) | Node::Let(ids) => ids,
            Node::Iter(ids) | Node::Min(ids) => ids,
            Node::Rec(ids) => ids,
        }
    }

    fn children_mut(&mut self) -> &mut [Id] {
        match self {
            Node::Var(_) | Node::Free(_) | Node::Zero => &mut [],
            Node::Succ(_, ids) | Node::Lam(ids) => ids,
            Node::App(ids) | Node::Pair(ids) | Node::Let(ids) => ids,
            Node::Iter(ids) | Node::Min(ids) => ids,
            Node::Rec(ids) => ids,
        }
    }
}

/// What is known of an e-class. No step changes a term's free variables, so `reach` and
/// `has_free` are the same for all its terms.
#[derive(Debug)]
pub struct Facts {
    /// One more than the greatest loose index, or 0.
    pub reach: u32,
    pub has_free: bool,
    /// A term of the class that has a constructor at its root.
    pub constructor: Option<Id>,
    /// The nodes to try again once there is such a term.
    pub waiting: Vec<Id>,
}

impl Facts {
    pub fn is_closed(&self) -> bool {
        self.reach == 0 && !self.has_free
    }
}

/// The e-class analysis: it keeps each class's [`Facts`], and lists the nodes that are worth rewriting.
#[derive(Default)]
pub struct ClassAnalysis {
    /// The nodes where a rule may newly apply, so that no iteration has to search the graph.
    pub agenda: VecDeque<Id>,
    /// Whether a free name stands for a closed term, as in a claim.
    pub names_are_closed: bool,
}

impl Analysis<Node> for ClassAnalysis {
    type Data = Facts;

    fn make(graph: &mut EGraph<Node, Self>, node: &Node, id: Id) -> Facts {
        let constructor = node.is_constructor().then_some(id);
        if constructor.is_none() {
            graph.analysis.agenda.push_back(id);
        }
        Facts { constructor, ..Self::remake(graph, node, id) }
    }

    /// What follows from the children's facts. egg asks again whenever those change, and the node
    /// must not go on the agenda each time.
    fn remake(graph: &mut EGraph<Node, Self>, node: &Node, _: Id) -> Facts {
        let mut reach = if let Node::Var(index) = node { index.saturating_add(1) } else { 0 };
        let mut has_free = matches!(node, Node::Free(_)) && !graph.analysis.names_are_closed;
        for (position, &child) in node.children().iter().enumerate() {
            let facts = &graph[child].data;
            reach = reach.max(facts.reach.saturating_sub(node.binders(position)));
            has_free |= facts.has_free;
        }
        Facts { reach, has_free, constructor: None, waiting: Vec::new() }
    }

    fn merge(&mut self, kept: &mut Facts, other: Facts) -> DidMerge {
        debug_assert_eq!((kept.reach, kept.has_free), (other.reach, other.has_free));
        let before = [&*kept, &other].map(|facts| (facts.constructor, facts.waiting.len()));
        kept.constructor = kept.constructor.into_iter().chain(other.constructor).min();
        kept.waiting.extend(other.waiting);
        if kept.constructor.is_some() {
            self.agenda.extend(kept.waiting.drain(..));
        }
        // A list that only grows or is emptied has changed just when its length has.
        let after = (kept.constructor, kept.waiting.len());
        DidMerge(before[0] != after, before[1] != after)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn merging_tells_which_side_changed() {
        let merged = |sides: [(Option<usize>, &[usize]); 2]| {
            let [mut kept, other] = sides.map(|(constructor, waiting)| Facts {
                reach: 0,
                has_free: false,
                constructor: constructor.map(Id::from),
                waiting: waiting.iter().copied().map(Id::from).collect(),
            });
            let DidMerge(first, second) = ClassAnalysis::default().merge(&mut kept, other);
            (first, second)
        };
        assert_eq!(merged([(Some(1), &[]), (Some(1), &[])]), (false, false));
        assert_eq!(merged([(Some(1), &[]), (Some(2), &[])]), (false, true));
        assert_eq!(merged([(None, &[3]), (Some(2), &[])]), (true, false));
        assert_eq!(merged([(None, &[3]), (None, &[])]), (false, true));
        assert_eq!(merged([(None, &[3]), (None, &[4])]), (true, true));
    }
}
