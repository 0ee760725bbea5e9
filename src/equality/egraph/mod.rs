//! Equality saturation with egg, for the goals that reduction leaves open.

mod explain;
mod graph;
mod language;
mod rewrites;

use std::sync::atomic::Ordering;

use egg::Id;

use super::EqualOptions;
use super::check::Move;
use crate::term::Term;
use graph::{Full, Graph};

/// What a node is charged against the limit on memory. egg recurses without a guard, at most once
/// for each node, so this much stack is set aside for each too.
const NODE_BYTES: usize = 4096;

/// What a move of an explanation is charged, with the term that it may hold.
const MOVE_BYTES: u64 = 128;

/// The rewrites of an iteration number at least this, and a quarter of the graph's nodes, if so
/// many apply. A rebuild visits every node, so this keeps its share of the time constant.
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

/// For each pair that one e-graph can join, a walk from its first term to its second.
/// The list may end early.
pub fn prove<'t>(
    pairs: impl Iterator<Item = &'t [Term; 2]>,
    options: &EqualOptions,
) -> (Vec<Option<Vec<Move>>>, Option<Stop>) {
    let bytes = options.limits.memory.saturating_mul(1 << 20);
    let capacity = options.nodes.min(bytes / NODE_BYTES as u64);
    let full = if capacity < options.nodes { Stop::Memory } else { Stop::Nodes };
    let mut graph = Graph::new(usize::try_from(capacity).unwrap_or(usize::MAX));

    let mut load = |[a, b]: &[Term; 2]| Ok([graph.load(a, 0)?, graph.load(b, 0)?]);
    let Ok(goals) = pairs.map(&mut load).collect::<Result<Vec<_>, Full>>() else {
        return (Vec::new(), Some(full));
    };
    let mut stop = saturate(&mut graph, &goals, options).unwrap_or(Some(full));

    let mut allowance = bytes / MOVE_BYTES;
    let mut walks = Vec::new();
    with_stack_for(graph.size(), || {
        // A graph that filled up in mid-iteration has congruences pending.
        graph.egg.rebuild();
        for &goal in &goals {
            let joined = graph.joined(goal);
            let walk = joined.then(|| explain::walk(&mut graph, goal, &mut allowance)).flatten();
            if joined && walk.is_none() {
                stop = Some(Stop::LongChain);
                break;
            }
            walks.push(walk);
        }
    });
    (walks, stop)
}

/// Rewrites, oldest node first, until every goal is joined or there is a reason to stop.
fn saturate(
    graph: &mut Graph,
    goals: &[[Id; 2]],
    options: &EqualOptions,
) -> Result<Option<Stop>, Full> {
    let mut iterations = 0;
    while !goals.iter().all(|&goal| graph.joined(goal)) {
        if graph.egg.analysis.0.is_empty() {
            return Ok(Some(Stop::Saturated));
        } else if iterations == options.iterations {
            return Ok(Some(Stop::Iterations));
        } else if options.limits.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Ok(Some(Stop::Interrupted));
        }
        iterations += 1;
        let batch = LEAST_BATCH.max(graph.size() / 4);
        with_stack_for(graph.size() + batch, || {
            for _ in 0..batch {
                let Some(id) = graph.egg.analysis.0.pop_front() else { break };
                graph.rewrite(id)?;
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
