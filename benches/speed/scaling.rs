//! How time and memory grow. Each run has a process of its own, as a command would, so that it
//! has its own peak and finds no memory that an earlier run has touched.

use std::process::Command;

use anyhow::{Context, Result, ensure};
use lrec::{Evaluator, Halt, Options, Reader, Strategy, Term};

use crate::measure::{megabytes, output, seconds_once};
use crate::target::{Target, Targets, header};

const GROWTH: Target = Target::AtMost { required: 15.0, aim: 10.0 };
const LOOP_MEGABYTES: Target = Target::AtMost { required: 50.0, aim: 50.0 };

/// The flag that makes this program measure one task at one size.
pub const CHILD: &str = "--measure";

/// Work that checks its own answer.
type Work = Box<dyn Fn() -> Result<()>>;

/// A name, the smaller size, and the preparation, which is not timed, for a given size.
type Task = (&'static str, u64, fn(u64) -> Result<Work>);

const TASKS: [Task; 8] = [
    ("parse, with its checks", 10_000, parse),
    ("type", 10_000, type_of),
    ("print", 10_000, print),
    ("machine, by input", 10_000, |n| run(Evaluator::Machine, chain(n)?, n)),
    ("vm, by input", 10_000, |n| run(Evaluator::Vm, chain(n)?, n)),
    ("machine, by steps", 200_000, |n| run(Evaluator::Machine, deep_recursion(n)?, 0)),
    ("vm, by steps", 200_000, |n| run(Evaluator::Vm, deep_recursion(n)?, 0)),
    ("vm, by binders in a row", 10_000, telescope),
];

const LOOPS: [Task; 2] = [
    ("vm by name", 1_000_000_000, |fuel| spin(Strategy::Cbn, fuel)),
    ("vm by need", 1_000_000_000, |fuel| spin(Strategy::Need, fuel)),
];

/// A function that adds one, with every construct of L-rec in it.
const LINK: &str = r"\n. let <a, b> = <n, 0> in rec <b, 0> (S a) (\x. x) (\x. x)";

/// `LINK (LINK ... 0)`, in core syntax.
fn chain_text(n: u64) -> String {
    let (link, n) = (format!("({LINK}) "), n as usize);
    format!("{}{link}0{}", format!("{link}(").repeat(n - 1), ")".repeat(n - 1))
}

/// The same as a term, whose links share nothing.
fn chain(n: u64) -> Result<Term> {
    (0..n).try_fold(Term::zero(), |rest, _| Ok(Term::app(lrec::parse(LINK)?, rest)))
}

/// A small program whose stack grows with its steps.
fn deep_recursion(n: u64) -> Result<Term> {
    Ok(lrec::parse(&format!(r"iter {n} 0 (\x. iter x 0 I)"))?)
}

fn parse(n: u64) -> Result<Work> {
    let (text, size) = (chain_text(n), n * (lrec::parse(LINK)?.size() + 1) + 1);
    Ok(Box::new(move || check(lrec::parse(&text)?.size() == size)))
}

fn type_of(n: u64) -> Result<Work> {
    let term = chain(n)?;
    Ok(Box::new(move || check(Reader::default().typing(&term)?.ty.to_string() == "Nat")))
}

fn print(n: u64) -> Result<Work> {
    let (term, text) = (chain(n)?, chain_text(n));
    Ok(Box::new(move || check(term.to_string() == text)))
}

fn run(evaluator: Evaluator, term: Term, value: u64) -> Result<Work> {
    Ok(run_to(evaluator, term, Term::numeral(value)))
}

fn run_to(evaluator: Evaluator, term: Term, value: Term) -> Work {
    let options = Options::default().fuel(u64::MAX);
    Box::new(move || check(evaluator.evaluate(&term, &options)?.result.as_ref() == Ok(&value)))
}

/// `(\x1 ... xn. <x1, ..., xn>) 1 ... n`.
fn telescope(n: u64) -> Result<Work> {
    let tuple = |part: &dyn Fn(u64) -> Term| {
        (1..n).rev().fold(part(n), |rest, i| Term::pair(part(i), rest))
    };
    let body = tuple(&|i| Term::var((n - i) as u32));
    let function = (0..n).fold(body, |body, _| Term::lam("x".into(), body));
    let term = (1..=n).map(Term::numeral).fold(function, Term::app);
    Ok(run_to(Evaluator::Vm, term, tuple(&Term::numeral)))
}

/// A loop that builds and drops a pair and a closure at each turn, until the fuel is spent.
fn spin(strategy: Strategy, fuel: u64) -> Result<Work> {
    let term = lrec::parse(r"fix[Nat * Nat -o Nat] (\f p. let <a, b> = p in f <b, a>) <1, 2>")?;
    let options = Options::default().strategy(strategy).fuel(fuel);
    Ok(Box::new(move || {
        let outcome = Evaluator::Vm.evaluate(&term, &options)?;
        check(outcome.result == Err(Halt::OutOfFuel) && outcome.steps.total() == fuel)
    }))
}

fn check(is_right: bool) -> Result<()> {
    ensure!(is_right, "wrong answer");
    Ok(())
}

/// Seconds, and where the system tells, the megabytes of the process at its start and at its peak.
type Cost = (f64, Option<(f64, f64)>);

pub fn child(name: &str, size: u64) -> Result<()> {
    let task = TASKS.iter().chain(&LOOPS).find(|task| task.0 == name).context("no such task")?;
    // A run at a trivial size brings the code into memory, so that the rest is data.
    task.2(2)?()?;
    let start = megabytes("VmRSS");
    let cost: Cost = (seconds_once(task.2(size)?)?, start.zip(megabytes("VmHWM")));
    println!("{}", serde_json::to_string(&cost)?);
    Ok(())
}

fn cost(name: &str, size: u64) -> Result<Cost> {
    let mut command = Command::new(std::env::current_exe()?);
    Ok(serde_json::from_str(&output(command.args([CHILD, name, &size.to_string()]))?)?)
}

/// The cost of the fastest of a few runs.
fn least_cost(name: &str, size: u64) -> Result<Cost> {
    (1..5).try_fold(cost(name, size)?, |best, _| {
        let next = cost(name, size)?;
        Ok(if next.0 < best.0 { next } else { best })
    })
}

pub fn tenfold(targets: &mut Targets) -> Result<()> {
    header(&["task", "n", "ms at n, 10n", "growth", "MB at n, 10n", "growth"]);
    for (name, size, _) in TASKS {
        let (small, large) = (least_cost(name, size)?, least_cost(name, 10 * size)?);
        let mut growth = |from: f64, to: f64| {
            format!("{from:.1}, {to:.1} | {:.1}x, {}", to / from, targets.judge(to / from, GROWTH))
        };
        let time = growth(small.0 * 1000.0, large.0 * 1000.0);
        let memory = match small.1.zip(large.1) {
            Some((small, large)) => growth(small.1 - small.0, large.1 - large.0),
            None => "skipped |".to_owned(),
        };
        println!("| {name} | {size} | {time} | {memory} |");
    }
    Ok(())
}

pub fn long_loop(targets: &mut Targets) -> Result<()> {
    header(&["evaluator", "steps", "seconds", "peak MB of the process"]);
    for (name, steps, _) in LOOPS {
        let (time, memory) = cost(name, steps)?;
        let memory = memory.map_or("skipped".to_owned(), |(_, peak)| {
            format!("{peak:.1}, {}", targets.judge(peak, LOOP_MEGABYTES))
        });
        println!("| {name} | {steps} | {time:.1} | {memory} |");
    }
    Ok(())
}
