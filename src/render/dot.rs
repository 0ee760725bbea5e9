//! A reduction graph in the language of Graphviz.

use super::graph::{Edge, Graph, Node};
use super::notation::{Notation, with_lambdas};

/// A term's box has at most this many lines, of this many characters.
const LINES: usize = 12;
const COLUMNS: usize = 48;

const STYLE: &str = r##"  graph [fontname="Helvetica", fontsize=12, labelloc=t, pad=0.2];
  node [shape=box, style=rounded, fontname="monospace", fontsize=11, margin="0.15,0.08"];
  edge [fontname="Helvetica", fontsize=10, color="#59636e", arrowsize=0.7];"##;

pub fn draw(graph: &Graph, notation: &Notation) -> String {
    let mut lines = vec!["digraph reductions {".to_owned(), STYLE.to_owned()];
    lines.push(format!("  label=\"{}\\n \";", graph.summary()));
    for (number, node) in graph.nodes.iter().enumerate() {
        let label = label(&with_lambdas(&notation.show(&node.term)));
        let start = if number == 0 { ", penwidth=2" } else { "" };
        lines.push(format!("  t{number} [label=\"{label}\"{start}{}];", look(node)));
    }
    for Edge { from, to, rule, redexes } in &graph.edges {
        let times = if *redexes > 1 { format!(" ×{redexes}") } else { String::new() };
        lines.push(format!("  t{from} -> t{to} [label=\" {rule}{times} \"];"));
    }
    lines.join("\n") + "\n}"
}

fn look(node: &Node) -> &'static str {
    match node {
        Node { normal: true, .. } => {
            r##", peripheries=2, style="rounded,filled", fillcolor="#dafbe1""##
        }
        Node { truncated: true, .. } => r##", style="rounded,dashed", color="#bc4c00""##,
        _ => "",
    }
}

/// `text` as the inside of a quoted string, broken at blanks into lines that are flush left.
/// A term that is printed with `λ` has no quote, backslash or ampersand to escape.
fn label(text: &str) -> String {
    let mut lines = Vec::new();
    let mut rest = text;
    while let Some((end, _)) = rest.char_indices().nth(COLUMNS) {
        if lines.len() + 1 == LINES {
            rest = "…";
            break;
        }
        let (line, more) = rest.split_at(rest[..end].rfind(' ').unwrap_or(end));
        lines.push(line);
        rest = more.trim_start();
    }
    lines.push(rest);
    if lines.len() == 1 { rest.to_owned() } else { lines.join("\\l") + "\\l" }
}
