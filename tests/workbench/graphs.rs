use std::collections::HashSet;

use lrec::internal::{Cut, Graph};
use lrec::internal::{redexes, reduce_at};
use lrec::{Limits, NormalizeOptions, normalize, parse};

use super::{doubling, nested, output};
use crate::support::property::{Open, check};
use crate::support::{lrec, lrec_with_input};

fn graph(program: &str, most: u64) -> Graph {
    Graph::explore(&parse(program).unwrap(), most, Default::default(), &Limits::DEFAULT).unwrap()
}

#[test]
fn independent_redexes_make_a_cube() {
    let cube = graph("<I 1, I 2, I 3>", 8);
    assert_eq!((cube.nodes.len(), cube.edges.len(), cube.cut), (8, 12, None));
    let most = graph("<I 1, I 2, I 3>", 7);
    assert_eq!((most.nodes.len(), most.edges.len(), most.cut), (7, 9, Some(Cut::Terms)));
    assert_eq!(most.nodes.iter().filter(|node| node.truncated).count(), 3);
}

#[test]
fn terms_that_are_equal_up_to_alpha_are_one_node() {
    let dot = output(&["graph", "-e", r"(\x. x) ((\y. y) 0)"]);
    let edges: Vec<&str> = dot.lines().filter(|line| line.contains("->")).collect();
    assert_eq!(edges, [r#"  t0 -> t1 [label=" Beta ×2 "];"#, r#"  t1 -> t2 [label=" Beta "];"#]);
}

#[test]
fn a_graph_has_every_reduction_that_it_does_not_mark_as_left_out() {
    fn property(Open { term, .. }: Open) {
        let Graph { nodes, edges, cut } =
            Graph::explore(&term, 20, Default::default(), &Limits::DEFAULT).unwrap();
        assert_eq!(nodes.iter().map(|node| &node.term).collect::<HashSet<_>>().len(), nodes.len());
        assert_eq!(cut.is_some(), nodes.iter().any(|node| node.truncated));
        for (from, node) in nodes.iter().enumerate() {
            let reduce = |(path, _): (Vec<u8>, _)| reduce_at(&node.term, &path).unwrap();
            let all: HashSet<_> = redexes(&node.term).map(reduce).collect();
            let leaving = edges.iter().filter(|edge| edge.from == from);
            let shown: HashSet<_> = leaving.map(|e| (e.rule, nodes[e.to].term.clone())).collect();
            assert!(shown.is_subset(&all) && node.truncated == (shown != all));
            if node.normal {
                assert_eq!(
                    normalize(&term, &NormalizeOptions::default()).result.unwrap(),
                    node.term
                );
            }
        }
    }
    check(150, property as fn(_));
}

#[test]
fn truncation_shows_in_the_picture_and_on_standard_error() {
    let ran = lrec(&["graph", "--nodes", "5", "-e", "fix[Nat] (\\x. S x)"]);
    assert_eq!(ran.status, 0);
    assert!(ran.stdout.contains("truncated at 5 terms") && ran.stdout.contains("rounded,dashed"));
    assert!(ran.stderr.contains("truncated at 5 terms (--nodes)"));
}

#[test]
fn json_has_the_normal_form_if_the_graph_does() {
    let json = lrec(&["graph", "--json", "--open", "-e", "f (I 1)"]).json();
    let expected = serde_json::json!({
        "status": "value", "term": "f 1", "nodes": ["f ((\\x. x) 1)", "f 1"], "truncated": [],
        "edges": [{"from": 0, "to": 1, "rule": "Beta", "redexes": 1}],
    });
    assert_eq!(json, expected);
    let json = lrec(&["graph", "--json", "--nodes", "1", "-e", "I 1"]).json();
    assert_eq!((&json["status"], &json["truncated"][0]), (&"unknown".into(), &0.into()));
}

#[test]
fn huge_terms_give_a_small_picture() {
    for program in [nested(20_000), doubling(14)] {
        let ran = lrec_with_input(&["graph", "--max-output", "300000", "-"], program.as_bytes());
        assert!(ran.status == 0 && ran.stderr.contains("(--max-output)"), "{}", ran.stderr);
        assert!(ran.stdout.len() < 10_000 && ran.stdout.contains('…'));
    }
}
