//! `lrec equal`.

use std::path::{Path, PathBuf};

use crate::{Calculus, Direction, EqualOptions, Limits, Link, Response, Rule, Term};
use crate::{Reader, Shape, Status, Typing};
use anyhow::{Result, bail};
use clap::{ArgMatches, Command, FromArgMatches};
use serde::Serialize;

use super::Common;
use super::answering::conclude;
use super::flags::{Relax, count};
use super::input::{Language, inline, load, warn_about};
use super::output::{Exit, print, print_json, remark};
use crate::query::answer::Content;
use crate::query::method::Method;
use crate::query::question::{Query, Question};

/// Decide whether two terms are equal modulo reduction
///
/// Prints `equal` once a chain of single steps between them has been checked, `distinct` if they
/// can have no common reduct, and `unknown` if a limit is reached first.
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,

    #[command(flatten)]
    language: Language,

    /// Allow free variables
    #[arg(long)]
    open: bool,

    #[command(flatten)]
    rules: Relax,

    /// Print the chain of reductions (->) and expansions (<-) between equal terms
    #[arg(long)]
    explain: bool,

    /// The steps of plain reduction allowed, for both terms together
    #[arg(long, value_name = "STEPS", value_parser = count)]
    #[arg(default_value_t = EqualOptions::default().fuel)]
    fuel: u64,

    /// The nodes that an e-graph may hold
    #[arg(long, value_name = "NODES", value_parser = count)]
    #[arg(default_value_t = EqualOptions::default().nodes)]
    max_nodes: u64,

    /// The iterations that an e-graph may run
    #[arg(long, value_name = "N", value_parser = count)]
    #[arg(default_value_t = EqualOptions::default().iterations)]
    max_iterations: u64,
}

#[derive(Serialize)]
struct Json {
    #[serde(flatten)]
    response: Response,
    #[serde(skip_serializing_if = "Option::is_none")]
    chain: Option<Vec<LinkJson>>,
}

#[derive(Serialize)]
struct LinkJson {
    direction: Direction,
    rule: Rule,
    term: String,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        let (calculus, [left, right]) = self.terms(limits)?;
        let query = Query::new(Question::Equal(right.clone().into()), calculus, left.clone());
        let (nodes, iterations) = (self.max_nodes, self.max_iterations);
        let method = Method { nodes, iterations, ..Method::within(limits) };
        let mut answer =
            method.ask(&Query { fuel: self.fuel, relax: self.rules.relaxed(), ..query });
        let mut links = None;
        if let (Content::Chain(chain), true) = (&answer.content, self.explain) {
            match chain.links(limits) {
                Ok(found) => links = Some(found),
                Err(error) => {
                    let steps = chain.steps();
                    let message = format!("the chain of {steps} steps is left out: {error}");
                    answer.message = Some(message);
                }
            }
        }
        if common.output.json {
            let json = |Link { direction, rule, term, .. }| LinkJson {
                direction,
                rule,
                term: term.to_string(),
            };
            let chain = links.map(|links| links.into_iter().map(json).collect());
            print_json(&Json { response: Response::printed(&answer, calculus), chain })?;
        } else {
            print(answer.status)?;
            links.map_or(Ok(()), |links| print_chain(&left, &links))?;
        }
        let exit = conclude(&answer);
        if answer.status == Status::Distinct && [left, right].iter().all(is_closed_function) {
            remark(
                "help: functions that give the same results can be distinct; \
                 to compare their results, use lrec check -e '(FIRST) ~ (SECOND)'",
            );
        }
        Ok(exit)
    }

    /// The calculus and both terms, which share it: the same text means different terms in different ones.
    fn terms(&self, limits: &Limits) -> Result<(Calculus, [Term; 2])> {
        let [first, second] = self.operands.0.as_slice() else {
            let given = self.operands.0.len();
            bail!("`equal` compares two terms, each a file or -e TEXT, but was given {given}");
        };
        let files = [first.file(), second.file()];
        if files == [Some(Path::new("-")); 2] {
            bail!("only one of the terms can come from standard input");
        }
        let mut named = files.into_iter().flatten().filter(|f| Calculus::of_path(f).is_some());
        let reader = self.language.reader(named.next(), limits).open(self.open);
        if let Some(file) = named.next()
            && let (a, b) = (reader.calculus, self.language.reader(Some(file), limits).calculus)
            && a != b
        {
            bail!("the files are in different calculi, {a} and {b}; choose one with --calculus");
        }
        let read = |operand: &Operand| -> Result<Term> {
            let source = match operand {
                Operand::File(path) => load(path, limits)?,
                Operand::Text(text) => inline(text),
            };
            warn_about(&source, &reader);
            Ok(reader.read(&source)?)
        };
        Ok((reader.linear_calculus(), [read(first)?, read(second)?]))
    }
}

fn is_closed_function(term: &Term) -> bool {
    let is_function = |typing: Typing| matches!(typing.ty.shape(), Shape::Lolli(..));
    term.is_closed() && Reader::default().typing(term).is_ok_and(is_function)
}

fn print_chain(start: &Term, links: &[Link]) -> Result<()> {
    print(format_args!("{:9}{start:#}", ""))?;
    links.iter().try_for_each(|Link { direction, rule, term, .. }| {
        let arrow = if *direction == Direction::Reduce { "->" } else { "<-" };
        print(format_args!("{arrow} {rule:5} {term:#}"))
    })
}

enum Operand {
    File(PathBuf),
    Text(String),
}

impl Operand {
    fn file(&self) -> Option<&Path> {
        match self {
            Operand::File(path) => Some(path),
            Operand::Text(_) => None,
        }
    }
}

/// The files and inline terms in the order of writing, which a derived parser would lose.
struct Operands(Vec<Operand>);

#[derive(clap::Args)]
struct Unordered {
    /// A term's file, or - for standard input. Two terms are needed in all
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// A term itself, in place of a file
    #[arg(short = 'e', long = "expr", value_name = "TEXT", allow_hyphen_values = true)]
    texts: Vec<String>,
}

impl FromArgMatches for Operands {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let Unordered { files, texts } = Unordered::from_arg_matches(matches)?;
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = places("files").zip(files.into_iter().map(Operand::File));
        let texts = places("texts").zip(texts.into_iter().map(Operand::Text));
        let mut placed: Vec<_> = files.chain(texts).collect();
        placed.sort_by_key(|(place, _)| *place);
        Ok(Self(placed.into_iter().map(|(_, operand)| operand).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|operands| *self = operands)
    }
}

impl clap::Args for Operands {
    fn augment_args(command: Command) -> Command {
        Unordered::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Unordered::augment_args_for_update(command)
    }
}
