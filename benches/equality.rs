//! How often and how fast `equal` joins two reducts of one term (`spec/equality.md`).
//!
//! `cargo bench --bench equality [-- PAIRS [DISTANCE [SIZE]]]`

#[path = "../tests/equality/pairs.rs"]
mod pairs;

use std::collections::HashSet;
use std::time::{Duration, Instant};

use lrec::internal::DEFAULT_SIZE;
use lrec::internal::claims::head_step;
use lrec::internal::{Rng, grow, parts};
use lrec::{EqualOptions, NormalizeOptions, Term, Verdict, equal, normalize};

const SEED: u64 = 1;

/// What normalise-and-compare may spend on each term.
const NORMALISING_FUEL: u64 = 100_000;

/// The nodes that the baseline may look at, for one pair.
const BASELINE_WORK: u64 = 100_000_000;

/// Pairs with no normal form, that differ in a part which takes many steps.
const HARD: [[&str; 2]; 2] = [
    ["fix[Nat] (add (mult 30 30))", "fix[Nat] (add 900)"],
    ["fix[Nat] (add (mult 30 30))", "add 900 (fix[Nat] (add 900))"],
];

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
    measure("head steps and congruence", &pairs, by_heads);
    measure("normalise and compare", &pairs, by_normalising);
    for texts in HARD {
        println!("| `{}` against `{}` | | | | | | |", texts[0], texts[1]);
        let pair = [texts.map(|text| lrec::parse(text).unwrap())];
        measure("`equal`", &pair, |pair| by_equal(pair, &options));
        measure("head steps and congruence", &pair, by_heads);
    }
}

/// The baseline: terms are equal if their parts are, or if they are after a head step in either.
fn by_heads(pair: &[Term; 2]) -> Proved {
    fn join(pair: &[Term; 2], steps: u32, memory: &mut Memory) -> bool {
        let key = (pair.clone(), steps);
        memory.work = memory.work.saturating_sub(pair[0].size() + pair[1].size());
        if pair[0] == pair[1] || memory.work == 0 || memory.failed.contains(&key) {
            return pair[0] == pair[1];
        }
        let [left, right] = pair.clone();
        let step =
            |term| head_step(term, Default::default(), &mut Vec::new()).filter(|_| steps > 0);
        let mut go = |pair: &[Term; 2], steps| grow(|| join(pair, steps, memory));
        let joined = parts(&left, &right).is_some_and(|all| all.iter().all(|it| go(&it.1, steps)))
            || step(&left).is_some_and(|next| go(&[next, right.clone()], steps - 1))
            || step(&right).is_some_and(|next| go(&[left.clone(), next], steps - 1));
        if !joined {
            memory.failed.insert(key);
        }
        joined
    }
    let mut memory = Memory { failed: HashSet::new(), work: BASELINE_WORK };
    let joined = (0..16).any(|power| join(pair, 1 << power, &mut memory));
    if joined { Proved::ByReduction } else { Proved::No }
}

struct Memory {
    /// The pairs that so many steps do not join.
    failed: HashSet<([Term; 2], u32)>,
    work: u64,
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
