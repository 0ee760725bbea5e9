//! `lrec run`.

use anyhow::{Result, ensure};

use super::Common;
use super::answering::show;
use super::evaluation::{EvaluationArgs, Speed};
use super::flags::one_of;
use super::input::Input;
use super::output::{Exit, remark};
use crate::query::method::Method;
use crate::query::run::Run;
use crate::{Calculus, Evaluator, Options};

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
        let Self { direct, speed: Speed { fast }, .. } = self;
        ensure!(
            !direct || reader.calculus == Calculus::Pcf,
            "--direct is for PCF: pass --calculus pcf"
        );
        let run = Run { reader, method, options, direct, fast };
        let answer = run.answer(&source)?;
        let exit = show(&answer, run.calculus(), common)?;
        if let Some(help) = run.help(&answer) {
            remark(format_args!("help: {help}"));
        }
        Ok(exit)
    }
}
