//! Equality saturation with known equations as further rewrites, for the proofs of claims.
//! Here a free name stands for a closed term, so it blocks no rule.

use std::collections::{HashMap, HashSet};

use egg::{ENodeOrVar, Id, Language, Pattern, PatternAst, Searcher, Var};

use super::graph::{Full, Graph};
use super::language::Node;
use super::{Budget, explain_goals, saturate, with_stack_for};
use crate::base::stack::grow;
use crate::equality::EqualOptions;
use crate::equality::proof::{Move, Proof, Walk};
use crate::term::{Kind, Name, Term};

/// The reason for a union of the two sides of an instance.
pub const ASSUMED: &str = "assumed";

/// Reduction and the equations take this many turns each.
const ROUNDS: usize = 12;

/// The iterations of reduction in one turn.
const ITERATIONS: u64 = 40;

/// The matches of one trigger that are used in one turn.
const MOST_MATCHES: usize = 100;

/// A longer walk is too much to replay and to show.
const MOST_MOVES: usize = 200_000;

/// A shape that calls for an instance of an equation.
pub struct Trigger {
    pub equation: usize,
    /// None if the equation has no variables, and is always called for.
    pub pattern: Option<Term>,
    pub variables: Vec<Name>,
}

/// The sides of an equation with these values for its variables, if it may have them.
type Instance<'a> = &'a dyn Fn(usize, HashMap<Name, Term>) -> Option<[Term; 2]>;

/// A walk from the first term of `goal` to the second, with [`Move::Assume`] for each use of an equation.
pub fn prove_assuming(
    goal: &[Term; 2],
    triggers: Vec<Trigger>,
    instance: Instance,
    options: &EqualOptions,
) -> Option<Walk> {
    let budget = Budget::of(options);
    let mut graph = Graph::new(budget.nodes);
    graph.egg.analysis.names_are_closed = true;
    let ends = [graph.load(&goal[0], 0).ok()?, graph.load(&goal[1], 0).ok()?];
    let patterns = triggers.iter().map(|trigger| graph.pattern(trigger)).collect();
    let mut assumer =
        Assumer { triggers, patterns, instance, tried: HashSet::new(), kept: Vec::new() };
    for _ in 0..ROUNDS {
        let stop = saturate(&mut graph, &[ends], budget.crossings, &options.iterations(ITERATIONS));
        if !matches!(stop, Ok(Some(_))) {
            break;
        }
        let is_idle = graph.egg.analysis.agenda.is_empty();
        match with_stack_for(budget.nodes, || assumer.add_instances(&mut graph)) {
            Ok(is_new) if is_new || !is_idle => {}
            _ => break,
        }
    }
    let mut lemmas = Vec::new();
    let lemma = (*explain_goals(&mut graph, &[ends], &mut lemmas, &budget).first()?)?;
    let proof = Proof { walks: [vec![Move::Lemma(lemma)], Walk::new()], lemmas };
    let walk: Walk = proof.moves(0).take(MOST_MOVES).cloned().collect();
    (walk.len() < MOST_MOVES).then_some(walk)
}

struct Assumer<'a> {
    triggers: Vec<Trigger>,
    patterns: Vec<Option<Pattern<Node>>>,
    instance: Instance<'a>,
    /// Each equation, with the classes that its variables have been given.
    tried: HashSet<(usize, Vec<Id>)>,
    /// The graph knows loaded terms by address, so they must stay alive.
    kept: Vec<[Term; 2]>,
}

impl Assumer<'_> {
    /// Joins the sides of each instance that is called for. Tells whether any was new.
    fn add_instances(&mut self, graph: &mut Graph) -> Result<bool, Full> {
        graph.egg.rebuild();
        let before = self.kept.len();
        for (Trigger { equation, variables, .. }, pattern) in
            self.triggers.iter().zip(&self.patterns)
        {
            let found: Vec<_> = pattern
                .iter()
                .flat_map(|it| it.search_with_limit(&graph.egg, 10 * MOST_MATCHES))
                .collect();
            let classes =
                |found: &egg::Subst| (0..variables.len()).map(|n| found[variable(n)]).collect();
            let found = found.iter().flat_map(|class| &class.substs).map(classes);
            let always = pattern.is_none().then(Vec::new);
            let is_new = |classes: &Vec<Id>| self.tried.insert((*equation, classes.clone()));
            let new: Vec<Vec<Id>> = found.chain(always).filter(is_new).take(MOST_MATCHES).collect();
            for classes in new {
                let terms = classes.iter().map(|&class| graph.smallest(class));
                self.kept.extend((self.instance)(
                    *equation,
                    variables.iter().cloned().zip(terms).collect(),
                ));
            }
        }
        for [left, right] in &self.kept[before..] {
            let (left, right) = (graph.load(left, 0)?, graph.load(right, 0)?);
            graph.egg.union_trusted(left, right, ASSUMED);
        }
        graph.egg.rebuild();
        Ok(self.kept.len() > before)
    }
}

fn variable(number: usize) -> Var {
    Var::from_u32(number as u32)
}

impl Graph {
    /// A small term of `class`: a name or 0 if it has one, and otherwise the term that stands for it.
    fn smallest(&mut self, class: Id) -> Term {
        let leaf = self.egg[class].nodes.iter().find(|node| node.is_leaf()).copied();
        self.unload(leaf.unwrap_or(self.node(class)))
    }

    fn pattern(&mut self, trigger: &Trigger) -> Option<Pattern<Node>> {
        let mut ast = PatternAst::default();
        self.add_to_pattern(trigger.pattern.as_ref()?, &trigger.variables, &mut ast);
        Some(Pattern::new(ast))
    }

    fn add_to_pattern(
        &mut self,
        term: &Term,
        variables: &[Name],
        ast: &mut PatternAst<Node>,
    ) -> Id {
        let mut add =
            |this: &mut Self, part: &Term| grow(|| this.add_to_pattern(part, variables, ast));
        let node = match term.kind() {
            Kind::Free(name) if let Some(number) = variables.iter().position(|it| it == name) => {
                ENodeOrVar::Var(variable(number))
            }
            // The graph splits every run of successors, but joins none.
            Kind::Succ(n @ ..=64, base) => {
                ENodeOrVar::ENode(Node::Succ(1, [add(self, &Term::succs(n - 1, base.clone()))]))
            }
            _ => {
                let mut node = self.root(term);
                for (slot, child) in node.children_mut().iter_mut().zip(term.children()) {
                    *slot = add(self, child);
                }
                ENodeOrVar::ENode(node)
            }
        };
        ast.add(node)
    }
}
