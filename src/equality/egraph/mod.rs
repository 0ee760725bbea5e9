//! Equality saturation with egg, for the goals that reduction leaves open.
//!
//! An e-graph stores many terms at once, in classes of equal terms, and the eight rules are applied
//! to all of them. So `mult 30 30` inside a fixpoint is reduced once for all its copies.
//!
//! - Bound variables are de Bruijn indices, and only closed terms are substituted, so nothing can
//!   be captured.
//! - No step changes a term's free variables, so the terms of a class are all closed or all open.
//!   A side condition is therefore checked on the class.
//! - egg's explanation of an equality becomes a walk of single steps, for the checker to replay.
//!   A part that it uses twice becomes a lemma.

pub mod assuming;
mod explain;
mod graph;
mod language;
mod rewrites;

use egg::Id;

use super::EqualOptions;
use super::proof::Walk;
use crate::term::Term;
use explain::Explainer;
use graph::{Full, Graph};

/// What a node is charged against the limit on memory. egg recurses without a guard, at most once
/// for each node, so this much stack is set aside for each too.
const NODE_BYTES: usize = 4096;

/// What a move of an explanation is charged, by egg and in a walk.
const MOVE_BYTES: usize = 64;

/// An explanation takes a few moves to cross one node of a class.
const CROSSING_BYTES: usize = 4 * MOVE_BYTES;

/// An iteration tries this many nodes or a quarter of the graph, whichever is more, unless the graph
/// doubles first. A rebuild visits every node, so this keeps its share of the time constant.
const LEAST_BATCH: usize = 32;

/// Why the e-graph left a pair unproved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Nodes,
    Iterations,
    Memory,
    LongChain,
    Saturated,
    Interrupted,
}

/// For each pair that one e-graph can join, the number in `lemmas` of a new walk from its first
/// term to its second. The list may end early.
pub fn prove<'t>(
    pairs: impl Iterator<Item = &'t [Term; 2]>,
    lemmas: &mut Vec<Walk>,
    options: &EqualOptions,
) -> (Vec<Option<usize>>, Option<Stop>) {
    let budget = Budget::of(options);
    let full = if budget.nodes < to_usize(options.nodes) { Stop::Memory } else { Stop::Nodes };
    let mut graph = Graph::new(budget.nodes);

    let load = |[a, b]: &[Term; 2]| Ok([graph.load(a, 0)?, graph.load(b, 0)?]);
    let Ok(goals) = pairs.map(load).collect::<Result<Vec<_>, Full>>() else {
        return (Vec::new(), Some(full));
    };
    let stop = saturate(&mut graph, &goals, budget.crossings, options).unwrap_or(Some(full));
    let found = explain_goals(&mut graph, &goals, lemmas, &budget);
    let cut_short = found.len() < goals.len();
    (found, if cut_short { Some(Stop::LongChain) } else { stop })
}

/// What the limits allow one e-graph.
struct Budget {
    nodes: usize,
    crossings: usize,
    moves: usize,
}

impl Budget {
    fn of(options: &EqualOptions) -> Self {
        let bytes = to_usize(options.limits.memory).saturating_mul(1 << 20);
        let nodes = to_usize(options.nodes).min(bytes / NODE_BYTES);
        Self { nodes, crossings: bytes / CROSSING_BYTES, moves: bytes / MOVE_BYTES }
    }
}

/// The lemma for each goal that is joined, until one is too long.
fn explain_goals(
    graph: &mut Graph,
    goals: &[[Id; 2]],
    lemmas: &mut Vec<Walk>,
    budget: &Budget,
) -> Vec<Option<usize>> {
    with_stack_for(graph.size(), || {
        // A graph that filled up in mid-iteration has congruences pending.
        graph.egg.rebuild();
        let mut explainer = Explainer::new(graph, lemmas, budget.moves);
        goals.iter().map_while(|&goal| explainer.lemma(goal).ok()).collect()
    })
}

fn to_usize(limit: u64) -> usize {
    usize::try_from(limit).unwrap_or(usize::MAX)
}

/// Rewrites, oldest node first, until every goal is joined or there is a reason to stop.
fn saturate(
    graph: &mut Graph,
    goals: &[[Id; 2]],
    most_crossings: usize,
    options: &EqualOptions,
) -> Result<Option<Stop>, Full> {
    let mut iterations = 0;
    while !goals.iter().all(|&goal| graph.joined(goal)) {
        if graph.egg.analysis.agenda.is_empty() {
            return Ok(Some(Stop::Saturated));
        } else if graph.crossings > most_crossings {
            return Ok(Some(Stop::Memory));
        } else if iterations == options.iterations {
            return Ok(Some(Stop::Iterations));
        } else if options.limits.is_interrupted() {
            return Ok(Some(Stop::Interrupted));
        }
        iterations += 1;
        let (batch, most) = (LEAST_BATCH.max(graph.size() / 4), 2 * graph.size() + LEAST_BATCH);
        with_stack_for(most, || {
            for _ in 0..batch {
                let Some(id) = graph.egg.analysis.agenda.pop_front() else { break };
                graph.rewrite(id)?;
                if graph.size() > most || graph.crossings > most_crossings {
                    break;
                }
            }
            graph.egg.rebuild();
            Ok(())
        })?;
    }
    Ok(None)
}

/// Runs `work` on a stack where egg can recurse through a graph of `nodes`.
fn with_stack_for<R>(nodes: usize, work: impl FnOnce() -> R) -> R {
    let bytes = (nodes + 64) * NODE_BYTES;
    stacker::maybe_grow(bytes, bytes, work)
}
