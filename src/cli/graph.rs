//! `lrec graph`.

use crate::render::dot;
use crate::render::graph::{Edge, Graph};
use crate::{Response, Status};
use anyhow::Result;
use serde::Serialize;

use super::Common;
use super::flags::{Relax, count};
use super::input::Input;
use super::output::{Exit, print, print_json, remark};
use super::showing::Folding;

/// Print the graph of all reductions of a program, in Graphviz's DOT language
///
/// Every redex is followed, in any context. Terms that are equal up to alpha are one node, and each
/// edge is named by its rule. To draw it: lrec graph -e 'add 1 1' | dot -Tsvg > graph.svg
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Allow free variables
    #[arg(long)]
    open: bool,

    #[command(flatten)]
    rules: Relax,

    /// The most terms to show, nearest to the program first
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = count)]
    nodes: u64,

    #[command(flatten)]
    folding: Folding,
}

#[derive(Serialize)]
struct Json<'a> {
    /// The normal form, if the graph has it.
    #[serde(flatten)]
    response: Response,
    nodes: Vec<String>,
    edges: &'a [Edge],
    truncated: Vec<usize>,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        let reader = self.input.reader(limits).open(self.open);
        let source = self.input.source(&reader)?;
        let (term, notation) = self.folding.read(&reader, &source, common)?;
        let graph = Graph::explore(&term, self.nodes, self.rules.relaxed(), limits)?;
        if common.output.json {
            let normal = graph.nodes.iter().find(|node| node.normal);
            print_json(&Json {
                response: normal
                    .map_or(Response::new(Status::Unknown), |node| Response::value(&node.term)),
                nodes: graph.nodes.iter().map(|node| notation.show(&node.term)).collect(),
                edges: &graph.edges,
                truncated: (0..graph.nodes.len()).filter(|&n| graph.nodes[n].truncated).collect(),
            })?;
        } else {
            print(dot::draw(&graph, &notation))?;
        }
        if graph.cut.is_some() {
            remark(format_args!("note: {}", graph.summary()));
        }
        Ok(Exit::Success)
    }
}
