//! Traces, derivations, pictures and the interactive loop.

mod derivations;
mod folding;
mod graphs;
mod pages;
mod repl;
mod traces;

/// What a command that must succeed prints.
fn output(args: &[&str]) -> String {
    let ran = crate::support::lrec(args);
    assert_eq!(ran.status, 0, "{args:?}: {}", ran.stderr);
    ran.stdout
}

/// A program of a few lines whose term has more than `2^levels` nodes.
fn doubling(levels: usize) -> String {
    let definitions = (1..=levels).map(|n| format!("def d{n} = <d{0}, d{0}>;", n - 1));
    format!("def d0 = I 0; {} d{levels}", definitions.collect::<String>())
}

/// `(\x. S x)` applied `depth` times to 0.
fn nested(depth: usize) -> String {
    format!("{}0{}", "(\\x. S x) (".repeat(depth), ")".repeat(depth))
}
