//! How often and how fast `equal` joins two reducts of one term (`spec/equality.md`).
//!
//! `cargo bench --bench equality [-- PAIRS [DISTANCE [SIZE]]]`

#[path = "../tests/equality/pairs.rs"]
mod pairs;

use std::time::{Duration, Instant};

use lrec::internal::DEFAULT_SIZE;
use lrec::internal::Rng;
use lrec::{EqualOptions, NormalizeOptions, Term, Verdict, equal, normalize};

const SEED: u64 = 1;

/// What normalise-and-compare may spend on each term.
const NORMALISING_FUEL: u64 = 100_000;

#[derive(Clone, Copy, PartialEq)]
enum Proved {
    No,
    ByReduction,
    WithEgraph,
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    // `cargo bench NAME` starts every benchmark with that name.
    if arguments.iter().any(|word| word.parse::<usize>().is_err() && word != "equality") {
        return;
    }
    let mut numbers = arguments.iter().filter_map(|argument| argument.parse().ok());
    let mut next = |default: usize| numbers.next().unwrap_or(default);
    let (count, distance, size) = (next(10_000).max(1), next(10), next(DEFAULT_SIZE));
    let draw = |index| {
        let rng = &mut Rng::for_case(SEED, index as u64);
        pairs::reducts_apart(distance, rng, |rng| pairs::typed_term(size, rng))
    };
    let pairs: Vec<[Term; 2]> = (0..count).map(draw).collect();
    let mut sizes: Vec<u64> = pairs.iter().flatten().map(Term::size).collect();
    sizes.sort_unstable();
    println!(
        "{count} pairs, up to {distance} steps apart; terms of {} nodes at the median, {} at most\n",
        sizes[sizes.len() / 2],
        sizes[sizes.len() - 1]
    );
    println!("| method | proved | share | with the e-graph | median | 99th percentile | slowest |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    let options = EqualOptions::default();
    measure("`equal`", &pairs, |pair| by_equal(pair, &options));
    measure("`equal --fuel 0`", &pairs, |pair| by_equal(pair, &options.fuel(0)));
    measure("normalise and compare", &pairs, by_normalising);
}

fn by_equal([left, right]: &[Term; 2], options: &EqualOptions) -> Proved {
    match equal(left, right, options) {
        Verdict::Equal(chain) if chain.used_egraph() => Proved::WithEgraph,
        Verdict::Equal(_) => Proved::ByReduction,
        Verdict::Unknown(why) => {
            eprintln!("unknown: {why}\n  {left}\n  {right}");
            Proved::No
        }
        _ => panic!("two reducts of one term were called distinct:\n{left}\n{right}"),
    }
}

fn by_normalising([left, right]: &[Term; 2]) -> Proved {
    let options = NormalizeOptions::default().fuel(NORMALISING_FUEL);
    let normal = |term| normalize(term, &options).result;
    match normal(left).and_then(|left| Ok(left == normal(right)?)) {
        Ok(true) => Proved::ByReduction,
        Ok(false) => panic!("two reducts of one term have two normal forms:\n{left}\n{right}"),
        Err(_) => Proved::No,
    }
}

fn measure(name: &str, pairs: &[[Term; 2]], method: impl Fn(&[Term; 2]) -> Proved) {
    let timed = |pair| {
        let start = Instant::now();
        (method(pair), start.elapsed())
    };
    let (results, mut times): (Vec<Proved>, Vec<Duration>) = pairs.iter().map(timed).unzip();
    times.sort_unstable();
    let count = |kind| results.iter().filter(|&&result| result == kind).count();
    let proved = pairs.len() - count(Proved::No);
    let [median, high, slowest] =
        [50, 99, 100].map(|percent| times[(times.len() - 1) * percent / 100].as_secs_f64() * 1e3);
    println!(
        "| {name} | {proved} | {:.2}% | {} | {median:.3} ms | {high:.2} ms | {slowest:.0} ms |",
        100.0 * proved as f64 / pairs.len() as f64,
        count(Proved::WithEgraph)
    );
}
