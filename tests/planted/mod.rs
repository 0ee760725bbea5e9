//! Shows that campaigns and the corpus find bugs, by planting some (`docs/measurements.md`).

mod bugs;
mod several;
mod subject;
mod suspects;

use std::time::Duration;

use bugs::{Bug, PLANTED, Planted, Slip};
use lrec::internal::{Case, Conform, Fuzz, Plan, Report, Settings, corpus};
use lrec::{Calculus, Compare, Conformance};

const SEEDS: u64 = 10;

/// Shrinking takes most of the time, so only the first few seeds do it.
const SHRUNK_SEEDS: u64 = 3;

/// The subject recurses over terms that a bug may have made very deep.
fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let builder = std::thread::Builder::new().stack_size(512 << 20);
    std::thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn plan() -> Plan<'static> {
    // With no bound on time, shrinking gives the same term on any machine.
    Plan { fail_fast: true, shrink_time: Duration::MAX, ..Plan::default() }
}

/// A default run with `bugs`. With no bound on time, its report is the same on any machine.
fn run(calculus: Calculus, bugs: &[Bug], seed: u64, known: &[Case]) -> Report {
    run_of(1000, calculus, bugs, seed, known)
}

fn run_of(cases: u64, calculus: Calculus, bugs: &[Bug], seed: u64, known: &[Case]) -> Report {
    let plan = &Plan { shrink_time: Duration::from_secs(86_400), known, ..Plan::default() };
    let fuzz = Fuzz { settings: &Settings::new(calculus, seed), cases: Some(cases), plan };
    on_large_stack(|| fuzz.in_process(&mut Slip::of(bugs)))
}

/// For each seed, the cases until the first failure; and the nodes that it shrinks to. Both are sorted.
fn hunt(planted: &Planted, most_cases: u64) -> (Vec<u64>, Vec<u64>) {
    let (mut cases, mut nodes) = (Vec::new(), Vec::new());
    for seed in 1..=SEEDS {
        let is_shrunk = seed <= SHRUNK_SEEDS;
        let plan = if is_shrunk { plan() } else { Plan { shrink_time: Duration::ZERO, ..plan() } };
        let settings = &Settings::new(planted.calculus, seed);
        let fuzz = Fuzz { settings, cases: Some(most_cases), plan: &plan };
        if let Some(failure) = fuzz.in_process(&mut Slip::of(&[planted.bug])).failures.first() {
            cases.push(failure.index + 1);
            nodes.extend(is_shrunk.then_some(failure.size));
        }
    }
    cases.sort();
    nodes.sort();
    (cases, nodes)
}

/// The upper of the two middle values.
fn median(sorted: &[u64]) -> u64 {
    sorted.get(sorted.len() / 2).copied().unwrap_or_default()
}

#[test]
fn without_a_bug_the_subject_conforms() {
    for compare in [Compare::Steps, Compare::Term] {
        on_large_stack(|| Conformance::default().compare(compare).cases(2000).assert(Slip::NONE));
    }
}

#[test]
fn the_corpus_alone_catches_every_bug() {
    let cases = corpus::cases();
    let survives = |planted: &&Planted| {
        let plan = Plan { shrink_time: Duration::ZERO, ..plan() };
        let conform = Conform { compare: Some(Compare::Term), ..Conform::new(&cases, &plan) };
        conform.in_process(&mut Slip::of(&[planted.bug])).report.failed == 0
    };
    let survivors: Vec<_> =
        on_large_stack(|| PLANTED.iter().filter(survives).map(|it| it.bug).collect());
    assert_eq!(survivors, []);
}

/// The figures in the row of `docs/measurements.md` for a kind of bug.
fn promised(kind: &str) -> [u64; 4] {
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/measurements.md"))
            .unwrap();
    let row = page.lines().find_map(|line| line.strip_prefix(&format!("| {kind} |"))).expect(kind);
    let figures = row.split('|').filter_map(|cell| cell.trim().replace(',', "").parse().ok());
    figures.collect::<Vec<u64>>().try_into().expect(kind)
}

#[cfg_attr(not(feature = "sweeps"), ignore = "a long sweep, which .ci/run runs")]
#[test]
fn every_campaign_finds_its_bug_and_shrinks_it() {
    let mut faults = Vec::new();
    for of_a_kind in PLANTED.chunk_by(|a, b| a.kind == b.kind) {
        let kind = of_a_kind[0].kind;
        let [bugs, most_cases, typical_nodes, most_nodes] = promised(kind);
        let mut all_nodes = Vec::new();
        for planted @ Planted { bug, slip, .. } in of_a_kind {
            let (cases, nodes) = on_large_stack(|| hunt(planted, most_cases));
            println!("{kind}: {slip}\n  cases {cases:?}\n  nodes {nodes:?}");
            faults
                .extend((cases.len() as u64 != SEEDS).then(|| format!("some seed misses {bug:?}")));
            all_nodes.extend(nodes);
        }
        all_nodes.sort();
        let (typical, most) = (median(&all_nodes), all_nodes.last().copied().unwrap_or_default());
        if of_a_kind.len() as u64 != bugs || typical > typical_nodes || most > most_nodes {
            faults.push(format!(
                "{kind}: {} bugs, nodes: median {typical}, most {most}",
                of_a_kind.len()
            ));
        }
    }
    assert!(faults.is_empty(), "docs/measurements.md promises more: {faults:#?}");
}
