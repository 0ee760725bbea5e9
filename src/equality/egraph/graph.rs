//! An e-graph of bounded size, and the conversion of terms to its nodes and back.
//!
//! With explanations on, egg gives each term that is added an id of its own, besides its class.
//! An `Id` here always means that one term, so every union is a real step between real terms.

use std::collections::{HashMap, HashSet};

use egg::{EGraph, Id, Language};

use super::language::{ClassAnalysis, Node};
use crate::base::stack::grow;
use crate::term::{Kind, Name, Term};

/// How often, for each node allowed, a node that is there already may be added again.
const ADDS_PER_NODE: usize = 16;

/// The limit on nodes is reached.
pub struct Full;

pub struct Graph {
    pub egg: EGraph<Node, ClassAnalysis>,
    /// The redexes that have been contracted, over the classes of their children.
    pub contracted: HashSet<Node>,
    /// For each constructor that a rewrite took from a class, the size of that class. egg's
    /// explanation may cross the class each time, and cannot be stopped once it has begun.
    pub crossings: usize,
    capacity: usize,
    adds: usize,
    free_names: Vec<Name>,
    free_numbers: HashMap<Name, usize>,
    /// By address. The caller keeps the terms alive.
    loaded: HashMap<usize, Id>,
    unloaded: HashMap<Id, Term>,
}

impl Graph {
    pub fn new(capacity: usize) -> Self {
        let egg = EGraph::default().with_explanations_enabled();
        Self {
            egg: egg.without_explanation_length_optimization(),
            contracted: HashSet::new(),
            crossings: 0,
            capacity,
            adds: 0,
            free_names: Vec::new(),
            free_numbers: HashMap::new(),
            loaded: HashMap::new(),
            unloaded: HashMap::new(),
        }
    }

    pub fn size(&self) -> usize {
        self.egg.nodes().len()
    }

    pub fn node(&self, id: Id) -> Node {
        *self.egg.id_to_node(id)
    }

    pub fn joined(&self, [left, right]: [Id; 2]) -> bool {
        self.egg.find(left) == self.egg.find(right)
    }

    pub fn add(&mut self, node: Node) -> Result<Id, Full> {
        self.adds += 1;
        if self.size() >= self.capacity || self.adds / ADDS_PER_NODE >= self.capacity {
            return Err(Full);
        }
        Ok(self.egg.add_uncanonical(node))
    }

    /// Adds `term`, which lies `depth` levels inside the term being loaded.
    pub fn load(&mut self, term: &Term, depth: usize) -> Result<Id, Full> {
        if let Some(&id) = self.loaded.get(&term.address()) {
            return Ok(id);
        }
        if depth >= self.capacity {
            return Err(Full);
        }
        let mut node = self.root(term);
        for (slot, child) in node.children_mut().iter_mut().zip(term.children()) {
            *slot = grow(|| self.load(child, depth + 1))?;
        }
        let id = self.add(node)?;
        self.loaded.insert(term.address(), id);
        self.unloaded.entry(id).or_insert_with(|| term.clone());
        Ok(id)
    }

    /// The outermost node of `term`, with its children left blank.
    pub fn root(&mut self, term: &Term) -> Node {
        let blank = Id::from(0);
        match term.kind() {
            Kind::Var(index) => Node::Var(*index),
            Kind::Free(name) => Node::Free(self.number(name)),
            Kind::Zero => Node::Zero,
            Kind::Succ(n, _) => Node::Succ(*n, [blank]),
            Kind::Lam(..) => Node::Lam([blank]),
            Kind::App(..) => Node::App([blank; 2]),
            Kind::Pair(..) => Node::Pair([blank; 2]),
            Kind::Let(..) => Node::Let([blank; 2]),
            Kind::Rec(..) => Node::Rec([blank; 4]),
            Kind::Iter(..) => Node::Iter([blank; 3]),
            Kind::Min(..) => Node::Min([blank; 3]),
        }
    }

    fn number(&mut self, name: &Name) -> usize {
        *self.free_numbers.entry(name.clone()).or_insert_with(|| {
            self.free_names.push(name.clone());
            self.free_names.len() - 1
        })
    }

    /// The term that `node` stands for. Binders that were not loaded get stock names.
    pub fn unload(&mut self, node: Node) -> Term {
        let mut term = |id: Id| match self.unloaded.get(&id) {
            Some(term) => term.clone(),
            None => {
                let term = grow(|| self.unload(self.node(id)));
                self.unloaded.insert(id, term.clone());
                term
            }
        };
        match node {
            Node::Var(index) => Term::var(index),
            Node::Free(number) => Term::free(self.free_names[number].clone()),
            Node::Zero => Term::zero(),
            Node::Succ(n, [t]) => Term::succs(n, term(t)),
            Node::Lam([t]) => Term::lam("x".into(), term(t)),
            Node::App([t, u]) => Term::app(term(t), term(u)),
            Node::Pair([t, u]) => Term::pair(term(t), term(u)),
            Node::Let([t, u]) => Term::let_pair("x".into(), "y".into(), term(t), term(u)),
            Node::Rec([t, u, v, w]) => Term::rec(term(t), term(u), term(v), term(w)),
            Node::Iter([t, u, v]) => Term::iter(term(t), term(u), term(v)),
            Node::Min([t, u, f]) => Term::min(term(t), term(u), term(f)),
        }
    }
}
