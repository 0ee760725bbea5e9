//! The graph of all the reductions of a term, in any context, explored breadth first.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use crate::base::error::Error;
use crate::base::limits::{Limit, Limits};
use crate::eval::outcome::Rule;
use crate::relax::Relaxed;
use crate::term::Term;

pub struct Graph {
    /// No two are alpha-equivalent. The first is the start.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// What kept the graph from being whole, if anything did.
    pub cut: Option<Cut>,
}

pub struct Node {
    pub term: Term,
    pub normal: bool,
    /// Whether some of the term's reductions are left out.
    pub truncated: bool,
}

#[derive(Serialize)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub rule: Rule,
    /// How many redexes of this rule lead from the one term to the other.
    pub redexes: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// There are more terms than were asked for.
    Terms,
    /// The reducts together passed [`Limits::output`].
    Size,
}

impl Graph {
    /// The terms nearest to `start`: at most `most_terms` of them, but at least `start`.
    pub fn explore(
        start: &Term,
        most_terms: u64,
        relax: Relaxed,
        limits: &Limits,
    ) -> Result<Self, Error> {
        limits.check(Limit::Output, start.size())?;
        let mut graph = Self { nodes: vec![Node::new(start, relax)], edges: Vec::new(), cut: None };
        let mut numbers = HashMap::from([(start.clone(), 0)]);
        let mut nodes_left = limits.output - start.size();
        let mut from = 0;
        while graph.cut != Some(Cut::Size)
            && let Some(term) = graph.nodes.get(from).map(|node| node.term.clone())
        {
            let mut targets = BTreeMap::new();
            let mut whole = true;
            for (rule, reduct) in relax.reducts(&term) {
                // Finding a reduct can take as long as its term is large, however small it is itself.
                let Some(left) = nodes_left.checked_sub(reduct.size().max(term.size())) else {
                    (graph.cut, whole) = (Some(Cut::Size), false);
                    break;
                };
                nodes_left = left;
                let next = graph.nodes.len();
                let to = numbers.get(&reduct).copied().unwrap_or(next);
                if to == next {
                    if next as u64 >= most_terms {
                        (graph.cut, whole) = (Some(Cut::Terms), false);
                        continue;
                    }
                    graph.nodes.push(Node::new(&reduct, relax));
                    numbers.insert(reduct, to);
                }
                *targets.entry((to, rule)).or_insert(0) += 1;
            }
            let edge = |((to, rule), redexes)| Edge { from, to, rule, redexes };
            graph.edges.extend(targets.into_iter().map(edge));
            graph.nodes[from].truncated = !whole;
            from += 1;
        }
        Ok(graph)
    }

    /// The graph's size, and what it leaves out.
    pub fn summary(&self) -> String {
        let count = |n: usize, what| format!("{n} {what}{}", if n == 1 { "" } else { "s" });
        let (terms, edges) = (count(self.nodes.len(), "term"), count(self.edges.len(), "edge"));
        let flag = match self.cut {
            None => return format!("the whole graph: {terms}, {edges}"),
            Some(Cut::Terms) => "--nodes",
            Some(Cut::Size) => "--max-output",
        };
        format!("truncated at {terms} ({flag}): dashed terms have more reductions")
    }
}

impl Node {
    /// A term whose reductions are yet to be followed.
    fn new(term: &Term, relax: Relaxed) -> Self {
        let normal = relax.redexes(term).next().is_none();
        Self { term: term.clone(), normal, truncated: !normal }
    }
}
