//! `lrec normalize`.

use crate::{Options, Order};
use anyhow::Result;

use super::Common;
use super::answering::settle;
use super::flags::{Relax, count, one_of};
use super::input::Input;
use super::output::Exit;
use crate::query::method::Method;
use crate::query::question::{Query, Question};

/// Print the normal form under closed reduction, which also goes under binders
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Allow free variables
    #[arg(long)]
    open: bool,

    #[command(flatten)]
    rules: Relax,

    /// Which redex is contracted next. The default finds the normal form if there is one
    #[arg(long, default_value_t, value_parser = one_of(Order::ALL, Order::name))]
    order: Order,

    /// Fixes the choices of the random order
    #[arg(long, default_value_t = 0, value_parser = count)]
    seed: u64,

    /// The number of steps allowed
    #[arg(long, value_name = "STEPS", default_value_t = Options::DEFAULT_FUEL, value_parser = count)]
    fuel: u64,
}

impl Args {
    pub fn execute(self, common: &Common) -> Result<Exit> {
        let limits = &common.limits;
        let reader = self.input.reader(limits).open(self.open);
        let term = reader.read(&self.input.source(&reader)?)?;
        let query = Query::new(Question::Normalize, reader.linear_calculus(), term);
        let method = Method { order: self.order, seed: self.seed, ..Method::within(limits) };
        settle(&Query { fuel: self.fuel, relax: self.rules.relaxed(), ..query }, &method, common)
    }
}
