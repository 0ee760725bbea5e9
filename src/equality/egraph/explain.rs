//! From egg's explanation, a tree of congruences with shared branches, to a walk of single steps.

use std::collections::HashMap;
use std::rc::Rc;

use egg::{Id, TreeTerm};

use super::graph::Graph;
use super::language::Node;
use crate::equality::check::Move;
use crate::eval::outcome::Rule;

type Tree = Rc<TreeTerm<Node>>;

/// A walk that turns the first of two joined terms into the second, unless it would take more
/// moves than are left in `allowance`. It recurses as deep as egg does.
pub fn walk(graph: &mut Graph, [from, to]: [Id; 2], allowance: &mut u64) -> Option<Vec<Move>> {
    let explanation = graph.egg.explain_id_equivalence(from, to);
    let mut writer = Writer { graph, lengths: HashMap::new(), walk: Vec::new() };
    // Sharing can make the walk exponentially longer than the explanation.
    *allowance = allowance.checked_sub(writer.length(&explanation.explanation_trees))?;
    writer.write(&explanation.explanation_trees);
    Some(writer.walk)
}

/// A proof is its first term, then one tree for each change.
fn changes(proof: &[Tree]) -> &[Tree] {
    &proof[1..]
}

enum Change {
    Reduce(Rule),
    /// The tree's own term is the redex.
    Expand(Rule),
    /// Only the spelling of a run of successors changes.
    Respell,
    InChildren,
}

fn change(tree: &Tree) -> Change {
    let Some(reason) = tree.forward_rule.or(tree.backward_rule) else { return Change::InChildren };
    match Rule::ALL.iter().find(|rule| rule.name() == reason.as_str()) {
        Some(&rule) if tree.forward_rule.is_some() => Change::Reduce(rule),
        Some(&rule) => Change::Expand(rule),
        None => Change::Respell,
    }
}

struct Writer<'g> {
    graph: &'g mut Graph,
    lengths: HashMap<*const TreeTerm<Node>, u64>,
    walk: Vec<Move>,
}

impl Writer<'_> {
    /// The number of moves that [`Writer::write`] makes for `proof`.
    fn length(&mut self, proof: &[Tree]) -> u64 {
        changes(proof).iter().fold(0, |sum, tree| sum.saturating_add(self.length_of_change(tree)))
    }

    fn length_of_change(&mut self, tree: &Tree) -> u64 {
        if let Some(&known) = self.lengths.get(&Rc::as_ptr(tree)) {
            return known;
        }
        let length = match change(tree) {
            Change::Reduce(_) | Change::Expand(_) => 1,
            Change::Respell => 0,
            Change::InChildren => {
                let inner = tree.child_proofs.iter().map(|proof| self.length(proof));
                inner
                    .filter(|&n| n > 0)
                    .fold(0u64, |sum, n| sum.saturating_add(n).saturating_add(2))
            }
        };
        self.lengths.insert(Rc::as_ptr(tree), length);
        length
    }

    fn write(&mut self, proof: &[Tree]) {
        for tree in changes(proof) {
            match change(tree) {
                Change::Reduce(rule) => self.walk.push(Move::Reduce(rule)),
                Change::Expand(rule) => {
                    self.walk.push(Move::Expand(rule, self.graph.unload(tree.node)));
                }
                Change::Respell => {}
                Change::InChildren => self.write_children(tree),
            }
        }
    }

    fn write_children(&mut self, tree: &Tree) {
        for (index, proof) in (0..).zip(&tree.child_proofs) {
            if self.length(proof) > 0 {
                self.walk.push(match tree.node {
                    Node::Succ(n, _) => Move::Peel(n),
                    _ => Move::Down(index),
                });
                self.write(proof);
                self.walk.push(Move::Up);
            }
        }
    }
}
