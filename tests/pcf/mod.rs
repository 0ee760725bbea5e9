//! PCF: its syntax, typing and evaluation, and both of its encodings.

#[cfg(unix)]
mod batches;
mod campaign;
mod commands;
mod course;
mod dialects;
mod divergence;
mod errors;
mod evaluation;
mod fragments;
mod generator;
mod lean;
mod limits;
mod linearity;
#[cfg(unix)]
mod one_shot;
mod paper;
mod strategies;
mod syntax;
mod typing;

use lrec::internal::Rng;
use lrec::pcf::{Encoding, Program};
use lrec::{Calculus, Evaluator, Limits, Options, Outcome, Reader, Source, Term};

const LIMITS: &Limits = &Limits::DEFAULT;
const LOOP: &str = r"(fix (\x. x))";

/// The program, which may be open.
fn read(text: &str) -> Program {
    let read = Reader::new(Calculus::Pcf).open(true).read_pcf(&Source::new("test.pcf", text));
    read.unwrap_or_else(|error| panic!("{error}"))
}

fn compile(text: &str, encoding: Encoding) -> Term {
    read(text).compile(encoding, LIMITS).unwrap()
}

/// The machine's outcome, by name.
fn run(text: &str, encoding: Encoding, fuel: u64) -> Outcome {
    Evaluator::Machine.evaluate(&compile(text, encoding), &Options::default().fuel(fuel)).unwrap()
}

fn number(outcome: Outcome) -> Option<u64> {
    outcome.result.ok()?.as_numeral()
}

fn closed_programs(count: u64) -> impl Iterator<Item = Program> {
    let size = lrec::internal::DEFAULT_SIZE;
    (0..count).map(move |case| lrec::internal::pcf::program(&mut Rng::for_case(1, case), size))
}

fn open_programs(count: u64) -> impl Iterator<Item = Program> {
    (0..count).map(|case| lrec::internal::pcf::open_program(&mut Rng::for_case(2, case), 30))
}
