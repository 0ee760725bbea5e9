//! `lrec compile`.

use anyhow::{Result, ensure};

use super::Common;
use super::answering::show;
use super::dialect::load_dialect;
use super::flags::one_of;
use super::input::Input;
use super::output::{Exit, print, print_json, remark};
use crate::Calculus;
use crate::dialect::{Dialect, Outline};
use crate::encode::Target;
use crate::encode::translation::may_lose_termination;
use crate::query::method::{Method, answer};
use crate::query::question::{Query, Question};

/// Translate a program into another calculus
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The calculus to translate into [default: the program's own, or lrec for PCF]
    #[arg(long, value_name = "CALCULUS", value_parser = one_of(Calculus::ALL, Calculus::name))]
    to: Option<Calculus>,

    /// Allow free variables
    #[arg(long)]
    open: bool,

    /// Take the program as a function, and give the search for its least zero
    #[arg(long, alias = "minimise")]
    minimize: bool,

    /// Close each iterated function whose free variables are numbers or tuples of them
    #[arg(long)]
    closed_construction: bool,

    /// Print a program of another language instead: a dialect's file, or a built-in one's name
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["to", "open", "minimize", "closed_construction"])]
    dialect: Option<String>,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        if let Some(name) = &self.dialect {
            return write_in(&load_dialect(name, limits)?, self.input, common);
        }
        let reader = self.input.reader(limits).open(self.open);
        let from = reader.linear_calculus();
        let Self { closed_construction, minimize, .. } = self;
        let target = Target { to: self.to.unwrap_or(from), closed_construction, minimize };
        let (answer, may_diverge) = reader.read_then(&self.input.source(&reader)?, |term, _| {
            let query = Query::new(Question::Compile(reader.encoding, target), from, term.clone());
            Ok((answer(&query, &Method::within(limits))?, may_lose_termination(term, target.to)))
        })?;
        let exit = show(&answer, target.to, common)?;
        if may_diverge {
            remark("note: in lmu, a recursor whose counter never reaches 0 has no value");
        }
        Ok(exit)
    }
}

fn write_in(dialect: &Dialect, mut input: Input, common: &Common) -> Result<Exit> {
    let limits = &common.limits;
    input.assume(dialect.calculus);
    let reader = input.reader(limits);
    let source = input.source(&reader)?;
    let outline = if dialect.calculus == Calculus::Pcf {
        ensure!(reader.calculus == Calculus::Pcf, "the dialect is for PCF, but the program is not");
        Outline::of_pcf(&reader.read_pcf(&source)?, dialect, limits)?
    } else {
        let term = crate::compile(&reader.read(&source)?, dialect.calculus, limits)?;
        Outline::of_term(&term, dialect, limits)?
    };
    let program = dialect.program(&[&outline], limits)?;
    if common.output.json {
        print_json(&serde_json::json!({"status": "value", "program": program}))?;
    } else {
        print(program.trim_end_matches('\n'))?;
    }
    Ok(Exit::Success)
}
