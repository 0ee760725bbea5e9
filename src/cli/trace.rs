//! `lrec trace`.

use crate::eval::tracing::{EVALUATORS, STRATEGIES, admit};
use crate::render::derivation::Line;
use crate::render::latex::Proof;
use crate::render::listing::{EventJson, Listing};
use crate::render::notation::Notation;
use crate::render::page::Page;
use crate::{Calculus, Evaluator, Halt, Options, Response, Strategy, Term, trace};
use anyhow::{Result, ensure};

use super::Common;
use super::answering::conclude;
use super::evaluation::EvaluationArgs;
use super::flags::one_of;
use super::input::Input;
use super::output::{Exit, print, remark};
use super::showing::{Folding, JsonStream, can_underline, exclude_json};
use crate::query::answer::Answer;
use crate::query::method::with_any_loop;
use crate::query::question::Query;

/// Print each step of an evaluation, with the name of its rule
///
/// The rewriter gives reductions, the machine its transitions, and bigstep the derivation, with
/// premises above their conclusion. Lines are printed as they are found.
#[derive(clap::Args)]
#[command(mut_arg("strategy", |arg| {
    arg.value_parser(one_of(&STRATEGIES, Strategy::name))
        .help("When arguments are evaluated: by name or by value [default: cbn]")
}))]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The evaluator to follow [default: rewriter]
    #[arg(long, value_parser = one_of(&EVALUATORS, Evaluator::name))]
    evaluator: Option<Evaluator>,

    #[command(flatten)]
    evaluation: EvaluationArgs,

    #[command(flatten)]
    folding: Folding,

    /// Print the big-step derivation as a LaTeX document (bussproofs)
    #[arg(long)]
    latex: bool,

    /// Print a web page that steps through the rewriter and the machine side by side
    #[arg(long, conflicts_with_all = ["latex", "evaluator"])]
    html: bool,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        exclude_json(self.latex, "--latex", common)?;
        exclude_json(self.html, "--html", common)?;
        ensure!(
            !self.latex || matches!(self.evaluator, None | Some(Evaluator::Bigstep)),
            "--latex prints a derivation, which only --evaluator bigstep has"
        );
        let limits = &common.limits;
        let reader = self.input.reader(limits);
        let source = self.input.source(&reader)?;
        let (term, notation) = self.folding.read(&reader, &source, common)?;
        let options = self.evaluation.options(limits);
        if self.html {
            as_page(&term, &notation, &options)
        } else if self.latex {
            as_latex(&term, &notation, &options)
        } else {
            let evaluator = self.evaluator.unwrap_or(Evaluator::Rewriter);
            list(evaluator, &term, &notation, &options, common.output.json)
        }
    }
}

/// Prints a trace while it is made, as text or as one JSON object.
pub fn list(
    evaluator: Evaluator,
    term: &Term,
    notation: &Notation,
    options: &Options,
    json: bool,
) -> Result<Exit> {
    admit(evaluator, term, options)?;
    if json {
        let mut stream = JsonStream::new("trace");
        let outcome = trace(evaluator, term, options, |e| stream.push(&EventJson::from(e)))?;
        let query = Query::evaluation(Calculus::Lrec, term.clone(), options);
        let answer = Answer::of_outcome(&outcome, &options.limits);
        let answer = with_any_loop(answer, &query, &options.limits);
        let response = Response::printed(&answer, Calculus::Lrec);
        stream.finish(&TraceJson { start: term.to_string(), response })?;
        return Ok(conclude(&answer));
    }
    let mut listing = Listing::new(notation, options, can_underline());
    listing.start(evaluator, term).map_or(Ok(()), print)?;
    let outcome = trace(evaluator, term, options, |event| print(listing.line(event)))?;
    Ok(conclude(&Answer::of_outcome(&outcome, &options.limits)))
}

#[derive(serde::Serialize)]
struct TraceJson {
    start: String,
    #[serde(flatten)]
    response: Response,
}

fn as_latex(term: &Term, notation: &Notation, options: &Options) -> Result<Exit> {
    let mut proof = Proof::default();
    let outcome = trace(Evaluator::Bigstep, term, options, |event| {
        Line::of_event(event, notation).map_or(Ok(()), |line| proof.add(&line))
    })?;
    // Any other halt leaves the tree without its root.
    if let Ok(_) | Err(Halt::OutOfFuel | Halt::Stuck) = outcome.result {
        print(proof.document())?;
    }
    Ok(conclude(&Answer::of_outcome(&outcome, &options.limits)))
}

fn as_page(term: &Term, notation: &Notation, options: &Options) -> Result<Exit> {
    let Page { html, steps, outcome } = Page::new(term, notation, options)?;
    print(html)?;
    let Some(outcome) = outcome else {
        remark(format_args!(
            "too large: the page is full after {steps} steps; \
             --fold fits more, and without --html the trace is streamed"
        ));
        return Ok(Exit::Undecided);
    };
    Ok(conclude(&Answer::of_outcome(&outcome, &options.limits)))
}
