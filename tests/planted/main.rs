//! Shows that campaigns and the corpus find bugs, by planting some (`docs/planted-bugs.md`).

mod bugs;
mod subject;

use std::time::Duration;

use bugs::{PLANTED, Planted, Slip};
use lrec::internal::Conform;
use lrec::internal::Fuzz;
use lrec::internal::Plan;
use lrec::internal::Settings;
use lrec::internal::corpus;
use lrec::{Compare, Conformance};

const SEEDS: u64 = 10;
const CASES: u64 = 5000;

/// The subject recurses over terms that a bug may have made very deep.
fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let builder = std::thread::Builder::new().stack_size(512 << 20);
    std::thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn plan() -> Plan<'static> {
    // With no bound on time, shrinking gives the same term on any machine.
    Plan { fail_fast: true, shrink_time: Duration::MAX, ..Plan::default() }
}

/// For each seed, the cases until the first failure and the nodes that it shrinks to; both sorted.
fn hunt(planted: &Planted) -> (Vec<u64>, Vec<u64>) {
    let first_failure = |seed| {
        let settings = &Settings::new(planted.calculus, seed);
        let fuzz = Fuzz { settings, cases: Some(CASES), plan: &plan() };
        let report = fuzz.in_process(&mut Slip(Some(planted.bug)));
        report.failures.first().map(|failure| (failure.index + 1, failure.size))
    };
    let (mut cases, mut nodes): (Vec<u64>, Vec<u64>) =
        (1..=SEEDS).filter_map(first_failure).unzip();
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
        on_large_stack(|| Conformance::default().compare(compare).cases(2000).assert(Slip(None)));
    }
}

#[test]
fn the_corpus_alone_catches_every_bug() {
    let cases = corpus::cases();
    let survives = |planted: &&Planted| {
        let plan = Plan { shrink_time: Duration::ZERO, ..plan() };
        let conform = Conform { compare: Some(Compare::Term), ..Conform::new(&cases, &plan) };
        conform.in_process(&mut Slip(Some(planted.bug))).report.failed == 0
    };
    let survivors: Vec<_> =
        on_large_stack(|| PLANTED.iter().filter(survives).map(|it| it.bug).collect());
    assert_eq!(survivors, []);
}

#[test]
fn every_campaign_finds_its_bug_and_shrinks_it() {
    let (mut table, mut all_nodes, mut missed) =
        (String::new(), Vec::new(), Vec::<bugs::Bug>::new());
    for planted @ Planted { bug, kind, calculus, slip } in PLANTED {
        let (cases, nodes) = on_large_stack(|| hunt(planted));
        let (typical, worst) = (median(&cases), cases.last().copied().unwrap_or_default());
        table += &format!(
            "| {kind} | {slip} | {calculus} | {typical} | {worst} | {} |\n",
            median(&nodes)
        );
        missed.extend((cases.len() as u64 != SEEDS).then_some(*bug));
        all_nodes.extend(nodes);
    }
    all_nodes.sort();
    table += &format!("| all {} | | | | | {} |\n", PLANTED.len(), median(&all_nodes));
    println!("{table}");
    assert!(missed.is_empty(), "some seed misses {missed:?}");
    assert!(median(&all_nodes) <= 15);
    let page = include_str!("../../docs/planted-bugs.md");
    assert!(page.contains(&table), "docs/planted-bugs.md must show the table above");
}
