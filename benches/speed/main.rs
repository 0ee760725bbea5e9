//! The figures of `docs/measurements.md`: `cargo bench`, or `cargo bench -- GROUP` for some of them.
//!
//! Every answer is checked. The run fails on a wrong one, or if a required target is missed.

mod evaluators;
mod fuzz;
mod maude;
mod measure;
mod programs;
mod redex;
mod scaling;
mod target;

use anyhow::{Result, ensure};

use target::Targets;

/// The allocator of the `lrec` command.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

type Group = fn(&mut Targets) -> Result<()>;

const GROUPS: [(&str, Group); 6] = [
    ("maude", evaluators::against_maude),
    ("redex", evaluators::against_redex),
    ("fuzz", fuzz::rates),
    ("fast", programs::everyday),
    ("scaling", scaling::tenfold),
    ("loop", scaling::long_loop),
];

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, name, size] = &arguments[..]
        && flag == scaling::CHILD
    {
        return scaling::child(name, size.parse()?);
    }
    // `cargo test --all-targets` starts benchmarks too, without this flag.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let filters: Vec<&String> = arguments.iter().filter(|it| !it.starts_with('-')).collect();
    // The other benchmarks are given the same arguments, and `equality` takes numbers.
    let mut known = GROUPS.map(|group| group.0).to_vec();
    known.extend(["serve", "equality"]);
    for filter in filters.iter().filter(|filter| filter.parse::<u64>().is_err()) {
        ensure!(known.contains(&filter.as_str()), "no group {filter:?} among {}", known.join(", "));
    }

    let mut targets = Targets::default();
    for (name, group) in GROUPS {
        if filters.is_empty() || filters.iter().any(|filter| *filter == name) {
            println!("\n## {name}\n");
            group(&mut targets)?;
        }
    }
    ensure!(targets.missed == 0, "required targets missed: {}", targets.missed);
    Ok(())
}
