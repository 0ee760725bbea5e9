//! `lrec run`.

use anyhow::{Result, ensure};

use super::Common;
use super::answering::show;
use super::evaluation::{EvaluationArgs, Speed};
use super::flags::one_of;
use super::input::Input;
use super::output::{Exit, remark};
use crate::query::answer::Content;
use crate::query::method::{Method, answer, divergence};
use crate::query::question::Query;
use crate::{Calculus, Error, Evaluator, Options, Status, Strategy};

/// Evaluate a program and print its value
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The evaluator to use [default: machine, or vm for call-by-need]
    #[arg(long, value_parser = one_of(Evaluator::ALL, Evaluator::name))]
    evaluator: Option<Evaluator>,

    /// Evaluate PCF by its own rules, without compiling it, and print a PCF value
    #[arg(long, conflicts_with_all = ["evaluator", "encoding", "fast"])]
    direct: bool,

    #[command(flatten)]
    evaluation: EvaluationArgs,

    #[command(flatten)]
    speed: Speed,
}

impl Args {
    pub fn execute(mut self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        let method = Method::evaluating(self.evaluator, limits);
        let (method, defaults) =
            if self.speed.fast { method.fast() } else { (method, Options::default()) };
        let options = self.evaluation.options_over(defaults, limits);
        self.speed.choose_encoding(&mut self.input);
        let reader = self.input.reader(limits);
        let source = self.input.source(&reader)?;
        let query = if self.direct {
            ensure!(reader.calculus == Calculus::Pcf, "--direct is for PCF: pass --calculus pcf");
            Query::evaluation(Calculus::Pcf, reader.read_pcf(&source)?, &options)
        } else {
            Query::evaluation(reader.linear_calculus(), reader.read(&source)?, &options)
        };
        let is_compiled = reader.calculus != query.calculus;
        let method = if is_compiled { method.of_compiled(options.strategy) } else { method };
        let mut answer = answer(&query, &method).map_err(Error::from)?;
        // A compiled program has a value by name just if the source has, where a loop is easier to see.
        if let (Status::OutOfFuel, Calculus::Pcf, false, Strategy::Cbn | Strategy::Need) =
            (answer.status, reader.calculus, self.direct, options.strategy)
            && let Some(proof) = divergence(&query.about(reader.read_any(&source)?), limits)
        {
            answer.content = Content::Divergence(proof);
        }
        let exit = show(&answer, query.calculus, common)?;
        let help = match (self.direct, options.strategy) {
            (true, Strategy::Cbn) => Some("try --strategy need, which shares work"),
            (false, Strategy::Cbv) if reader.calculus == Calculus::Pcf => {
                Some("by value a compiled `fix` never ends; PCF's own rules by value are --direct")
            }
            (false, _) if !self.speed.fast => {
                Some("try --fast, which shares work and allows 10^9 steps")
            }
            _ => None,
        };
        if let (Status::OutOfFuel, Content::None, Some(help)) =
            (answer.status, answer.content, help)
        {
            remark(format_args!("help: {help}"));
        }
        Ok(exit)
    }
}
