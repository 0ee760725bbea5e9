//! From egg's explanation, a tree of congruences with shared branches, to a walk of single steps.

use std::collections::HashMap;
use std::rc::Rc;

use egg::{Id, TreeTerm};

use super::assuming::ASSUMED;
use super::graph::Graph;
use super::language::Node;
use crate::base::stack::grow;
use crate::equality::proof::{Move, Walk};
use crate::eval::outcome::Rule;

type Tree = Rc<TreeTerm<Node>>;

/// The allowance of moves is spent.
pub struct TooLong;

/// Writes explanations as lemmas. The caller provides the stack that egg needs.
pub struct Explainer<'e> {
    graph: &'e mut Graph,
    lemmas: &'e mut Vec<Walk>,
    allowance: usize,
    explained: HashMap<[Id; 2], usize>,
    /// For the trees of the explanation in hand.
    written: HashMap<*const TreeTerm<Node>, Option<Move>>,
}

impl<'e> Explainer<'e> {
    pub fn new(graph: &'e mut Graph, lemmas: &'e mut Vec<Walk>, allowance: usize) -> Self {
        Self { graph, lemmas, allowance, explained: HashMap::new(), written: HashMap::new() }
    }

    /// The lemma that turns the first term into the second, if the graph has joined them.
    pub fn lemma(&mut self, goal @ [from, to]: [Id; 2]) -> Result<Option<usize>, TooLong> {
        if self.graph.joined(goal) && !self.explained.contains_key(&goal) {
            let explanation = self.graph.egg.explain_id_equivalence(from, to);
            self.written = HashMap::new();
            let walk = self.walk(&explanation.explanation_trees)?;
            self.explained.insert(goal, self.lemmas.len());
            self.lemmas.push(walk);
        }
        Ok(self.explained.get(&goal).copied())
    }

    /// egg's `proof` is its first term, then one tree for each change.
    fn walk(&mut self, proof: &[Tree]) -> Result<Walk, TooLong> {
        self.allowance = self.allowance.checked_sub(proof.len()).ok_or(TooLong)?;
        proof[1..].iter().filter_map(|tree| self.change(tree).transpose()).collect()
    }

    /// Gives no move if only the spelling of a run of successors changes.
    fn change(&mut self, tree: &Tree) -> Result<Option<Move>, TooLong> {
        if let Some(known) = self.written.get(&Rc::as_ptr(tree)) {
            return Ok(known.clone());
        }
        let named = |reason: &str| Rule::ALL.iter().copied().find(|rule| rule.name() == reason);
        let change = match (tree.forward_rule, tree.backward_rule) {
            (Some(reason), _) | (_, Some(reason)) if reason.as_str() == ASSUMED => {
                Some(Move::Assume(self.graph.unload(tree.node)))
            }
            (Some(reason), _) => named(reason.as_str()).map(Move::Reduce),
            (_, Some(reason)) => {
                named(reason.as_str()).map(|rule| Move::Expand(rule, self.graph.unload(tree.node)))
            }
            (None, None) => grow(|| self.congruence(tree))?,
        };
        self.written.insert(Rc::as_ptr(tree), change.clone());
        Ok(change)
    }

    fn congruence(&mut self, tree: &Tree) -> Result<Option<Move>, TooLong> {
        let mut lemma = Walk::new();
        for (index, proof) in (0..).zip(&tree.child_proofs) {
            let inside = self.walk(proof)?;
            if !inside.is_empty() {
                lemma.push(match tree.node {
                    Node::Succ(n, _) => Move::Peel(n),
                    _ => Move::Down(index),
                });
                lemma.extend(inside);
                lemma.push(Move::Up);
            }
        }
        Ok((!lemma.is_empty()).then(|| {
            self.lemmas.push(lemma);
            Move::Lemma(self.lemmas.len() - 1)
        }))
    }
}
